package dev.skerry.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares a {@code result.json} with independently computed values. */
final class ExpectedValues {
  /** Relative, but absolute in ε. */
  private static final double TOLERANCE = 2e-5;

  private final List<String> misses = new ArrayList<>();

  private ExpectedValues() {}

  /** A line for each expected value that the result does not have. */
  static List<String> missedBy(Json result, Json expected) {
    ExpectedValues check = new ExpectedValues();
    check.reference(expected.get("reference"), result.get("reference"));
    for (Json level : expected.get("levels").items()) {
      check.level(level, match(level, "radius", result.get("levels")));
    }
    Json critical = expected.get("critical");
    check.among("critical point", critical, result.get("critical").items());
    check.same("smallest critical", "radius", critical.get(0), result.get("critical").get(0));
    return check.misses;
  }

  private void reference(Json expected, Json found) {
    same("reference", "peak", expected, found);
    same("reference", "isolas", expected, found);
    among("reference point", expected.get("points"), found.get("points").items());
    for (Json point : found.get("points").items()) {
      if (match(point, "kind", expected.get("points")).present()
          && expected.get("points").items().stream().noneMatch(p -> agrees(p, point, false))) {
        misses.add("reference: no " + point.get("kind") + " is expected at " + point.get("at"));
      }
    }
    among("reference point", expected.get("includes"), found.get("points").items());
    for (Json kind : expected.get("absent").items()) {
      if (found.get("points").items().stream()
          .anyMatch(point -> agrees(kind, point.get("kind"), false))) {
        misses.add("reference: no " + kind + " is expected");
      }
    }
    probes("reference", "orbits", expected, found);
  }

  private void level(Json expected, Json found) {
    String label = "radius " + expected.get("radius");
    same(label, "peak", expected, found);
    same(label, "isola", expected, found);
    probes(label, "bands", expected, found);
    among(
        label + ", closed margin",
        expected.get("loops"),
        found.get("margins").items().stream()
            .filter(margin -> Boolean.TRUE.equals(margin.get("closed").value()))
            .toList());
    among(label + ", range", expected.get("bifurcations"), found.get("bifurcations").items());
    for (Json jump : expected.get("jumps_at").items()) {
      if (found.get("bifurcations").items().stream()
          .noneMatch(range -> holdsJump(range, (Double) jump.value()))) {
        misses.add(label + ": no range of a fold holds " + jump);
      }
    }
  }

  private static boolean holdsJump(Json range, double at) {
    return "fold".equals(range.get("kind").value())
        && (Double) range.get("from").value() <= at
        && at <= (Double) range.get("to").value();
  }

  private void probes(String label, String key, Json expected, Json found) {
    for (Json probe : expected.get("probes").items()) {
      Json there = match(probe, "at", found.get("probes"));
      same(label + " at " + probe.get("at"), key, probe, there);
      among(label + " at " + probe.get("at"), probe.get("includes"), there.get(key).items());
    }
  }

  private void same(String label, String key, Json expected, Json found) {
    if (expected.get(key).present() && !agrees(expected.get(key), found.get(key), false)) {
      misses.add(
          label
              + ", "
              + key
              + ": expected "
              + expected.get(key)
              + ", found "
              + trimmed(found.get(key), expected.get(key)));
    }
  }

  private void among(String label, Json expected, List<Json> found) {
    for (Json item : expected.items()) {
      if (found.stream().noneMatch(candidate -> agrees(item, candidate, false))) {
        misses.add(
            label
                + ": "
                + item
                + " is not among "
                + found.stream().map(other -> trimmed(other, item)).toList());
      }
    }
  }

  private static Json match(Json item, String key, Json candidates) {
    return candidates.items().stream()
        .filter(candidate -> agrees(item.get(key), candidate.get(key), false))
        .findFirst()
        .orElse(new Json(null));
  }

  /** Objects may have further fields; lists must have the same length and order. */
  private static boolean agrees(Json expected, Json found, boolean epsilon) {
    if (expected.value() instanceof Map) {
      return expected.keys().stream()
          .allMatch(
              key -> agrees(expected.get(key), found.get(key), epsilon || key.equals("epsilon")));
    }
    if (expected.value() instanceof List<?> items) {
      return found.value() instanceof List<?> others
          && items.size() == others.size()
          && IntStream.range(0, items.size())
              .allMatch(i -> agrees(expected.get(i), found.get(i), epsilon));
    }
    if (expected.value() instanceof Double number && found.value() instanceof Double other) {
      return Math.abs(number - other) <= TOLERANCE * (epsilon ? 1 : Math.abs(number));
    }
    return expected.equals(found);
  }

  /** Only the fields that the pattern has, so that a message does not hold whole orbits. */
  private static Object trimmed(Json found, Json pattern) {
    if (found.value() instanceof Map) {
      Map<String, Json> fields = new LinkedHashMap<>();
      pattern.keys().forEach(key -> fields.put(key, found.get(key)));
      return fields;
    }
    return found.value() instanceof List
        ? found.items().stream().map(item -> trimmed(item, pattern.get(0))).toList()
        : found;
  }
}
