package dev.skerry.report;

import dev.skerry.Band;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationRange;
import dev.skerry.Check;
import dev.skerry.CriticalPoint;
import dev.skerry.Curve;
import dev.skerry.Description;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Realisation;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import dev.skerry.Waveform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A result made of formulae. Its main branch is a linear resonance, scaled by 1 ± r within radius
 * r. Its isola is an ellipse, scaled by 1 ± 3r, so the envelope there is a ring with a hole. Every
 * parameter has the reference value 2.
 */
public record Specimen(String title, List<String> uncertain, Map<String, Double> scales) {
  public static final double ISOLA_AT = 1.6;
  public static final double ISOLA_METRIC = 3.5;
  public static final double ISOLA_HALF_WIDTH = 0.2;

  public Specimen(String title, List<String> uncertain) {
    this(title, uncertain, Map.of());
  }

  /** The plain one's deviations, with a tolerance of F that is a twentieth of that of c. */
  public static Specimen withTightForce() {
    return new Specimen("Tight", List.of("c", "F"), Map.of("F", 0.05));
  }

  public static Specimen plain() {
    return new Specimen("Specimen", List.of("c", "F"));
  }

  public static Specimen withParameters(int count) {
    return new Specimen("Many", IntStream.rangeClosed(1, count).mapToObj(i -> "k" + i).toList());
  }

  public static double resonance(double w) {
    return 1 / Math.hypot(1 - w * w, 0.2 * w);
  }

  public Result result() {
    return result(List.of());
  }

  /** With beating that reaches 7 around w = 1.2, above the limit of 6. */
  public Result beating() {
    Result plain = result();
    List<Level> levels = new ArrayList<>();
    for (Level l : plain.levels()) {
      levels.add(
          new Level(
              l.radius(),
              l.peak(),
              l.margins(),
              l.expansions(),
              l.envelope(),
              l.probes(),
              l.isola(),
              l.bifurcations(),
              l.selfCheck(),
              steady(l.radius())));
    }
    return new Result(
        plain.study(), plain.reference(), levels, plain.critical(), null, List.of(), List.of());
  }

  private Steady steady(double r) {
    double top = 6 + 10 * r;
    List<Steady.Height> upper = new ArrayList<>();
    for (int i = 50; i <= 200; i++) {
      double w = i / 100.0;
      double high = Math.max((1 + r) * resonance(w), top - 400 * (w - 1.2) * (w - 1.2));
      upper.add(Steady.Height.of(w, i > 190 ? OptionalDouble.empty() : OptionalDouble.of(high)));
    }
    List<Double> times = IntStream.range(0, 800).mapToObj(i -> i / 5.0).toList();
    SteadyMotion.History history =
        SteadyMotion.History.of(
            times,
            times.stream().map(t -> (top - 1 + Math.cos(t / 10)) * Math.cos(1.2 * t)).toList(),
            List.of(uncertain.get(0), "q'"),
            IntStream.range(0, 100)
                .mapToObj(i -> List.of(top - 1 + Math.cos(i), Math.sin(i)))
                .toList());
    Point place = point(1.2, top, r, true);
    SteadyMotion peak =
        SteadyMotion.of(
                SteadyMotion.Kind.QUASI_PERIODIC,
                1.2,
                top,
                place.epsilon(),
                place.parameters(),
                Map.of("q", top))
            .withHistory(history);
    return Steady.of(Optional.of(peak), List.of(), upper, List.of(Steady.Span.of(1.1, 1.3)), 500);
  }

  /** With a gap at w = 1.25 on the main branch. */
  public Result partial() {
    Point place = point(1.25, resonance(1.25), 0, true);
    return result(List.of(new Gap("a branch", null, place, "the steps shrank", "try less range")));
  }

  private Result result(List<Gap> gaps) {
    List<Bifurcation> folds =
        List.of(
            new Bifurcation(Bifurcation.Kind.FOLD, isola(1, 0).points().get(40)),
            new Bifurcation(Bifurcation.Kind.FOLD, isola(1, 0).points().get(0)));
    Reference.Probe probe = new Reference.Probe(1, List.of(point(1, 5, 0, true)));
    Reference reference =
        new Reference(point(1, 5, 0, true), folds, List.of(probe), List.of(main(0), isola(1, 0)));
    CriticalPoint birth =
        new CriticalPoint(
            CriticalPoint.Kind.BIRTH,
            CriticalPoint.Change.VANISHES,
            0.08,
            point(ISOLA_AT, ISOLA_METRIC, 0.08, true),
            true,
            realisation(0.07, main(0.07), isola(0.1, 0.07)),
            realisation(0.08, main(0.08)),
            realisation(0.09, main(0.09)));
    List<Level> levels = List.of(level(0.05), level(0.1));
    return new Result(description(), reference, levels, List.of(birth), null, gaps, List.of());
  }

