package dev.skerry.report.figure;

import dev.skerry.SteadyMotion;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.chart.Symbol;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.MotionView;
import dev.skerry.report.shape.Window;
import java.util.ArrayList;
import java.util.List;

/** A steady motion against time, and beside it its Poincaré section. */
final class MotionFigure {
  private MotionFigure() {}

  static void draw(Subject subject, MotionView view, Sheet sheet) {
    sheet.heading(view.caption(subject.phrases()));
    String of = view.motion().kind() == SteadyMotion.Kind.ESCAPE ? " of the escape" : "";
    Window time = view.historyWindow();
    Panel history =
        new Panel(
            "Time history" + of,
            new Axis("t", time.x(), false),
            new Axis(subject.phrases().signalAxis(), time.y(), false));
    history.lines(new Pen("", Style.line(Pens.PURPLE, 0.5)), List.of(view.history()));
    List<Panel> panels = new ArrayList<>(List.of(history));
    if (view.hasSection()) {
      Window window = view.sectionWindow();
      List<String> axes = view.motion().history().sectionAxes();
      Panel section =
          new Panel(
              "Poincaré section",
              new Axis(axes.get(0), window.x(), false),
              new Axis(axes.get(1), window.y(), false));
      section.markers(
          new Pen(
              "", Style.area(Pens.PURPLE), view.motion().laps() > 0 ? Symbol.CIRCLE : Symbol.DOT),
          view.section());
      panels.add(section);
    }
    if (subject.options().width > 330) {
      sheet.row(0.65 * subject.height(), panels);
    } else {
      panels.forEach(panel -> sheet.row(subject.height(), List.of(panel)));
    }
  }
}
