package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import org.jspecify.annotations.Nullable;

/**
 * Where a hazard reaches a level, in coordinates u that are independent and standard normal.
 *
 * @param deviation the radius that is one standard deviation
 */
record LimitSurface(Hazard hazard, double level, double deviation) {
  /** Beyond this, the normal distribution's tail is no longer a double. */
  static final double FURTHEST = 37;

  private static final int MOST_ITERATIONS = 25;

  /** How closely the place is bracketed where a hazard ceases to exist. */
  private static final double EDGE = 2e-3;

  /**
   * Where a line meets the surface.
   *
   * @param surface the same surface, with its hazard there
   * @param error of the distance
   * @param smooth false if the hazard ceases to exist there, without having come to the level
   */
  record Crossing(
      LimitSurface surface, double[] direction, double distance, double error, boolean smooth) {}

  /** The gradient of the hazard in u. */
  double[] gradient() {
    return Vectors.times(deviation, Domain.coordinates(hazard.gradient()));
  }

  /** Newton's method along a line, from a distance; null if it finds no crossing. */
  @Nullable Crossing along(double[] origin, double[] direction, double guess) {
    LimitSurface here = this;
    double reached = Double.NaN;
    double lost = Double.NaN;
    double distance = guess;
    for (int i = 0; i < MOST_ITERATIONS && Math.abs(distance) < FURTHEST; i++) {
      Hazard moved =
          here.hazard.movedTo(Domain.theta(Vectors.plus(origin, distance, direction), deviation));
      if (moved == null && Double.isNaN(reached)) {
        distance += i < 2 ? Math.signum(Vectors.dot(direction, gradient())) : Double.NaN;
        continue;
      }
      double next = Double.NaN;
      if (moved == null) {
        lost = distance;
      } else {
        here = new LimitSurface(moved, level, deviation);
        reached = distance;
        double slope = Vectors.dot(direction, here.gradient());
        double step = (level - moved.value()) / slope;
        double error = Math.abs(moved.precision() / slope);
        if (Math.abs(step) <= Math.max(Math.min(error, 0.05), 1e-4)) {
          return new Crossing(here, direction, distance + step, error, true);
        }
        next = distance + Math.copySign(Math.min(Math.abs(step), 2 + Math.abs(distance)), step);
      }
      if (Math.abs(lost - reached) < EDGE) {
        return new Crossing(here, direction, (lost + reached) / 2, EDGE, false);
      }
      boolean barred = moved == null || (next - lost) * (reached - lost) <= 0;
      distance = barred ? (lost + reached) / 2 : next;
    }
    return null;
  }

  /** The locally nearest point, by the iteration of Hasofer, Lind, Rackwitz and Fiessler. */
  @Nullable Crossing nearest() {
    double[] place = Vectors.times(1 / deviation, Domain.coordinates(hazard.theta()));
    double[] origin = new double[place.length];
    double[] direction = unit(Domain.length(place) > 0 ? place : gradient());
    Crossing best = along(origin, direction, Domain.length(place));
    double stride = 1;
    for (int i = 0; i < MOST_ITERATIONS && best != null && best.smooth(); i++) {
      double[] normal = unit(best.surface().gradient());
      double[] turn =
          Vectors.plus(
              Vectors.times(Math.signum(Vectors.dot(normal, best.direction())), normal),
              -1,
              best.direction());
      double angle = stride * Domain.length(turn);
      if (!(angle * angle * Math.abs(best.distance()) > best.error())) {
        break;
      }
      direction = unit(Vectors.plus(best.direction(), stride, turn));
      Crossing next = best.surface().along(origin, direction, best.distance());
      if (next != null && Math.abs(next.distance()) < Math.abs(best.distance())) {
        best = next;
      } else {
        stride /= 2;
      }
    }
    return best == null || best.distance() >= 0
        ? best
        : new Crossing(
            best.surface(),
            Vectors.times(-1, best.direction()),
            -best.distance(),
            best.error(),
            best.smooth());
  }

  private static double[] unit(double[] vector) {
    return Vectors.times(1 / Domain.length(vector), vector);
  }
}
