package dev.skerry.report.page;

import dev.skerry.Curve;
import dev.skerry.Description;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Waveform;
import dev.skerry.io.internal.Phase;
import dev.skerry.report.shape.Influence;
import dev.skerry.report.shape.Thinning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The points that a reader can click, each with its parameters and its orbit. */
final class PointData {
  /** Orbits are most of the data, so a large result keeps an even selection of them. */
  private static final int MOST_ORBITS = 2000;

  private static final int MOST_MULTIPLIERS = 24;

  /** The steps into which an orbit's range is divided: finer than the pixels of its plot. */
  private static final int STEPS = 1000;

  private final Description study;
  private final int stride;

  PointData(Result result) {
    study = result.study();
    int orbits = solved(result.reference().branches()).size();
    for (Level level : result.levels()) {
      orbits += solved(level.margins()).size() + solved(level.expansions()).size();
    }
    stride = 1 + orbits / MOST_ORBITS;
  }

  List<Fields> along(List<Curve> curves) {
    List<Fields> points = new ArrayList<>();
    for (Curve curve : curves) {
      List<Point> solved = solved(List.of(curve));
      for (int i = 0; i < solved.size(); i += stride) {
        points.add(of(solved.get(i)));
      }
    }
    return points;
  }

  @Nullable Fields ifAny(@Nullable Point point) {
    return point == null ? null : of(point);
  }

  Fields of(Point point) {
    List<Double> values = new ArrayList<>();
    double[] epsilon = new double[point.epsilon().isEmpty() ? 0 : study.uncertain().size()];
    for (int p = 0; p < epsilon.length; p++) {
      String name = study.uncertain().get(p);
      epsilon[p] = Fields.rounded(Influence.epsilon(point, name), 6);
      values.add(point.parameters().getOrDefault(name, study.parameters().get(name)));
    }
    Waveform orbit = point.orbit();
    return new Fields()
        .with("at", point.at())
        .with("metric", point.metric())
        .with("period", Fields.rounded(point.period(), 6))
        .with("stability", point.stability())
        .with("lag", Phase.lag(study, point).orElse(Double.NaN))
        .with("epsilon", epsilon)
        .with("values", values)
        .with("orbit", orbit == null || orbit.phases().isEmpty() ? null : orbit(orbit));
  }

  private static List<Point> solved(List<Curve> curves) {
    List<Point> solved = new ArrayList<>();
    for (Curve curve : curves) {
      for (Point point : curve.points()) {
        if (point.orbit() != null) {
          solved.add(point);
        }
      }
    }
    return solved;
  }

  private static Fields orbit(Waveform orbit) {
    Samples phases = Samples.of(orbit.phases(), 1);
    Samples signal = Samples.of(orbit.signal(), orbit.signal().get(0));
    Samples rate = Samples.of(orbit.rate(), orbit.rate().get(0));
    int[] kept = Thinning.keep(1, phases.steps, signal.steps, rate.steps);
    double[] multipliers = new double[2 * Math.min(orbit.multipliers().size(), MOST_MULTIPLIERS)];
    for (int m = 0; m < multipliers.length; m += 2) {
      multipliers[m] = Fields.rounded(orbit.multipliers().get(m / 2).real(), 5);
      multipliers[m + 1] = Fields.rounded(orbit.multipliers().get(m / 2).imaginary(), 5);
    }
    return new Fields()
        .with("phases", phases.differences(kept))
        .with("signal", signal.differences(kept))
        .with("rate", rate.differences(kept))
        .with("multipliers", multipliers)
        .with("multiplierCount", orbit.multipliers().size());
  }

  /** Values over a whole period, counted in steps up from the lowest. */
  private record Samples(double low, double step, double[] steps) {
    static Samples of(List<Double> values, double atPeriodEnd) {
      double[] steps = new double[values.size() + 1];
      double low = atPeriodEnd;
      double high = atPeriodEnd;
      for (int i = 0; i < steps.length; i++) {
        steps[i] = i < values.size() ? values.get(i) : atPeriodEnd;
        low = Math.min(low, steps[i]);
        high = Math.max(high, steps[i]);
      }
      double step = (high - low) / STEPS;
      for (int i = 0; i < steps.length; i++) {
        steps[i] = step > 0 ? (steps[i] - low) / step : 0;
      }
      return new Samples(low, step, steps);
    }

    /** Small whole numbers, which pack well. */
    Fields differences(int[] kept) {
      int[] differences = new int[kept.length];
      int reached = 0;
      for (int i = 0; i < kept.length; i++) {
        differences[i] = (int) Math.round(steps[kept[i]]) - reached;
        reached += differences[i];
      }
      return new Fields()
          .with("low", Fields.rounded(low, 7))
          .with("step", Fields.rounded(step, 5))
          .with("differences", differences);
    }
  }
}
