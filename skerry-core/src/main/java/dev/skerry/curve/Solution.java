package dev.skerry.curve;

import dev.skerry.continuation.Node;
import dev.skerry.continuation.Vectors;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solved orbit on a curve. Its unknowns are the orbit's, then the problem's scalars, of which the
 * first is the swept parameter. Nobody writes to its arrays.
 *
 * @param metricSlope the metric's derivative along the tangent
 * @param oscillation the size of the oscillation, relative to the typical orbit
 * @param stationarity present on solutions of the margin problem
 */
@SuppressWarnings("ArrayRecordComponent")
public record Solution(
    Basis basis,
    double[] u,
    double[] tangent,
    int orientation,
    double[] theta,
    double metric,
    double metricSlope,
    double period,
    double oscillation,
    Multipliers multipliers,
    @Nullable Stationarity stationarity)
    implements Node {

  /** The value of the swept parameter. */
  public double at() {
    return theta[ParameterSpace.SWEEP];
  }

  /** The swept parameter's derivative along the tangent. */
  public double sweepSlope() {
    return tangent[basis.size()];
  }

  /** The orbit alone. */
  public Orbit orbit() {
    return new Orbit(basis, u, theta);
  }

  /** Whether the orbit is known to be stable. */
  public boolean stable() {
    return multipliers.trusted() && multipliers.unstableCount() == 0;
  }

  /** The largest modulus of a multiplier: by how much a disturbance can grow in one period. */
  public double growth() {
    return multipliers.largestModulus();
  }

  /** The radius of a solution of the margin problem. */
  public double radius() {
    return scalar(Scalars.RADIUS);
  }

  /** One of the problem's scalars. */
  public double scalar(int index) {
    return u[basis.size() + index];
  }

  /** The stationarity of a solution of the margin problem. */
  public Stationarity margin() {
    return Objects.requireNonNull(stationarity);
  }

  /** The same point, heading the other way. */
  public Solution reversed() {
    return heading(Vectors.times(-1, tangent), -orientation, -metricSlope);
  }

  public Solution heading(double[] direction, int sign, double slope) {
    return new Solution(
        basis,
        u,
        direction,
        sign,
        theta,
        metric,
        slope,
        period,
        oscillation,
        multipliers,
        stationarity);
  }

  /** Whether it is an orbit of the reference system. */
  public boolean ofReference() {
    return Arrays.stream(theta).skip(ParameterSpace.FIRST_UNCERTAIN).allMatch(e -> e == 0);
  }

  /** Whether a search has strayed to an orbit that is far harder or wilder than its start. */
  public boolean outgrows(Solution start) {
    return basis.size() > 3 * start.basis.size() || growth() > 100 * Math.max(1, start.growth());
  }
}
