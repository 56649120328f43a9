package dev.skerry.marching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The upper edge of a set of straight lines over the range; −∞ where there is none. */
public final class UpperEdge {
  private record Line(double from, double first, double to, double last) {
    double at(double x) {
      return to == from ? Math.max(first, last) : first + (last - first) * (x - from) / (to - from);
    }

    double highest(double left, double right) {
      return left > to || right < from
          ? Double.NEGATIVE_INFINITY
          : Math.max(at(Math.max(left, from)), at(Math.min(right, to)));
    }
  }

  private final Stations stations;
  private final List<List<Line>> bins = new ArrayList<>();
  private final double[] tops;

  /** An edge with no line yet. */
  public UpperEdge(Stations stations) {
    this.stations = stations;
    tops = new double[stations.count()];
    for (int bin = 0; bin < tops.length; bin++) {
      bins.add(new ArrayList<>());
      tops[bin] = Double.NEGATIVE_INFINITY;
    }
  }

  /** An edge with the same lines, to which more can be added. */
  public UpperEdge copy() {
    UpperEdge copy = new UpperEdge(stations);
    for (int bin = 0; bin < tops.length; bin++) {
      copy.bins.get(bin).addAll(bins.get(bin));
      copy.tops[bin] = tops[bin];
    }
    return copy;
  }

  /** Adds the line between two points, given in either order. */
  public void add(double at, double height, double otherAt, double otherHeight) {
    Line line =
        at <= otherAt
            ? new Line(at, height, otherAt, otherHeight)
            : new Line(otherAt, otherHeight, at, height);
    for (int bin = stations.binOf(line.from); bin <= stations.binOf(line.to); bin++) {
      bins.get(bin).add(line);
      tops[bin] = Math.max(tops[bin], line.highest(stations.from(bin), stations.to(bin)));
    }
  }

  /** The height at a value of the swept parameter. */
  public double at(double at) {
    // The ends of the range are located only to rounding.
    double slack = 1e-7 * stations.spacingAt(at);
    double height = Double.NEGATIVE_INFINITY;
    for (Line line : bins.get(stations.binOf(at))) {
      height = Math.max(height, line.highest(at - slack, at + slack));
    }
    return height;
  }

  /** The greatest height in a bin. */
  public double top(int bin) {
    return tops[bin];
  }

  /** The places at which a line that reaches the edge starts or ends. */
  private DoubleStream corners() {
    return bins.stream()
        .flatMap(List::stream)
        .mapMultiToDouble(
            (line, corners) -> {
              if (line.first >= at(line.from) - 1e-6 * Math.abs(line.first)) {
                corners.accept(line.from);
              }
              if (line.last >= at(line.to) - 1e-6 * Math.abs(line.last)) {
                corners.accept(line.to);
              }
            });
  }

  /** The stations, and as many places between as straight lines need to stay within an error. */
  public double[] grid(double error) {
    double[] places =
        DoubleStream.concat(
                IntStream.range(0, stations.count()).mapToDouble(stations::at),
                corners().flatMap(this::withBothSides))
            .map(stations::clamped)
            .distinct()
            .sorted()
            .toArray();
    double[] heights = Arrays.stream(places).map(this::at).toArray();
    DoubleStream.Builder grid = DoubleStream.builder().add(places[0]);
    for (int i = 1, kept = 0; i < places.length; i++) {
      boolean needed =
          i == places.length - 1 || places[i] == stations.at(stations.binOf(places[i]));
      for (int j = kept + 1; j <= i && !needed; j++) {
        double line =
            new Line(places[kept], heights[kept], places[i + 1], heights[i + 1]).at(places[j]);
        boolean empty = heights[kept] == heights[j] && heights[j] == heights[i + 1];
        needed = !empty && !(Math.abs(line - heights[j]) <= error);
      }
      if (needed) {
        grid.add(places[i]);
        kept = i;
      }
    }
    return grid.build().toArray();
  }

  private DoubleStream withBothSides(double corner) {
    double beside = 1e-3 * stations.spacingAt(corner);
    return DoubleStream.of(corner - beside, corner, corner + beside);
  }
}
