package dev.skerry.design;

import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.steady.Motion;
import dev.skerry.steady.Pursuit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A motion that leaves an orbit for good. It is above any limit for as long as it exists.
 *
 * @param gradient stands in for one: it points from the reference system to where it was found
 */
public record Escape(Pursuit pursuit, Motion motion, double[] gradient) implements Hazard {
  /** For an escape that a search found. */
  public static Escape of(Pursuit pursuit, Motion motion) {
    return new Escape(pursuit, motion, Domain.theta(Domain.coordinates(motion.theta()), 1));
  }

  @Override
  public @Nullable Hazard movedTo(double[] realisation) {
    double[] theta = realisation.clone();
    theta[ParameterSpace.SWEEP] = motion.at();
    return pursuit
        .carried(motion, theta)
        .map(moved -> new Escape(pursuit, moved, gradient))
        .orElse(null);
  }

  @Override
  public double[] theta() {
    return motion.theta();
  }

  @Override
  public double value() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double precision() {
    return 0;
  }

  @Override
  public List<Orbit> guesses() {
    return List.of();
  }
}
