package dev.skerry.design;

import dev.skerry.orbit.Orbit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a realisation can be bad, as a function of θ that can be followed. Immutable.
 */
public interface Hazard {
  /** The realisation, with the swept value at which the hazard lies. */
  double[] theta();

  /** How bad it is: higher is worse. */
  double value();

  /** The derivative of the value in θ; NaN where it has none. */
  double[] gradient();

  /** The size of the errors in the value. */
  double precision();

  /** The least change of the value that is worth a step. Errors that vary smoothly cancel in it. */
  default double leastGain() {
    return 1e-3 * precision();
  }

  /** The same hazard of another realisation; null if it ceases to exist on the way, or is lost. */
  @Nullable Hazard movedTo(double[] realisation);

  /** Guesses at the periodic orbits that belong to it. */
  List<Orbit> guesses();
}
