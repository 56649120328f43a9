package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.linear.CompletePivotLu;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.OrbitProblem;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A special point of the response while the parameters move in a straight line, θ = θ₀ + t d. The
 * scalars are the swept parameter and t. A condition of two equations releases a second direction.
 */
final class LocusProblem extends OrbitProblem {
  /** The index of t among the scalars. */
  static final int TRAVELLED = 1;

  /** The index of the amount of the second direction. */
  static final int RELEASED = 2;

  /** A change of the orbit up to this size needs no continuation. */
  private static final double SHORT = 0.15;

  private static final int MOST_STEPS = 200;

  private final Condition condition;
  private final double[] origin;
  private final List<double[]> directions;
  private final double weight;
  private final Linearised point;
  private final CompletePivotLu lu = new CompletePivotLu();
  private @Nullable Solution entered;

  /** A change of t by one has the given length in the norm. */
  LocusProblem(
      Context context,
      Condition condition,
      double[] origin,
      List<double[]> directions,
      double length) {
    super(context.workspace(), origin, 1 + directions.size(), free(directions));
    this.condition = condition;
    this.origin = origin;
    this.directions = directions;
    weight = length * length;
    point = new Linearised(workspace, reduction);
  }

  /** From one θ to another, as t goes from 0 to 1, with any second direction. */
  static LocusProblem between(
      Context context, Condition condition, double[] from, double[] to, List<double[]> released) {
    List<double[]> directions = new ArrayList<>(List.of(Vectors.plus(to, -1, from)));
    directions.addAll(released);
    return new LocusProblem(context, condition, from, directions, 0.1);
  }

  private static int[] free(List<double[]> directions) {
    return IntStream.range(0, directions.get(0).length)
        .filter(
            i ->
                i == ParameterSpace.SWEEP
                    || (i != ParameterSpace.DAMPING
                        && directions.stream().anyMatch(direction -> direction[i] != 0)))
        .toArray();
  }

  @Override
  public void writeTheta(double[] u, int at) {
    theta[ParameterSpace.SWEEP] = u[at];
    for (int i = ParameterSpace.FIRST_UNCERTAIN; i < theta.length; i++) {
      theta[i] = origin[i];
      for (int d = 0; d < directions.size(); d++) {
        theta[i] += u[at + TRAVELLED + d] * directions.get(d)[i];
      }
    }
  }

  @Override
  public void scalarWeights(double[] u, int at, double[] w, int into) {
    w[into] = 1 / (sweepScale() * sweepScale());
    Arrays.fill(w, into + TRAVELLED, into + TRAVELLED + directions.size(), weight);
  }

  @Override
  public void enter(Solution node) {
    super.enter(node);
    condition.enter(node);
    entered = node;
  }

  @Override
  public boolean linearise(double[] u, double[] step, double[] nullVector) {
    writeTheta(u, offset());
    if (!point.at(u, theta)) {
      return false;
    }
    List<double[]> rows = new ArrayList<>(List.of(reduction.defect()));
    rows.addAll(condition.rows(point, u, theta));
    double[][] matrix = lu.reset(rows.size(), rows.size() + 1);
    double[] rightSide = new double[rows.size() + 1];
    for (int r = 0; r < rows.size(); r++) {
      double[] entries = inUnknowns(rows.get(r));
      double length = Domain.length(entries);
      System.arraycopy(Vectors.times(1 / length, entries), 0, matrix[r], 0, entries.length);
      rightSide[r] = -rows.get(r)[Reduction.CORRECTION] / length;
    }
    if (!Double.isFinite(Domain.length(rightSide)) || !lu.factor(rows.size())) {
      return false;
    }
    lu.solve(rightSide, 0, rightSide);
    double[] amounts = spread(rightSide, step);
    amounts[Reduction.CORRECTION] = 1;
    combine(amounts, step);
    Arrays.fill(rightSide, 0);
    lu.solve(rightSide, 1, rightSide);
    System.arraycopy(spread(rightSide, nullVector), 0, nullAmounts, 0, nullAmounts.length);
    combineNull(nullVector);
    orient(u, nullVector);
    return true;
  }

