package dev.skerry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was studied, and how accurately.
 *
 * @param equations the model as text
 * @param frequency the forcing's angular frequency; null if the system is self-excited
 * @param parameters the reference values, without the swept parameter
 * @param signal what a {@link Waveform} holds: the metric's expression, or the first state if the
 *     metric depends on no state
 * @param shape ball, ellipsoid or box
 * @param scales each uncertain parameter's tolerance, as the largest that its ε gets at radius 1:
 *     its scale, or with a covariance the standard deviation of its ε
 * @param method the discretisation
 * @param tolerance the relative error that the discretisation was held to
 * @param version the version of Skerry
 * @param absolute the tolerances of the parameters that deviate as p = p0 + tolerance ε
 */
public record Description(
    String title,
    String equations,
    @Nullable String frequency,
    Map<String, Double> parameters,
    String sweep,
    double from,
    double to,
    String metric,
    String measure,
    String signal,
    @Nullable Double limit,
    List<String> uncertain,
    String shape,
    Map<String, Double> scales,
    double criticalUpTo,
    String method,
    double tolerance,
    String version,
    Labels labels,
    Map<String, Double> absolute) {
  /** A study without labels or absolute tolerances. */
  public Description(
      String title,
      String equations,
      @Nullable String frequency,
      Map<String, Double> parameters,
      String sweep,
      double from,
      double to,
      String metric,
      String measure,
      String signal,
      @Nullable Double limit,
      List<String> uncertain,
      String shape,
      Map<String, Double> scales,
      double criticalUpTo,
      String method,
      double tolerance,
      String version) {
    this(
        title,
        equations,
        frequency,
        parameters,
        sweep,
        from,
        to,
        metric,
        measure,
        signal,
        limit,
        uncertain,
        shape,
        scales,
        criticalUpTo,
        method,
        tolerance,
        version,
        Labels.NONE,
        Map.of());
  }

  /**
   * Each uncertain parameter's part of the deviation at a point: the square of its ε over its
   * scale, divided by the sum of all those squares. All are zero on the reference system.
   */
  public Map<String, Double> shares(Point point) {
    Map<String, Double> shares = new LinkedHashMap<>();
    scales.forEach(
        (name, scale) ->
            shares.put(name, Math.pow(point.epsilon().getOrDefault(name, 0.0) / scale, 2)));
    double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    shares.replaceAll((name, square) -> total == 0 ? 0 : square / total);
    return Collections.unmodifiableMap(shares);
  }
}
