package dev.skerry.analysis;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.ParameterSpace;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The geometry of the unit domain, and the choice of realisations in it. */
public final class Domain {
  private Domain() {}

  /** The radius of the least domain that holds a point. */
  static double norm(ParameterSpace parameters, double[] e) {
    return parameters.isBox() ? largest(e) : length(e);
  }

  private static double largest(double[] e) {
    return Arrays.stream(e).map(Math::abs).max().orElse(0);
  }

  static double length(double[] e) {
    return Math.sqrt(Arrays.stream(e).map(x -> x * x).sum());
  }

  /** The nearest point within a radius. */
  static double[] project(ParameterSpace parameters, double[] e, double radius) {
    return parameters.isBox()
        ? Arrays.stream(e).map(x -> Math.max(-radius, Math.min(radius, x))).toArray()
        : Vectors.times(radius / Math.max(radius, length(e)), e);
  }

  /** The place in the unit domain at which a linear function with this gradient is largest. */
  static double[] steepest(ParameterSpace parameters, double[] gradient) {
    return project(parameters, Vectors.times(1e6 / (length(gradient) + 1e-200), gradient), 1);
  }

  /** The largest ε at radius one; beyond its inverse, a parameter changes sign. */
  static double largestStretch(ParameterSpace parameters) {
    double largest = 0;
    for (int j = ParameterSpace.FIRST_UNCERTAIN; j < parameters.size(); j++) {
      double[] theta = new double[parameters.size()];
      theta[j] = 1;
      for (double epsilon : parameters.epsilon(theta)) {
        largest = Math.max(largest, Math.abs(epsilon));
      }
    }
    return largest;
  }

  /** Both ends of each axis of the unit domain. */
  static List<double[]> poles(ParameterSpace parameters) {
    List<double[]> poles = new ArrayList<>();
    for (int i = 0; i < 2 * parameters.uncertainCount(); i++) {
      double[] pole = new double[parameters.uncertainCount()];
      pole[i / 2] = i % 2 == 0 ? 1 : -1;
      poles.add(pole);
    }
    return poles;
  }

  /** The first few places, without those that are next to an earlier one. */
  static List<double[]> firstApart(List<double[]> places, int most) {
    List<double[]> kept = new ArrayList<>();
    for (double[] place : places) {
      if (kept.size() < most
          && kept.stream().allMatch(other -> length(Vectors.plus(place, -1, other)) > 0.1)) {
        kept.add(place);
      }
    }
    return kept;
  }

  /** The place in the unit domain of θ at a radius. */
  static double[] place(double[] theta, double radius) {
    return Vectors.times(1 / radius, coordinates(theta));
  }

  /** The uncertain coordinates in θ. */
  static double[] coordinates(double[] theta) {
    return Arrays.copyOfRange(theta, ParameterSpace.FIRST_UNCERTAIN, theta.length);
  }

  /** θ at a place in the unit domain. */
  static double[] theta(double[] place, double radius) {
    double[] theta = new double[ParameterSpace.FIRST_UNCERTAIN + place.length];
    System.arraycopy(
        Vectors.times(radius, place), 0, theta, ParameterSpace.FIRST_UNCERTAIN, place.length);
    return theta;
  }

  /** A random place. Even samples lie on the boundary; of a box, every other one at a corner. */
  public static double[] random(ParameterSpace parameters, long seed, int sample) {
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + sample);
    double[] place = new double[parameters.uncertainCount()];
    Arrays.setAll(
        place, j -> parameters.isBox() ? random.nextDouble(-1, 1) : random.nextGaussian());
    if (parameters.isBox() && sample % 4 == 0) {
      return Arrays.stream(place).map(Math::signum).toArray();
    }
    double depth = sample % 2 == 0 ? 1 : Math.pow(random.nextDouble(), 1.0 / place.length);
    return Vectors.times(depth / norm(parameters, place), place);
  }

  /**
   * A place on an even grid: steps along a line, a sunflower pattern in a disc with half of the
   * samples on its rim, and an additive recurrence in more dimensions.
   */
  public static double[] grid(ParameterSpace parameters, int sample, int total) {
    int axes = parameters.uncertainCount();
    if (axes == 1) {
      return new double[] {total == 1 ? 1 : 2.0 * shuffled(sample, total) / (total - 1) - 1};
    }
    int ranks = (total + 1) / 2;
    int rank = shuffled(sample / 2, ranks);
    double[] place = new double[axes];
    if (axes == 2) {
      double angle =
          sample % 2 == 0
              ? 2 * Math.PI * rank / ranks + Math.PI / 4
              : rank * Math.PI * (3 - Math.sqrt(5));
      place = new double[] {Math.cos(angle), Math.sin(angle)};
    } else {
      double ratio = 2;
      for (int i = 0; i < 60; i++) {
        ratio = Math.pow(1 + ratio, 1.0 / (axes + 1));
      }
      for (int j = 0; j < axes; j++) {
        place[j] = 2 * ((0.5 + (sample + 1) * Math.pow(ratio, -1 - j)) % 1) - 1;
      }
    }
    double depth = sample % 2 == 0 ? 1 : Math.pow((rank + 0.5) / ranks, 1.0 / axes);
    return Vectors.times(depth / norm(parameters, place), place);
  }

  /** A permutation in which the first few indices are spread over them all. */
  private static int shuffled(int index, int count) {
    long stride = Math.round(0.618 * count);
    while (BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).intValue() > 1) {
      stride++;
    }
    return (int) (index * stride % count);
  }
}