  /** The sign of s is arbitrary, and with it the determinant's; so orient by continuity. */
  private void orient(double[] u, double[] nullVector) {
    if (entered == null) {
      return;
    }
    double[] w = new double[u.length];
    weights(u, w);
    if (entered.orientation() * Vectors.dot(nullVector, carry(entered, entered.tangent()), w) < 0) {
      Arrays.setAll(nullVector, i -> -nullVector[i]);
      Arrays.setAll(nullAmounts, k -> -nullAmounts[k]);
    }
  }

  /** Slopes along the reduction's directions as slopes in a and the scalars. */
  private double[] inUnknowns(double[] slopes) {
    double[] entries = new double[2 + directions.size()];
    entries[0] = slopes[Linearised.A] * point.scales[Linearised.A];
    entries[1] = slopes[Linearised.SWEEP] * sweepScale();
    for (int d = 0; d < directions.size(); d++) {
      for (int k = Linearised.SWEEP + 1; k < slopes.length; k++) {
        entries[2 + d] += slopes[k] * directions.get(d)[reduction.free()[k - Linearised.SWEEP]];
      }
    }
    return entries;
  }

  /** The reverse: writes the changes of the scalars, and returns multiples of the directions. */
  private double[] spread(double[] solution, double[] change) {
    double[] amounts = new double[reduction.count()];
    amounts[Linearised.A] = solution[0] * point.scales[Linearised.A];
    amounts[Linearised.SWEEP] = solution[1] * sweepScale();
    change[offset()] = amounts[Linearised.SWEEP];
    for (int d = 0; d < directions.size(); d++) {
      change[offset() + TRAVELLED + d] = solution[2 + d];
      for (int k = Linearised.SWEEP + 1; k < amounts.length; k++) {
        amounts[k] += solution[2 + d] * directions.get(d)[reduction.free()[k - Linearised.SWEEP]];
      }
    }
    return amounts;
  }

  /** The solution near an orbit at a value of t, heading the way that t rises. */
  @Nullable Solution solve(Orbit near, double travelled) {
    entered = null;
    discretisation.use(near.basis());
    double[] u = Arrays.copyOf(Arrays.copyOf(near.z(), offset()), size());
    u[offset()] = near.theta()[ParameterSpace.SWEEP];
    return holding(u, travelled, 0.3);
  }

  private @Nullable Solution holding(double[] u, double travelled, double reach) {
    u[offset() + TRAVELLED] = travelled;
    Solution rough = corrector.pin(u, offset() + TRAVELLED, reach);
    Solution settled = corrector.settle(rough);
    if (settled == null || settled.equals(rough)) {
      return settled;
    }
    double[] refitted = settled.u().clone();
    refitted[offset() + TRAVELLED] = travelled;
    return corrector.pin(refitted, offset() + TRAVELLED, reach);
  }

  /**
   * Follows an orbit of θ₀ to t = 1, where the curve ends with {@link Ending#GOAL}. It ends sooner
   * if it turns back or leaves the given range, and is null if it cannot be started.
   */
  @Nullable Branch travel(Orbit from, Interval range) {
    Solution start = solve(from, 0);
    if (start == null) {
      return null;
    }
    double length = 1 / slope(start);
    if (length < SHORT) {
      Solution end = holding(Vectors.plus(start.u(), length, start.tangent()), 1, SHORT / 3);
      if (end != null && range.holds(end.at())) {
        return new Branch(List.of(), end, Ending.START, Ending.GOAL);
      }
    }
    List<Limit> limits = new ArrayList<>(Limit.within(range));
    limits.add(new Limit(Ending.GOAL, node -> 1 - node.scalar(TRAVELLED)));
    limits.add(new Limit(Ending.FAR, LocusProblem::slope));
    return new Walker(this, limits, MOST_STEPS).roughly().follow(start);
  }

  /** The derivative of t along a solution's tangent. */
  static double slope(Solution node) {
    return node.tangent()[node.basis().size() + TRAVELLED];
  }
}
