package dev.skerry;

import java.util.List;
import java.util.Map;

/** The values behind {@link EquilibriumCurve}. */
final class EquilibriumValues {
  private EquilibriumValues() {}

  record Curve(List<EquilibriumCurve.Point> points) implements EquilibriumCurve {}

  record Point(
      double at,
      double metric,
      boolean stable,
      EquilibriumCurve.Kind kind,
      Map<String, Double> state)
      implements EquilibriumCurve.Point {}
}
