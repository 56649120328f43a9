package dev.skerry.design;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.OrbitProblem;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A local maximum of the metric along a response curve, or its value at an end of the range. */
public final class Peak implements Hazard {
  private final Context context;
  private final Solution node;

  /** Whether the swept parameter is held: at an end, or where the metric has a corner. */
  private final boolean held;

  private final double[] gradient;

  private Peak(Context context, Solution node, boolean held) {
    this.context = context;
    this.node = node;
    this.held = held;
    Linearised point = Linearised.inAllParameters(context.workspace(), node.orbit());
    gradient =
        point == null
            ? Vectors.times(Double.NaN, node.theta())
            : point.inTheta(point.lagrangianGradient(point.metricGradient(), held));
  }

  /** The peak at an orbit; null if it cannot be solved. */
  static @Nullable Peak near(Context context, Orbit orbit) {
    Peak inside = isAtEnd(context.range(), orbit) ? null : solved(context, orbit, false);
    return inside != null ? inside : solved(context, orbit, true);
  }

  static boolean isAtEnd(Interval range, Orbit orbit) {
    double at = orbit.theta()[ParameterSpace.SWEEP];
    return Math.min(at - range.from(), range.to() - at) < 1e-7 * range.span();
  }

  private static @Nullable Peak solved(Context context, Orbit orbit, boolean held) {
    Solution node = problem(context, held, orbit.theta(), orbit.theta()).solve(orbit, 0);
    return node == null || !context.range().holds(node.at()) ? null : new Peak(context, node, held);
  }

  private static LocusProblem problem(Context context, boolean held, double[] from, double[] to) {
    return LocusProblem.between(
        context, held ? Condition.HELD : Condition.PEAK, from, to, List.of());
  }

  /** The local maxima of some curves within the range, and their points at its ends. */
  static List<Solution> candidates(OrbitProblem problem, List<Branch> curves) {
    Landmarks landmarks = new Landmarks(problem);
    Interval range = problem.context.range();
    List<Solution> found = new ArrayList<>();
    for (Branch curve : curves) {
      found.addAll(landmarks.extrema(curve, 1, Double.NEGATIVE_INFINITY));
      for (Step<Solution> step : curve.steps()) {
        found.addAll(landmarks.at(step, range.from()));
        found.addAll(landmarks.at(step, range.to()));
      }
    }
    found.removeIf(node -> !range.holds(node.at()));
    return found;
  }

  @Override
  public @Nullable Peak movedTo(double[] realisation) {
    Peak here = this;
    // It may pass from the inside of the range to an end, or the other way, and back.
    for (int leg = 0; leg < 3 && here != null; leg++) {
      Interval range = here.held ? context.surroundings() : context.range();
      Branch way =
          problem(context, here.held, here.theta(), realisation).travel(here.node.orbit(), range);
      if (way == null) {
        return null;
      }
      Peak inside = here.held ? solved(context, way.last().orbit(), false) : null;
      if (way.lastEnding() == Ending.GOAL) {
        if (context.starts().canRest()
            && way.last().oscillation() < Walker.RESTING / 2
            && node.oscillation() > Walker.RESTING / 2) {
          return null;
        }
        return inside != null && inside.value() > way.last().metric()
            ? inside
            : new Peak(context, way.last(), here.held);
      }
      here = way.lastEnding() == Ending.RANGE ? solved(context, way.last().orbit(), true) : inside;
    }
    return null;
  }

  @Override
  public double[] theta() {
    return node.theta();
  }

  @Override
  public double value() {
    return node.metric();
  }

  @Override
  public double[] gradient() {
    return gradient;
  }

  @Override
  public double precision() {
    return context.tolerance() * Math.abs(node.metric());
  }

  @Override
  public List<Orbit> guesses() {
    return List.of(node.orbit());
  }
}
