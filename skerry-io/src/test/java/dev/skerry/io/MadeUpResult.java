package dev.skerry.io;

import dev.skerry.Admissible;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A result with every part filled in, made of numbers that are easy to recognise. */
final class MadeUpResult {
  static final Waveform ORBIT =
      new Waveform(
          List.of(0.0, 0.5),
          List.of(1.25, -1.25),
          List.of(0.5, -0.5),
          Map.of("q", 0.1 + 0.2),
          List.of(new Waveform.Multiplier(0.5, -0.25)));
  static final Point PLAIN = new Point(1.5, 1.25, 4, Stability.STABLE, Map.of(), Map.of(), ORBIT);
  static final Point WORST =
      new Point(
          1.625,
          1.5,
          1.0 / 3,
          Stability.UNKNOWN,
          Map.of("c", -0.06, "F", 0.08),
          Map.of("c", 0.094, "F", 0.216),
          null);
  static final Gap GAP =
      new Gap("a margin", 0.1, WORST, "the step collapsed", "narrow the range", "margin-lost");
  static final SteadyMotion BEATING =
      motion(SteadyMotion.Kind.QUASI_PERIODIC, 1.75)
          .withHistory(
              SteadyMotion.History.of(
                  List.of(0.0, 0.5),
                  List.of(1.75, -1.5),
                  List.of("q", "q'"),
                  List.of(List.of(1.75, 0.25))));

  private MadeUpResult() {}

  static SteadyMotion motion(SteadyMotion.Kind kind, double metric) {
    return SteadyMotion.of(
        kind, 1.75, metric, WORST.epsilon(), WORST.parameters(), Map.of("q", 0.1 + 0.2));
  }

  static Steady steady(SteadyMotion peak) {
    Steady.Height top = Steady.Height.of(peak.at(), OptionalDouble.of(peak.metric()));
    return Steady.of(
        Optional.of(peak),
        List.of(top),
        List.of(Steady.Height.of(0.5, OptionalDouble.empty()), top),
        List.of(Steady.Span.of(1.7, 1.8)),
        240);
  }

  /** The result with these steady motions within its radius. */
  static Result with(Steady steady, Gap... gaps) {
    Result plain = of(gaps);
    Reference r = plain.reference();
    Level l = plain.levels().get(0);
    SteadyMotion own =
        SteadyMotion.of(SteadyMotion.Kind.PERIODIC, 1.5, 1.25, Map.of(), Map.of(), ORBIT.start())
            .withPeriod(4, 1);
    return new Result(
        plain.study(),
        new Reference(r.peak(), r.points(), r.probes(), r.branches(), steady(own)),
        List.of(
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
                steady)),
        plain.critical(),
        new Admissible(
            0.05, Admissible.Cause.JUMP, WORST, steady.escape().or(steady::peak).orElse(null)),
        plain.gaps(),
        plain.notes());
  }

  static Steady escaping() {
    return steady(BEATING)
        .withEscape(motion(SteadyMotion.Kind.ESCAPE, 1.125), List.of(Steady.Span.of(1.72, 1.76)));
  }

  static Check check(int tried, Point... escapes) {
    return new Check(0.1, tried, 0, escapes.length * 0.25, List.of(escapes), 0, List.of());
  }

  static Result of(Gap... gaps) {
    Description study =
        new Description(
            "</script> \"ω\"",
            "q'' + c*q' + q = F*cos(w*t)",
            "w",
            Map.of("c", 0.1, "F", 0.2),
            "w",
            0.5,
            2,
            "q",
            "max",
            "q",
            1.375,
            List.of("c", "F"),
            "ball",
            Map.of("c", 1.0, "F", 1.0),
            0.2,
            "collocation",
            1e-6,
            "0.1.0");
    Curve branch = new Curve(List.of(PLAIN, PLAIN), false, false, List.of("range", "range"));
    Curve margin = new Curve(List.of(WORST, PLAIN, WORST), true, false, List.of());
    Realisation realisation = new Realisation(WORST.epsilon(), WORST.parameters(), List.of(branch));
    Slice slice = new Slice(1.5, List.of(new Band(1e-7, 0.25), new Band(1, 1.5)));
    Bifurcation.Kind kind = Bifurcation.Kind.PERIOD_DOUBLING;
    return new Result(
        study,
        new Reference(
            PLAIN,
            List.of(new Bifurcation(kind, PLAIN, false)),
            List.of(new Reference.Probe(1.5, List.of(PLAIN))),
            List.of(branch)),
        List.of(
            new Level(
                0.1,
                WORST,
                List.of(margin),
                List.of(branch),
                List.of(slice),
                List.of(slice),
                true,
                List.of(new BifurcationRange(kind, 1.5, PLAIN, WORST, true, false, 2)),
                new Check(0.1, 8, 0, 0, List.of(), 1, List.of(realisation)))),
        List.of(
            new CriticalPoint(
                CriticalPoint.Kind.CROSSING,
                CriticalPoint.Change.DETACHES,
                0.07145178,
                WORST,
                true,
                realisation,
                realisation,
                realisation,
                2)),
        new Admissible(0.05, Admissible.Cause.PEAK, WORST),
        List.of(gaps),
        List.of("a remark"));
  }
}
