package dev.skerry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The records behind {@link Steady} and {@link SteadyMotion}, hidden so that they can grow. */
final class SteadyValues {
  private SteadyValues() {}

  record Motions(
      Optional<SteadyMotion> peak,
      List<Steady.Height> probes,
      List<Steady.Height> upper,
      List<Steady.Span> noStableOrbit,
      Optional<SteadyMotion> escape,
      List<Steady.Span> escapes,
      int starts)
      implements Steady {}

  @SuppressWarnings("SameNameButDifferent")
  record Height(double at, OptionalDouble high) implements Steady.Height {}

  @SuppressWarnings("SameNameButDifferent")
  record Span(double from, double to) implements Steady.Span {}

  record Motion(
      SteadyMotion.Kind kind,
      double at,
      double metric,
      Map<String, Double> epsilon,
      Map<String, Double> parameters,
      Map<String, Double> state,
      OptionalDouble period,
      int laps,
      SteadyMotion.History history)
      implements SteadyMotion {}

  @SuppressWarnings("SameNameButDifferent")
  record History(
      List<Double> times, List<Double> signal, List<String> sectionAxes, List<List<Double>> section)
      implements SteadyMotion.History {}

  static SteadyMotion changed(
      SteadyMotion motion, OptionalDouble period, int laps, SteadyMotion.History history) {
    return new Motion(
        motion.kind(),
        motion.at(),
        motion.metric(),
        motion.epsilon(),
        motion.parameters(),
        motion.state(),
        period,
        laps,
        history);
  }

  static Map<String, Double> frozen(Map<String, Double> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
