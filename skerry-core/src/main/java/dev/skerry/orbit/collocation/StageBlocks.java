package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Gauss.STAGES;

/**
 * Arithmetic on vectors of the six stages, and on 6 × 6 blocks stored column by column, inside
 * larger arrays. It is written out, because a loop this short costs more than its arithmetic.
 */
final class StageBlocks {
  static final int AREA = STAGES * STAGES;

  private StageBlocks() {}

  /** y = multiple · A x, for so many vectors in a row; y may be x. */
  static void multiply(
      double[] a, int at, double multiple, double[] x, int xAt, double[] y, int yAt, int count) {
    for (int from = xAt, to = yAt, left = count; left != 0; from += STAGES, to += STAGES, left--) {
      double x0 = multiple * x[from];
      double x1 = multiple * x[from + 1];
      double x2 = multiple * x[from + 2];
      double x3 = multiple * x[from + 3];
      double x4 = multiple * x[from + 4];
      double x5 = multiple * x[from + 5];
      y[to] =
          (a[at] * x0 + a[at + 6] * x1 + a[at + 12] * x2)
              + (a[at + 18] * x3 + a[at + 24] * x4 + a[at + 30] * x5);
      y[to + 1] =
          (a[at + 1] * x0 + a[at + 7] * x1 + a[at + 13] * x2)
              + (a[at + 19] * x3 + a[at + 25] * x4 + a[at + 31] * x5);
      y[to + 2] =
          (a[at + 2] * x0 + a[at + 8] * x1 + a[at + 14] * x2)
              + (a[at + 20] * x3 + a[at + 26] * x4 + a[at + 32] * x5);
      y[to + 3] =
          (a[at + 3] * x0 + a[at + 9] * x1 + a[at + 15] * x2)
              + (a[at + 21] * x3 + a[at + 27] * x4 + a[at + 33] * x5);
      y[to + 4] =
          (a[at + 4] * x0 + a[at + 10] * x1 + a[at + 16] * x2)
              + (a[at + 22] * x3 + a[at + 28] * x4 + a[at + 34] * x5);
      y[to + 5] =
          (a[at + 5] * x0 + a[at + 11] * x1 + a[at + 17] * x2)
              + (a[at + 23] * x3 + a[at + 29] * x4 + a[at + 35] * x5);
    }
  }

  /** y −= A x, for so many vectors in a row. */
  static void subtractProduct(
      double[] a, int at, double[] x, int xAt, double[] y, int yAt, int count) {
    for (int from = xAt, to = yAt, left = count; left != 0; from += STAGES, to += STAGES, left--) {
      double x0 = x[from];
      double x1 = x[from + 1];
      double x2 = x[from + 2];
      double x3 = x[from + 3];
      double x4 = x[from + 4];
      double x5 = x[from + 5];
      y[to] -=
          (a[at] * x0 + a[at + 6] * x1 + a[at + 12] * x2)
              + (a[at + 18] * x3 + a[at + 24] * x4 + a[at + 30] * x5);
      y[to + 1] -=
          (a[at + 1] * x0 + a[at + 7] * x1 + a[at + 13] * x2)
              + (a[at + 19] * x3 + a[at + 25] * x4 + a[at + 31] * x5);
      y[to + 2] -=
          (a[at + 2] * x0 + a[at + 8] * x1 + a[at + 14] * x2)
              + (a[at + 20] * x3 + a[at + 26] * x4 + a[at + 32] * x5);
      y[to + 3] -=
          (a[at + 3] * x0 + a[at + 9] * x1 + a[at + 15] * x2)
              + (a[at + 21] * x3 + a[at + 27] * x4 + a[at + 33] * x5);
      y[to + 4] -=
          (a[at + 4] * x0 + a[at + 10] * x1 + a[at + 16] * x2)
              + (a[at + 22] * x3 + a[at + 28] * x4 + a[at + 34] * x5);
      y[to + 5] -=
          (a[at + 5] * x0 + a[at + 11] * x1 + a[at + 17] * x2)
              + (a[at + 23] * x3 + a[at + 29] * x4 + a[at + 35] * x5);
    }
  }

  /** y += multiple · x, for one vector. */
  static void add(double multiple, double[] x, int from, double[] y, int to) {
    y[to] += multiple * x[from];
    y[to + 1] += multiple * x[from + 1];
    y[to + 2] += multiple * x[from + 2];
    y[to + 3] += multiple * x[from + 3];
    y[to + 4] += multiple * x[from + 4];
    y[to + 5] += multiple * x[from + 5];
  }

