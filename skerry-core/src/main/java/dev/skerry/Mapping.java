package dev.skerry;

import dev.skerry.curve.Ending;
import dev.skerry.design.Loci;
import dev.skerry.domain.Interval;
import dev.skerry.expression.Parser;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Wording;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * One call of {@link Skerry#map}: responses across the window, whose bifurcations seed the curves.
 */
final class Mapping {
  /**
   * Where responses are computed first, in shares of the window; round values tend to be singular.
   */
  private static final double[] STATIONS = {
    0.513, 0.004, 0.996, 0.261, 0.743, 0.127, 0.383, 0.629, 0.871
  };

  private static final int MOST_FURTHER_STATIONS = 16;

  private record Plane(
      Result reference,
      String parameter,
      Band range,
      double referenceValue,
      Map<Double, Band> tolerances,
      List<BifurcationMap.Locus> curves,
      List<BifurcationMap.Mark> marks,
      List<Gap> gaps)
      implements BifurcationMap {}

  private record Spot(double at, double value, double metric, double period)
      implements BifurcationMap.Place {}

  private record Line(Bifurcation.Kind kind, List<BifurcationMap.Place> points)
      implements BifurcationMap.Locus {}

  private record Special(String kind, BifurcationMap.Place place) implements BifurcationMap.Mark {}

  private final Study study;
  private final Study certain;
  private final RunOptions options;
  private final String name;
  private final Interval window;
  private final double reference;
  private final double origin;
  private final List<Double> stations = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();

  Mapping(Study study, String parameter, double from, double to, RunOptions options) {
    DesignRules.checkBounds(study, "parameter", parameter, new Band(from, to));
    this.study = study;
    this.options = options;
    certain =
        study.withoutUncertainty().toBuilder().withoutDesign().probes().steadySearch(false).build();
    Map<String, Double> references = Models.compile(certain).parameters();
    name = new ExtendedStudy(certain).resolve("parameter", parameter, references);
    reference = references.getOrDefault(name, Double.NaN);
    window = new Interval(from, to);
    origin = window.holds(reference) ? reference : window.from() + STATIONS[0] * window.span();
  }

  BifurcationMap map() {
    Study plane =
        new ExtendedStudy(certain).shifting(List.of(name), new double[] {origin}, List.of(window));
    try (Run extended = new Run(plane, options);
        Run centre = new Run(certain, quiet(extended))) {
      Result response = centre.result();
      Context context = extended.context().withTraitsOf(centre.findings().reference());
      Loci loci =
          new Loci(context, new Interval(coordinate(window.from()), coordinate(window.to())));
      if (window.holds(reference)) {
        loci.addFrom(centre.findings().reference(), 0);
      }
      seed(
          loci,
          extended,
          Arrays.stream(STATIONS)
              .mapToObj(share -> window.from() + share * window.span())
              .toList());
      seed(loci, extended, betweenMarks(loci));
      List<BifurcationMap.Locus> curves = loci.curves().stream().map(this::curve).toList();
      if (extended.workers().cancelled()) {
        gaps.clear();
        gaps.add(gap("the map", Ending.CANCELLED, "stopped"));
      }
      return new Plane(
          response,
          name,
          new Band(window.from(), window.to()),
          reference,
          tolerances(),
          curves,
          loci.marks().stream()
              .<BifurcationMap.Mark>map(
                  mark -> new Special(Keywords.of(mark.event()), place(mark.point())))
              .toList(),
          List.copyOf(gaps));
    }
  }

  /** For a run that shares the time limit of another, and tells nothing of its progress. */
  private RunOptions quiet(Run main) {
    return options.withCancellation(main.workers()::cancelled).withProgress((stage, done) -> {});
  }

  private void seed(Loci loci, Run main, List<Double> values) {
    for (int i = 0; i < values.size() && !main.workers().cancelled(); i++) {
      double value = values.get(i);
      main.workers().report("map", (double) i / values.size());
      stations.add(value);
      String what = "the response at " + name + " = " + Wording.number(value, 6);
      try (Run run = new Run(certain.with(name, value), quiet(main))) {
        loci.addFrom(run.findings().reference(), coordinate(value));
        run.result().gaps().stream()
            .limit(1)
            .forEach(
                gap ->
                    gaps.add(
                        new Gap(what, null, gap.point(), gap.reason(), gap.advice(), gap.code())));
      } catch (InvalidStudyException fault) {
        throw new InvalidStudyException("parameter", "for " + what + ", " + fault.reason());
      }
    }
  }

  /** An isola that lives between two stations has bifurcations that no response has shown yet. */
  private List<Double> betweenMarks(Loci loci) {
    double[] values =
        loci.marks().stream().mapToDouble(mark -> place(mark.point()).value()).sorted().toArray();
    return IntStream.range(1, values.length)
        .filter(i -> values[i] - values[i - 1] > 1e-3 * window.span())
        .filter(
            i -> stations.stream().noneMatch(known -> known > values[i - 1] && known < values[i]))
        .mapToObj(i -> (values[i - 1] + values[i]) / 2)
        .limit(MOST_FURTHER_STATIONS)
        .toList();
  }

  private double coordinate(double value) {
    return (value - origin) / window.span();
  }

  private BifurcationMap.Place place(Loci.Vertex vertex) {
    double value = origin + vertex.across() * window.span();
    return new Spot(
        Math.max(study.from(), Math.min(study.to(), vertex.at())),
        Math.max(window.from(), Math.min(window.to(), value)),
        vertex.metric(),
        vertex.period());
  }

  private BifurcationMap.Locus curve(Loci.Locus locus) {
    List<BifurcationMap.Place> points = locus.points().stream().map(this::place).toList();
    for (int end : new TreeSet<>(List.of(0, points.size() - 1))) {
      Ending ending = end == 0 ? locus.first() : locus.last();
      if (!ending.proper()) {
        BifurcationMap.Place last = points.get(end);
        String what =
            "the %s curve beyond %s = %s, %s = %s"
                .formatted(
                    Keywords.of(locus.kind()),
                    study.sweep(),
                    Wording.number(last.at(), 6),
                    name,
                    Wording.number(last.value(), 6));
        gaps.add(gap(what, ending, "curve-stops"));
      }
    }
    return new Line(Bifurcation.Kind.valueOf(locus.kind().name()), points);
  }

  private static Gap gap(String what, Ending ending, String code) {
    String advice =
        ending == Ending.CANCELLED
            ? "Run it again with more time."
            : "Leave that place out of the ranges.";
    return new Gap(what, null, null, Reasons.of(ending), advice, code);
  }

  private Map<Double, Band> tolerances() {
    Map<Double, Band> bands = new LinkedHashMap<>();
    int index =
        study.uncertain().stream().map(Parser::canonical).toList().indexOf(Parser.canonical(name));
    if (index >= 0) {
      Models models = Models.compile(study);
      ParameterSpace space = models.discretisation().parameters();
      double[] epsilon = new double[study.uncertain().size()];
      epsilon[index] = models.scales().getOrDefault(study.uncertain().get(index), 1.0);
      double reach = Math.abs(space.values(space.theta(study.from(), epsilon))[index] - reference);
      study
          .radii()
          .forEach(r -> bands.put(r, new Band(reference - r * reach, reference + r * reach)));
    }
    return Collections.unmodifiableMap(bands);
  }
}
