package dev.skerry.model;

import dev.skerry.expression.Evaluator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The algebraic equations and the conserved values that a model's states must meet. The field draws
 * every state towards them at one rate, so each has an eigenvalue and a multiplier that say nothing
 * of the machine. Immutable.
 */
public final class Constraints {
  /** Those of a model whose states are free. */
  public static final Constraints NONE =
      new Constraints(0, 0, new Evaluator(List.of(), List.of()), new double[0]);

  /** Enough to come down an exponential from the largest number. */
  private static final int MOST_ITERATIONS = 1000;

  private final int count;
  private final double rate;
  private final Evaluator newtonStep;
  private final double[] sizes;

  public Constraints(int count, double rate, Evaluator newtonStep, double[] sizes) {
    this.count = count;
    this.rate = rate;
    this.newtonStep = newtonStep;
    this.sizes = sizes;
  }

  /** How many there are. */
  public int count() {
    return count;
  }

  /** The rate, in 1/time, at which a violation decays. */
  public double rate() {
    return rate;
  }

  /** A state near this one that meets them at time zero; null if Newton's method finds none. */
  public double @Nullable [] project(double[] state, double[] theta) {
    double[] x = state.clone();
    if (count == 0) {
      return x;
    }
    double[] last = new double[x.length];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] step = newtonStep.at(Region.point(theta, x, 0));
      boolean defined = Arrays.stream(step).allMatch(Double::isFinite);
      if (!defined && iteration == 0) {
        return null;
      }
      boolean converged = defined;
      for (int j = 0; j < sizes.length; j++) {
        last[j] = defined ? step[j] : last[j] / 2;
        x[j] += defined ? -last[j] : last[j];
        converged &= Math.abs(last[j]) <= 1e-10 * (Math.abs(x[j]) + 1e-3 * sizes[j]);
      }
      if (converged) {
        return x;
      }
    }
    return null;
  }
}
