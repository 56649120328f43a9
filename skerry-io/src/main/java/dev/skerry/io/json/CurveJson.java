package dev.skerry.io.json;

import dev.skerry.Curve;
import dev.skerry.Point;
import dev.skerry.Waveform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A curve in {@code result.json}: stored by column, with each set of sample times stored once. */
public final class CurveJson {
  private CurveJson() {}

  /** Writes the curve's fields into the object that is open. */
  public static void write(JsonOutput out, Curve curve) throws IOException {
    List<Point> points = curve.points();
    out.field("closed", curve.closed());
    out.field("from", curve.from());
    out.field("to", curve.to());
    out.field("isola", curve.isola());
    out.field("ends", curve.ends());
    out.field("at", column(points, Point::at));
    out.field("metric", column(points, Point::metric));
    out.field("period", column(points, Point::period));
    out.array("stable", points, point -> out.value(PointJson.stable(point.stability())));
    out.field("epsilon", columns(points, Point::epsilon));
    out.field("parameters", columns(points, Point::parameters));
    if (out.takesHistories()) {
      out.object("orbits", points, all -> writeOrbits(out, all));
    }
  }

  private static void writeOrbits(JsonOutput out, List<Point> points) throws IOException {
    List<Integer> owners = new ArrayList<>();
    List<Waveform> orbits = new ArrayList<>();
    List<List<Double>> meshes = new ArrayList<>();
    List<Integer> meshOfOrbit = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Waveform orbit = points.get(i).orbit();
      if (orbit != null) {
        if (meshes.isEmpty() || !meshes.get(meshes.size() - 1).equals(orbit.phases())) {
          meshes.add(orbit.phases());
        }
        owners.add(i);
        orbits.add(orbit);
        meshOfOrbit.add(meshes.size() - 1);
      }
    }
    out.field("point", owners);
    out.field("mesh", meshOfOrbit);
    out.array("phases", meshes, phases -> out.value(PointJson.samples(phases)));
    out.array("signal", orbits, orbit -> out.value(PointJson.samples(orbit.signal())));
    out.array("rate", orbits, orbit -> out.value(PointJson.samples(orbit.rate())));
    out.field("start", columns(orbits, Waveform::start));
    if (!orbits.isEmpty() && !orbits.get(0).winding().isEmpty()) {
      // The turns of a rotation cannot change along a curve.
      out.field("winding", orbits.get(0).winding());
    }
    out.array("multipliers", orbits, orbit -> out.value(PointJson.multipliers(orbit)));
  }

  private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
    return points.stream().mapToDouble(value).toArray();
  }

  /** One column for each name; NaN where a row lacks it. */
  private static <T> Map<String, double[]> columns(
      List<T> rows, Function<T, Map<String, Double>> values) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      for (Map.Entry<String, Double> entry : values.apply(rows.get(i)).entrySet()) {
        double[] column = columns.get(entry.getKey());
        if (column == null) {
          column = new double[rows.size()];
          Arrays.fill(column, Double.NaN);
          columns.put(entry.getKey(), column);
        }
        column[i] = entry.getValue();
      }
    }
    return columns;
  }

  public static Curve read(JsonInput in) {
    Map<Integer, Waveform> orbits = readOrbits(in.get("orbits"));
    Map<String, JsonInput> epsilon = in.get("epsilon").map(Function.identity());
    Map<String, JsonInput> parameters = in.get("parameters").map(Function.identity());
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < in.get("at").size(); i++) {
      points.add(
          new Point(
              in.get("at").get(i).number(),
              in.get("metric").get(i).number(),
              in.get("period").get(i).number(),
              PointJson.stability(in.get("stable").get(i)),
              row(epsilon, i),
              row(parameters, i),
              orbits.get(i)));
    }
    return new Curve(
        List.copyOf(points),
        in.get("closed").flag(),
        in.get("isola").flag(),
        in.get("ends").list(JsonInput::text));
  }

  private static Map<Integer, Waveform> readOrbits(JsonInput in) {
    Map<Integer, Waveform> orbits = new LinkedHashMap<>();
    Map<String, JsonInput> start = in.get("start").map(Function.identity());
    for (int i = 0; i < in.get("point").size(); i++) {
      orbits.put(
          in.get("point").get(i).integer(),
          new Waveform(
              in.get("phases").get(in.get("mesh").get(i).integer()).list(JsonInput::number),
              in.get("signal").get(i).list(JsonInput::number),
              in.get("rate").get(i).list(JsonInput::number),
              row(start, i),
              in.get("multipliers").get(i).list(PointJson::multiplier),
              PointJson.winding(in)));
    }
    return orbits;
  }

  private static Map<String, Double> row(Map<String, JsonInput> columns, int index) {
    Map<String, Double> row = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> {
          if (!column.get(index).isNull()) {
            row.put(name, column.get(index).number());
          }
        });
    return Collections.unmodifiableMap(row);
  }
}
