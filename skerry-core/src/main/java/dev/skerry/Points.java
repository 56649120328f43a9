package dev.skerry;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.StateSpace;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns solutions and curves into public points and curves. For one thread. */
final class Points {
  private static final int SAMPLES = 32;
  private static final int MOST_MULTIPLIERS = 12;

  /** The step in phase over which the slope of a state is taken. */
  private static final double NUDGE = 1e-8;

  private final Context context;
  private final ParameterSpace parameters;
  private final Discretisation discretisation;
  private final boolean showsFirstState;

  /** Waveforms hold the first state, or else the metric's expression. */
  Points(Context context, boolean showsFirstState) {
    this.showsFirstState = showsFirstState;
    this.context = context;
    parameters = context.parameters();
    discretisation = context.workspace().discretisation();
  }

  /** With its orbit. */
  Point of(Solution node) {
    return point(node, waveform(node));
  }

  @Nullable Point orNull(@Nullable Solution node) {
    return node == null ? null : of(node);
  }

  private Point point(Solution node, @Nullable Waveform orbit) {
    return point(
        node.theta(),
        node.stationarity() != null,
        node.metric(),
        node.period(),
        stability(node),
        orbit);
  }

  private static Stability stability(Solution node) {
    if (!node.multipliers().trusted()) {
      return Stability.UNKNOWN;
    }
    return node.stable() ? Stability.STABLE : Stability.UNSTABLE;
  }

  private Point point(
      double[] theta,
      boolean deviates,
      double metric,
      double period,
      Stability stability,
      @Nullable Waveform orbit) {
    boolean named =
        deviates || Arrays.stream(theta).skip(ParameterSpace.FIRST_UNCERTAIN).anyMatch(e -> e != 0);
    return new Point(
        snapped(theta[ParameterSpace.SWEEP]),
        metric,
        period,
        stability,
        named ? epsilon(theta) : Map.of(),
        named ? values(theta) : Map.of(),
        orbit);
  }

  /** The ends of the range are located to rounding, and reported exactly. */
  private double snapped(double at) {
    Interval range = context.range();
    double slack = 1e-8 * range.span();
    return Math.abs(at - range.from()) < slack
        ? range.from()
        : Math.abs(at - range.to()) < slack ? range.to() : at;
  }

  Map<String, Double> epsilon(double[] theta) {
    return named(parameters.uncertainNames(), parameters.epsilon(theta));
  }

  Map<String, Double> values(double[] theta) {
    return named(parameters.uncertainNames(), parameters.values(theta));
  }

  static Map<String, Double> named(List<String> names, double[] values) {
    Map<String, Double> map = new LinkedHashMap<>(2 * names.size());
    for (int i = 0; i < names.size(); i++) {
      map.put(names.get(i), values[i] + 0.0);
    }
    return Collections.unmodifiableMap(map);
  }

  /** The solved points of a curve, with enough between them to draw it with straight lines. */
  Curve curve(Branch branch, boolean isola, boolean withOrbits) {
    return curve(branch, isola, withOrbits, false);
  }

  /** With changes, the place where stability changes is given twice, once for either side. */
  private Curve curve(Branch branch, boolean isola, boolean withOrbits, boolean withChanges) {
    List<Point> points = new ArrayList<>();
    points.add(point(branch.first(), withOrbits ? waveform(branch.first()) : null));
    for (Step<Solution> step : branch.steps()) {
      int divisions = Branch.divisions(step, context.range(), context.typicalMetric());
      double change = withChanges ? changeOfStability(step) : Double.NaN;
      for (int k = 1; k <= divisions; k++) {
        if (Math.max(1, Math.ceil(change * divisions)) == k) {
          points.add(between(step, change, stability(step.from())));
          points.add(between(step, change, stability(step.to())));
        }
        if (k < divisions) {
          points.add(between(step, (double) k / divisions));
        }
      }
      points.add(point(step.to(), withOrbits ? waveform(step.to()) : null));
    }
    if (branch.closed()) {
      points.set(points.size() - 1, points.get(0));
    }
    List<String> ends =
        branch.closed()
            ? List.of()
            : List.of(Reasons.of(branch.firstEnding()), Reasons.of(branch.lastEnding()));
    return new Curve(List.copyOf(points), branch.closed(), isola, ends);
  }

