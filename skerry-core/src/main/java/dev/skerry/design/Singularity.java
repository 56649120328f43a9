package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The surface of the realisations at which the response changes shape. Its value is how far a
 * realisation lies beyond that surface, in multiples of a fixed direction that points to the bad
 * side.
 */
final class Singularity implements Hazard {
  /** An isola is kept this share of its critical radius outside a domain. */
  static final double CLEARANCE = 1e-3;

  private final Context context;
  private final Solution node;
  private final double[] direction;
  private final double beyond;
  private final double[] gradient;
  private final List<Orbit> guesses = new ArrayList<>();

  private Singularity(Context context, Solution node, double[] direction, double beyond) {
    this.context = context;
    this.node = node;
    this.direction = direction;
    this.beyond = beyond;
    Linearised point = Linearised.inAllParameters(context.workspace(), node.orbit());
    if (point == null) {
      gradient = Vectors.times(Double.NaN, direction);
      return;
    }
    double[] normal = point.inTheta(point.reduction.defect());
    double along = Vectors.dot(normal, direction);
    gradient = Vectors.times(1 / along, normal);
    unfold(point, beyond * along);
  }

  /** The surface through a singular point; null if that cannot be solved. */
  static @Nullable Singularity near(Context context, Orbit orbit, double[] toBadSide) {
    double[] direction = Arrays.copyOf(toBadSide, orbit.theta().length);
    Arrays.fill(direction, 0, ParameterSpace.FIRST_UNCERTAIN, 0);
    Solution node =
        LocusProblem.between(
                context, Condition.SINGULAR, orbit.theta(), orbit.theta(), List.of(direction))
            .solve(orbit, 0);
    return node == null ? null : new Singularity(context, node, direction, 0);
  }

  /** Beside the surface the response is a conic in a and λ; these are its points on the axes. */
  private void unfold(Linearised point, double defect) {
    double[][] hessian = point.defectHessian();
    for (int k = Linearised.A; k <= Linearised.SWEEP; k++) {
      double distance = Math.min(0.3 * point.scales[k], Math.sqrt(-2 * defect / hessian[k][k]));
      for (int side = -1; side <= 1 && distance > 0; side += 2) {
        double[] z = Arrays.copyOf(node.u(), node.basis().size());
        double[] there = theta();
        there[ParameterSpace.SWEEP] += k == Linearised.SWEEP ? side * distance : 0;
        z = Vectors.plus(z, side * distance, point.reduction.direction(k));
        guesses.add(new Orbit(node.basis(), z, there));
      }
    }
  }

  /** The metric at the singular point. */
  double metric() {
    return node.metric();
  }

  @Override
  public @Nullable Singularity movedTo(double[] realisation) {
    double[] ahead = Vectors.plus(realisation, -beyond, direction);
    Branch way =
        LocusProblem.between(context, Condition.SINGULAR, node.theta(), ahead, List.of(direction))
            .travel(node.orbit(), context.range());
    return way == null || way.lastEnding() != Ending.GOAL
        ? null
        : new Singularity(
            context, way.last(), direction, beyond - way.last().scalar(LocusProblem.RELEASED));
  }

  @Override
  public double[] theta() {
    return Vectors.plus(node.theta(), beyond, direction);
  }

  @Override
  public double value() {
    return beyond;
  }

  @Override
  public double[] gradient() {
    return gradient;
  }

  @Override
  public double precision() {
    return 10 * context.tolerance();
  }

  @Override
  public List<Orbit> guesses() {
    return guesses;
  }
}
