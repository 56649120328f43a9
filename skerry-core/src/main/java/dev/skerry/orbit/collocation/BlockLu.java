package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Gauss.STAGES;
import static dev.skerry.orbit.collocation.StageBlocks.AREA;

import dev.skerry.work.Cancellation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Crout's factorisation of a sparse matrix of {@link StageBlocks}, on arrays that the caller owns.
 * A chain of coordinates so costs in proportion to its length.
 *
 * <p>It pivots inside the diagonal blocks only. Each is the interval's matrix of a subsystem, which
 * is singular only for a growing oscillation too fast for the interval, at isolated rates.
 */
final class BlockLu {
  private final int[] order;

  /** For each block row, those that are coupled to it and eliminated after it. */
  private final int[][] later;

  /** Where each block starts; -1 if it is zero in the factors too. */
  private final int[][] places;

  private final int size;
  private final double[] transposed = new double[AREA];

  /** For a symmetric pattern, which it fills in. The least coupled row goes first. */
  BlockLu(BitSet[] coupled) {
    int count = coupled.length;
    order = new int[count];
    later = new int[count][];
    places = new int[count][count];
    Arrays.stream(places).forEach(row -> Arrays.fill(row, -1));
    BitSet left = new BitSet();
    left.set(0, count);
    int used = 0;
    for (int step = 0; step < count; step++) {
      int k = left.nextSetBit(0);
      for (int i = k; i >= 0; i = left.nextSetBit(i + 1)) {
        coupled[i].and(left);
        coupled[i].clear(i);
        k = coupled[i].cardinality() < coupled[k].cardinality() ? i : k;
      }
      left.clear(k);
      order[step] = k;
      later[k] = coupled[k].stream().toArray();
      places[k][k] = AREA * used++;
      for (int i : later[k]) {
        coupled[i].or(coupled[k]);
        places[i][k] = AREA * used++;
        places[k][i] = AREA * used++;
      }
    }
    size = AREA * used;
  }

  /** The length of an array of factors. */
  int size() {
    return size;
  }

  int place(int row, int column) {
    return places[row][column];
  }

  void setToIdentity(double[] lu) {
    Arrays.fill(lu, 0);
    for (int k : order) {
      for (int s = 0; s < AREA; s += STAGES + 1) {
        lu[places[k][k] + s] = 1;
      }
    }
  }

  /** Returns the sign of the determinant, or zero if it is zero or not finite. */
  int factor(double[] lu) {
    int sign = 1;
    for (int k : order) {
      sign *= StageBlocks.invert(lu, places[k][k]);
      if (later[k].length > 10 && Cancellation.overdue()) {
        return 0;
      }
      for (int j : later[k]) {
        StageBlocks.multiply(lu, places[k][k], 1, lu, places[k][j], lu, places[k][j], STAGES);
        for (int i : later[k]) {
          StageBlocks.subtractProduct(lu, places[i][k], lu, places[k][j], lu, places[i][j], STAGES);
        }
      }
    }
    return sign;
  }

  /** Solves in place for the right sides from {@code first} on, of so many in each block row. */
  void solve(double[] lu, double[] b, int first, int all) {
    int stride = all * STAGES;
    int from = first * STAGES;
    int count = all - first;
    for (int k : order) {
      int own = from + k * stride;
      StageBlocks.multiply(lu, places[k][k], 1, b, own, b, own, count);
      for (int i : later[k]) {
        StageBlocks.subtractProduct(lu, places[i][k], b, own, b, from + i * stride, count);
      }
    }
    for (int step = order.length - 2; step >= 0; step--) {
      int k = order[step];
      for (int j : later[k]) {
        StageBlocks.subtractProduct(
            lu, places[k][j], b, from + j * stride, b, from + k * stride, count);
      }
    }
  }

  /** The same with the transposed matrix, for one right side. */
  void solveTransposed(double[] lu, double[] b) {
    for (int k : order) {
      for (int j : later[k]) {
        StageBlocks.subtractProduct(transposed(lu, k, j), 0, b, k * STAGES, b, j * STAGES, 1);
      }
    }
    for (int step = order.length - 1; step >= 0; step--) {
      int k = order[step];
      for (int i : later[k]) {
        StageBlocks.subtractProduct(transposed(lu, i, k), 0, b, i * STAGES, b, k * STAGES, 1);
      }
      StageBlocks.multiply(transposed(lu, k, k), 0, 1, b, k * STAGES, b, k * STAGES, 1);
    }
  }

  private double[] transposed(double[] lu, int row, int column) {
    return StageBlocks.transpose(lu, places[row][column], transposed);
  }
}
