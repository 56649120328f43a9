package dev.skerry.report.shape;

import dev.skerry.Description;
import dev.skerry.Level;
import dev.skerry.Steady;
import dev.skerry.io.internal.Phrases;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Points, such as those of a measured sweep, held against the envelope of one radius.
 *
 * @param inside with those that were not compared
 * @param above how many of those outside are also above every band and the steady edge
 * @param beyond how many lie beyond the swept range, and were not compared
 */
public record Comparison(Trace inside, Trace outside, int above, int beyond) {
  /** The envelope is interpolated, to about these shares of the metric and of the range. */
  private static final double METRIC_SLACK = 2e-3;

  private static final double SWEEP_SLACK = 2e-4;

  /** The accuracy of the steady edge where it lies above the envelope. */
  private static final double STEADY_SLACK = 0.01;

  public static Comparison of(Description study, Level level, Trace points) {
    List<Trace> rings = EnvelopeOutline.of(level.envelope());
    Steady steady = level.steady();
    List<Trace> edge = steady == null ? List.of() : Trace.upperEdge(steady);
    Range swept = Range.swept(study);
    boolean[] outside = new boolean[points.size()];
    int above = 0;
    int beyond = 0;
    for (int i = 0; i < outside.length; i++) {
      double at = points.x()[i];
      double metric = points.y()[i];
      if (!swept.contains(at)) {
        beyond++;
        continue;
      }
      Window near =
          new Window(
              Range.around(at, SWEEP_SLACK * swept.span()),
              Range.around(metric, METRIC_SLACK * Math.abs(metric)));
      outside[i] =
          !covers(rings, at, metric) && rings.stream().noneMatch(ring -> meets(ring, near));
      double periodic = top(rings, at);
      double lasting = top(edge, at);
      boolean marched = lasting > periodic + METRIC_SLACK * Math.abs(metric);
      if (outside[i] && metric > (marched ? lasting + STEADY_SLACK * Math.abs(metric) : periodic)) {
        above++;
      }
    }
    return new Comparison(
        select(points, i -> !outside[i]), select(points, i -> outside[i]), above, beyond);
  }

  /** The count in words. */
  public String words(Phrases phrases, Level level) {
    int compared = inside.size() + outside.size() - beyond;
    String edge = level.steady() == null ? "all of it" : "both it and the steady edge";
    return outside.size()
        + " of "
        + compared
        + " points outside the envelope within "
        + phrases.radius(level.radius())
        + (outside.size() == 0
            ? ""
            : ", " + (above == 0 ? "none" : above) + " of them above " + edge)
        + (beyond == 0 ? "" : "; " + beyond + " more beyond the swept range");
  }

  private static Trace select(Trace points, IntPredicate chosen) {
    int[] indices = IntStream.range(0, points.size()).filter(chosen).toArray();
    return new Trace(Thinning.select(points.x(), indices), Thinning.select(points.y(), indices));
  }

  /** Bands are disjoint, so a point lies in one if an odd number of ends lie above it. */
  private static boolean covers(List<Trace> rings, double at, double metric) {
    int ends = 0;
    for (Trace ring : rings) {
      for (int i = 1; i < ring.size(); i++) {
        if ((ring.x()[i - 1] <= at) != (ring.x()[i] <= at) && height(ring, i, at) > metric) {
          ends++;
        }
      }
    }
    return ends % 2 == 1;
  }

  private static boolean meets(Trace line, Window window) {
    for (int i = 1; i < line.size(); i++) {
      double from = Math.max(window.x().low(), Math.min(line.x()[i - 1], line.x()[i]));
      double to = Math.min(window.x().high(), Math.max(line.x()[i - 1], line.x()[i]));
      if (from <= to) {
        double a = line.x()[i - 1] == line.x()[i] ? line.y()[i - 1] : height(line, i, from);
        double b = height(line, i, to);
        if (Math.max(a, b) >= window.y().low() && Math.min(a, b) <= window.y().high()) {
          return true;
        }
      }
    }
    return false;
  }

  private static double top(List<Trace> lines, double at) {
    double top = Double.NEGATIVE_INFINITY;
    for (Trace line : lines) {
      for (int i = 1; i < line.size(); i++) {
        if ((line.x()[i - 1] - at) * (line.x()[i] - at) <= 0) {
          top = Math.max(top, height(line, i, at));
        }
      }
    }
    return top;
  }

  /** On the side that ends at a vertex; that of the vertex if the side is upright. */
  private static double height(Trace line, int vertex, double at) {
    double width = line.x()[vertex] - line.x()[vertex - 1];
    double back = width == 0 ? 0 : (line.x()[vertex] - at) / width;
    return line.y()[vertex] - back * (line.y()[vertex] - line.y()[vertex - 1]);
  }
}
