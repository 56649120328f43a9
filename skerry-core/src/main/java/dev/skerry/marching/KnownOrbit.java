package dev.skerry.marching;

import dev.skerry.model.ParameterSpace;

/**
 * A periodic orbit that the continuation has solved.
 *
 * @param state at time zero
 * @param growth the largest modulus of its multipliers, apart from those that are one by symmetry
 */
public record KnownOrbit(
    double[] theta, double[] state, double period, double metric, boolean stable, double growth) {

  public double at() {
    return theta[ParameterSpace.SWEEP];
  }

  public KnownOrbit from(double[] otherState) {
    return new KnownOrbit(theta, otherState, period, metric, stable, growth);
  }
}