  /** y += multiple · d x stage by stage, for one vector; the stages of d are a stride apart. */
  static void addWeighted(
      double[] d, int at, int stride, double multiple, double[] x, int from, double[] y, int to) {
    y[to] += multiple * d[at] * x[from];
    y[to + 1] += multiple * d[at + stride] * x[from + 1];
    y[to + 2] += multiple * d[at + 2 * stride] * x[from + 2];
    y[to + 3] += multiple * d[at + 3 * stride] * x[from + 3];
    y[to + 4] += multiple * d[at + 4 * stride] * x[from + 4];
    y[to + 5] += multiple * d[at + 5 * stride] * x[from + 5];
  }

  static void fill(double[] y, int to, double value) {
    y[to] = value;
    y[to + 1] = value;
    y[to + 2] = value;
    y[to + 3] = value;
    y[to + 4] = value;
    y[to + 5] = value;
  }

  static double dot(double[] a, int at, double[] x, int from) {
    return (a[at] * x[from] + a[at + 1] * x[from + 1] + a[at + 2] * x[from + 2])
        + (a[at + 3] * x[from + 3] + a[at + 4] * x[from + 4] + a[at + 5] * x[from + 5]);
  }

  /** Writes the transpose of a block, and returns it. */
  static double[] transpose(double[] a, int at, double[] into) {
    for (int row = 0; row < STAGES; row++) {
      into[row * STAGES] = a[at + row];
      into[row * STAGES + 1] = a[at + row + 6];
      into[row * STAGES + 2] = a[at + row + 12];
      into[row * STAGES + 3] = a[at + row + 18];
      into[row * STAGES + 4] = a[at + row + 24];
      into[row * STAGES + 5] = a[at + row + 30];
    }
    return into;
  }

  /**
   * Inverts a block in place, by Gauss–Jordan elimination on its columns.
   *
   * @return the sign of the determinant, or zero if it is zero or not finite
   */
  static int invert(double[] a, int at) {
    int sign = 1;
    int pivots = 0;
    for (int k = 0; k < STAGES; k++) {
      int own = at + k * STAGES;
      int best = k;
      double largest = Math.abs(a[own + k]);
      for (int j = k + 1; j < STAGES; j++) {
        if (Math.abs(a[at + j * STAGES + k]) > 4 * largest) {
          largest = Math.abs(a[at + j * STAGES + k]);
          best = j;
        }
      }
      pivots = pivots << 3 | best;
      if (best != k) {
        sign = -sign;
        swap(a, own, at + best * STAGES, 1);
      }
      double inverse = 1 / a[own + k];
      if (!Double.isFinite(inverse) || inverse == 0) {
        return 0;
      }
      sign = inverse < 0 ? -sign : sign;
      eliminate(a, at, k, inverse);
    }
    for (int k = STAGES - 1; k >= 0; k--, pivots >>= 3) {
      if ((pivots & 7) != k) {
        swap(a, at + k, at + (pivots & 7), STAGES);
      }
    }
    return sign;
  }

  private static void eliminate(double[] a, int at, int k, double inverse) {
    int own = at + k * STAGES;
    a[own + k] = 1;
    double x0 = a[own] * inverse;
    double x1 = a[own + 1] * inverse;
    double x2 = a[own + 2] * inverse;
    double x3 = a[own + 3] * inverse;
    double x4 = a[own + 4] * inverse;
    double x5 = a[own + 5] * inverse;
    a[own] = x0;
    a[own + 1] = x1;
    a[own + 2] = x2;
    a[own + 3] = x3;
    a[own + 4] = x4;
    a[own + 5] = x5;
    for (int other = at; other != at + AREA; other += STAGES) {
      if (other != own) {
        double multiple = a[other + k];
        a[other + k] = 0;
        a[other] -= multiple * x0;
        a[other + 1] -= multiple * x1;
        a[other + 2] -= multiple * x2;
        a[other + 3] -= multiple * x3;
        a[other + 4] -= multiple * x4;
        a[other + 5] -= multiple * x5;
      }
    }
  }

  private static void swap(double[] a, int first, int second, int stride) {
    for (int n = 0; n < STAGES * stride; n += stride) {
      double entry = a[first + n];
      a[first + n] = a[second + n];
      a[second + n] = entry;
    }
  }
}
