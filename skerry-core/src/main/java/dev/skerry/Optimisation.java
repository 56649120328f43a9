package dev.skerry;

import dev.skerry.analysis.Findings;
import dev.skerry.curve.Ending;
import dev.skerry.design.DesignSpace;
import dev.skerry.design.Hazard;
import dev.skerry.design.Optimiser;
import dev.skerry.domain.Interval;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** One call of {@link Skerry#optimise}: the full runs of designs, and the result of the best. */
final class Optimisation implements AutoCloseable {
  /** The time that is kept back for the last run, in first runs. */
  private static final int RESERVE = 2;

  private final long start = System.nanoTime();
  private final Study study;
  private final RunOptions options;
  private final List<String> names = new ArrayList<>();
  private final List<Interval> bounds = new ArrayList<>();
  private final double[] origin;
  private final double radius;
  private final List<Run> runs = new ArrayList<>();
  private final Run extended;
  private final DesignSpace space;
  private final Optional<TimeModel> timeModel;

  Optimisation(Study study, RunOptions given) {
    if (study.vary().isEmpty()) {
      throw new InvalidStudyException(
          "design", "nothing may vary: give design.vary, as in vary = { c = [0.01, 0.1] }");
    }
    if (!study.furtherMetrics().isEmpty()) {
      // They are computed last, but a fault in one is refused first.
      new Metrics(study, given).close();
    }
    this.study = study;
    options =
        given.withCancellation(
            () -> given.cancellation().getAsBoolean() || isLate(given, Duration.ZERO));
    radius = study.radii().stream().reduce(0.0, Math::max);
    new Metrics(study, options).close();
    Map<String, Double> references = Models.compile(study).parameters();
    ExtendedStudy extension = new ExtendedStudy(study);
    study
        .vary()
        .forEach(
            (name, range) -> {
              names.add(extension.resolve("design.vary." + name, name, references));
              bounds.add(new Interval(range.low(), range.high()));
            });
    origin = names.stream().mapToDouble(name -> references.getOrDefault(name, 0.0)).toArray();
    requireValidBounds();
    Study shifting = extension.shifting(names, origin, bounds);
    extended = new Run(shifting, options);
    timeModel = study.steadySearch() ? TimeModel.of(shifting, extended.models()) : Optional.empty();
    runs.add(extended);
    space = new DesignSpace(bounds, origin, extended.context().parameters().size());
  }

  private void requireValidBounds() {
    for (int i = 0; i < names.size(); i++) {
      for (double end : new double[] {bounds.get(i).from(), bounds.get(i).to()}) {
        try {
          Models.compile(study.with(names.get(i), end));
        } catch (InvalidStudyException fault) {
          throw new InvalidStudyException(
              "design.vary." + names.get(i), "at the bound " + end + ", " + fault.reason());
        }
      }
    }
  }

  private boolean isLate(RunOptions limits, Duration margin) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return limits
        .timeLimit()
        .filter(limit -> elapsed.plus(margin).compareTo(limit) >= 0)
        .isPresent();
  }

  private final class Trial implements Optimiser.Trial {
    private final double[] values;
    private final Study design;
    private final Run run;
    private final Answer answer;
    private final Motions motions;
    private final WorstMotion worst;

    Trial(double[] values) {
      this.values = values;
      Study.Builder builder = study.toBuilder();
      for (int i = 0; i < values.length; i++) {
        builder.parameter(names.get(i), values[i]);
      }
      design = builder.build();
      String prefix = "design " + runs.size() + ": ";
      run =
          new Run(
              design.byMetric().get(0),
              options.withProgress(
                  (stage, done) -> options.progress().update(prefix + stage, done)));
      runs.add(run);
      answer = new Answer(run, design.byMetric().get(0), options);
      motions = answer.motions();
      worst = WorstMotion.of(motions.result(), radius);
    }

    @Override
    public double[] values() {
      return values;
    }

    @Override
    public Findings findings() {
      return run.findings();
    }

    @Override
    public double worst() {
      boolean unknown = worst.height() == Double.NEGATIVE_INFINITY && !motions.result().complete();
      return unknown ? Double.POSITIVE_INFINITY : worst.height();
    }

    @Override
    public boolean isola() {
      return worst.isola();
    }

    @Override
    public List<Hazard> motions() {
      double[] differences = new double[values.length];
      Arrays.setAll(
          differences,
          i ->
              Motions.DIFFERENCE
                  * Math.min(1, Math.max(0.05, Math.abs(values[i]) / bounds.get(i).span())));
      return timeModel
          .map(model -> motions.at(radius, model, space.centre(values), differences))
          .orElse(List.of());
    }

    Optimum.Design summary() {
      return Optimum.Design.of(Slopes.named(names, values, 0), worst(), worst.upper());
    }
  }

  Result result() {
    Trial first = new Trial(origin);
    Duration reserve = first.run.elapsed().multipliedBy(RESERVE);
    Optimiser.Outcome<Trial> outcome =
        new Optimiser<>(
                extended.context(),
                space,
                radius,
                study.noIsola(),
                Trial::new,
                () -> isLate(options, reserve))
            .from(first);
    // After a stop, the run of a better design ends at once, and its result says so.
    Trial best =
        outcome
            .unconfirmed()
            .map(design -> new Trial(design.values()))
            .or(outcome::best)
            .orElse(first);
    Result found = best.answer.result();
    Optimum optimum =
        Optimum.of(
            outcome.unconfirmed().map(this::summary).orElseGet(best::summary),
            first.summary(),
            outcome.others().stream().map(this::summary).toList(),
            IntStream.range(0, names.size())
                .filter(
                    i ->
                        best.values[i] == bounds.get(i).from()
                            || best.values[i] == bounds.get(i).to())
                .mapToObj(names::get)
                .toList(),
            outcome.converged(),
            outcome.starts(),
            outcome.runs());
    Guidance guidance = found.guidance();
    List<Result> further =
        best.design.byMetric().stream().skip(1).map(other -> Skerry.run(other, options)).toList();
    return found
        .withFurtherMetrics(further)
        .withGuidance(
            Guidance.of(
                guidance.remedies(),
                guidance.critical(),
                guidance.limitProbability().orElse(null),
                guidance.isolaProbability().orElse(null),
                optimum))
        .withGaps(gaps(outcome, best, isLate(options, reserve) || extended.workers().cancelled()));
  }

  private Optimum.Design summary(Optimiser.Promise design) {
    return Optimum.Design.of(Slopes.named(names, design.values(), 0), design.worst(), List.of());
  }

  private List<Gap> gaps(Optimiser.Outcome<Trial> outcome, Trial best, boolean stopped) {
    List<Gap> gaps = new ArrayList<>();
    if (!outcome.converged()) {
      gaps.add(
          gap(
              stopped
                  ? Reasons.of(Ending.CANCELLED)
                  : "full runs kept showing worse cases than the search could follow",
              "This is the best design so far. Start again from it to go further.",
              stopped ? "optimum-stopped" : "optimum-unconverged"));
    }
    if (study.noIsola() && best.isola()) {
      gaps.add(
          gap(
              "no design without an isola was found",
              "Widen the bounds, vary other parameters, or tighten the tolerances.",
              "isola-remains"));
    }
    return gaps;
  }

  private static Gap gap(String reason, String advice, String code) {
    return new Gap("the optimum", null, null, reason, advice, code);
  }

  @Override
  public void close() {
    runs.forEach(Run::close);
  }
}
