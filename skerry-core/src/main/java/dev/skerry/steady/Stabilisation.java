package dev.skerry.steady;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.marching.Cycle;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Subject;
import java.util.Optional;

/**
 * Looks for a realisation in which an unstable orbit is stable, at one swept value. That may be a
 * sliver of the domain which no margin crosses. It lowers the largest multiplier by the Frank–Wolfe
 * method.
 */
final class Stabilisation {
  private static final int MOST_ROUNDS = 5;

  /** Of the radius. */
  private static final double DIFFERENCE = 0.01;

  private final Explorer explorer;
  private final Domain domain;

  Stabilisation(Explorer explorer, double radius) {
    this.explorer = explorer;
    domain = explorer.terrain.subject().domain(radius);
  }

  /** The first stable orbit on the way down from a guess. */
  Optional<Motion> from(Motion guess) {
    Optional<Cycle> orbit = explorer.solve(guess);
    for (int round = 0;
        round < MOST_ROUNDS && orbit.filter(c -> !c.stable()).isPresent();
        round++) {
      orbit = calmer(orbit.get());
    }
    return orbit.filter(Cycle::stable).map(Cycle::motion);
  }

  private Optional<Cycle> calmer(Cycle orbit) {
    double[] e = Domain.coordinates(orbit.motion().theta());
    double[] descent = new double[e.length];
    for (int j = 0; j < e.length; j++) {
      double[] change = new double[e.length];
      double step = -Math.copySign(DIFFERENCE * domain.radius(), e[j]);
      change[j] = step;
      descent[j] = moved(orbit, change).map(c -> (orbit.growth() - c.growth()) / step).orElse(0.0);
    }
    double[] way = Vectors.plus(domain.furthest(descent), -1, e);
    double promise = Vectors.dot(descent, way);
    if (!(promise > (orbit.growth() - 1) / 3)) {
      return Optional.empty();
    }
    // No further than seems needed, since another multiplier may rise meanwhile.
    double share = Math.min(1, 1.5 * (orbit.growth() - 1) / promise + DIFFERENCE);
    for (int halvings = 0; halvings < 4; halvings++, share /= 2) {
      Optional<Cycle> next =
          moved(orbit, Vectors.times(share, way)).filter(c -> c.growth() < orbit.growth());
      if (next.isPresent()) {
        return next;
      }
    }
    return Optional.empty();
  }

  /** The same orbit, and not another that Newton's method has slipped to. */
  private Optional<Cycle> moved(Cycle orbit, double[] change) {
    Motion from = orbit.motion();
    double[] e = Vectors.plus(Domain.coordinates(from.theta()), 1, change);
    return explorer
        .solve(from.from(Subject.theta(from.at(), e), from.state()))
        .filter(
            c ->
                c.motion().laps() == from.laps() && Math.abs(c.swing() / orbit.swing() - 1) < 0.25);
  }
}
