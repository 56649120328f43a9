package dev.skerry.orbit;

import java.util.Arrays;
import java.util.Comparator;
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

  /**
   * The factor of det(1 ∓ M) from the two multipliers nearest to ±1. It is zero where one lies
   * there, and unlike their moduli it is smooth where they meet and turn complex.
   */
  public double gapAt(int side) {
    return gapAt(side, nearestTwo(side));
  }

  private double gapAt(int side, int[] nearest) {
    if (nearest.length < 2) {
      return nearest.length == 0 ? 1 : 1 - side * real[nearest[0]];
    }
    double first = 1 - side * real[nearest[0]];
    double across = imaginary[nearest[0]];
    return across != 0 ? first * first + across * across : first * (1 - side * real[nearest[1]]);
  }

  /** The same, divided so that it stays bounded however large the second multiplier is. */
  public double boundedGapAt(int side) {
    int[] nearest = nearestTwo(side);
    return gapAt(side, nearest)
        / (1 + Arrays.stream(nearest).mapToDouble(this::modulus).reduce(1, (a, b) -> a * b));
  }

  private int[] nearestTwo(int side) {
    return IntStream.range(0, count())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.hypot(side - real[i], imaginary[i])))
        .limit(2)
        .mapToInt(i -> i)
        .toArray();
  }
}
