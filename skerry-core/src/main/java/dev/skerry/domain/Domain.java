package dev.skerry.domain;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.ParameterSpace;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The uncertainty domain: the ball or the box of one radius, in the coordinates e. A <em>place</em>
 * is a point of the unit domain.
 */
public record Domain(int dimension, boolean box, double radius) {
  /** The study's domain at a radius. */
  public static Domain of(ParameterSpace parameters, double radius) {
    return new Domain(parameters.uncertainCount(), parameters.isBox(), radius);
  }

  /** The study's domain at radius one, whose points are places. */
  public static Domain unit(ParameterSpace parameters) {
    return of(parameters, 1);
  }

  /** The radius of the least domain of this shape that holds a point. */
  public double norm(double[] e) {
    return box ? Arrays.stream(e).map(Math::abs).max().orElse(0) : length(e);
  }

  /** The Euclidean length. */
  public static double length(double[] e) {
    return Math.sqrt(Arrays.stream(e).map(x -> x * x).sum());
  }

  /** The point of the domain that is nearest to e. */
  public double[] nearest(double[] e) {
    return box
        ? Arrays.stream(e).map(x -> Math.max(-radius, Math.min(radius, x))).toArray()
        : Vectors.times(radius / Math.max(radius, length(e)), e);
  }

  /** The point of the domain at which a linear function with this gradient is greatest. */
  public double[] furthest(double[] gradient) {
    return nearest(Vectors.times(1e9 * radius / Math.max(length(gradient), 1e-200), gradient));
  }

  /** Both ends of every axis. */
  public List<double[]> poles() {
    List<double[]> poles = new ArrayList<>();
    for (int i = 0; i < 2 * dimension; i++) {
      double[] pole = new double[dimension];
      pole[i / 2] = i % 2 == 0 ? radius : -radius;
      poles.add(pole);
    }
    return poles;
  }

  /** The largest ε at radius one; beyond its inverse, a parameter changes sign. */
  public static double largestStretch(ParameterSpace parameters) {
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

  /** The first few places, without those that are next to an earlier one. */
  public static List<double[]> firstApart(List<double[]> places, int most) {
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
  public static double[] place(double[] theta, double radius) {
    return Vectors.times(1 / radius, coordinates(theta));
  }

  /** The uncertain coordinates in θ. */
  public static double[] coordinates(double[] theta) {
    return Arrays.copyOfRange(theta, ParameterSpace.FIRST_UNCERTAIN, theta.length);
  }

  /** θ at a place in the unit domain. */
  public static double[] theta(double[] place, double radius) {
    double[] theta = new double[ParameterSpace.FIRST_UNCERTAIN + place.length];
    System.arraycopy(
        Vectors.times(radius, place), 0, theta, ParameterSpace.FIRST_UNCERTAIN, place.length);
    return theta;
  }

  /** A random place. Even samples lie on the boundary; of a box, every other one at a corner. */
  public double[] random(long seed, int sample) {
    SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + sample);
    double[] place = new double[dimension];
    Arrays.setAll(place, j -> box ? random.nextDouble(-1, 1) : random.nextGaussian());
    if (box && sample % 4 == 0) {
      return Arrays.stream(place).map(x -> radius * Math.signum(x)).toArray();
    }
    double depth = sample % 2 == 0 ? 1 : Math.pow(random.nextDouble(), 1.0 / place.length);
    return Vectors.times(radius * depth / norm(place), place);
  }

  /**
   * A place on an even grid: steps along a line, a sunflower pattern in a disc with half of the
   * samples on its rim, and an additive recurrence in more dimensions.
   */
  public double[] grid(int sample, int total) {
    if (dimension == 1) {
      return new double[] {
        radius * (total == 1 ? 1 : 2.0 * shuffled(sample, total) / (total - 1) - 1)
      };
    }
    int ranks = (total + 1) / 2;
    int rank = shuffled(sample / 2, ranks);
    double[] place = new double[dimension];
    if (dimension == 2) {
      double angle =
          sample % 2 == 0
              ? 2 * Math.PI * rank / ranks + Math.PI / 4
              : rank * Math.PI * (3 - Math.sqrt(5));
      place = new double[] {Math.cos(angle), Math.sin(angle)};
    } else {
      double ratio = 2;
      for (int i = 0; i < 60; i++) {
        ratio = Math.pow(1 + ratio, 1.0 / (dimension + 1));
      }
      for (int j = 0; j < dimension; j++) {
        place[j] = 2 * ((0.5 + (sample + 1) * Math.pow(ratio, -1 - j)) % 1) - 1;
      }
    }
    double depth = sample % 2 == 0 ? 1 : Math.pow((rank + 0.5) / ranks, 1.0 / dimension);
    return Vectors.times(radius * depth / norm(place), place);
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
