package dev.skerry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The response of the system at its reference parameters.
 *
 * @param peak the highest point of all branches; null if no orbit was found
 * @param points the bifurcations, by rising value of the swept parameter
 * @param steady the motions that can last; null if they were not searched for
 * @param equilibria the branches of equilibria of a self-excited system
 */
public record Reference(
    @Nullable Point peak,
    List<Bifurcation> points,
    List<Probe> probes,
    List<Curve> branches,
    @Nullable Steady steady,
    List<EquilibriumCurve> equilibria) {
  /** A response without equilibria. */
  public Reference(
      @Nullable Point peak,
      List<Bifurcation> points,
      List<Probe> probes,
      List<Curve> branches,
      @Nullable Steady steady) {
    this(peak, points, probes, branches, steady, List.of());
  }

  /** A response of periodic orbits alone. */
  public Reference(
      @Nullable Point peak, List<Bifurcation> points, List<Probe> probes, List<Curve> branches) {
    this(peak, points, probes, branches, null);
  }

  Reference with(Steady motions) {
    return new Reference(peak, points, probes, branches, motions, equilibria);
  }

  /** Every orbit at one value of the swept parameter, by rising metric. */
  public record Probe(double at, List<Point> orbits) {}

  /** The number of closed, detached branches. */
  public int isolas() {
    return (int) branches.stream().filter(Curve::isola).count();
  }
}
