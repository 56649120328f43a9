package dev.skerry.cli.arguments;

import dev.skerry.report.figure.FigureOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a figure. */
public final class FigureArguments {
  @Option(names = "--radius", paramLabel = "R", description = "The radius. Default: the largest.")
  public @Nullable Double radius;

  @Option(
      names = "--critical",
      paramLabel = "N",
      description = "The critical point, counted from 1 by rising radius.")
  @Nullable Integer critical;

  @Option(
      names = "--margins",
      paramLabel = "N",
      split = ",",
      description = "The margins that the governing figure follows, as numbered in margins.csv.")
  List<Integer> margins = new ArrayList<>();

  @Option(names = "--log", description = "Use a logarithmic axis for the metric.")
  boolean logarithmic;

  @Option(
      names = "--x-range",
      paramLabel = "FROM,TO",
      description = "The part of the sweep to show.")
  @Nullable String sweepRange;

  @Option(
      names = "--y-range",
      paramLabel = "FROM,TO",
      description = "The range of the metric to show.")
  @Nullable String metricRange;

  @Option(names = "--x-label", paramLabel = "TEXT", description = "The label of the sweep.")
  @Nullable String sweepLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "The label of the metric.")
  @Nullable String metricLabel;

  @Option(names = "--title", paramLabel = "TEXT", description = "A heading. Default: none.")
  String title = "";

  @Option(
      names = "--width",
      paramLabel = "MM",
      description = "The printed width in millimetres. Default: 160.")
  @Nullable Double width;

  @Option(names = "--dpi", paramLabel = "N", description = "The resolution of a PNG. Default: 300.")
  @Nullable Integer dotsPerInch;

  /** Throws {@link IllegalArgumentException} for a value that cannot be drawn. */
  public FigureOptions options() {
    FigureOptions options =
        FigureOptions.defaults().logarithmic(logarithmic).title(title).margins(margins);
    options = radius == null ? options : options.radius(radius);
    options = critical == null ? options : options.critical(critical);
    options = sweepLabel == null ? options : options.sweepLabel(sweepLabel);
    options = metricLabel == null ? options : options.metricLabel(metricLabel);
    options = width == null ? options : options.width(width);
    options = dotsPerInch == null ? options : options.dotsPerInch(dotsPerInch);
    if (sweepRange != null) {
      double[] ends = ends("--x-range", sweepRange);
      options = options.sweepRange(ends[0], ends[1]);
    }
    if (metricRange != null) {
      double[] ends = ends("--y-range", metricRange);
      options = options.metricRange(ends[0], ends[1]);
    }
    return options;
  }

  private static double[] ends(String option, String text) {
    int comma = text.indexOf(',');
    try {
      return new double[] {
        Double.parseDouble(text.substring(0, Math.max(0, comma))),
        Double.parseDouble(text.substring(comma + 1))
      };
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          option + " needs two numbers, as in 0.5,2, not \"" + text + "\"", e);
    }
  }
}
