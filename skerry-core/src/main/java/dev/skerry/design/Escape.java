package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.orbit.Orbit;
import java.util.List;

/**
 * An escape has no height to follow. So every realisation beyond the plane through the one that was
 * found, square to its direction, counts as above the limit.
 *
 * @param found the realisation that escapes
 */
public record Escape(double[] found, double limit, double[] theta) implements Hazard {
  /** How closely a search finds the nearest escape, as a share of its radius. */
  private static final double PRECISION = 0.1;

  /** For an escape at a θ other than the reference system's. */
  public static Hazard at(double[] theta, double limit) {
    return new Escape(Domain.theta(Domain.coordinates(theta), 1), limit, theta);
  }

  @Override
  public Hazard movedTo(double[] realisation) {
    return new Escape(found, limit, realisation);
  }

  @Override
  public double value() {
    return limit + Vectors.dot(gradient(), theta) - unit();
  }

  @Override
  public double[] gradient() {
    return Vectors.times(unit() / Vectors.dot(found, found), found);
  }

  @Override
  public double precision() {
    return PRECISION * unit();
  }

  private double unit() {
    return 1 + Math.abs(limit);
  }

  @Override
  public List<Orbit> guesses() {
    return List.of();
  }
}
