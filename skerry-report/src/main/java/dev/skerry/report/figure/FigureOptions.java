package dev.skerry.report.figure;

import dev.skerry.Check;
import dev.skerry.report.shape.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The choices that shape a figure. Immutable: each method returns a changed copy, and throws {@link
 * IllegalArgumentException} for a value that cannot be drawn.
 */
public final class FigureOptions {
  private static final double POINTS_PER_MILLIMETRE = 72 / 25.4;

  double width = 160 * POINTS_PER_MILLIMETRE;
  int dotsPerInch = 300;
  boolean logarithmic;
  String title = "";
  @Nullable String sweepLabel;
  @Nullable String metricLabel;
  @Nullable Range sweepRange;
  @Nullable Range metricRange;
  @Nullable Double radius;
  @Nullable Integer critical;
  List<Integer> margins = List.of();
  List<Check> checks = List.of();
  List<Overlay> overlays = List.of();

  private FigureOptions() {}

  /** 160 mm wide, linear, untitled, at the largest radius and the nearest critical point. */
  public static FigureOptions defaults() {
    return new FigureOptions();
  }

  /** The printed width. Text keeps its size of 8 to 10 points. */
  public FigureOptions width(double millimetres) {
    require(millimetres >= 70 && millimetres <= 400, "the width must be from 70 to 400 mm");
    FigureOptions copy = copy();
    copy.width = millimetres * POINTS_PER_MILLIMETRE;
    return copy;
  }

  /** The resolution of a PNG. */
  public FigureOptions dotsPerInch(int resolution) {
    require(resolution >= 50 && resolution <= 1200, "the resolution must be from 50 to 1200 dpi");
    FigureOptions copy = copy();
    copy.dotsPerInch = resolution;
    return copy;
  }

  /** Whether the metric's axis is logarithmic. */
  public FigureOptions logarithmic(boolean on) {
    FigureOptions copy = copy();
    copy.logarithmic = on;
    return copy;
  }

  /** A heading above the figure. */
  public FigureOptions title(String text) {
    FigureOptions copy = copy();
    copy.title = text;
    return copy;
  }

  /** The label of the swept parameter's axis. */
  public FigureOptions sweepLabel(String text) {
    FigureOptions copy = copy();
    copy.sweepLabel = text;
    return copy;
  }

  /** The label of the metric's axis. */
  public FigureOptions metricLabel(String text) {
    FigureOptions copy = copy();
    copy.metricLabel = text;
    return copy;
  }

  /** The part of the swept parameter's range to show. */
  public FigureOptions sweepRange(double from, double to) {
    FigureOptions copy = copy();
    copy.sweepRange = range(from, to);
    return copy;
  }

  /** The range of the metric to show. */
  public FigureOptions metricRange(double from, double to) {
    FigureOptions copy = copy();
    copy.metricRange = range(from, to);
    return copy;
  }

  /** Which of the result's radii to show. */
  public FigureOptions radius(double value) {
    FigureOptions copy = copy();
    copy.radius = value;
    return copy;
  }

  /** Which critical point to show, counted from 1 by rising radius. */
  public FigureOptions critical(int number) {
    FigureOptions copy = copy();
    copy.critical = number;
    return copy;
  }

  /** Which margins the governing figure follows, counted from 1. */
  public FigureOptions margins(List<Integer> numbers) {
    FigureOptions copy = copy();
    copy.margins = List.copyOf(numbers);
    return copy;
  }

  /** A verification for the validation figure to show in place of the self-check. */
  public FigureOptions checks(List<Check> verification) {
    FigureOptions copy = copy();
    copy.checks = List.copyOf(verification);
    return copy;
  }

  /** Points to lay over the response, margins, radii and validation figures. */
  public FigureOptions overlays(List<Overlay> points) {
    FigureOptions copy = copy();
    copy.overlays = List.copyOf(points);
    return copy;
  }

  private FigureOptions copy() {
    FigureOptions copy = new FigureOptions();
    copy.width = width;
    copy.dotsPerInch = dotsPerInch;
    copy.logarithmic = logarithmic;
    copy.title = title;
    copy.sweepLabel = sweepLabel;
    copy.metricLabel = metricLabel;
    copy.sweepRange = sweepRange;
    copy.metricRange = metricRange;
    copy.radius = radius;
    copy.critical = critical;
    copy.margins = margins;
    copy.checks = checks;
    copy.overlays = overlays;
    return copy;
  }

  private static Range range(double from, double to) {
    require(
        Double.isFinite(to - from) && to - from > 1e-12 * Math.abs(to),
        "a range must run from a lower number to a higher one");
    return new Range(from, to);
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
