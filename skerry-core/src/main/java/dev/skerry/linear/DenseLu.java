package dev.skerry.linear;

import dev.skerry.work.Cancellation;

/**
 * LU with row pivoting for the small blocks of a collocation interval, on flat arrays that the
 * caller owns, so that hundreds of factors can be kept without an object each.
 */
public final class DenseLu {
  private DenseLu() {}

  /**
   * Factorises the row-major n × n matrix in place, leaving the reciprocals of the pivots on the
   * diagonal.
   *
   * @return the sign of the determinant, or zero if it is zero or not finite
   */
  public static int factor(double[] a, int n, int[] pivots) {
    int sign = 1;
    for (int k = 0; k < n; k++) {
      int best = k;
      double largest = Math.abs(a[k * n + k]);
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(a[i * n + k]) > 4 * largest) {
          largest = Math.abs(a[i * n + k]);
          best = i;
        }
      }
      pivots[k] = best;
      if (best != k) {
        sign = -sign;
        for (int j = 0; j < n; j++) {
          double entry = a[k * n + j];
          a[k * n + j] = a[best * n + j];
          a[best * n + j] = entry;
        }
      }
      double inverse = 1 / a[k * n + k];
      if (!Double.isFinite(inverse) || inverse == 0 || (k % 64 == 63 && Cancellation.overdue())) {
        return 0;
      }
      sign = inverse < 0 ? -sign : sign;
      a[k * n + k] = inverse;
      for (int i = k + 1; i < n; i++) {
        double factor = a[i * n + k] * inverse;
        a[i * n + k] = factor;
        if (factor != 0) {
          for (int j = k + 1; j < n; j++) {
            a[i * n + j] -= factor * a[k * n + j];
          }
        }
      }
    }
    return sign;
  }

  /** Overwrites b with the solution of A x = b. */
  public static void solve(double[] lu, int n, int[] pivots, double[] b) {
    for (int i = 0; i < n; i++) {
      double sum = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (int j = 0; j < i; j++) {
        sum -= lu[i * n + j] * b[j];
      }
      b[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = b[i];
      for (int j = n - 1; j > i; j--) {
        sum -= lu[i * n + j] * b[j];
      }
      b[i] = sum * lu[i * n + i];
    }
  }

  /** Overwrites b with the solution of Aᵀ x = b. */
  public static void solveTransposed(double[] lu, int n, int[] pivots, double[] b) {
    for (int i = 0; i < n; i++) {
      double x = b[i] * lu[i * n + i];
      b[i] = x;
      for (int j = i + 1; j < n; j++) {
        b[j] -= lu[i * n + j] * x;
      }
    }
    for (int i = n - 1; i > 0; i--) {
      double x = b[i];
      for (int j = 0; j < i; j++) {
        b[j] -= lu[i * n + j] * x;
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      double x = b[i];
      b[i] = b[pivots[i]];
      b[pivots[i]] = x;
    }
  }
}
