package dev.skerry.linear.sparse;

import dev.skerry.work.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Factorises the interior of a complex combination of a pencil as L D U, on the pattern that the
 * pencil found once. A workspace for one thread.
 *
 * <p>Damping keeps the pivots of a dynamic stiffness away from zero, so no rows are exchanged, and
 * a symmetric matrix needs one triangle only. Where a pivot is small all the same, as at a
 * constraint equation, {@link PivotedLu} takes over. The benchmark times one against the other.
 */
public final class SparseLu {
  private static final double SMALLEST_PIVOT = 1e-13;

  private final Pencil pencil;
  private final int size;

  /** L by columns, and U by rows. */
  private final ComplexVector lower;

  private final ComplexVector upper;
  private final ComplexVector inversePivots;
  private final ComplexVector row;
  private final ComplexVector column;
  private final int[] filled;
  private @Nullable PivotedLu fallback;
  private boolean pivoted;

  /** For this pencil. */
  public SparseLu(Pencil pencil) {
    this.pencil = pencil;
    size = pencil.interior();
    lower = new ComplexVector(pencil.fill());
    upper = pencil.symmetric() ? lower : new ComplexVector(pencil.fill());
    inversePivots = new ComplexVector(size);
    row = new ComplexVector(size);
    column = pencil.symmetric() ? row : new ComplexVector(size);
    filled = new int[size];
  }

  /** Factorises Σ cₖ Aₖ; false if it is singular or not finite. */
  public boolean factor(ComplexVector c) {
    if (factorInOrder(c)) {
      return true;
    } else if (Cancellation.overdue()) {
      return false;
    }
    fallback = fallback == null ? new PivotedLu(pencil) : fallback;
    pivoted = true;
    return fallback.factor(c);
  }

  /** Factorises a real combination; true if all pivots are positive, as for a definite matrix. */
  public boolean factorPositive(ComplexVector c) {
    boolean positive = factorInOrder(c);
    for (int i = 0; i < size && positive; i++) {
      positive = inversePivots.re[i] > 0;
    }
    return positive;
  }

  /** Whether a real combination is singular to working precision, whatever the units. */
  public boolean isSingular(ComplexVector c) {
    if (factorInOrder(c)) {
      return false;
    }
    if (!factor(c)) {
      return !Cancellation.overdue();
    }
    // A singular matrix loses the part of a vector that lies in its null space.
    ComplexVector x = new ComplexVector(pencil.size());
    ComplexVector b = new ComplexVector(pencil.size());
    for (int i = 0; i < size; i++) {
      x.re[i] = 2 + Math.sin(i);
    }
    for (int k = 0; k < pencil.count(); k++) {
      pencil.matrix(k, false).addProduct(c.re[k], x.re, b.re);
    }
    solve(b, false);
    b.add(-1, 0, x);
    return !(b.squaredNorm(size) < 1e-4 * x.squaredNorm(size));
  }

  private boolean factorInOrder(ComplexVector c) {
    pivoted = false;
    System.arraycopy(pencil.columnStarts, 0, filled, 0, size);
    for (int i = 0; i < size; i++) {
      if (!factorRow(i, c) || (i % 256 == 255 && Cancellation.overdue())) {
        return false;
      }
    }
    return true;
  }

  private boolean factorRow(int i, ComplexVector c) {
    boolean general = !pencil.symmetric();
    for (int k = 0; k < pencil.count(); k++) {
      pencil.matrix(k, false).addRow(i, i + 1, c.re[k], c.im[k], row);
      if (general) {
        pencil.matrix(k, true).addRow(i, i, c.re[k], c.im[k], column);
      }
    }
    double re = row.re[i];
    double im = row.im[i];
    double magnitude = Math.abs(re) + Math.abs(im);
    for (int e = pencil.rowStarts[i]; e < pencil.rowStarts[i + 1]; e++) {
      int j = pencil.rowColumns[e];
      int at = filled[j]++;
      double aboveRe = column.re[j];
      double aboveIm = column.im[j];
      eliminate(j, at, row, upper, lower);
      if (general) {
        eliminate(j, at, column, lower, upper);
      }
      re -= lower.re[at] * aboveRe - lower.im[at] * aboveIm;
      im -= lower.re[at] * aboveIm + lower.im[at] * aboveRe;
    }
    row.re[i] = 0;
    row.im[i] = 0;
    double inverse = 1 / (re * re + im * im);
    inversePivots.re[i] = re * inverse;
    inversePivots.im[i] = -im * inverse;
    double pivot = Math.abs(re) + Math.abs(im);
    return pivot > SMALLEST_PIVOT * magnitude && Double.isFinite(inverse * pivot);
  }

  /** Moves entry j of a row or column into its factor, and updates the entries after it. */
  private void eliminate(int j, int at, ComplexVector work, ComplexVector by, ComplexVector into) {
    double re = work.re[j];
    double im = work.im[j];
    work.re[j] = 0;
    work.im[j] = 0;
    subtract(re, im, by, pencil.columnStarts[j], at, work);
    into.re[at] = re * inversePivots.re[j] - im * inversePivots.im[j];
    into.im[at] = re * inversePivots.im[j] + im * inversePivots.re[j];
  }

  private void subtract(double re, double im, ComplexVector by, int from, int to, ComplexVector x) {
    int[] rows = pencil.columnRows;
    for (int e = from; e < to; e++) {
      x.re[rows[e]] -= by.re[e] * re - by.im[e] * im;
      x.im[rows[e]] -= by.re[e] * im + by.im[e] * re;
    }
  }

  /** Overwrites the interior of b with the solution of Z x = b, or of Zᵀ x = b. */
  public void solve(ComplexVector b, boolean transposed) {
    if (pivoted && fallback != null) {
      fallback.solve(b, transposed);
      return;
    }
    int[] starts = pencil.columnStarts;
    int[] rows = pencil.columnRows;
    for (int j = 0; j < size; j++) {
      if (b.re[j] != 0 || b.im[j] != 0) {
        subtract(b.re[j], b.im[j], transposed ? upper : lower, starts[j], starts[j + 1], b);
      }
    }
    ComplexVector back = transposed ? lower : upper;
    for (int j = size - 1; j >= 0; j--) {
      double re = b.re[j] * inversePivots.re[j] - b.im[j] * inversePivots.im[j];
      double im = b.re[j] * inversePivots.im[j] + b.im[j] * inversePivots.re[j];
      for (int e = starts[j]; e < starts[j + 1]; e++) {
        re -= back.re[e] * b.re[rows[e]] - back.im[e] * b.im[rows[e]];
        im -= back.re[e] * b.im[rows[e]] + back.im[e] * b.re[rows[e]];
      }
      // A response that dies away along a structure would underflow, which is very slow.
      boolean vanished = Math.abs(re) + Math.abs(im) < 1e-140;
      b.re[j] = vanished ? 0 : re;
      b.im[j] = vanished ? 0 : im;
    }
  }
}
