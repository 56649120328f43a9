package dev.skerry.io.json;

import dev.skerry.Guidance;
import dev.skerry.Optimum;
import dev.skerry.Probability;
import dev.skerry.Sensitivity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Sensitivities, tightenings, probabilities and the optimum, each in its place in the result. */
public final class GuidanceJson {
  private static final String STEADY = "steady_";

  private GuidanceJson() {}

  /** Adds to the reference system or the level that is open. */
  public static void remedies(JsonOutput out, Guidance guidance, double radius) throws IOException {
    if (guidance.remedies().isEmpty()) {
      return;
    }
    Guidance.Remedies remedies = guidance.at(radius);
    sensitivity(out, "", remedies.peak());
    if (!remedies.steady().isEmpty()) {
      sensitivity(out, STEADY, remedies.steady());
    }
    if (!remedies.tightening().isEmpty()) {
      Map<String, Double> factors = new LinkedHashMap<>();
      remedies.tightening().forEach((name, factor) -> factors.put(name, factor.orElse(Double.NaN)));
      out.field("tightening", factors);
    }
  }

  /** Adds to the critical point that is open. */
  public static void critical(JsonOutput out, Guidance guidance, int index) throws IOException {
    if (index < guidance.critical().size()) {
      sensitivity(out, "", guidance.critical().get(index));
    }
  }

  private static void sensitivity(JsonOutput out, String prefix, Sensitivity slopes)
      throws IOException {
    out.field(prefix + "sensitivity", slopes.parameters());
    out.field(prefix + "tolerance_sensitivity", slopes.tolerances());
  }

  /** Adds to the result itself. */
  public static void write(JsonOutput out, Guidance guidance) throws IOException {
    if (guidance.limitProbability().or(guidance::isolaProbability).isPresent()) {
      out.object(
          "probability",
          guidance,
          both -> {
            probability(out, "limit", both.limitProbability());
            probability(out, "isola", both.isolaProbability());
          });
    }
    if (guidance.optimum().isPresent()) {
      out.object("optimum", guidance.optimum().get(), optimum -> optimum(out, optimum));
    }
  }

  private static void probability(JsonOutput out, String event, Optional<Probability> chance)
      throws IOException {
    out.<Probability>object(
        event,
        chance.orElse(null),
        present -> {
          out.field("value", present.value());
          out.field("error", present.error());
          out.field("index", present.index());
        });
  }

  private static void optimum(JsonOutput out, Optimum optimum) throws IOException {
    design(out, optimum.best());
    out.field("on_bound", optimum.onBound());
    out.field("converged", optimum.converged());
    out.field("starts", optimum.starts());
    out.field("runs", optimum.runs());
    out.object("before", optimum.before(), before -> design(out, before));
    out.objects("others", optimum.others(), other -> design(out, other));
  }

  private static void design(JsonOutput out, Optimum.Design design) throws IOException {
    out.field("peak", design.peak());
    out.field("parameters", design.parameters());
    SteadyJson.upper(out, design.upper());
  }

  public static Guidance read(JsonInput result) {
    List<Guidance.Remedies> remedies = new ArrayList<>();
    List<Sensitivity> critical = List.of();
    if (!result.get("reference").get("sensitivity").isNull()) {
      remedies.add(remedies(result.get("reference"), 0));
      remedies.addAll(
          result.get("levels").list(level -> remedies(level, level.get("radius").number())));
      critical = result.get("critical").list(point -> sensitivity(point, ""));
    }
    JsonInput chances = result.get("probability");
    return Guidance.of(
        remedies,
        critical,
        chances.isNull() ? null : chances.get("limit").optional(GuidanceJson::probability),
        chances.isNull() ? null : chances.get("isola").optional(GuidanceJson::probability),
        result.get("optimum").optional(GuidanceJson::optimum));
  }

  private static Guidance.Remedies remedies(JsonInput in, double radius) {
    return Guidance.Remedies.of(
        radius,
        sensitivity(in, ""),
        sensitivity(in, STEADY),
        in.get("tightening")
            .or(
                Map.of(),
                all ->
                    all.map(
                        f -> f.isNull() ? OptionalDouble.empty() : OptionalDouble.of(f.number()))));
  }

  private static Sensitivity sensitivity(JsonInput in, String prefix) {
    return Sensitivity.of(
        numbers(in.get(prefix + "sensitivity")), numbers(in.get(prefix + "tolerance_sensitivity")));
  }

  private static Map<String, Double> numbers(JsonInput in) {
    return in.or(Map.of(), all -> all.map(JsonInput::number));
  }

  private static Probability probability(JsonInput in) {
    return Probability.of(
        in.get("value").number(), in.get("error").number(), in.get("index").number());
  }

  private static Optimum optimum(JsonInput in) {
    return Optimum.of(
        design(in),
        design(in.get("before")),
        in.get("others").list(GuidanceJson::design),
        in.get("on_bound").list(JsonInput::text),
        in.get("converged").flag(),
        in.get("starts").integer(),
        in.get("runs").integer());
  }

  private static Optimum.Design design(JsonInput in) {
    return Optimum.Design.of(
        numbers(in.get("parameters")), in.get("peak").number(), SteadyJson.upper(in.get("upper")));
  }
}
