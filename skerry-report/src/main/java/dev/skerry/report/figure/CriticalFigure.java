package dev.skerry.report.figure;

import dev.skerry.CriticalPoint;
import dev.skerry.Realisation;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.shape.Window;
import java.util.ArrayList;
import java.util.List;

/** The critical response, and under it close-ups of just before, at and just after. */
final class CriticalFigure {
  private static final List<String> MOMENTS = List.of("Before", "At", "After");

  private CriticalFigure() {}

  static void draw(Subject subject, Sheet sheet) {
    CriticalPoint critical = subject.critical();
    Window close = Window.closeUp(subject.result().study(), critical);
    Axis sweep = subject.sweepAxis();
    Axis metric =
        subject.metricAxis(subject.extent().add(critical.at().branches()).add(close.y().high()));
    Panel whole = new Panel(subject.phrases().event(critical), sweep, metric);
    Layers.curves(
        whole, new Pen("reference", Pens.GUIDE.style()), subject.result().reference().branches());
    Layers.response(whole, "response", critical.at().branches(), List.of());
    whole.lines(new Pen("close-up", Pens.MARGIN.style()), List.of(close.frame()));
    Layers.marker(whole, Pens.CRITICAL, critical.point());
    sheet.row(0.7 * subject.height(), List.of(whole));

    List<Realisation> moments = List.of(critical.before(), critical.at(), critical.after());
    boolean sideBySide = subject.options().width > 330;
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < moments.size(); i++) {
      Panel panel =
          new Panel(
              MOMENTS.get(i) + ": " + subject.phrases().radius(moments.get(i), critical),
              new Axis(sweep.label(), close.x(), false),
              new Axis(i == 0 || !sideBySide ? metric.label() : "", close.y(), false));
      Layers.response(panel, "response", moments.get(i).branches(), List.of());
      panel.whenEmpty("no response here");
      if (i == 1) {
        Layers.marker(panel, Pens.CRITICAL, critical.point());
      }
      panels.add(panel);
    }
    if (sideBySide) {
      sheet.row(0.45 * subject.height(), panels);
    } else {
      panels.forEach(panel -> sheet.row(70, List.of(panel)));
    }
  }
}
