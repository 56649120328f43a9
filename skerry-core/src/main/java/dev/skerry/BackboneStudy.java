package dev.skerry;

import dev.skerry.backbone.Backbones;
import dev.skerry.backbone.FreeModel;
import dev.skerry.backbone.LinearMode;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import dev.skerry.model.Wording;
import dev.skerry.orbit.Conservative;
import dev.skerry.work.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The backbones that a study asks for, added to what its sweep shows or standing alone. */
final class BackboneStudy {
  /** Stands in for the swept parameter of a study that has none. */
  static final String NO_SWEEP = "nothing_is_swept";

  private static final int DEFAULT_MODES = 3;

  /** A mode counts as near the swept range within this factor of it. */
  private static final double NEAR = 1.3;

  /** By default a backbone goes this far beyond the worst peak. */
  private static final double BEYOND = 1.1;

  private final long start = System.nanoTime();
  private final Study study;
  private final BackboneRequest request;
  private final Study free;
  private final FreeModels models;

  /** The forcing's angular frequency at the two ends of the range; none without a forced sweep. */
  private final double[] forcing;

  private final boolean sweeps;
  private final List<Gap> gaps = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private BackboneStudy(Study study, BackboneRequest request) {
    this.study = study;
    this.request = request;
    Models swept = study.sweep().isEmpty() ? null : Models.compile(study);
    boolean forced = study.frequency() != null;
    sweeps = swept != null && !isConservative(study, swept);
    forcing =
        swept == null || !forced
            ? new double[0]
            : DoubleStream.of(study.from(), study.to())
                .map(at -> swept.frequency(at) * study.periods())
                .toArray();
    if (!sweeps && study.byMetric().stream().anyMatch(metric -> metric.limit() != null)) {
      throw new InvalidStudyException(
          "metric.limit",
          "a free oscillation can have any amplitude, so backbones alone cannot show that a limit holds; leave it out");
    }
    free = study.free(study.sweep().isEmpty() ? NO_SWEEP : study.sweep(), held(study));
    models = new FreeModels(free);
    if (models.models.metricIsStateless()) {
      throw new InvalidStudyException(
          "metric.expression",
          "the metric is a backbone's amplitude, so it must depend on a state");
    }
  }

  /** Every amplitude of such a model is a cycle, so a sweep has no worst one. */
  static boolean isConservative(Study study, Models models) {
    return study.frequency() == null
        && Conservative.holds(models.model(), new Interval(study.from(), study.to()));
  }

  /** The swept parameter's value among the parameters, or else the middle of its range. */
  private static double held(Study study) {
    String stated = study.parameters().getOrDefault(study.sweep(), "").strip();
    return stated.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.parseDouble(stated)
        : (study.from() + study.to()) / 2;
  }

  /** The result of a study's sweep, if it has one, with its backbones, if it asks for any. */
  static Result around(Study study, RunOptions options, Supplier<Result> sweep) {
    return study
        .backbones()
        .map(request -> new BackboneStudy(study, request).result(options, sweep))
        .orElseGet(sweep);
  }

  private Result result(RunOptions options, Supplier<Result> sweep) {
    // The sweep may take long, so whatever can be refused is refused before it.
    Map<Integer, LinearMode> modes = modes();
    double resting = models.linear.resting();
    OptionalDouble stated =
        request.upTo().isPresent() ? request.upTo() : furthest(request.probes().stream(), resting);
    stated.ifPresent(upTo -> requireOnTheWay(resting, upTo));
    if (stated.isEmpty() && !sweeps) {
      throw new InvalidStudyException(
          "backbone", "give up_to: the value of the metric as far as which backbones are followed");
    }
    Result result = sweeps ? sweep.get() : alone();
    Stream<Double> peaks =
        Stream.concat(
                Stream.ofNullable(result.reference().peak()),
                result.levels().stream().flatMap(level -> Stream.ofNullable(level.peak())))
            .map(peak -> resting + BEYOND * (peak.metric() - resting));
    OptionalDouble upTo =
        request.upTo().isPresent()
            ? stated
            : furthest(Stream.concat(request.probes().stream(), peaks), resting);
    List<Backbone> backbones = List.of();
    if (upTo.isEmpty()) {
      gaps.add(
          gap(
              "the backbones",
              0,
              "the sweep has no peak to say how far they go",
              "Give backbone.up_to.",
              "backbone-not-started"));
    } else {
      backbones = follow(modes, upTo.getAsDouble(), options);
    }
    if (!study.sweep().isEmpty() && models.linear.dependsOnSweep()) {
      notes.add(
          "Backbones are for "
              + free.sweep()
              + " = "
              + Wording.number(free.from(), 6)
              + ". For another value, list it among the parameters.");
    }
    if (models.kinked()) {
      notes.add(
          "On a backbone, kinks are smoothed over "
              + Wording.number(models.models.smoothing().relativeWidth(), 3)
              + " of the range of their arguments at its end. That blurs it where a kink starts to act.");
    }
    return result.withBackbones(backbones).withNotes(notes).withGaps(gaps);
  }

