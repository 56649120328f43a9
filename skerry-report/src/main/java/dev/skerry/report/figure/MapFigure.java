package dev.skerry.report.figure;

import dev.skerry.Band;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationMap;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.chart.Symbol;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.Trace;
import java.util.List;
import java.util.Map;

/** The curves of bifurcations in two parameters, over the tolerance of the second. */
final class MapFigure {
  private MapFigure() {}

  static void draw(Subject subject, BifurcationMap map, Sheet sheet) {
    Axis sweep = subject.sweepAxis();
    Range range = new Range(map.range().low(), map.range().high());
    Panel panel =
        new Panel(
            map.curves().isEmpty() ? "No bifurcation was found." : "",
            sweep,
            new Axis(map.parameter(), range, false));
    List<Map.Entry<Double, Band>> bands = List.copyOf(map.tolerances().entrySet());
    for (int i = bands.size() - 1; i >= 0; i--) {
      Band band = bands.get(i).getValue();
      int shade =
          Pens.blend(Pens.PALE_BLUE, Pens.BLUE, 0.3 * (bands.size() - 1 - i) / bands.size());
      String label =
          "tolerance"
              + (bands.size() > 1 ? " at radius " + Phrases.brief(bands.get(i).getKey()) : "");
      panel.cell(Pens.area(label, shade), sweep.range(), new Range(band.low(), band.high()));
    }
    panel.level(new Pen("reference value", Style.line(Pens.BLUE, 0.5)), map.referenceValue());
    for (BifurcationMap.Locus curve : map.curves()) {
      double[] x = curve.points().stream().mapToDouble(BifurcationMap.Place::at).toArray();
      double[] y = curve.points().stream().mapToDouble(BifurcationMap.Place::value).toArray();
      panel.lines(
          new Pen(Phrases.noun(curve.kind()), style(curve.kind())), List.of(new Trace(x, y)));
    }
    map.marks()
        .forEach(mark -> panel.marker(pen(mark.kind()), mark.place().at(), mark.place().value()));
    sheet.row(1.2 * subject.height(), List.of(panel));
  }

  private static Style style(Bifurcation.Kind kind) {
    return switch (kind) {
      case FOLD, BRANCH -> Style.line(Pens.BLACK, 1);
      case TORUS -> Style.line(Pens.PURPLE, 1.1, 5, 1.5);
      case PERIOD_DOUBLING -> Style.line(Pens.GREEN, 1.1, 1.2, 1.2);
      case HOPF -> Style.line(Pens.VERMILION, 1.5);
    };
  }

  private static Pen pen(String kind) {
    Style outline = Style.line(Pens.BLACK, 0.6);
    return switch (kind) {
      case "cusp" -> new Pen(kind, outline.filled(Pens.WHITE), Symbol.TRIANGLE);
      case "birth" -> new Pen("birth of an isola", outline.filled(Pens.VERMILION), Symbol.CIRCLE);
      case "merger" -> new Pen("merger of an isola", outline.filled(Pens.YELLOW), Symbol.STAR);
      default -> new Pen(kind, outline.filled(Pens.WHITE), Symbol.DIAMOND);
    };
  }
}
