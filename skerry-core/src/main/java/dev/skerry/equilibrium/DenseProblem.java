package dev.skerry.equilibrium;

import dev.skerry.continuation.Node;
import dev.skerry.continuation.ZeroProblem;
import dev.skerry.linear.CompletePivotLu;
import java.util.Arrays;

/** A zero problem with one chart and few enough unknowns for a dense Jacobian. */
abstract class DenseProblem implements ZeroProblem<DenseProblem.Solution> {
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(double[] u, double[] tangent, int orientation) implements Node {
    Solution reversed() {
      return new Solution(u, Arrays.stream(tangent).map(entry -> -entry).toArray(), -orientation);
    }
  }

  private final int size;
  private final CompletePivotLu lu = new CompletePivotLu();
  private final double[] residual;

  DenseProblem(int size) {
    this.size = size;
    residual = new double[size - 1];
  }

  /** Writes F and F′ at u; both start as zero. */
  abstract void evaluate(double[] u, double[] values, double[][] derivative);

  @Override
  public boolean linearise(double[] u, double[] step, double[] nullVector) {
    double[][] matrix = lu.reset(size - 1, size);
    Arrays.fill(residual, 0);
    evaluate(u, residual, matrix);
    for (int i = 0; i < size - 1; i++) {
      double largest = Double.MIN_NORMAL;
      for (int j = 0; j < size; j++) {
        largest = Math.max(largest, Math.abs(matrix[i][j]));
      }
      for (int j = 0; j < size; j++) {
        matrix[i][j] /= largest;
      }
      residual[i] /= -largest;
      if (!Double.isFinite(residual[i])) {
        return false;
      }
    }
    if (!lu.factor(size - 1)) {
      return false;
    }
    lu.solve(residual, 0, step);
    Arrays.fill(residual, 0);
    lu.solve(residual, lu.sign(), nullVector);
    return true;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Solution record(double[] u, double[] tangent, int orientation) {
    return new Solution(u, tangent, orientation);
  }

  @Override
  public void enter(Solution node) {}

  @Override
  public Fit refit(Solution node) {
    return Fit.GOOD;
  }

  @Override
  public double[] carry(Solution from, double[] vector) {
    return vector;
  }

  /** The weight of a change relative to a value, but to no less than a floor. */
  static double relativeWeight(double value, double floor) {
    return 1 / Math.max(value * value, floor * floor);
  }
}
