package dev.skerry.orbit.fourier;

import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.model.BalanceModel;
import dev.skerry.orbit.Basis;

/**
 * Fourier series up to a highest harmonic. Each coordinate has a block of unknowns (u₀, Re u₁, Im
 * u₁, …), which stands for Σ Re uₕ exp(2πi h phase). An unknown period comes last.
 *
 * @param samples the phases at which forces are evaluated. Never below four for each harmonic,
 *     which leaves a cubic force and its Jacobian free of aliasing
 * @param laps how many periods of a forced model the phase spans: one, until a period doubles
 */
public record Harmonics(int highest, int coordinates, boolean selfExcited, int laps, int samples)
    implements Basis {
  public Harmonics {
    samples = Math.max(samples, Math.max(4 * highest + 4, 24));
  }

  /** The length of one coordinate's block. */
  public int width() {
    return 2 * highest + 1;
  }

  @Override
  public int size() {
    return coordinates * width() + (selfExcited ? 1 : 0);
  }

  public Harmonics upTo(int harmonic) {
    return upTo(harmonic, 0);
  }

  public Harmonics upTo(int harmonic, int leastSamples) {
    return new Harmonics(harmonic, coordinates, selfExcited, laps, leastSamples);
  }

  /** The basis for the same motion taken twice, with room for what may grow between harmonics. */
  public Harmonics doubled() {
    return new Harmonics(
        2 * highest + 1, coordinates, selfExcited, selfExcited ? 1 : 2 * laps, 2 * samples);
  }

  /** The same motion on the {@link #doubled} basis. */
  public double[] twice(double[] z) {
    Harmonics longer = doubled();
    double[] both = new double[longer.size()];
    for (int j = 0; j < coordinates; j++) {
      for (int h = 0; h <= highest; h++) {
        longer.add(both, j, 2 * h, real(z, j, h), imaginary(z, j, h));
      }
    }
    if (selfExcited) {
      both[both.length - 1] = 2 * z[size() - 1];
    }
    return both;
  }

  /** The index of a harmonic's real part; its imaginary part follows, unless it is the mean. */
  public int index(int coordinate, int harmonic) {
    return coordinate * width() + Math.max(2 * harmonic - 1, 0);
  }

  public double real(double[] z, int coordinate, int harmonic) {
    return z[index(coordinate, harmonic)];
  }

  public double imaginary(double[] z, int coordinate, int harmonic) {
    return harmonic == 0 ? 0 : z[index(coordinate, harmonic) + 1];
  }

  public double amplitude(double[] z, int coordinate, int harmonic) {
    double re = real(z, coordinate, harmonic);
    double im = imaginary(z, coordinate, harmonic);
    return Math.sqrt(re * re + im * im);
  }

  public void add(double[] z, int coordinate, int harmonic, double re, double im) {
    z[index(coordinate, harmonic)] += re;
    if (harmonic > 0) {
      z[index(coordinate, harmonic) + 1] += im;
    }
  }

  /** The same series on this basis, cut off or padded with zeros. */
  public double[] from(Harmonics other, double[] z) {
    double[] moved = new double[size()];
    for (int j = 0; j < coordinates; j++) {
      System.arraycopy(z, other.index(j, 0), moved, index(j, 0), Math.min(width(), other.width()));
    }
    if (selfExcited) {
      moved[size() - 1] = z[other.size() - 1];
    }
    return moved;
  }

  /** The same orbit, this much of a period further on. */
  public double[] shifted(double[] z, double shift) {
    double[] moved = from(this, z);
    for (int h = 1; h <= highest; h++) {
      double cos = Math.cos(2 * Math.PI * h * shift);
      double sin = Math.sin(2 * Math.PI * h * shift);
      for (int j = 0; j < coordinates; j++) {
        moved[index(j, h)] = real(z, j, h) * cos - imaginary(z, j, h) * sin;
        moved[index(j, h) + 1] = real(z, j, h) * sin + imaginary(z, j, h) * cos;
      }
    }
    return moved;
  }

  /** |(2πi h)ᵒ|, by which o derivatives in the phase multiply a harmonic. */
  public static double gain(double harmonic, int order) {
    double gain = 1;
    for (int o = 0; o < order; o++) {
      gain *= 2 * Math.PI * harmonic;
    }
    return gain;
  }

  /** The real part of (2πi h)ᵒ (re + i im). */
  public static double derivedReal(int harmonic, int order, double re, double im) {
    return gain(harmonic, order) * ((order & 2) == 0 ? 1 : -1) * ((order & 1) == 0 ? re : -im);
  }

  /** The imaginary part of (2πi h)ᵒ (re + i im). */
  public static double derivedImaginary(int harmonic, int order, double re, double im) {
    return derivedReal(harmonic, order, im, -re);
  }

  /** Writes Σₒ cₖₒ (2πi h)ᵒ for each matrix. The harmonic need not be whole. */
  public static void combine(double[] terms, double harmonic, ComplexVector c) {
    double rate = 2 * Math.PI * harmonic;
    for (int k = 0, at = 0; k < c.re.length; k++, at += BalanceModel.TERMS) {
      c.re[k] = terms[at] - rate * rate * terms[at + 2];
      c.im[k] = rate * terms[at + 1];
    }
  }
}