  /** A curve of a realisation as bare points, cut to the range without solving anything. */
  List<Curve> sketch(Branch branch, boolean isola) {
    Curve whole = curve(branch, isola, false, true);
    Interval range = context.range();
    List<Curve> parts = new ArrayList<>();
    List<Point> run = new ArrayList<>();
    Point previous = null;
    for (Point point : whole.points()) {
      boolean inside = range.holds(point.at());
      if (previous != null && inside != range.holds(previous.at())) {
        run.add(atEndOfRange(inside ? point : previous, inside ? previous : point));
      }
      if (inside) {
        run.add(bare(point, point.at(), point.metric()));
      } else if (!run.isEmpty()) {
        parts.add(new Curve(List.copyOf(run), false, isola && parts.isEmpty(), List.of()));
        run.clear();
      }
      previous = point;
    }
    if (!run.isEmpty()) {
      parts.add(
          new Curve(
              List.copyOf(run),
              whole.closed() && parts.isEmpty(),
              isola && parts.isEmpty(),
              List.of()));
    }
    return parts;
  }

  private Point atEndOfRange(Point inside, Point outside) {
    double end = outside.at() < inside.at() ? context.range().from() : context.range().to();
    double share = (end - inside.at()) / (outside.at() - inside.at());
    return bare(inside, end, inside.metric() + share * (outside.metric() - inside.metric()));
  }

  private static Point bare(Point like, double at, double metric) {
    return new Point(at, metric, like.period(), like.stability(), Map.of(), Map.of(), null);
  }

  /** The fraction of a step at which the largest multiplier passes one; NaN if it does not. */
  private static double changeOfStability(Step<Solution> step) {
    Solution from = step.from();
    Solution to = step.to();
    if (!from.multipliers().trusted()
        || !to.multipliers().trusted()
        || from.stable() == to.stable()) {
      return Double.NaN;
    }
    return Math.max(0, Math.min(1, (1 - from.growth()) / (to.growth() - from.growth())));
  }

  private Point between(Step<Solution> step, double x) {
    Solution from = step.from();
    Solution to = step.to();
    Stability stability = Stability.UNKNOWN;
    if (from.multipliers().trusted() && to.multipliers().trusted()) {
      double leading = (1 - x) * from.growth() + x * to.growth();
      stability = leading <= 1 + 1e-9 ? Stability.STABLE : Stability.UNSTABLE;
    }
    return between(step, x, stability);
  }

  private Point between(Step<Solution> step, double x, Stability stability) {
    Solution from = step.from();
    Solution to = step.to();
    return point(
        Branch.theta(step, x),
        from.stationarity() != null,
        Branch.metric(step).at(x),
        (1 - x) * from.period() + x * to.period(),
        stability,
        null);
  }

  private void firstState(double phase, double[] valueAndSlope) {
    double[] state = new double[discretisation.stateNames().size()];
    discretisation.state(phase + NUDGE, state);
    double later = state[0];
    discretisation.state(phase, state);
    valueAndSlope[0] = state[0];
    valueAndSlope[1] = (later - state[0]) / NUDGE;
  }

  private Waveform waveform(Solution node) {
    discretisation.use(node.basis());
    discretisation.load(node.u(), node.theta());
    int nodes = discretisation.nodeCount();
    int count = Math.max(SAMPLES, Math.min(nodes / 2, 5 * SAMPLES));
    Double[][] columns = new Double[3][count];
    double[] local = new double[3];
    for (int i = 0; i < count; i++) {
      double position = (double) i * (nodes - 1) / (count - 1);
      int below = Math.min((int) position, nodes - 2);
      double low = discretisation.nodePhase(below);
      double phase = low + (position - below) * (discretisation.nodePhase(below + 1) - low);
      phase = i == 0 ? 0 : i == count - 1 ? (phase + columns[0][i - 1]) / 2 : phase;
      if (showsFirstState) {
        firstState(phase, local);
      } else {
        discretisation.signal(phase, phase, local);
      }
      columns[0][i] = phase;
      columns[1][i] = local[0];
      columns[2][i] = local[1] / node.period();
    }
    double[] start = new double[discretisation.stateNames().size()];
    discretisation.state(0, start);
    Multipliers multipliers = node.multipliers();
    return new Waveform(
        List.of(columns[0]),
        List.of(columns[1]),
        List.of(columns[2]),
        named(discretisation.stateNames(), start),
        IntStream.range(0, multipliers.count())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -multipliers.modulus(i)))
            .limit(MOST_MULTIPLIERS)
            .map(i -> new Waveform.Multiplier(multipliers.real()[i], multipliers.imaginary()[i]))
            .toList(),
        winding(node));
  }

  private Map<String, Integer> winding(Solution node) {
    StateSpace space = discretisation.states();
    double[] gain = space.gain(node.orbit());
    Map<String, Integer> winding = new LinkedHashMap<>();
    for (int j = 0; j < gain.length; j++) {
      if (gain[j] != 0) {
        winding.put(
            discretisation.stateNames().get(j), (int) Math.round(gain[j] / space.angles().turn(j)));
      }
    }
    return Collections.unmodifiableMap(winding);
  }
}
