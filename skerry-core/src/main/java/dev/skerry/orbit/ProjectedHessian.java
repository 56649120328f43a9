package dev.skerry.orbit;

import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;

/**
 * Sums sparse point Hessians H into UᵀH U, where U holds the changes of the point's variables along
 * each direction of a reduction. A parameter's row of U is a unit vector, so the cost of a point is
 * (states × directions²) at most, however many parameters the Hessian couples.
 */
public final class ProjectedHessian {
  private static final int FIXED = -1;
  private static final int DENSE = -2;

  /** The changes of each state along each direction; the caller fills those that it needs. */
  public double[][] changes = new double[0][0];

  private final int states;
  private final int variables;

  /** For each variable: the one direction that moves it, {@link #FIXED} or {@link #DENSE}. */
  private final int[] mover;

  private final boolean[] touched;
  private double[][] products = new double[0][0];
  private double[][] half = new double[0][0];
  private int count;

  /** For functions of this many states and entries of q. */
  public ProjectedHessian(int states, int parameters) {
    this.states = states;
    variables = states + parameters;
    mover = new int[variables + 1];
    touched = new boolean[variables];
  }

  /** Empties the sum, for the directions of a reduction with this many unknowns. */
  public void start(Reduction reduction, int size, boolean selfExcited) {
    count = reduction.count();
    if (half.length < count) {
      half = new double[count][count];
      changes = new double[variables][count];
      products = new double[variables][count];
    }
    for (int d = 0; d < count; d++) {
      Arrays.fill(half[d], 0);
    }
    Arrays.fill(mover, FIXED);
    Arrays.fill(mover, 0, states, DENSE);
    for (int j = 0; j < reduction.free().length; j++) {
      mover[states + reduction.free()[j]] = Reduction.FIRST_PARAMETER + j;
    }
    if (selfExcited) {
      mover[variables - 1] = DENSE;
      for (int d = 0; d < count; d++) {
        changes[variables - 1][d] = reduction.direction(d)[size - 1];
      }
    }
  }

  /** Adds the Hessian of one point. */
  public void add(Pattern pattern, double[] entries) {
    int[] rows = pattern.rows();
    int[] columns = pattern.columns();
    for (int e = 0; e < rows.length; e++) {
      int row = rows[e];
      int column = columns[e];
      if (mover[row] == FIXED || mover[column] == FIXED) {
        continue;
      }
      double entry = row == column ? entries[e] / 2 : entries[e];
      double[] target = mover[row] == DENSE ? products[row] : half[mover[row]];
      touched[row] = mover[row] == DENSE;
      if (mover[column] == DENSE) {
        addMultiple(target, entry, changes[column]);
      } else {
        target[mover[column]] += entry;
      }
    }
    for (int row = 0; row < variables; row++) {
      if (touched[row]) {
        for (int d = 0; d < count; d++) {
          addMultiple(half[d], changes[row][d], products[row]);
        }
        Arrays.fill(products[row], 0);
        touched[row] = false;
      }
    }
  }

  /** Adds a multiple of the square of a quantity that has these changes along the directions. */
  public void addSquare(double multiple, double[] change) {
    for (int d = 0; d < count; d++) {
      addMultiple(half[d], multiple / 2 * change[d], change);
    }
  }

  private void addMultiple(double[] target, double multiple, double[] source) {
    for (int d = 0; d < count; d++) {
      target[d] += multiple * source[d];
    }
  }

  /** Writes the sum. */
  public void finish(double[][] hessian) {
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        hessian[i][j] = half[i][j] + half[j][i];
      }
    }
  }
}
