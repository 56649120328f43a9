package dev.skerry;

import java.util.Map;

/**
 * How a worst case or a critical radius changes with the design. Each entry is a derivative in a
 * logarithm: 1 % more of that parameter, or of that tolerance, adds a hundredth of it. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface Sensitivity {
  /** By reference value; a parameter in which there is no derivative is absent. */
  Map<String, Double> parameters();

  /** By the tolerance of each uncertain parameter. */
  Map<String, Double> tolerances();

  /** Whether nothing is known. */
  default boolean isEmpty() {
    return parameters().isEmpty() && tolerances().isEmpty();
  }

  /** A sensitivity, as for reading a stored result. */
  static Sensitivity of(Map<String, Double> parameters, Map<String, Double> tolerances) {
    return new GuidanceValues.Slopes(
        SteadyValues.frozen(parameters), SteadyValues.frozen(tolerances));
  }
}
