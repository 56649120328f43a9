package dev.skerry.marching;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * What the continuation knows within one radius, which is zero for the reference system.
 *
 * @param orbits those that no smaller radius lists
 * @param stable the upper edge of the stable parts of all curves within the radius
 * @param envelope the upper edge of all periodic orbits
 * @param outside for a swept value and a metric, the distance from all periodic orbits, as a share
 *     of the highest
 * @param bifurcations θ at the ends of the ranges in which orbits change their stability
 * @param reported false if only a broken limit matters at this radius
 */
public record PeriodicLevel(
    double radius,
    List<KnownOrbit> orbits,
    UpperEdge stable,
    UpperEdge envelope,
    DoubleBinaryOperator outside,
    List<double[]> bifurcations,
    boolean reported) {
  public PeriodicLevel with(List<KnownOrbit> others) {
    return new PeriodicLevel(radius, others, stable, envelope, outside, bifurcations, reported);
  }
}
