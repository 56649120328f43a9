package dev.skerry.orbit.fourier;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss rules on equal cells that are cut again at every switch, so that a force with corners is
 * integrated as accurately as a smooth one. A workspace.
 */
public final class Pieces implements Nodes {
  /** Integrates a whole wave in a cell to 2e-10. */
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8, 0, 1);

  private int count;
  private double[] phases = {};
  private double[] weights = {};
  private double[] cos = {};
  private double[] sin = {};
  private double[] re = {};
  private double[] im = {};

  /** Lays the nodes out, for switches at these rising phases within the period. */
  public void cut(int cells, double[] switches) {
    int most = RULE.getNumberOfPoints() * (cells + switches.length);
    if (phases.length < most + 3) {
      phases = new double[2 * most];
      weights = new double[2 * most];
      cos = new double[2 * most];
      sin = new double[2 * most];
      re = new double[2 * most];
      im = new double[2 * most];
    }
    count = 0;
    double from = 0;
    for (int cell = 1, next = 0; cell <= cells; ) {
      double edge = (double) cell / cells;
      boolean early = next < switches.length && switches[next] < edge;
      double to = early ? switches[next++] : edge;
      cell += early ? 0 : 1;
      for (int i = 0; i < RULE.getNumberOfPoints() && to > from; i++, count++) {
        phases[count] = from + (to - from) * RULE.getPoint(i);
        weights[count] = (to - from) * RULE.getWeight(i);
        cos[count] = Math.cos(2 * Math.PI * phases[count]);
        sin[count] = Math.sin(2 * Math.PI * phases[count]);
      }
      from = to;
    }
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double phase(int node) {
    return phases[node];
  }

  @Override
  public double weight(int node) {
    return weights[node];
  }

  /** By Horner's rule, at all nodes at once. */
  @Override
  public void synthesise(
      Harmonics basis, double[] z, int channel, double[] values, int first, int stride) {
    int coordinate = channel % basis.coordinates();
    int order = channel / basis.coordinates();
    Arrays.fill(re, 0, count, 0);
    Arrays.fill(im, 0, count, 0);
    for (int h = basis.highest(); h > 0; h--) {
      int at = basis.index(coordinate, h);
      turn(
          0,
          count,
          Harmonics.derivedReal(h, order, z[at], z[at + 1]),
          Harmonics.derivedImaginary(h, order, z[at], z[at + 1]));
    }
    double mean = order == 0 ? basis.real(z, coordinate, 0) : 0;
    for (int n = 0; n < count; n++) {
      values[first + n * stride] = mean + re[n];
    }
  }

  @Override
  public void analyse(double[] values, int first, int stride, int highest, double[] block, int at) {
    boolean constant = true;
    for (int n = 1; n < count && constant; n++) {
      constant = values[first + n * stride] == values[first];
    }
    Arrays.fill(block, at, at + 2 * highest + 1, 0);
    analyse(0, count, values, first, stride, constant ? 0 : highest, block, at);
  }

  /** The same for a series that is zero outside a range of nodes. */
  public void analyse(
      int from,
      int to,
      double[] values,
      int first,
      int stride,
      int highest,
      double[] block,
      int at) {
    block[at] = 0;
    for (int n = from; n < to; n++) {
      re[n] = weights[n] * values[first + n * stride];
      im[n] = 0;
      block[at] += re[n];
    }
    Arrays.fill(re, to, to + 3, 0);
    Arrays.fill(im, to, to + 3, 0);
    for (int h = 1; h <= highest; h++) {
      turn(from, to, 0, 0);
      double real = 0;
      double imaginary = 0;
      // In fours, so that no sum waits for the one before.
      for (int n = from; n < to; n += 4) {
        real += (re[n] + re[n + 1]) + (re[n + 2] + re[n + 3]);
        imaginary -= (im[n] + im[n + 1]) + (im[n + 2] + im[n + 3]);
      }
      block[at + 2 * h - 1] = 2 * real;
      block[at + 2 * h] = 2 * imaginary;
    }
  }

  /** Adds a number at each node, and multiplies by exp(2πi phase). */
  private void turn(int from, int to, double real, double imaginary) {
    for (int n = from; n < to; n++) {
      double x = re[n] + real;
      double y = im[n] + imaginary;
      re[n] = x * cos[n] - y * sin[n];
      im[n] = x * sin[n] + y * cos[n];
    }
  }
}
