package dev.skerry.orbit;

import dev.skerry.linear.RowMatrices;
import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Sums sparse point Hessians H into UᵀH U, where U holds the changes of the point's variables along
 * each direction of a reduction. A parameter's row of U is a unit vector, so the cost of a point is
 * (states × directions²) at most, however many parameters the Hessian couples. Points are gathered
 * in batches, so that the inner loops run over them and are long.
 */
public final class ProjectedHessian {
  private static final int FIXED = -1;
  private static final int DENSE = -2;
  private static final int BATCH = 64;
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(BATCH).toArray();
  private static final Pattern NONE = new Pattern(new int[0], new int[0]);

  /** The changes of each state along each direction; the caller fills those that it needs. */
  public double[][] changes = new double[0][0];

  private final int states;
  private final int variables;

  /** For each variable: the one direction that moves it, {@link #FIXED} or {@link #DENSE}. */
  private final int[] mover;

  private final boolean[] touched;

  /** The variables of the batch's pattern that are not parameters. */
  private final int[] curved;

  /** Over the points of a batch: each entry, and by variable and direction U and H U. */
  private double[][] gathered = new double[0][];

  private double[][][] moves = new double[0][][];
  private double[][][] products = new double[0][][];
  private Pattern pattern = NONE;
  private int curvedCount;
  private int points;
  private double[][] half = new double[0][0];
  private int count;

  /** For functions of this many states and entries of q. */
  public ProjectedHessian(int states, int parameters) {
    this.states = states;
    variables = states + parameters;
    mover = new int[variables + 1];
    touched = new boolean[variables];
    curved = new int[variables];
  }

  /** Empties the sum, for the directions of a reduction with this many unknowns. */
  public void start(Reduction reduction, int size, boolean selfExcited) {
    count = reduction.count();
    if (half.length < count) {
      half = new double[count][count];
      changes = new double[variables][count];
      moves = new double[variables][0][];
      products = new double[variables][0][];
    }
    pattern = NONE;
    points = 0;
    curvedCount = 0;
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
  public void add(Pattern where, double[] entries) {
    if (where.size() == 0) {
      return;
    } else if (where.rows() != pattern.rows()) {
      sumBatch();
      use(where);
    }
    for (int e = 0; e != where.size(); e++) {
      gathered[e][points] = entries[e];
    }
    for (int n = 0; n != curvedCount; n++) {
      for (int d = 0; d != count; d++) {
        moves[curved[n]][d][points] = changes[curved[n]][d];
      }
    }
    if (++points == BATCH) {
      sumBatch();
    }
  }

  private void use(Pattern where) {
    pattern = where;
    if (gathered.length < where.size()) {
      gathered = new double[where.size()][BATCH];
    }
    curvedCount = 0;
    for (int e = 0; e < 2 * where.size(); e++) {
      int variable = (e % 2 == 0 ? where.rows() : where.columns())[e / 2];
      if (mover[variable] == DENSE && !touched[variable]) {
        touched[variable] = true;
        curved[curvedCount++] = variable;
      }
    }
    for (int n = 0; n < curvedCount; n++) {
      touched[curved[n]] = false;
      if (moves[curved[n]].length == 0) {
        moves[curved[n]] = new double[half.length][BATCH];
        products[curved[n]] = new double[half.length][BATCH];
      }
    }
  }

  private void sumBatch() {
    for (int e = 0; e < pattern.size() && points > 0; e++) {
      int row = pattern.rows()[e];
      int column = pattern.columns()[e];
      if (mover[row] != FIXED && mover[column] != FIXED) {
        sumEntry(row, column, gathered[e], row == column ? 0.5 : 1);
      }
    }
    for (int n = 0; n < curvedCount; n++) {
      int row = curved[n];
      for (int k = 0; k < count && touched[row]; k++) {
        for (int d = 0; d < count; d++) {
          half[d][k] += RowMatrices.dot(moves[row][d], 0, products[row][k], 0, points);
        }
        Arrays.fill(products[row][k], 0);
      }
      touched[row] = false;
    }
    points = 0;
  }

  private void sumEntry(int row, int column, double[] entry, double share) {
    if (mover[row] == DENSE && mover[column] == DENSE) {
      touched[row] = true;
      for (int d = 0; d < count; d++) {
        addProducts(products[row][d], share, entry, moves[column][d]);
      }
    } else if (mover[row] == DENSE || mover[column] == DENSE) {
      double[] target = half[Math.max(mover[row], mover[column])];
      for (int d = 0; d < count; d++) {
        target[d] +=
            RowMatrices.dot(entry, 0, moves[mover[row] == DENSE ? row : column][d], 0, points);
      }
    } else {
      half[mover[row]][mover[column]] += share * RowMatrices.dot(entry, 0, ONES, 0, points);
    }
  }

  private void addProducts(double[] sum, double multiple, double[] a, double[] b) {
    for (int n = 0; n < points; n++) {
      sum[n] += multiple * a[n] * b[n];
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
    sumBatch();
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        hessian[i][j] = half[i][j] + half[j][i];
      }
    }
  }
}
