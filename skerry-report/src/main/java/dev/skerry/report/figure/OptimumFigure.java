package dev.skerry.report.figure;

import dev.skerry.Optimum;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.Extent;
import dev.skerry.report.shape.Trace;
import java.util.List;
import java.util.stream.Stream;

/** The worst case across the range, before and after an optimisation. */
final class OptimumFigure {
  private OptimumFigure() {}

  static void draw(Subject subject, Optimum optimum, Sheet sheet) {
    List<Trace> before = Trace.upperEdge(optimum.before().upper());
    List<Trace> after = Trace.upperEdge(optimum.best().upper());
    Extent extent = subject.extent();
    Stream.concat(before.stream(), after.stream()).forEach(edge -> extent.add(edge.y()));
    Panel panel = new Panel("", subject.sweepAxis(), subject.metricAxis(extent));
    Double limit = subject.result().study().limit();
    if (limit != null) {
      panel.level(new Pen("limit", Style.line(Pens.VERMILION, 0.8, 1.2, 1.2)), limit);
    }
    panel.lines(new Pen("worst case before", Style.line(Pens.GREY, 1.1, 5, 1.5)), before);
    panel.lines(new Pen("worst case after", Style.line(Pens.BLUE, 1.5)), after);
    sheet.row(subject.height(), List.of(panel));
  }
}
