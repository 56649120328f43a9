package dev.skerry.model;

import java.util.Map;

/**
 * The parameters as the user states them.
 *
 * @param definitions the reference values, as expressions of one another
 */
public record ParameterText(
    Map<String, String> definitions, String sweep, double from, double to, Tolerances tolerances) {
  /** Whether the swept parameter is held, as for a backbone, whose model has no forcing. */
  public boolean free() {
    return from == to;
  }
}
