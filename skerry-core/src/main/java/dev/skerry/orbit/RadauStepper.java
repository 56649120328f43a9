package dev.skerry.orbit;

import dev.skerry.linear.DenseLu;
import dev.skerry.orbit.TimeIntegration.Step;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The three-stage Radau IIA method, of order 5 and L-stable, for stiff stretches: Hipparchus has no
 * implicit method. The error estimate is that of Hairer and Wanner, Solving Ordinary Differential
 * Equations II, section IV.8. Factors are kept for as long as the step and the Jacobian serve.
 */
final class RadauStepper implements TimeStepper {
  private static final double ROOT = Math.sqrt(6);
  private static final double[] NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};
  private static final double[][] WEIGHTS = {
    {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
    {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
    {(16 - ROOT) / 36, (16 + ROOT) / 36, 1.0 / 9}
  };
  private static final double REAL_EIGENVALUE = (6 + Math.cbrt(81) - Math.cbrt(9)) / 30;
  private static final double[] ERROR = {(-13 - 7 * ROOT) / 3, (-13 + 7 * ROOT) / 3, -1.0 / 3};
  private static final int MOST_ITERATIONS = 8;

  private final TimeField field;
  private final int n;
  private final double tolerance;
  private final double allowedEstimate;
  private final double[] jacobian;
  private final double[] update;
  private final double[] stageFactors;
  private final int[] stagePivots;
  private final double[] filterFactors;
  private final int[] filterPivots;

  RadauStepper(TimeField field, double tolerance) {
    this.field = field;
    this.tolerance = tolerance;
    // The estimate is of order 3, so this bound on it leaves the solution near the tolerance.
    allowedEstimate = 0.1 * Math.pow(tolerance, 2.0 / 3);
    n = field.size();
    jacobian = new double[n * n];
    update = new double[3 * n];
    stageFactors = new double[9 * n * n];
    stagePivots = new int[3 * n];
    filterFactors = new double[n * n];
    filterPivots = new int[n];
  }

  @Override
  public boolean run(
      double[] start,
      double from,
      double to,
      double firstStep,
      double[] scales,
      Predicate<Step> listener) {
    double[] x = start;
    double time = from;
    double h = firstStep;
    double factored = 0;
    Polynomial last = null;
    while (time < to) {
      h = Math.min(h, field.longestStep());
      boolean arrives = time + 1.01 * h >= to;
      h = arrives ? to - time : h;
      if (!arrives && h < TimeStepper.shortestStep(time)) {
        return false;
      }
      boolean fresh = h != factored;
      boolean regular = !fresh || factor(time, x, h);
      factored = h;
      double[][] stages = predict(last, x, time, h);
      if (!regular || !solveStages(time, x, h, scales, stages)) {
        h = fresh ? h / 3 : h;
        factored = 0;
        continue;
      }
      double error = error(time, x, h, scales, stages);
      double ratio = Double.isNaN(error) ? 0.2 : 0.8 / Math.sqrt(Math.sqrt(error));
      if (error <= 1) {
        last = new Polynomial(time, arrives ? to : time + h, x, stages);
        time = last.to();
        x = last.state(time);
        if (!listener.test(last)) {
          return true;
        }
      }
      if (!(error <= 1) || ratio > 1.5) {
        h *= Math.max(0.2, Math.min(ratio, 6));
      }
    }
    return true;
  }

  /** False if a matrix is singular or not finite. */
  private boolean factor(double time, double[] x, double h) {
    field.jacobian(time, x, jacobian);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = h * jacobian[i * n + j];
        filterFactors[i * n + j] = (i == j ? 1 : 0) - REAL_EIGENVALUE * entry;
        for (int s = 0; s < 3; s++) {
          for (int t = 0; t < 3; t++) {
            stageFactors[(s * n + i) * 3 * n + t * n + j] =
                (s == t && i == j ? 1 : 0) - WEIGHTS[s][t] * entry;
          }
        }
      }
    }
    return DenseLu.factor(stageFactors, 3 * n, stagePivots)
            * DenseLu.factor(filterFactors, n, filterPivots)
        != 0;
  }

  /** The stages, less x, by extrapolation from the last step. */
  private double[][] predict(@Nullable Polynomial last, double[] x, double time, double h) {
    double[][] stages = new double[3][n];
    for (int s = 0; last != null && s < 3; s++) {
      double[] state = last.state(time + NODES[s] * h);
      Arrays.setAll(stages[s], i -> state[i] - x[i]);
    }
    return stages;
  }

  private boolean solveStages(double time, double[] x, double h, double[] scales, double[][] z) {
    double[] state = new double[n];
    double[][] rates = new double[3][n];
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (int s = 0; s < 3; s++) {
        for (int i = 0; i < n; i++) {
          state[i] = x[i] + z[s][i];
        }
        field.rate(time + NODES[s] * h, state, rates[s]);
      }
      for (int s = 0; s < 3; s++) {
        for (int i = 0; i < n; i++) {
          update[s * n + i] = h * combine(WEIGHTS[s], rates, i) - z[s][i];
        }
      }
      DenseLu.solve(stageFactors, 3 * n, stagePivots, update);
      for (int s = 0; s < 3; s++) {
        for (int i = 0; i < n; i++) {
          z[s][i] += update[s * n + i];
        }
      }
      double change = norm(update, scales, z[2]) / tolerance;
      if (change < 0.1) {
        return true;
      }
      if (!(change < previous)) {
        return false;
      }
      previous = change;
    }
    return false;
  }

  private double error(double time, double[] x, double h, double[] scales, double[][] z) {
    double[] difference = new double[n];
    field.rate(time, x, difference);
    for (int i = 0; i < n; i++) {
      difference[i] = REAL_EIGENVALUE * (h * difference[i] + combine(ERROR, z, i));
    }
    DenseLu.solve(filterFactors, n, filterPivots, difference);
    return norm(difference, scales, z[2]) / allowedEstimate;
  }

  private double norm(double[] vector, double[] scales, double[] increment) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      double size = 0;
      for (int k = i; k < vector.length; k += n) {
        size = Math.max(size, Math.abs(vector[k]));
      }
      largest = Math.max(largest, size / (scales[i] + Math.abs(increment[i]) + Double.MIN_NORMAL));
    }
    return largest;
  }

  private static double combine(double[] weights, double[][] stages, int i) {
    return weights[0] * stages[0][i] + weights[1] * stages[1][i] + weights[2] * stages[2][i];
  }

  /** The cubic through the start of a step and its three stages. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Polynomial(double from, double to, double[] start, double[][] stages)
      implements Step {
    @Override
    public double[] state(double time) {
      double fraction = (time - from) / (to - from);
      double[] basis = new double[3];
      for (int s = 0; s < 3; s++) {
        double a = NODES[(s + 1) % 3];
        double b = NODES[(s + 2) % 3];
        double c = NODES[s];
        basis[s] = fraction * (fraction - a) * (fraction - b) / (c * (c - a) * (c - b));
      }
      double[] state = new double[start.length];
      Arrays.setAll(state, i -> start[i] + combine(basis, stages, i));
      return state;
    }
  }
}
