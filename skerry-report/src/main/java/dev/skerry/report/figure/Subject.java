package dev.skerry.report.figure;

import static dev.skerry.report.figure.FigureOptions.require;
import static java.util.Objects.requireNonNullElse;

import dev.skerry.Check;
import dev.skerry.CriticalPoint;
import dev.skerry.Level;
import dev.skerry.Result;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.shape.Extent;
import dev.skerry.report.shape.Range;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result seen through the options: the radius, the samples and the axes that they choose. */
record Subject(Result result, FigureOptions options) {
  Phrases phrases() {
    return new Phrases(result);
  }

  Level level() {
    List<Level> levels = result.levels();
    Double radius = options.radius;
    if (radius == null) {
      return levels.get(levels.size() - 1);
    }
    for (Level level : levels) {
      if (same(level.radius(), radius)) {
        return level;
      }
    }
    String known =
        levels.stream().map(l -> Phrases.typeset(l.radius())).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "the result has no radius " + Phrases.typeset(radius) + "; it has " + known);
  }

  CriticalPoint critical() {
    int number = requireNonNullElse(options.critical, 1);
    int count = result.critical().size();
    require(
        number >= 1 && number <= count,
        "there is no critical point " + number + "; the result has " + count);
    return result.critical().get(number - 1);
  }

  /** The samples of the chosen radius, or null if none are stored. */
  @Nullable Check check() {
    Level level = level();
    Check check = options.checks.isEmpty() ? level.selfCheck() : null;
    for (Check given : options.checks) {
      check = same(given.radius(), level.radius()) ? given : check;
    }
    return check == null || check.realisations().isEmpty() ? null : check;
  }

  /** The height of a plot that fills the width. */
  double height() {
    return Math.max(130, 0.55 * options.width);
  }

  Axis sweepAxis() {
    return new Axis(
        requireNonNullElse(options.sweepLabel, phrases().sweepAxis()),
        requireNonNullElse(options.sweepRange, Range.swept(result.study())),
        false);
  }

  /** The metric on the reference curve and at the gaps, to which a figure adds its own content. */
  Extent extent() {
    return Extent.ofReference(result);
  }

  Axis metricAxis(Extent extent) {
    Double limit = result.study().limit();
    if (limit != null) {
      extent.addIfNear(limit);
    }
    Range range = options.metricRange;
    if (options.logarithmic) {
      require(
          range == null ? extent.hasPositive() : range.low() > 0,
          "a logarithmic axis needs positive values");
    }
    if (range == null) {
      range = options.logarithmic ? extent.logarithmic() : extent.linear();
    }
    String label = requireNonNullElse(options.metricLabel, phrases().metricAxis());
    return new Axis(label, range, options.logarithmic);
  }

  private static boolean same(double a, double b) {
    return Math.abs(a - b) <= 1e-5 * Math.abs(a);
  }
}
