package dev.skerry.orbit.collocation;

import dev.skerry.linear.CompletePivotLu;
import java.util.Arrays;

/**
 * Closes the period: solves x[i+1] = Φ[i] x[i] + t[i] ΔT + r[i], with x[last] = x[0].
 *
 * <p>Intervals are multiplied together into segments while their growth stays small, and the
 * segments are solved together with pivoting. Most orbits are one segment; a strongly unstable one
 * is split, which keeps the accuracy that single shooting would lose.
 *
 * <p>With an unknown period, each interval's end has one more entry: its share of the phase
 * condition. Arrays of ends hold {@link #width} entries for each interval.
 */
final class CyclicSolver {
  /** In place of a forced case: the response to the unknown that the factorisation left over. */
  static final int UNFORCED = -1;

  private static final double LARGEST_GROWTH = 1e4;

  /** So many columns of a product are carried at a time, in registers. */
  private static final int ABREAST = 3;

  final int width;
  private final int states;
  private final boolean selfExcited;
  private final CompletePivotLu lu = new CompletePivotLu();
  private final double[] scale;
  private final double[] carried;
  private final double[] next;

  private IntervalSolver.Block[] blocks = {};

  /** For each segment, by columns: its product, and a rounding error that it has carried. */
  private double[][] products = new double[0][0];

  private int[] firsts = new int[0];
  private double[] small = new double[0];
  private int segments;
  private double period;

  CyclicSolver(int states, boolean selfExcited) {
    this.states = states;
    this.selfExcited = selfExcited;
    width = states + (selfExcited ? 1 : 0);
    scale = new double[states];
    carried = new double[width];
    next = new double[(width + ABREAST) / ABREAST * ABREAST * width];
  }

  /** Factorises; false if the system is not finite or is singular in more than one direction. */
  boolean factor(
      IntervalSolver.Block[] solved, int intervals, double[] stateScale, double currentPeriod) {
    blocks = solved;
    period = currentPeriod;
    System.arraycopy(stateScale, 0, scale, 0, states);
    if (firsts.length <= intervals) {
      firsts = new int[2 * intervals + 1];
      small = new double[2 * intervals * states + 1];
    }
    segments = 0;
    for (int interval = 0; interval < intervals; segments++) {
      firsts[segments] = interval;
      interval = multiplySegment(interval, intervals);
    }
    firsts[segments] = intervals;
    int size = segments * states + width - states;
    if (segments > 1 && size > 1500) {
      return false;
    }
    double[][] matrix = lu.reset(size, size);
    for (int segment = 0; segment < segments; segment++) {
      for (int k = 0; k < width; k++) {
        int column = k < states ? segment * states + k : size - 1;
        for (int j = 0; j < states; j++) {
          matrix[segment * states + j][column] += products[segment][k * width + j] / scale[j];
        }
        if (selfExcited) {
          matrix[size - 1][column] += products[segment][k * width + states];
        }
      }
      for (int j = 0; j < states; j++) {
        matrix[segment * states + j][(segment + 1) % segments * states + j] -= 1;
      }
    }
    return lu.factor(size - 1);
  }

  private int multiplySegment(int first, int intervals) {
    if (products.length == segments) {
      products = Arrays.copyOf(products, segments + 1);
      products[segments] = new double[next.length];
    }
    double[] product = products[segments];
    Arrays.fill(product, 0);
    for (int k = 0; k < states; k++) {
      product[k * width + k] = scale[k];
    }
    int interval = first;
    for (double growth = 0; interval < intervals && !(growth > LARGEST_GROWTH); interval++) {
      multiply(blocks[interval], product);
      growth = 0;
      for (int j = 0; j != states; j++) {
        double largest = Math.abs(product[width * width + j]);
        for (int at = j; at != states * width + j; at += width) {
          double entry = Math.abs(product[at]);
          largest = entry > largest ? entry : largest;
        }
        growth = Math.max(growth, largest / scale[j]);
        // The product alone does not show growth that follows a strong contraction, as in a canard.
        product[width * width + j] += scale[j] * (((interval + 3) * (j + 2) % 7) - 2.5) / 40;
      }
    }
    return interval;
  }

