package dev.skerry.continuation;

import org.jspecify.annotations.Nullable;

/** Newton's method for a zero problem, on a plane through the guess. */
public final class Corrector<N extends Node> {
  /** The last Newton step of a point that is reported. Its own error is far smaller. */
  public static final double TIGHT = 1e-8;

  private static final int MOST_ITERATIONS = 9;

  /** Below this, a Newton step that no longer shrinks is rounding noise. */
  private static final double NOISE = 3e-6;

  private final ZeroProblem<N> problem;
  private double[] step = new double[0];
  private double[] nullVector = new double[0];
  private double[] w = new double[0];
  private int iterations;

  /** For one problem. */
  public Corrector(ZeroProblem<N> problem) {
    this.problem = problem;
  }

  /** The weights near a point of the current chart; they last until the next call. */
  public double[] weights(double[] u) {
    if (w.length != u.length) {
      w = new double[u.length];
      step = new double[u.length];
      nullVector = new double[u.length];
    }
    problem.weights(u, w);
    return w;
  }

  /** How many iterations the last correction took. */
  int iterations() {
    return iterations;
  }

  /**
   * Corrects a guess at right angles to a direction, which also orients the tangent.
   *
   * @param reach the longest Newton step that is still a correction
   */
  public @Nullable N correct(double[] guess, double[] direction, double reach, double tolerance) {
    return correct(guess, direction, reach, tolerance, null);
  }

  private @Nullable N correct(
      double[] guess, double[] direction, double reach, double tolerance, @Nullable N same) {
    weights(guess);
    double[] u = guess.clone();
    double previous = reach;
    for (iterations = 1; iterations <= MOST_ITERATIONS; iterations++) {
      if (!problem.linearise(u, step, nullVector)) {
        return null;
      }
      double along = Vectors.dot(nullVector, direction, w);
      double slide = Vectors.dot(step, direction, w) / along;
      double squared = 0;
      for (int i = 0; i < u.length; i++) {
        double change = step[i] - slide * nullVector[i];
        u[i] += change;
        squared += w[i] * change * change;
      }
      double size = Math.sqrt(squared);
      if (size <= tolerance || (size < NOISE && iterations > 2 && size > previous / 2)) {
        int orientation = along > 0 ? 1 : -1;
        double[] tangent = Vectors.times(orientation / Vectors.norm(nullVector, w), nullVector);
        return same == null
            ? problem.record(u, tangent, orientation)
            : problem.recordAgain(same, u, tangent, orientation);
      }
      if (!(size < (iterations == 2 ? 1.5 : 1) * previous)) {
        return null;
      }
      previous = size;
    }
    return null;
  }

  /** Corrects a guess with one unknown held, and points the tangent the way that one rises. */
  public @Nullable N pin(double[] guess, int index, double reach) {
    double[] axis = new double[guess.length];
    axis[index] = 1;
    return correct(guess, axis, reach, TIGHT);
  }

  /** Corrects a guess to the nearest point of the curve; the tangent may point either way. */
  public @Nullable N project(double[] guess, double reach) {
    weights(guess);
    return problem.linearise(guess, step, nullVector)
        ? correct(guess, nullVector.clone(), reach, TIGHT)
        : null;
  }

  /** The same point on a chart that fits it, or null if it has none. */
  public @Nullable N settle(@Nullable N rough) {
    N node = rough;
    for (int round = 0; round < 12 && node != null; round++) {
      ZeroProblem.Fit fit = problem.refit(node);
      if (fit == ZeroProblem.Fit.GOOD || (fit == ZeroProblem.Fit.IMPROVABLE && round > 1)) {
        problem.enter(node);
        return node;
      }
      node =
          fit == ZeroProblem.Fit.HOPELESS
              ? null
              : correct(
                  problem.carry(node, node.u()), problem.carry(node, node.tangent()), 0.5, TIGHT);
    }
    return null;
  }

  /** An accurate point in the current chart. */
  public @Nullable N recharted(N node, double tolerance) {
    return correct(
        problem.carry(node, node.u()), problem.carry(node, node.tangent()), 0.5, tolerance, node);
  }
}
