package dev.skerry.orbit.fourier;

import java.util.Arrays;

/**
 * Goes between a Fourier series and its values at evenly spaced phases. A workspace.
 *
 * <p>The transforms are plain sums, folded about the middle of the period. At tens of harmonics
 * that is as fast as a fast transform, and at hundreds the factorisation costs far more.
 */
public final class Grid implements Nodes {
  public final int samples;
  private final double[] cos;
  private final double[] sin;
  private final double[] even;
  private final double[] odd;

  public Grid(int samples) {
    this.samples = samples;
    cos = new double[samples];
    sin = new double[samples];
    even = new double[samples / 2 + 1];
    odd = new double[samples / 2 + 1];
    for (int n = 0; n < samples; n++) {
      cos[n] = Math.cos(2 * Math.PI * n / samples);
      sin[n] = Math.sin(2 * Math.PI * n / samples);
    }
  }

  @Override
  public int count() {
    return samples;
  }

  @Override
  public double weight(int sample) {
    return 1.0 / samples;
  }

  @Override
  public double phase(int sample) {
    return (double) sample / samples;
  }

  @Override
  public void synthesise(
      Harmonics basis, double[] z, int channel, double[] values, int first, int stride) {
    int coordinate = channel % basis.coordinates();
    int order = channel / basis.coordinates();
    Arrays.fill(even, order == 0 ? basis.real(z, coordinate, 0) : 0);
    Arrays.fill(odd, 0);
    for (int h = 1; h <= basis.highest(); h++) {
      int at = basis.index(coordinate, h);
      double re = Harmonics.derivedReal(h, order, z[at], z[at + 1]);
      double im = Harmonics.derivedImaginary(h, order, z[at], z[at + 1]);
      for (int n = 0, angle = 0; n < even.length; n++) {
        even[n] += re * cos[angle];
        odd[n] += im * sin[angle];
        angle += angle + h < samples ? h : h - samples;
      }
    }
    for (int n = 0; n < even.length; n++) {
      values[first + (n == 0 ? 0 : samples - n) * stride] = even[n] + odd[n];
      values[first + n * stride] = even[n] - odd[n];
    }
  }

  /** The highest harmonic is below half the samples. */
  @Override
  public void analyse(double[] values, int first, int stride, int highest, double[] block, int at) {
    double sum = 0;
    boolean constant = true;
    for (int n = 0; n < even.length; n++) {
      double here = values[first + n * stride];
      double mirror = values[first + (n == 0 ? 0 : samples - n) * stride];
      even[n] = n == 0 || 2 * n == samples ? here : here + mirror;
      odd[n] = here - mirror;
      sum += even[n];
      constant &= here == values[first] && mirror == here;
    }
    block[at] = sum / samples;
    for (int h = 1; h <= highest; h++) {
      double re = 0;
      double im = 0;
      for (int n = 0, angle = 0; n < even.length && !constant; n++) {
        re += even[n] * cos[angle];
        im -= odd[n] * sin[angle];
        angle += angle + h < samples ? h : h - samples;
      }
      block[at + 2 * h - 1] = 2 * re / samples;
      block[at + 2 * h] = 2 * im / samples;
    }
  }
}
