package dev.skerry.report.figure;

import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.Influence;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The margins, each in its own line style, and under them one plot of ε for each parameter. */
final class GoverningFigure {
  private static final int MOST_PARAMETERS = 5;

  private GoverningFigure() {}

  static void draw(Subject subject, Sheet sheet) {
    Level level = subject.level();
    List<Integer> numbers = followed(level.margins(), subject.options().margins);
    List<String> all = subject.result().study().uncertain();
    boolean many = all.size() > MOST_PARAMETERS;
    List<String> shown =
        many ? Influence.ranked(subject.result().study(), level).subList(0, MOST_PARAMETERS) : all;

    Axis sweep = subject.sweepAxis();
    Axis unlabelled = new Axis("", sweep.range(), false);
    Panel top = new Panel("Margins", unlabelled, subject.metricAxis(subject.extent().add(level)));
    Layers.envelope(top, subject.result(), level);
    List<Curve> others = new ArrayList<>();
    for (int n = 1; n <= level.margins().size(); n++) {
      if (!numbers.contains(n)) {
        others.add(level.margins().get(n - 1));
      }
    }
    Layers.curves(top, new Pen("other margins", Style.line(Pens.GREY, 0.5)), others);
    for (int number : numbers) {
      Layers.curves(top, pen(numbers, number), List.of(level.margins().get(number - 1)));
    }
    Layers.reference(top, subject.result());
    sheet.row(0.8 * subject.height(), List.of(top));

    for (int p = 0; p < shown.size(); p++) {
      String name = shown.get(p);
      List<Trace> traces =
          numbers.stream()
              .map(number -> level.margins().get(number - 1).points())
              .map(points -> Trace.of(points, point -> Influence.epsilon(point, name)))
              .toList();
      double reach =
          traces.stream().flatMapToDouble(t -> Arrays.stream(t.y())).map(Math::abs).max().orElse(0);
      Axis epsilon = new Axis("ε", Range.around(0, reach > 0 ? 1.12 * reach : 1), false);
      String rank = many ? " (rank " + (p + 1) + " of " + all.size() + ")" : "";
      Panel panel =
          new Panel(
              "Governing deviation of " + name + rank,
              p == shown.size() - 1 ? sweep : unlabelled,
              epsilon);
      panel.level(Pens.GUIDE, 0);
      for (int i = 0; i < traces.size(); i++) {
        panel.lines(pen(numbers, numbers.get(i)), List.of(traces.get(i)));
      }
      sheet.row(Math.max(55, subject.height() * (shown.size() > 2 ? 0.22 : 0.36)), List.of(panel));
    }
  }

  private static Pen pen(List<Integer> numbers, int number) {
    return new Pen("margin " + number, Pens.series(numbers.indexOf(number)));
  }

  /** The margins that were asked for, or else as many of the longest as can be told apart. */
  private static List<Integer> followed(List<Curve> margins, List<Integer> asked) {
    for (int number : asked) {
      FigureOptions.require(
          number >= 1 && number <= margins.size(),
          "there is no margin " + number + "; this radius has " + margins.size());
    }
    if (!asked.isEmpty()) {
      return asked;
    }
    return IntStream.rangeClosed(1, margins.size())
        .boxed()
        .sorted(
            Comparator.comparingDouble(n -> margins.get(n - 1).from() - margins.get(n - 1).to()))
        .limit(Pens.SERIES)
        .sorted()
        .toList();
  }
}
