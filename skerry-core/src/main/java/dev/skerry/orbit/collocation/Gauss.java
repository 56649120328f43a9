package dev.skerry.orbit.collocation;

import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/**
 * The Gauss scheme on [0, 1]. A polynomial is held by its values at the {@link #POINTS}: the start
 * of the interval, then the stages. The error is of order 7 inside an interval and 12 at its ends.
 *
 * <p>The number of stages is even, so no real growth rate makes an interval's matrix singular.
 */
final class Gauss {
  static final int STAGES = 6;
  static final int POINTS = STAGES + 1;

  /** Zero, then the stages. */
  static final double[] NODES = nodes();

  /** Coefficients of each Lagrange polynomial on the nodes, in rising powers of u − ½. */
  private static final double[][] LAGRANGE = lagrange(NODES);

  /** Quadrature weights of the stages. */
  static final double[] WEIGHTS = integrals(1);

  static final double[] ONES = {1, 1, 1, 1, 1, 1};

  static final double[] INTEGRATION_TRANSPOSED = integrationByRows();

  /** The block A of the integrals from zero to the stages, given the slopes at the stages. */
  static final double[] INTEGRATION =
      StageBlocks.transpose(INTEGRATION_TRANSPOSED, 0, new double[StageBlocks.AREA]);

  /** Its inverse. */
  static final double[] DIFFERENTIATION = differentiation();

  /** The slope at each node, and last at the end, given the values at the nodes. */
  static final double[][] SLOPES = slopes();

  /** The largest error in an interval of unit length whose defect is one at its ends. */
  static final double DEFECT_TO_ERROR = 0.025;

  private Gauss() {}

  /** Writes the weights of the nodes in the value, the slope and the curvature at u. */
  static void basis(double u, double[] value, double[] slope, double[] curvature) {
    double x = u - 0.5;
    for (int node = 0; node < POINTS; node++) {
      double[] coefficients = LAGRANGE[node];
      double p = coefficients[STAGES];
      double dp = 0;
      double ddp = 0;
      for (int k = STAGES - 1; k >= 0; k--) {
        ddp = ddp * x + 2 * dp;
        dp = dp * x + p;
        p = p * x + coefficients[k];
      }
      value[node] = p;
      slope[node] = dp;
      curvature[node] = ddp;
    }
  }

  /** Writes the weights of the nodes in the value alone. */
  static void basis(double u, double[] value) {
    double before = 1;
    for (int node = 0; node < POINTS; node++) {
      value[node] = before * LAGRANGE[node][STAGES];
      before *= u - NODES[node];
    }
    double after = 1;
    for (int node = STAGES; node >= 0; node--) {
      value[node] *= after;
      after *= u - NODES[node];
    }
  }

  /** A vector or a block, and its products with the powers of a block; so many in all. */
  static double[][] powers(double[] block, double[] first, int count) {
    double[][] powers = new double[count][];
    powers[0] = first;
    for (int n = 1; n < count; n++) {
      powers[n] = new double[first.length];
      StageBlocks.multiply(block, 0, 1, powers[n - 1], 0, powers[n], 0, first.length / STAGES);
    }
    return powers;
  }

  private static double[] nodes() {
    double[] points = new LegendreRuleFactory().getRule(STAGES).getFirst();
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> i == 0 ? 0 : (1 + points[i - 1]) / 2)
        .toArray();
  }

  private static double[][] lagrange(double[] nodes) {
    double[][] all = new double[nodes.length][nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      double[] p = all[i];
      p[0] = 1;
      for (int j = 0; j < nodes.length; j++) {
        for (int k = nodes.length - 1; k >= 0 && j != i; k--) {
          p[k] = ((k > 0 ? p[k - 1] : 0) - (nodes[j] - 0.5) * p[k]) / (nodes[i] - nodes[j]);
        }
      }
    }
    return all;
  }

  private static double[] integrals(double upTo) {
    double[][] onStages = lagrange(java.util.Arrays.copyOfRange(NODES, 1, POINTS));
    double[] integrals = new double[STAGES];
    for (int stage = 0; stage < STAGES; stage++) {
      for (int k = 1; k <= STAGES; k++) {
        integrals[stage] +=
            onStages[stage][k - 1] * (Math.pow(upTo - 0.5, k) - Math.pow(-0.5, k)) / k;
      }
    }
    return integrals;
  }

  private static double[] integrationByRows() {
    double[] matrix = new double[STAGES * STAGES];
    for (int stage = 0; stage < STAGES; stage++) {
      System.arraycopy(integrals(NODES[stage + 1]), 0, matrix, stage * STAGES, STAGES);
    }
    return matrix;
  }

  private static double[][] slopes() {
    double[][] slopes = new double[POINTS + 1][POINTS];
    for (int node = 0; node <= POINTS; node++) {
      basis(node < POINTS ? NODES[node] : 1, new double[POINTS], slopes[node], new double[POINTS]);
    }
    return slopes;
  }

  private static double[] differentiation() {
    double[] inverse = INTEGRATION.clone();
    StageBlocks.invert(inverse, 0);
    return inverse;
  }
}