  private static OptionalDouble furthest(Stream<Double> levels, double resting) {
    return levels.max(Comparator.comparingDouble(level -> Math.abs(level - resting))).stream()
        .mapToDouble(level -> level)
        .findFirst();
  }

  private void requireOnTheWay(double resting, double upTo) {
    String rest = Wording.number(resting, 6);
    if (!((study.measure() == Measure.MIN ? resting - upTo : upTo - resting) > 0)) {
      throw new InvalidStudyException(
          "backbone.up_to",
          "the metric is " + rest + " at rest, and an oscillation does not take it to " + upTo);
    }
    for (double at : request.probes()) {
      if (at == resting || (at - resting) * (upTo - at) < 0) {
        throw new InvalidStudyException(
            "backbone.at",
            at + " does not lie between the metric at rest, " + rest + ", and up_to");
      }
    }
  }

  private Map<Integer, LinearMode> modes() {
    double low = Arrays.stream(forcing).min().orElse(0) / NEAR;
    double high = Arrays.stream(forcing).max().orElse(0) * NEAR;
    List<Integer> named = request.modes();
    int count = named.isEmpty() ? DEFAULT_MODES : named.get(named.size() - 1);
    List<LinearMode> lowest = models.linear.modes(count);
    while (named.isEmpty()
        && lowest.size() == count
        && lowest.get(count - 1).frequency() < high
        && count < FreeModel.MOST_MODES) {
      count = Math.min(3 * count, FreeModel.MOST_MODES);
      lowest = models.linear.modes(count);
    }
    if (lowest.isEmpty() || (!named.isEmpty() && lowest.size() < count)) {
      throw new InvalidStudyException(
          named.isEmpty() ? "backbone" : "backbone.modes",
          "a backbone starts from a linear mode, and the number of those that oscillate is "
              + lowest.size());
    }
    List<LinearMode> all = lowest;
    ToDoubleFunction<Integer> apart =
        mode ->
            forcing.length == 0
                ? 1
                : Math.max(
                    1,
                    Math.max(
                        low / all.get(mode - 1).frequency(), all.get(mode - 1).frequency() / high));
    double nearest =
        IntStream.rangeClosed(1, all.size()).boxed().mapToDouble(apart).min().orElseThrow();
    Map<Integer, LinearMode> chosen = new TreeMap<>();
    IntStream.rangeClosed(1, all.size())
        .filter(
            mode -> named.isEmpty() ? apart.applyAsDouble(mode) == nearest : named.contains(mode))
        .forEach(mode -> chosen.put(mode, all.get(mode - 1)));
    return chosen;
  }

