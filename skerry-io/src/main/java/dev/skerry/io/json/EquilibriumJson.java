package dev.skerry.io.json;

import dev.skerry.EquilibriumCurve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A branch of equilibria in {@code result.json}, as columns. */
public final class EquilibriumJson {
  private EquilibriumJson() {}

  public static void write(JsonOutput out, EquilibriumCurve curve) throws IOException {
    List<EquilibriumCurve.Point> points = curve.points();
    out.array("at", points, point -> out.value(point.at()));
    out.array("metric", points, point -> out.value(point.metric()));
    out.array("stable", points, point -> out.value(point.stable()));
    out.array("kind", points, point -> out.value(point.kind()));
    Map<String, List<Double>> states = new LinkedHashMap<>();
    for (EquilibriumCurve.Point point : points) {
      point
          .state()
          .forEach((name, x) -> states.computeIfAbsent(name, key -> new ArrayList<>()).add(x));
    }
    out.field("state", states);
  }

  public static EquilibriumCurve read(JsonInput in) {
    return EquilibriumCurve.of(
        IntStream.range(0, in.get("at").size()).mapToObj(i -> point(in, i)).toList());
  }

  private static EquilibriumCurve.Point point(JsonInput in, int index) {
    return EquilibriumCurve.Point.of(
        in.get("at").get(index).number(),
        in.get("metric").get(index).number(),
        in.get("stable").get(index).flag(),
        in.get("kind").get(index).constant(EquilibriumCurve.Kind.class),
        in.get("state").map(column -> column.get(index).number()));
  }
}
