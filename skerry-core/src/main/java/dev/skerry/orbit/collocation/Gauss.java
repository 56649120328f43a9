package dev.skerry.orbit.collocation;

import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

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

  /** Row-major: the integral from zero to a stage, given the slopes at the stages. */
  static final double[] INTEGRATION = integration();

  /** The slope at each node, and last at the end, given the values at the nodes. */
  static final double[][] SLOPES = slopes();

  /** The value at the end, given the values at the nodes. */
  static final double[] END = endValues();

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

  /** The integration matrix to this power. */
  static double[] integrationPower(int power) {
    double[] result = INTEGRATION;
    for (int n = 1; n < power; n++) {
      double[] next = new double[STAGES * STAGES];
      for (int i = 0; i < STAGES * STAGES; i++) {
        for (int k = 0; k < STAGES; k++) {
          next[i] += result[i / STAGES * STAGES + k] * INTEGRATION[k * STAGES + i % STAGES];
        }
      }
      result = next;
    }
    return result;
  }

  private static double[] nodes() {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(STAGES, 0, 1);
    return IntStream.range(0, POINTS).mapToDouble(i -> i == 0 ? 0 : rule.getPoint(i - 1)).toArray();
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

  private static double[] integration() {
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

  private static double[] endValues() {
    double[] values = new double[POINTS];
    basis(1, values, new double[POINTS], new double[POINTS]);
    return values;
  }
}
