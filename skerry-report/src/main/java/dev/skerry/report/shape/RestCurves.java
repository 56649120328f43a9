package dev.skerry.report.shape;

import dev.skerry.EquilibriumCurve;
import dev.skerry.Result;
import java.util.ArrayList;
import java.util.List;

/**
 * The branches of equilibria, ready to draw. A metric that is undefined at rest leaves them out.
 */
public final class RestCurves {
  private RestCurves() {}

  /**
   * The parts with one stability. They meet at bifurcations, which count as unstable themselves.
   */
  public static List<Trace> lines(Result result, boolean stable) {
    List<Trace> lines = new ArrayList<>();
    for (EquilibriumCurve curve : result.reference().equilibria()) {
      List<EquilibriumCurve.Point> points = curve.points();
      for (int start = 0, end = 0; end < points.size(); end++) {
        if (end == points.size() - 1 || !joins(points.get(end), points.get(end + 1), stable)) {
          if (end > start) {
            lines.add(trace(points.subList(start, end + 1)));
          }
          start = end + 1;
        }
      }
    }
    return lines;
  }

  private static boolean joins(EquilibriumCurve.Point a, EquilibriumCurve.Point b, boolean stable) {
    return (a.stable() || b.stable()) == stable && Double.isFinite(a.metric() + b.metric());
  }

  /** The folds. Hopf points are drawn with the cycles. */
  public static Trace folds(Result result) {
    return trace(
        result.reference().equilibria().stream()
            .flatMap(curve -> curve.points().stream())
            .filter(
                point ->
                    point.kind() == EquilibriumCurve.Kind.FOLD && Double.isFinite(point.metric()))
            .toList());
  }

  private static Trace trace(List<EquilibriumCurve.Point> points) {
    return new Trace(
        points.stream().mapToDouble(EquilibriumCurve.Point::at).toArray(),
        points.stream().mapToDouble(EquilibriumCurve.Point::metric).toArray());
  }
}
