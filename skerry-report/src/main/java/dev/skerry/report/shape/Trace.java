package dev.skerry.report.shape;

import dev.skerry.Point;
import dev.skerry.Steady;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A polyline. */
public record Trace(double[] x, double[] y) {
  /** The metric against the swept parameter. */
  public static Trace of(List<Point> points) {
    double[] x = new double[points.size()];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = points.get(i).at();
      y[i] = points.get(i).metric();
    }
    return new Trace(x, y);
  }

  /** Some other quantity against the swept parameter. */
  public static Trace of(List<Point> points, ToDoubleFunction<Point> quantity) {
    return new Trace(of(points).x, points.stream().mapToDouble(quantity).toArray());
  }

  /** The highest steady motion across the range, broken where none was found. */
  public static List<Trace> upperEdge(Steady steady) {
    return upperEdge(steady.upper());
  }

  /** The same for any heights. */
  public static List<Trace> upperEdge(List<Steady.Height> heights) {
    List<Trace> pieces = new ArrayList<>();
    for (int start = 0, end = 0; end <= heights.size(); end++) {
      if (end == heights.size() || heights.get(end).high().isEmpty()) {
        List<Steady.Height> run = heights.subList(start, end);
        if (!run.isEmpty()) {
          pieces.add(
              new Trace(
                  run.stream().mapToDouble(Steady.Height::at).toArray(),
                  run.stream().mapToDouble(height -> height.high().orElseThrow()).toArray()));
        }
        start = end + 1;
      }
    }
    return pieces;
  }

  /** The number of vertices. */
  public int size() {
    return x.length;
  }
}
