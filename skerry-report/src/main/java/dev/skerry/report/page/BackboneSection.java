package dev.skerry.report.page;

import dev.skerry.Backbone;
import dev.skerry.Result;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.figure.Figure;
import dev.skerry.report.figure.FigureOptions;
import dev.skerry.report.figure.ImageFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The figure of the backbones, and their solved points. */
final class BackboneSection {
  private BackboneSection() {}

  static String of(Result result) throws IOException {
    Optional<Figure> figure = Figure.ofBackbones(result, FigureOptions.defaults());
    if (figure.isEmpty()) {
      return "";
    }
    Phrases phrases = new Phrases(result);
    String source =
        "data:image/svg+xml;base64,"
            + Base64.getEncoder().encodeToString(figure.get().render(ImageFormat.SVG));
    Html html =
        new Html()
            .open("section", "id", "backbones")
            .element("h2", "Backbones")
            .open(
                "img",
                "src",
                source,
                "alt",
                "The metric against the frequency and the damping ratio of each mode");
    List<String> columns =
        new ArrayList<>(
            List.of("Mode", phrases.metricAxis(), "Angular frequency", "Damping ratio"));
    result
        .backbones()
        .get(0)
        .radii()
        .forEach(radius -> columns.add("Frequency within " + phrases.radius(radius)));
    List<List<String>> rows = new ArrayList<>();
    for (Backbone backbone : result.backbones()) {
      for (Backbone.Sample probe : backbone.probes()) {
        rows.add(
            Stream.concat(
                    DoubleStream.of(
                            backbone.mode(),
                            probe.metric(),
                            probe.frequency(),
                            probe.dampingRatio())
                        .mapToObj(Phrases::typeset),
                    probe.bands().stream()
                        .map(
                            band ->
                                Phrases.typeset(band.low())
                                    + " to "
                                    + Phrases.typeset(band.high())))
                .toList());
      }
    }
    return html.table("Solved points", columns, rows).close("section").toString();
  }
}
