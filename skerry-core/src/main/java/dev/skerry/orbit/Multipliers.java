package dev.skerry.orbit;

import java.util.stream.IntStream;

/**
 * The Floquet multipliers of an orbit, without the trivial one of a self-excited system. Complex
 * ones come in conjugate pairs, and real ones have an imaginary part of exactly zero.
 *
 * @param trusted false if they could not be confirmed, so that stability is unknown
 */
@SuppressWarnings("ArrayRecordComponent")
public record Multipliers(double[] real, double[] imaginary, boolean trusted) {
  /** Nothing is known. */
  public static final Multipliers UNKNOWN = new Multipliers(new double[0], new double[0], false);

  /** How many there are. */
  public int count() {
    return real.length;
  }

  /** The modulus of one of them. */
  public double modulus(int index) {
    return Math.sqrt(real[index] * real[index] + imaginary[index] * imaginary[index]);
  }

  /** The largest modulus; zero if there are none. */
  public double largestModulus() {
    double largest = 0;
    for (int i = 0; i < count(); i++) {
      largest = Math.max(largest, modulus(i));
    }
    return largest;
  }

  /** How many lie outside the unit circle by more than rounding. */
  public int unstableCount() {
    int outside = 0;
    for (int i = 0; i < real.length; i++) {
      outside += modulus(i) <= 1 + 1e-9 ? 0 : 1;
    }
    return outside;
  }

  /** Those of the same orbit, taken twice. */
  public Multipliers squared() {
    return new Multipliers(
        IntStream.range(0, count())
            .mapToDouble(i -> real[i] * real[i] - imaginary[i] * imaginary[i])
            .toArray(),
        IntStream.range(0, count()).mapToDouble(i -> 2 * real[i] * imaginary[i] + 0.0).toArray(),
        trusted);
  }
}
