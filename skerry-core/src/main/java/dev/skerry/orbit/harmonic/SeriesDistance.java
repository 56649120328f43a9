package dev.skerry.orbit.harmonic;

import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.fourier.Harmonics;

/** The distance between two series, least over the shifts in time that map orbits to orbits. */
final class SeriesDistance {
  private final Harmonics basis;
  private final double[] first;
  private final double[] second;
  private final double[] weights;

  /**
   * The weighted product of the first orbit with the shifted second is Σ Re cₕ exp(2πi h shift).
   */
  private final double[] re;

  private final double[] im;

  SeriesDistance(Orbit one, Orbit other, Scales scales) {
    Harmonics oneBasis = (Harmonics) one.basis();
    Harmonics otherBasis = (Harmonics) other.basis();
    basis = oneBasis.highest() < otherBasis.highest() ? otherBasis : oneBasis;
    first = basis.from(oneBasis, one.z());
    second = basis.from(otherBasis, other.z());
    weights = new double[basis.size()];
    scales.weights(basis, first, weights);
    re = new double[basis.highest() + 1];
    im = new double[basis.highest() + 1];
  }

  double overShifts(int repeats) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < repeats; k++) {
      least = Math.min(least, at((double) k / repeats));
    }
    return least;
  }

  double overAllShifts() {
    for (int h = 1; h <= basis.highest(); h++) {
      for (int j = 0; j < basis.coordinates(); j++) {
        int at = basis.index(j, h);
        re[h] += weights[at] * (first[at] * second[at] + first[at + 1] * second[at + 1]);
        im[h] += weights[at] * (first[at] * second[at + 1] - first[at + 1] * second[at]);
      }
    }
    int trials = 16 + 4 * Math.min(basis.highest(), 30);
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < trials; k++) {
      double product = correlation((double) k / trials, 0);
      best = product > highest ? (double) k / trials : best;
      highest = Math.max(highest, product);
    }
    double shift = best;
    for (int iteration = 0; iteration < 6 && correlation(shift, 2) < 0; iteration++) {
      shift -= correlation(shift, 1) / correlation(shift, 2);
    }
    return Math.min(at(best), at(shift));
  }

  private double correlation(double shift, int order) {
    double stepCos = Math.cos(2 * Math.PI * shift);
    double stepSin = Math.sin(2 * Math.PI * shift);
    double cos = 1;
    double sin = 0;
    double sum = 0;
    for (int h = 1; h < re.length; h++) {
      double next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
      sum += Harmonics.derivedReal(h, order, re[h] * cos - im[h] * sin, re[h] * sin + im[h] * cos);
    }
    return sum;
  }

  /** The distance after one shift. */
  double at(double shift) {
    double[] moved = shift == 0 ? second : basis.shifted(second, shift);
    double squared = 0;
    for (int i = 0; i < weights.length; i++) {
      squared += weights[i] * (first[i] - moved[i]) * (first[i] - moved[i]);
    }
    return Math.sqrt(squared);
  }
}
