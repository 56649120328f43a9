package dev.skerry.linear;

import dev.skerry.work.Cancellation;

/**
 * Gaussian elimination with complete pivoting that stops after a given number of pivots, so that
 * whatever is nearly singular ends up in the rows and columns left over. A reusable workspace.
 *
 * <p>Library factorisations run to the end and report a singular matrix as a failure; at a fold,
 * the part that they cannot factorise is the answer. The cost is that of an LU plus the searches.
 */
public final class CompletePivotLu {
  /** A harmonic's sine and cosine tie; rounding must not choose which unknown is left over. */
  private static final double TIE = 1 + 1e-9;

  private double[][] lu = new double[0][0];
  private int[] rowOrder = new int[0];
  private int[] columnOrder = new int[0];
  private double[] work = new double[0];
  private int rows;
  private int columns;
  private int pivots;
  private int sign;
  private int searched;

  /** Returns the zeroed matrix, to be filled before {@link #factor}. */
  public double[][] reset(int rowCount, int columnCount) {
    rows = rowCount;
    columns = columnCount;
    int size = Math.max(rows, columns);
    if (lu.length < size) {
      lu = new double[size][size];
      rowOrder = new int[size];
      columnOrder = new int[size];
      work = new double[size];
    }
    for (int i = 0; i < rows; i++) {
      java.util.Arrays.fill(lu[i], 0, columns, 0);
    }
    return lu;
  }

  /** Eliminates this many unknowns; false if a pivot is zero or not finite. */
  public boolean factor(int pivotCount) {
    return factor(pivotCount, Double.POSITIVE_INFINITY);
  }

  /** The same for a scaled matrix, in which an entry of a safe size ends the search. */
  public boolean factor(int pivotCount, double safePivot) {
    pivots = pivotCount;
    sign = 1;
    searched = 0;
    for (int i = 0; i < Math.max(rows, columns); i++) {
      rowOrder[i] = i;
      columnOrder[i] = i;
    }
    double safe = safePivot;
    // Symmetry uncouples half of the harmonics, but for rounding.
    double negligible = safePivot < 1 ? 1e-14 : 0;
    for (int k = 0; k < pivots; k++) {
      if (bringLargestTo(k, safe)) {
        // The rest of the matrix is no larger than this pivot, so the same share of it is as safe.
        safe = safePivot * Math.min(1, Math.abs(lu[k][k]));
      }
      double[] top = lu[k];
      if (top[k] == 0 || !Double.isFinite(top[k]) || (k % 64 == 63 && Cancellation.overdue())) {
        return false;
      }
      sign = top[k] < 0 ? -sign : sign;
      for (int i = k + 1; i < rows; i++) {
        double[] row = lu[i];
        double factor = row[k] / top[k];
        row[k] = factor;
        if (!(Math.abs(factor) <= negligible)) {
          for (int j = k + 1; j < columns; j++) {
            row[j] -= factor * top[j];
          }
        }
      }
    }
    return true;
  }

  /** Returns whether the whole rest was searched. */
  private boolean bringLargestTo(int k, double safePivot) {
    int bestRow = k;
    int bestColumn = k;
    double largest = 0;
    for (int i = k; i < rows; i++) {
      if (Math.abs(lu[i][k]) > largest) {
        largest = TIE * Math.abs(lu[i][k]);
        bestRow = i;
      }
    }
    for (int tried = k; tried < rows && !(largest > safePivot); tried++) {
      // Large entries gather in rows that follow one another, so a search goes on from the last.
      searched = searched + 1 < rows ? Math.max(searched + 1, k) : k;
      int i = safePivot < 1 ? searched : tried;
      double[] row = lu[i];
      for (int j = k; j < columns; j++) {
        if (Math.abs(row[j]) > largest) {
          largest = TIE * Math.abs(row[j]);
          bestRow = i;
          bestColumn = j;
        }
      }
    }
    if (bestRow != k) {
      double[] row = lu[k];
      lu[k] = lu[bestRow];
      lu[bestRow] = row;
      swap(rowOrder, k, bestRow);
    }
    if (bestColumn != k) {
      for (int i = 0; i < rows; i++) {
        double entry = lu[i][k];
        lu[i][k] = lu[i][bestColumn];
        lu[i][bestColumn] = entry;
      }
      swap(columnOrder, k, bestColumn);
    }
    return !(largest > safePivot);
  }

  private void swap(int[] order, int first, int second) {
    int index = order[first];
    order[first] = order[second];
    order[second] = index;
    sign = -sign;
  }

  /**
   * The sign of the pivots' product and of both permutations. With one row and one column left
   * over, the determinant has this sign times that of the remaining entry. With only a column left
   * over, it is the sign of the determinant after the null vector is appended as a last row.
   */
  public int sign() {
    return sign;
  }

  /**
   * Solves the pivot rows of A x = b with the first left-over unknown set to {@code free} and any
   * others to zero. x may be b.
   *
   * @return A x − b in the first left-over row, or zero if there is none
   */
  public double solve(double[] b, double free, double[] x) {
    for (int i = 0; i < rows; i++) {
      work[i] = b[rowOrder[i]] - RowMatrices.dot(lu[i], 0, work, 0, Math.min(i, pivots));
    }
    double defect = rows > pivots ? lu[pivots][pivots] * free - work[pivots] : 0;
    for (int j = pivots; j < columns; j++) {
      work[j] = j == pivots ? free : 0;
    }
    for (int i = pivots - 1; i >= 0; i--) {
      work[i] = (work[i] - RowMatrices.dot(lu[i], i + 1, work, i + 1, columns - i - 1)) / lu[i][i];
    }
    for (int j = 0; j < columns; j++) {
      x[columnOrder[j]] = work[j];
    }
    return defect;
  }

  /**
   * The adjoint of {@link #solve} for a square matrix with one row left over: writes the derivative
   * in b of cᵀx + σ·defect. y may be c.
   */
  public void solveAdjoint(double[] c, double sigma, double[] y) {
    for (int j = 0; j < pivots; j++) {
      double sum = c[columnOrder[j]];
      for (int i = 0; i < j; i++) {
        sum -= lu[i][j] * work[i];
      }
      work[j] = sum / lu[j][j];
    }
    work[pivots] = -sigma;
    for (int j = pivots - 1; j >= 0; j--) {
      double sum = work[j];
      for (int i = j + 1; i <= pivots; i++) {
        sum -= lu[i][j] * work[i];
      }
      work[j] = sum;
    }
    for (int i = 0; i <= pivots; i++) {
      y[rowOrder[i]] = work[i];
    }
  }
}