  private List<Backbone> follow(Map<Integer, LinearMode> modes, double upTo, RunOptions options) {
    Map<Integer, Double> amplitudes = new TreeMap<>();
    modes.forEach((number, mode) -> amplitudes.put(number, models.linear.amplitude(mode, upTo)));
    double least =
        amplitudes.values().stream()
            .filter(size -> size > 0)
            .min(Double::compare)
            .orElse(Double.NaN);
    List<Integer> seen = new ArrayList<>();
    amplitudes.forEach(
        (number, amplitude) -> {
          if (amplitude < 1e6 * least) {
            seen.add(number);
          } else if (request.modes().isEmpty() && least > 0) {
            notes.add("Mode " + number + " does not move the metric, so it has no backbone here.");
          } else {
            gaps.add(
                gap(
                    "the backbone of mode " + number,
                    0,
                    "the mode does not take the metric to " + upTo,
                    "Choose a metric that it moves.",
                    "backbone-not-started"));
          }
        });
    Backbones.Request asked =
        new Backbones.Request(
            upTo, request.probes(), study.radii(), models.models.tolerance(study));
    BooleanSupplier cancelled =
        () ->
            options.cancellation().getAsBoolean()
                || options
                    .timeLimit()
                    .filter(
                        limit -> limit.compareTo(Duration.ofNanos(System.nanoTime() - start)) <= 0)
                    .isPresent();
    try (Workers workers = new Workers(options.threads(), cancelled, options.progress()::update)) {
      List<Backbones.Found> found =
          workers.map(
              "backbones",
              seen,
              number -> {
                LinearMode mode = Objects.requireNonNull(modes.get(number));
                return Backbones.of(
                    models.along(mode, amplitudes.getOrDefault(number, 0.0)), mode, asked, workers);
              });
      List<Backbone> backbones =
          IntStream.range(0, seen.size())
              .mapToObj(i -> backbone(seen.get(i), found.get(i)))
              .toList();
      if (workers.cancelled()) {
        gaps.clear();
        gaps.add(
            gap(
                "the backbones",
                0,
                Reasons.of(Ending.CANCELLED),
                "Run it again with more time.",
                "stopped"));
      }
      return backbones;
    }
  }

  private Backbone backbone(int mode, Backbones.Found found) {
    String name = "the backbone of mode " + mode;
    found
        .diverges()
        .ifPresent(
            at ->
                notes.add(
                    "The period grows without bound where "
                        + name
                        + " reaches "
                        + Wording.number(at, 4)
                        + ", so it ends there."
                        + (study.radii().isEmpty() ? "" : " Its bands end before that.")));
    found.unresolved().stream()
        .map(unresolved -> gap(name, unresolved))
        .distinct()
        .limit(3)
        .forEach(gaps::add);
    boolean proportional =
        forcing.length > 0
            && Math.abs(forcing[0] * study.to() / (forcing[1] * study.from()) - 1) < 1e-12;
    return Backbone.of(
        mode,
        found.branches().stream().map(BackboneStudy::samples).toList(),
        samples(found.probes()),
        study.radii(),
        proportional ? OptionalDouble.of(study.to() / forcing[1]) : OptionalDouble.empty());
  }

  private static List<Backbone.Sample> samples(List<Backbones.Sample> found) {
    return found.stream()
        .map(
            sample ->
                Backbone.Sample.of(
                    sample.metric(),
                    sample.frequency(),
                    sample.dampingRatio(),
                    sample.bands().stream()
                        .map(band -> new Band(band.low(), band.high()))
                        .toList()))
        .toList();
  }

  /** Its place is an amplitude, which a gap's point would pass off as a swept value. */
  private static Gap gap(String name, Unresolved unresolved) {
    Solution where = unresolved.where();
    if (unresolved.kind() == Unresolved.Kind.NO_ORBIT) {
      return gap(
          name,
          0,
          "no free oscillation was found near the linear mode",
          "Check that the model is smooth at rest, and that no other mode has the same frequency.",
          "backbone-not-started");
    }
    boolean band = unresolved.radius() > 0;
    return gap(
        (band ? "the band of " : "")
            + name
            + (where == null ? "" : ", where the metric is " + Wording.number(where.at(), 4)),
        unresolved.radius(),
        Reasons.gap(unresolved, null).reason(),
        "Lower backbone.up_to" + (band ? " or the radius." : "."),
        band ? "backbone-band" : "backbone-stops");
  }

  private static Gap gap(String what, double radius, String reason, String advice, String code) {
    return new Gap(what, radius > 0 ? radius : null, null, reason, advice, code);
  }

  /** A result without a sweep. */
  private Result alone() {
    Description description =
        new Description(
            study.title(),
            models.models.equations(),
            null,
            models.models.parameters(),
            "",
            0,
            0,
            study.metric(),
            study.measure().keyword(),
            study.metric(),
            null,
            study.uncertain(),
            study.shape().keyword(),
            models.models.scales(),
            0,
            models.models.discretisation().method(),
            models.models.tolerance(study),
            Objects.requireNonNullElse(
                Study.class.getPackage().getImplementationVersion(), "unpackaged"),
            study.labels(),
            study.absoluteTolerances());
    return new Result(
        description,
        new Reference(null, List.of(), List.of(), List.of()),
        List.of(),
        List.of(),
        null,
        List.of(),
        List.of());
  }
}
