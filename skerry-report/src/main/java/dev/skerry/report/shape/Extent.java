package dev.skerry.report.shape;

import dev.skerry.Band;
import dev.skerry.Curve;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.Steady;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the range of the values that an axis must show. */
public final class Extent {
  /** A logarithmic axis shows six decades at most, since a response may fall to zero. */
  private static final double DEEPEST = 1e-6;

  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double leastPositive = Double.POSITIVE_INFINITY;

  /** The metric of the reference system and where the computation stopped. */
  public static Extent ofReference(Result result) {
    Extent extent =
        new Extent().add(result.reference().branches()).add(result.reference().steady());
    for (Gap gap : result.gaps()) {
      Point point = gap.point();
      if (point != null) {
        extent.add(point.metric());
      }
    }
    return extent.addEquilibria(result);
  }

  /** Those that would not squash the cycles; without cycles, the stable ones set the size. */
  private Extent addEquilibria(Result result) {
    List<Trace> lines = new ArrayList<>(RestCurves.lines(result, true));
    if (low > high) {
      lines.forEach(line -> add(line.y()));
    }
    lines.addAll(RestCurves.lines(result, false));
    double reach = 3 * Math.max(Math.abs(low), Math.abs(high));
    lines.forEach(
        line ->
            add(Arrays.stream(line.y()).filter(y -> reach == 0 || Math.abs(y) <= reach).toArray()));
    return this;
  }

  /** Includes the finite ones among some values. */
  public Extent add(double... values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
        leastPositive = value > 0 ? Math.min(leastPositive, value) : leastPositive;
      }
    }
    return this;
  }

  /** Includes the metric of those points that lie in a part of the sweep. */
  public void addWithin(Range sweep, double[] at, double[] metric) {
    IntStream.range(0, at.length).filter(i -> sweep.contains(at[i])).forEach(i -> add(metric[i]));
  }

  /** Includes the metric along some curves. */
  public Extent add(List<Curve> curves) {
    for (Curve curve : curves) {
      for (Point point : curve.points()) {
        add(point.metric());
      }
    }
    return this;
  }

  /** Includes the metric over an envelope, its margins and its steady motions. */
  public Extent add(Level level) {
    for (Slice slice : level.envelope()) {
      for (Band band : slice.bands()) {
        add(band.low(), band.high());
      }
    }
    return add(level.margins()).add(level.steady());
  }

  private Extent add(@Nullable Steady steady) {
    if (steady != null) {
      steady.upper().forEach(height -> height.high().ifPresent(this::add));
      steady.peak().ifPresent(peak -> add(peak.metric()));
      steady.escape().ifPresent(escape -> add(escape.metric()));
    }
    return this;
  }

  /** Includes a limit, unless it is so far away that it would squash the response. */
  public Extent addIfNear(double limit) {
    double span = high - low;
    return limit < high + span && limit > low - span ? add(limit) : this;
  }

  /** Whether there is anything to show on a logarithmic axis. */
  public boolean hasPositive() {
    return high > 0;
  }

  /** The values with a little room, from zero if they come near it. */
  public Range linear() {
    Range roomy = roomy();
    return low >= 0 && low < 0.3 * high ? new Range(0, roomy.high()) : roomy;
  }

  /** The values with a little room on both sides. */
  public Range roomy() {
    if (low > high) {
      return new Range(0, 1);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double room = high - low > 1e-9 * size ? 0.05 * (high - low) : size > 0 ? 0.1 * size : 1;
    return new Range(low - room, high + room);
  }

  /** The positive values with a little room. */
  public Range logarithmic() {
    if (!hasPositive()) {
      return new Range(0.1, 1);
    }
    double floor = Math.max(leastPositive, DEEPEST * high);
    double room = Math.max(1.01, Math.pow(high / floor, 0.05));
    return new Range(floor / room, high * room);
  }
}
