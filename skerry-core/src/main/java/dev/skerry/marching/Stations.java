package dev.skerry.marching;

import dev.skerry.domain.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values of the swept parameter at which motions are compared: an even grid, and the probes.
 * The <em>bin</em> of a station holds the values that are nearest to it.
 */
public final class Stations {
  private static final int INTERVALS = 160;

  private final Interval range;
  private final List<Double> probes;
  private final double[] values;
  private final double[] borders;

  /** For a range, and the values in it that the study names. */
  public Stations(Interval range, List<Double> probes) {
    this.range = range;
    this.probes = probes;
    double apart = 0.2 / INTERVALS;
    DoubleStream grid =
        IntStream.range(1, INTERVALS)
            .mapToDouble(i -> range.at((double) i / INTERVALS))
            .filter(at -> probes.stream().allMatch(p -> Math.abs(p - at) > apart * scaleAt(at)));
    DoubleStream named =
        DoubleStream.concat(
            DoubleStream.of(range.from(), range.to()), probes.stream().mapToDouble(p -> p));
    values = DoubleStream.concat(grid, named).distinct().sorted().toArray();
    borders = new double[values.length - 1];
    Arrays.setAll(borders, i -> (values[i] + values[i + 1]) / 2);
  }

  Interval range() {
    return range;
  }

  public List<Double> probes() {
    return probes;
  }

  public int count() {
    return values.length;
  }

  public boolean has(int bin) {
    return bin >= 0 && bin < values.length;
  }

  public double at(int bin) {
    return values[bin];
  }

  public int binOf(double at) {
    int index = Arrays.binarySearch(borders, at);
    return index < 0 ? -index - 1 : index;
  }

  double from(int bin) {
    return bin == 0 ? range.from() : borders[bin - 1];
  }

  double to(int bin) {
    return bin == borders.length ? range.to() : borders[bin];
  }

  /** About the distance between the stations of the even grid near a value. */
  public double spacingAt(double at) {
    return scaleAt(at) / INTERVALS;
  }

  public double clamped(double at) {
    return Math.max(range.from(), Math.min(range.to(), at));
  }

  private double scaleAt(double at) {
    return range.scaleAt(at);
  }
}
