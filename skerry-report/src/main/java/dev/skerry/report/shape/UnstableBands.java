package dev.skerry.report.shape;

import dev.skerry.Band;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.Stability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The parts of an envelope in which every known orbit is unstable.
 *
 * <p>Stability is known on the margins and the reference curve only. So a part must reach from an
 * end of its band to one of those curves, and cross none that is not unstable.
 */
public final class UnstableBands {
  /** Curves and bands are interpolated apart, so they agree only to this share of the metric. */
  private static final double SLACK = 2e-3;

  private record Crossing(double metric, boolean unstable) {}

  private UnstableBands() {}

  /** The outline of those parts. */
  public static List<Trace> of(Result result, Level level) {
    double[] grid = level.envelope().stream().mapToDouble(Slice::at).toArray();
    List<List<Crossing>> crossings = new ArrayList<>();
    level.envelope().forEach(unused -> crossings.add(new ArrayList<>()));
    level.margins().forEach(curve -> cross(curve.points(), grid, crossings));
    result.reference().branches().forEach(curve -> cross(curve.points(), grid, crossings));
    List<Slice> slices = new ArrayList<>();
    for (int s = 0; s < grid.length; s++) {
      List<Band> parts = new ArrayList<>();
      for (Band band : level.envelope().get(s).bands()) {
        addParts(band, crossings.get(s), parts);
      }
      slices.add(new Slice(grid[s], parts));
    }
    return EnvelopeOutline.of(slices);
  }

  private static void cross(List<Point> points, double[] grid, List<List<Crossing>> crossings) {
    for (int i = 1; i < points.size(); i++) {
      Point a = points.get(i - 1);
      Point b = points.get(i);
      boolean unstable = a.stability() == Stability.UNSTABLE && b.stability() == Stability.UNSTABLE;
      int found = Arrays.binarySearch(grid, Math.min(a.at(), b.at()));
      for (int s = found < 0 ? -found - 1 : found;
          s < grid.length && grid[s] <= Math.max(a.at(), b.at());
          s++) {
        double t = a.at() == b.at() ? 0 : (grid[s] - a.at()) / (b.at() - a.at());
        crossings.get(s).add(new Crossing(a.metric() + t * (b.metric() - a.metric()), unstable));
      }
    }
  }

  private static void addParts(Band band, List<Crossing> crossings, List<Band> parts) {
    double slack = SLACK * Math.max(Math.abs(band.low()), Math.abs(band.high()));
    List<Crossing> within = new ArrayList<>(crossings);
    within.removeIf(c -> c.metric < band.low() - slack || c.metric > band.high() + slack);
    within.sort(Comparator.comparingDouble(Crossing::metric));
    int below = 0;
    while (below < within.size() && within.get(below).unstable) {
      below++;
    }
    if (below == within.size()) {
      if (below > 0) {
        parts.add(band);
      }
      return;
    }
    int above = within.size();
    while (within.get(above - 1).unstable) {
      above--;
    }
    if (below > 1 && within.get(below - 1).metric > band.low() + slack) {
      parts.add(new Band(band.low(), within.get(below - 1).metric));
    }
    if (above < within.size() - 1 && within.get(above).metric < band.high() - slack) {
      parts.add(new Band(within.get(above).metric, band.high()));
    }
  }
}
