package dev.skerry.report.figure;

import dev.skerry.Level;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.chart.Tick;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.Influence;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The envelope, and under it the shares along its top: stacked, or for many parameters a row each.
 */
final class SharesFigure {
  private static final int COLUMNS = 400;
  private static final int[] PERCENT = {0, 1, 10, 25, 50, 100};
  private static final String CAPTION = "Each parameter's share on the highest margin";
  private static final int NO_MARGIN = -1;

  private SharesFigure() {}

  static void draw(Subject subject, Sheet sheet) {
    Level level = subject.level();
    Axis sweep = subject.sweepAxis();
    Panel top =
        new Panel(
            "Envelope",
            new Axis("", sweep.range(), false),
            subject.metricAxis(subject.extent().add(level)));
    EnvelopeFigures.drawMargins(top, subject.result(), level);
    sheet.row(0.6 * subject.height(), List.of(top));

    List<String> names = Influence.ranked(subject.result().study(), level);
    double[][] columns =
        Influence.sharesOnTop(subject.result().study(), names, level, sweep.range(), COLUMNS);
    if (names.size() <= Pens.SERIES) {
      sheet.row(0.35 * subject.height(), List.of(stack(names, columns, sweep)));
    } else {
      map(names, columns, sweep, sheet);
    }
  }

  /** Each area reaches from zero to its running total, behind the ones before it. */
  private static Panel stack(List<String> names, double[][] columns, Axis sweep) {
    Panel stack = new Panel(CAPTION, sweep, new Axis("share, %", new Range(0, 100), false));
    for (int p = names.size() - 1; p >= 0; p--) {
      double[] x = new double[COLUMNS + 4];
      double[] y = new double[x.length];
      Arrays.setAll(x, i -> edge(sweep, Math.max(0, Math.min(COLUMNS, i - 1.5))));
      for (int i = 1; i <= COLUMNS + 2; i++) {
        y[i] =
            100
                * Arrays.stream(columns[Math.max(0, Math.min(COLUMNS - 1, i - 2))])
                    .limit(p + 1L)
                    .sum();
      }
      // Dark and pale by turns, for grey print.
      int fill = Pens.blend(Pens.hue(p), Pens.WHITE, p % 2 == 0 ? 0.25 : 0.6);
      stack.region(
          new Pen(names.get(p), Style.line(Pens.WHITE, 0.5).filled(fill)),
          List.of(new Trace(x, y)));
    }
    return stack;
  }

  private static void map(List<String> names, double[][] columns, Axis sweep, Sheet sheet) {
    List<Tick> rows = new ArrayList<>();
    names.forEach(name -> rows.add(new Tick(-rows.size() - 0.5, name)));
    Panel map = new Panel(CAPTION, sweep, new Axis("", new Range(-names.size(), 0), false, rows));
    List<Pen> scale = scale();
    for (int p = 0; p < names.size(); p++) {
      int start = 0;
      for (int c = 1; c <= COLUMNS; c++) {
        int grade = grade(columns[start], p);
        if (c == COLUMNS || grade(columns[c], p) != grade) {
          if (grade != NO_MARGIN) {
            Range across = new Range(edge(sweep, start), edge(sweep, c));
            map.cell(scale.get(grade), across, new Range(-p - 0.92, -p - 0.08));
          }
          start = c;
        }
      }
    }
    sheet.row(names.size() * Math.max(10, Math.min(20, 100.0 / names.size())), List.of(map));
    sheet.keys(scale);
  }

  private static double edge(Axis sweep, double column) {
    return sweep.range().low() + sweep.range().span() * column / COLUMNS;
  }

  private static int grade(double[] shares, int parameter) {
    if (shares.length == 0) {
      return NO_MARGIN;
    }
    int grade = 0;
    while (grade + 2 < PERCENT.length && 100 * shares[parameter] >= PERCENT[grade + 1]) {
      grade++;
    }
    return grade;
  }

  /** From light to dark, so that it reads the same in grey. */
  private static List<Pen> scale() {
    List<Pen> pens = new ArrayList<>();
    for (int i = 0; i + 1 < PERCENT.length; i++) {
      int colour = Pens.blend(0xFDF3E3, Pens.VERMILION, i / (PERCENT.length - 2.0));
      String label = PERCENT[i] + "–" + PERCENT[i + 1] + " %";
      pens.add(new Pen(label, Style.line(colour, 0.2).filled(colour)));
    }
    return pens;
  }
}
