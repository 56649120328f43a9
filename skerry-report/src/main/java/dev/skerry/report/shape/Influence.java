package dev.skerry.report.shape;

import dev.skerry.Curve;
import dev.skerry.Description;
import dev.skerry.Level;
import dev.skerry.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells which parameters govern the margins of a level. */
public final class Influence {
  /** Some fraction of the way between two points of a margin. */
  private record Place(Point a, Point b, double t) {}

  private Influence() {}

  /** A parameter's ε at a point. */
  public static double epsilon(Point point, String parameter) {
    return point.epsilon().getOrDefault(parameter, 0.0);
  }

  private static double scaled(Description study, Point point, String parameter) {
    return epsilon(point, parameter) / study.scales().getOrDefault(parameter, 1.0);
  }

  /** The parameters by falling size of their largest ε on the margins, over its scale. */
  public static List<String> ranked(Description study, Level level) {
    List<String> parameters = study.uncertain();
    double[] largest = new double[parameters.size()];
    for (Curve margin : level.margins()) {
      for (Point point : margin.points()) {
        for (int p = 0; p < largest.length; p++) {
          largest[p] = Math.max(largest[p], Math.abs(scaled(study, point, parameters.get(p))));
        }
      }
    }
    List<String> ranked = new ArrayList<>(parameters);
    ranked.sort(Comparator.comparingDouble(name -> -largest[parameters.indexOf(name)]));
    return ranked;
  }

  /**
   * The shares on the highest margin, in the middle of each of some equal columns of the sweep. A
   * column that no margin crosses is empty.
   */
  public static double[][] sharesOnTop(
      Description study, List<String> parameters, Level level, Range sweep, int columns) {
    @Nullable Place[] top = outermost(level, sweep, columns, 1);
    double[][] shares = new double[columns][];
    for (int c = 0; c < columns; c++) {
      Place on = top[c];
      shares[c] = on == null ? new double[0] : between(study, parameters, on.a, on.b, on.t);
    }
    return shares;
  }

  /** Each parameter's ε on the highest or the lowest margin in such columns; NaN where none is. */
  public static List<Trace> epsilonOnEdge(
      List<String> parameters, Level level, Range sweep, int columns, boolean top) {
    @Nullable Place[] edge = outermost(level, sweep, columns, top ? 1 : -1);
    double[] x = new double[columns];
    Arrays.setAll(x, c -> sweep.low() + sweep.span() * (c + 0.5) / columns);
    List<Trace> traces = new ArrayList<>();
    for (String name : parameters) {
      double[] y = new double[columns];
      for (int c = 0; c < columns; c++) {
        Place on = edge[c];
        y[c] =
            on == null ? Double.NaN : (1 - on.t) * epsilon(on.a, name) + on.t * epsilon(on.b, name);
      }
      traces.add(new Trace(x, y));
    }
    return traces;
  }

  private static @Nullable Place[] outermost(Level level, Range sweep, int columns, int sign) {
    @Nullable Place[] places = new Place[columns];
    double[] highest = new double[columns];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (Curve margin : level.margins()) {
      for (int i = 1; i < margin.points().size(); i++) {
        Point a = margin.points().get(i - 1);
        Point b = margin.points().get(i);
        double from = columns * (a.at() - sweep.low()) / sweep.span() - 0.5;
        double to = columns * (b.at() - sweep.low()) / sweep.span() - 0.5;
        double last = Math.min(columns - 1, Math.max(from, to));
        for (int c = (int) Math.max(0, Math.ceil(Math.min(from, to))); c <= last; c++) {
          double t = (c - from) / (to - from);
          double metric = sign * (a.metric() + t * (b.metric() - a.metric()));
          if (metric > highest[c]) {
            highest[c] = metric;
            places[c] = new Place(a, b, t);
          }
        }
      }
    }
    return places;
  }

  private static double[] between(
      Description study, List<String> parameters, Point a, Point b, double t) {
    double[] shares = new double[parameters.size()];
    double total = 0;
    for (int p = 0; p < shares.length; p++) {
      double from = scaled(study, a, parameters.get(p));
      double to = scaled(study, b, parameters.get(p));
      shares[p] = (1 - t) * from * from + t * to * to;
      total += shares[p];
    }
    for (int p = 0; p < shares.length && total > 0; p++) {
      shares[p] /= total;
    }
    return shares;
  }
}
