package dev.skerry.report.shape;

import dev.skerry.Band;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A level's margins, cut where they leave the edge of its envelope.
 *
 * @param edge the parts that bound a band, cut again where their stability changes
 * @param inside the parts that bound nothing
 */
public record MarginParts(List<Stretch> edge, List<Trace> inside) {
  /** A point is inside a band if it is this share of the band's height from both ends. */
  private static final double CLEARANCE = 0.01;

  public static MarginParts of(Level level) {
    List<Slice> slices = level.envelope();
    double[] grid = slices.stream().mapToDouble(Slice::at).toArray();
    List<Curve> edge = new ArrayList<>();
    List<Trace> inside = new ArrayList<>();
    for (Curve margin : level.margins()) {
      List<Point> points = margin.points();
      boolean[] within = new boolean[points.size()];
      for (int i = 0; i < within.length; i++) {
        within[i] = isInside(slices, grid, points.get(i));
      }
      for (int start = 0, end = 1; end < within.length; end++) {
        boolean hidden = within[start] || within[start + 1];
        if (end + 1 == within.length || hidden != (within[end] || within[end + 1])) {
          List<Point> run = points.subList(start, end + 1);
          if (hidden) {
            inside.add(Trace.of(run));
          } else {
            edge.add(new Curve(run, false, false, List.of()));
          }
          start = end;
        }
      }
    }
    return new MarginParts(Stretch.of(edge, List.of()), inside);
  }

  private static boolean isInside(List<Slice> slices, double[] grid, Point point) {
    int found = Arrays.binarySearch(grid, point.at());
    int left = found >= 0 ? found : -found - 2;
    int right = found >= 0 ? found : left + 1;
    return left >= 0
        && right < grid.length
        && isInside(slices.get(left), point.metric())
        && isInside(slices.get(right), point.metric());
  }

  private static boolean isInside(Slice slice, double metric) {
    for (Band band : slice.bands()) {
      double clearance = CLEARANCE * (band.high() - band.low());
      if (metric > band.low() + clearance && metric < band.high() - clearance) {
        return true;
      }
    }
    return false;
  }
}