  private Description description() {
    return new Description(
        title,
        "q'' + 0.2*q' + q = cos(w*t)  # " + title,
        "w",
        point(1, 1, Double.MIN_VALUE, true).parameters(),
        "w",
        0.5,
        2,
        "q",
        "max",
        "q",
        6.0,
        uncertain,
        scales.isEmpty() ? "ball" : "ellipsoid",
        uncertain.stream()
            .collect(Collectors.toMap(name -> name, name -> scales.getOrDefault(name, 1.0))),
        0.2,
        "formulae",
        1e-6,
        "1.2.3");
  }

  private Level level(double r) {
    List<Slice> envelope = new ArrayList<>();
    for (int i = 0; i <= 600; i++) {
      envelope.add(slice(0.5 + i / 400.0, r));
    }
    Curve outer = isola(1 + 3 * r, r);
    Curve inner = isola(1 - 3 * r, -r);
    double leftFold = ISOLA_AT - ISOLA_HALF_WIDTH;
    BifurcationRange fold =
        new BifurcationRange(
            Bifurcation.Kind.FOLD, leftFold, outer.points().get(40), inner.points().get(40), false);
    Point peak = point(1, 5 * (1 + r), r, true);
    Curve expansion = new Curve(List.of(point(1, 5, 0, true), peak), false, false, List.of());
    List<Realisation> samples = List.of(realisation(r / 2, main(r / 2)));
    return new Level(
        r,
        peak,
        List.of(main(r), main(-r), outer, inner),
        List.of(expansion),
        envelope,
        List.of(slice(1, r)),
        true,
        List.of(fold),
        new Check(r, 16, 0, 0, List.of(), 0, samples));
  }

  private static Slice slice(double w, double r) {
    List<Band> bands = new ArrayList<>();
    bands.add(new Band((1 - r) * resonance(w), (1 + r) * resonance(w)));
    double across = (w - ISOLA_AT) / ISOLA_HALF_WIDTH;
    double outer = Math.sqrt(Math.pow(1 + 3 * r, 2) - across * across);
    double inner = Math.sqrt(Math.pow(1 - 3 * r, 2) - across * across);
    if (inner > 0) {
      bands.add(new Band(ISOLA_METRIC - outer, ISOLA_METRIC - inner));
      bands.add(new Band(ISOLA_METRIC + inner, ISOLA_METRIC + outer));
    } else if (outer > 0) {
      bands.add(new Band(ISOLA_METRIC - outer, ISOLA_METRIC + outer));
    }
    return new Slice(w, bands);
  }

  private Realisation realisation(double r, Curve... branches) {
    Point any = point(ISOLA_AT, 1, r, true);
    return new Realisation(any.epsilon(), any.parameters(), List.of(branches));
  }

  private Curve main(double r) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= 150; i++) {
      double w = (50 + i) / 100.0;
      points.add(point(w, (1 + r) * resonance(w), r, true));
    }
    return new Curve(points, false, false, List.of("the range ends", "the range ends"));
  }

  private Curve isola(double scale, double r) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= 80; i++) {
      double angle = Math.PI * (i % 80) / 40;
      double w = ISOLA_AT + scale * ISOLA_HALF_WIDTH * Math.cos(angle);
      points.add(point(w, ISOLA_METRIC + scale * Math.sin(angle), r, i < 40));
    }
    return new Curve(points, true, true, List.of());
  }

  /** Parameter p, counted from 0, has an ε in proportion to (w / 2)^p, and ‖ε‖ = |r|. */
  private Point point(double w, double metric, double r, boolean stable) {
    Map<String, Double> epsilon = new LinkedHashMap<>();
    Map<String, Double> values = new LinkedHashMap<>();
    double length =
        Math.sqrt(
            IntStream.range(0, uncertain.size()).mapToDouble(p -> Math.pow(w / 2, 2 * p)).sum());
    for (int p = 0; r != 0 && p < uncertain.size(); p++) {
      epsilon.put(uncertain.get(p), r * Math.pow(w / 2, p) / length);
      values.put(uncertain.get(p), 2 * (1 + epsilon.get(uncertain.get(p))));
    }
    List<Double> phases = IntStream.range(0, 64).mapToObj(i -> i / 64.0).toList();
    Waveform orbit =
        new Waveform(
            phases,
            phases.stream().map(s -> metric * Math.cos(2 * Math.PI * s)).toList(),
            phases.stream().map(s -> -w * metric * Math.sin(2 * Math.PI * s)).toList(),
            Map.of("q", metric),
            List.of(new Waveform.Multiplier(stable ? 0.5 : 7, 0), new Waveform.Multiplier(0.1, 0)));
    Stability stability = stable ? Stability.STABLE : Stability.UNSTABLE;
    return new Point(w, metric, 2 * Math.PI / w, stability, epsilon, values, orbit);
  }
}
