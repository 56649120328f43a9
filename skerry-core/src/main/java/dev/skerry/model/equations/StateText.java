package dev.skerry.model.equations;

import java.util.Map;

/**
 * What the user says of the states, by their names as typed.
 *
 * @param start a state near an orbit; empty if there is none
 * @param minima expressions of the parameters
 * @param angles whether a state is an angle, where that is not left to the equations
 */
public record StateText(
    Map<String, Double> start,
    Map<String, String> minima,
    Map<String, String> maxima,
    Map<String, Boolean> angles) {
  /** Nothing. */
  public static final StateText NONE = new StateText(Map.of(), Map.of(), Map.of(), Map.of());
}
