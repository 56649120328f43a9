package dev.skerry.linear;

import java.util.Arrays;

/**
 * Products and solves for small dense matrices with many columns. Each row is an array of its own,
 * which lets the compiler use vector instructions on it.
 */
public final class RowMatrices {
  private RowMatrices() {}

  /** Writes A B. */
  public static void multiply(double[][] a, double[][] b, double[][] into) {
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(into[i], 0);
      addCombination(a[i], 0, b, 0, b.length, 1, into[i]);
    }
  }

  /** Adds a multiple of some rows, each times a weight; four rows in each pass. */
  private static void addCombination(
      double[] weights, int at, double[][] rows, int from, int to, double multiple, double[] sum) {
    int k = from;
    for (int w = at; k + 4 <= to; k += 4, w += 4) {
      double w0 = multiple * weights[w];
      double w1 = multiple * weights[w + 1];
      double w2 = multiple * weights[w + 2];
      double w3 = multiple * weights[w + 3];
      double[] r0 = rows[k];
      double[] r1 = rows[k + 1];
      double[] r2 = rows[k + 2];
      double[] r3 = rows[k + 3];
      int end = w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0 ? 0 : r0.length;
      for (int j = 0; j < end; j++) {
        sum[j] += (w0 * r0[j] + w1 * r1[j]) + (w2 * r2[j] + w3 * r3[j]);
      }
    }
    for (; k < to; k++) {
      add(multiple * weights[at + k - from], rows[k], sum, 0);
    }
  }

  /** Adds a multiple of a row to another, from a column on. */
  public static void add(double multiple, double[] row, double[] sum, int column) {
    if (multiple != 0) {
      for (int j = column; j < row.length; j++) {
        sum[j] += multiple * row[j];
      }
    }
  }

  /** Overwrites B with A⁻¹ B, and spoils A. The result is not finite if A is singular. */
  public static void solve(double[][] a, double[][] b) {
    int size = a.length;
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(a[i][k]) > Math.abs(a[best][k]) ? i : best;
      }
      swap(a, k, best);
      swap(b, k, best);
      double inverse = 1 / a[k][k];
      for (int i = k + 1; i < size; i++) {
        a[i][k] *= inverse;
        add(-a[i][k], a[k], a[i], k + 1);
      }
    }
    for (int i = 1; i < size; i++) {
      addCombination(a[i], 0, b, 0, i, -1, b[i]);
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = b[i];
      addCombination(a[i], i + 1, b, i + 1, size, -1, row);
      double inverse = 1 / a[i][i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= inverse;
      }
    }
  }

  private static void swap(double[][] rows, int first, int second) {
    double[] row = rows[first];
    rows[first] = rows[second];
    rows[second] = row;
  }

  /**
   * Of so many entries from two places; in fours, so that no product waits for the sum before it.
   */
  public static double dot(double[] a, int i, double[] b, int j, int count) {
    double sum = 0;
    int n = 0;
    for (; n < count - 3; n += 4) {
      sum +=
          (a[i + n] * b[j + n] + a[i + n + 1] * b[j + n + 1])
              + (a[i + n + 2] * b[j + n + 2] + a[i + n + 3] * b[j + n + 3]);
    }
    for (; n < count; n++) {
      sum += a[i + n] * b[j + n];
    }
    return sum;
  }
}
