package dev.skerry.report.figure;

import dev.skerry.Check;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Result;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.BackboneShapes;
import dev.skerry.report.shape.EnvelopeOutline;
import dev.skerry.report.shape.Extent;
import dev.skerry.report.shape.Range;
import java.util.List;
import java.util.Objects;

/** The figures that are one plot of the metric against the swept parameter. */
final class EnvelopeFigures {
  private static final int INNERMOST = 0x6FAED6;

  private EnvelopeFigures() {}

  static void response(Subject subject, Sheet sheet) {
    boolean empty = subject.result().reference().branches().isEmpty();
    String caption = empty ? "No periodic orbit was found in this range." : "";
    Panel panel = only(subject, sheet, caption, subject.extent());
    Layers.strips(panel, subject.result().reference().steady());
    Layers.steady(panel, subject.result().reference().steady());
    panel.lines(BackboneFigure.LINE, BackboneShapes.overSweep(subject.result()));
    Layers.reference(panel, subject.result());
    Layers.overlays(panel, subject, null, sheet);
  }

  static void margins(Subject subject, Sheet sheet) {
    Level level = subject.level();
    Panel panel = only(subject, sheet, "", subject.extent().add(level));
    drawMargins(panel, subject.result(), level);
    Layers.overlays(panel, subject, level, sheet);
  }

  static void drawMargins(Panel panel, Result result, Level level) {
    Layers.envelope(panel, result, level);
    Layers.margins(panel, level);
    Layers.steady(panel, level.steady());
    panel.lines(BackboneFigure.LINE, BackboneShapes.overSweep(result));
    Layers.reference(panel, result);
    Layers.peak(panel, level);
    Layers.criticalPoints(panel, result, level);
  }

  static void radii(Subject subject, Sheet sheet) {
    List<Level> levels = subject.result().levels();
    Extent extent = subject.extent();
    levels.forEach(extent::add);
    Panel panel = only(subject, sheet, "", extent);
    int last = levels.size() - 1;
    for (int i = last; i >= 0; i--) {
      int shade = Pens.blend(Pens.PALE_BLUE, INNERMOST, (last - i) / Math.max(1.0, last));
      Style style = Style.line(Pens.BLUE, 0.35).filled(shade);
      Level level = levels.get(i);
      panel.region(
          new Pen(subject.phrases().radius(level.radius()), style),
          EnvelopeOutline.of(level.envelope()));
    }
    Layers.steady(panel, levels.get(last).steady());
    Layers.reference(panel, subject.result());
    Layers.criticalPoints(panel, subject.result(), levels.get(last));
    Layers.overlays(panel, subject, levels.get(last), sheet);
  }

  static void validation(Subject subject, Sheet sheet) {
    Level level = subject.level();
    Check check = Objects.requireNonNull(subject.check());
    List<Curve> sampled =
        check.realisations().stream().flatMap(sample -> sample.branches().stream()).toList();
    String caption =
        check.escapes().size()
            + " of "
            + check.tried()
            + " sampled realisations outside the envelope"
            + (check.unfinished() == 0 ? "" : "; " + check.unfinished() + " unfinished");
    Extent extent = subject.extent().add(level).add(sampled);
    check.escapes().forEach(escape -> extent.add(escape.metric()));
    Panel panel = only(subject, sheet, caption, extent);
    Layers.envelope(panel, subject.result(), level);
    String label = "samples (" + check.realisations().size() + " drawn)";
    Layers.curves(panel, new Pen(label, Style.line(0x666666, 0.3)), sampled);
    Layers.margins(panel, level);
    Layers.steady(panel, level.steady());
    Layers.reference(panel, subject.result());
    check.escapes().forEach(escape -> Layers.marker(panel, Pens.ESCAPE, escape));
    Layers.overlays(panel, subject, level, sheet);
  }

  private static Panel only(Subject subject, Sheet sheet, String caption, Extent extent) {
    subject
        .options()
        .overlays
        .forEach(
            overlay ->
                extent.addWithin(
                    Range.swept(subject.result().study()), overlay.at(), overlay.metric()));
    Panel panel = new Panel(caption, subject.sweepAxis(), subject.metricAxis(extent));
    sheet.row(subject.height(), List.of(panel));
    return panel;
  }
}
