package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.List;

/**
 * The realisations of one design: θ = centre + Σ dⱼ axisⱼ, for the places d of a unit domain.
 * Entries of θ beyond those of the domain are the design's own.
 */
record Region(Domain unit, double[] centre, List<double[]> axes) {
  /** A plain domain about a centre. */
  static Region of(Domain domain, double[] centre) {
    List<double[]> axes = new ArrayList<>();
    for (int j = 0; j < domain.dimension(); j++) {
      axes.add(new double[centre.length]);
      axes.get(j)[ParameterSpace.FIRST_UNCERTAIN + j] = domain.radius();
    }
    return new Region(new Domain(domain.dimension(), domain.box(), 1), centre, axes);
  }

  /** The same with one tolerance multiplied by a factor; correlations stay. */
  Region tightened(ParameterSpace parameters, int tolerance, double factor) {
    List<double[]> shorter = new ArrayList<>();
    for (double[] axis : axes) {
      double[] epsilon = parameters.epsilon(axis);
      epsilon[tolerance] *= factor;
      shorter.add(parameters.theta(0, epsilon));
    }
    return new Region(unit, centre, shorter);
  }

  Region about(double[] otherCentre) {
    return new Region(unit, otherCentre, axes);
  }

  double[] theta(double[] place) {
    double[] theta = centre.clone();
    for (int j = 0; j < place.length; j++) {
      theta = Vectors.plus(theta, place[j], axes.get(j));
    }
    return theta;
  }

  /** The place of a θ in a region that has not been tightened. */
  double[] place(double[] theta) {
    return unit.nearest(
        axes.stream()
            .mapToDouble(axis -> Vectors.dot(axis, theta) / Vectors.dot(axis, axis))
            .toArray());
  }

  /** A gradient in θ as one in the place. */
  double[] slopes(double[] gradient) {
    return axes.stream().mapToDouble(axis -> Vectors.dot(axis, gradient)).toArray();
  }

  /** An orbit of a study as one of the same model with further entries in θ, a centre's. */
  static Orbit padded(Orbit orbit, double[] centre) {
    double[] theta = centre.clone();
    System.arraycopy(orbit.theta(), 0, theta, 0, orbit.theta().length);
    return new Orbit(orbit.basis(), orbit.z(), theta);
  }
}
