package dev.skerry.report.page;

import dev.skerry.Result;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.figure.Figure;
import dev.skerry.report.figure.FigureKind;
import dev.skerry.report.figure.FigureOptions;
import dev.skerry.report.figure.ImageFormat;
import java.io.IOException;
import java.util.Base64;

/** A still picture of each metric after the first, which the page's plots show. */
final class FurtherMetrics {
  private FurtherMetrics() {}

  static String of(Result result) throws IOException {
    if (result.furtherMetrics().isEmpty()) {
      return "";
    }
    Html html = new Html().open("section", "id", "further").element("h2", "Further metrics");
    int number = 1;
    for (Result metric : result.furtherMetrics()) {
      number++;
      String name = new Phrases(metric).metricName();
      html.element("h3", name);
      FigureKind kind = metric.levels().isEmpty() ? FigureKind.RESPONSE : FigureKind.MARGINS;
      if (kind.suits(metric, FigureOptions.defaults())) {
        byte[] svg = Figure.of(metric, kind, FigureOptions.defaults()).render(ImageFormat.SVG);
        String source = "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
        html.open("img", "src", source, "alt", name + " against the swept parameter");
      }
      String hint =
          "\"skerry report RESULT --metric " + number + "\" builds its own page, with its tables.";
      html.element("p", hint, "class", "hint");
    }
    return html.close("section").toString();
  }
}