  private void multiply(IntervalSolver.Block block, double[] product) {
    double[] ends = block.ends;
    for (int at = 0; at != product.length; at += ABREAST * width) {
      for (int j = 0; j != width; j++) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int k = at, row = j * block.cases; k != at + states; k++, row++) {
          first += ends[row] * product[k];
          second += ends[row] * product[k + width];
          third += ends[row] * product[k + 2 * width];
        }
        next[at + j] = first;
        next[at + width + j] = second;
        next[at + 2 * width + j] = third;
      }
    }
    for (int k = 0; k != width && selfExcited; k++) {
      next[k * width + states] += product[k * width + states];
      next[states * width + k] += period * ends[k * block.cases + states];
    }
    System.arraycopy(next, 0, product, 0, product.length);
  }

  /**
   * Writes by rows the monodromy matrix in scaled states; false unless the orbit is one segment.
   */
  boolean product(double[] matrix) {
    for (int j = 0; j < states; j++) {
      for (int k = 0; k < states; k++) {
        matrix[j * states + k] = products[0][k * width + j] / scale[j];
      }
    }
    return segments == 1;
  }

  /** Carries a change across one interval, adding a forced case and a change of the period. */
  private void advance(int interval, int forced, double periodChange) {
    double[] ends = blocks[interval].ends;
    for (int j = 0; j != width; j++) {
      int row = j * blocks[interval].cases;
      double sum = forced == UNFORCED ? 0 : ends[row + forced];
      if (selfExcited) {
        sum += periodChange * ends[row + states] + (j < states ? 0 : carried[j]);
      }
      for (int k = 0; k != states; k++) {
        sum += ends[row + k] * carried[k];
      }
      next[j] = sum;
    }
    for (int j = 0; j != width; j++) {
      carried[j] = next[j];
    }
  }

  /** The sign that, times that of the left-over pivot, gives the sign of the determinant. */
  int orientation() {
    return lu.sign();
  }

  /**
   * Writes every interval's start, followed by ΔT, for the r of a forced case.
   *
   * @return the defect of the equation that the factorisation left over
   */
  double solve(int forced, double[] starts) {
    double free = forced == UNFORCED ? 1 : 0;
    int last = segments * states;
    small[last] = 0;
    for (int segment = 0; segment < segments; segment++) {
      Arrays.fill(carried, 0);
      for (int i = firsts[segment]; i < firsts[segment + 1] && free == 0; i++) {
        advance(i, forced, 0);
      }
      for (int j = 0; j < states; j++) {
        small[segment * states + j] = -carried[j] / scale[j];
      }
      small[last] -= selfExcited ? carried[states] : 0;
    }
    double defect = lu.solve(small, free, small);
    double change = selfExcited ? small[last] * period : 0;
    starts[firsts[segments] * states] = change;
    for (int segment = 0; segment < segments; segment++) {
      for (int j = 0; j < states; j++) {
        carried[j] = small[segment * states + j] * scale[j];
      }
      for (int i = firsts[segment]; i < firsts[segment + 1]; i++) {
        System.arraycopy(carried, 0, starts, i * states, states);
        advance(i, forced, change);
      }
    }
    return defect;
  }

  /**
   * The adjoint of {@link #solve}: from the weights on its outputs and σ on its defect, writes the
   * weights on r.
   */
  void solveAdjoint(double[] onStarts, double sigma, double[] onEnds) {
    int last = segments * states;
    double onPeriod = onStarts[firsts[segments] * states];
    for (int segment = 0; segment < segments; segment++) {
      Arrays.fill(carried, 0);
      onPeriod += retreat(segment, onStarts, onEnds);
      for (int j = 0; j < states; j++) {
        small[segment * states + j] = carried[j] * scale[j];
      }
    }
    small[last] = onPeriod * period;
    lu.solveAdjoint(small, sigma, small);
    for (int segment = 0; segment < segments; segment++) {
      for (int j = 0; j < width; j++) {
        carried[j] = j < states ? -small[segment * states + j] / scale[j] : -small[last];
      }
      retreat(segment, onStarts, onEnds);
    }
  }

  /** Carries a weight backwards through a segment; returns what falls on ΔT. */
  private double retreat(int segment, double[] onStarts, double[] onEnds) {
    double onPeriod = 0;
    for (int i = firsts[segment + 1] - 1; i >= firsts[segment]; i--) {
      System.arraycopy(carried, 0, onEnds, i * width, width);
      for (int k = 0; k < width; k++) {
        double sum = 0;
        for (int j = 0; j != width; j++) {
          sum += blocks[i].ends[j * blocks[i].cases + k] * onEnds[i * width + j];
        }
        if (k < states) {
          carried[k] = sum + onStarts[i * states + k];
        } else {
          onPeriod += sum;
        }
      }
    }
    return onPeriod;
  }
}
