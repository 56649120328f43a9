package dev.skerry.report.figure;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Points to lay over the envelope, such as those of a measured sweep. Immutable. */
public final class Overlay {
  private final String name;
  private final double[] at;
  private final double[] metric;

  private Overlay(String name, double[] at, double[] metric) {
    this.name = name;
    this.at = at.clone();
    this.metric = metric.clone();
  }

  /**
   * Points with a name for the legend.
   *
   * @throws IllegalArgumentException unless both arrays hold as many finite numbers
   */
  public static Overlay of(String name, double[] at, double[] metric) {
    FigureOptions.require(
        at.length == metric.length
            && DoubleStream.concat(Arrays.stream(at), Arrays.stream(metric))
                .allMatch(Double::isFinite),
        "an overlay needs one finite metric for each finite swept value");
    return new Overlay(name, at, metric);
  }

  /** What the legend calls it. */
  public String name() {
    return name;
  }

  /** The values of the swept parameter. */
  public double[] at() {
    return at.clone();
  }

  /** The metric at those values. */
  public double[] metric() {
    return metric.clone();
  }
}
