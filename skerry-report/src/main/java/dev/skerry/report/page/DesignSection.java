package dev.skerry.report.page;

import dev.skerry.CriticalPoint;
import dev.skerry.Level;
import dev.skerry.Optimum;
import dev.skerry.Result;
import dev.skerry.Sensitivity;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.Remedies;
import dev.skerry.io.summary.Tolerance;
import dev.skerry.report.figure.Figure;
import dev.skerry.report.figure.FigureOptions;
import dev.skerry.report.figure.ImageFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The optimum before and after, the tolerances that keep to the limit, and all changes ranked. */
final class DesignSection {
  private static final int MOST_CRITICAL = 3;

  private final Result result;
  private final Phrases phrases;
  private final Remedies remedies;
  private final Html html = new Html();

  private DesignSection(Result result) {
    this.result = result;
    phrases = new Phrases(result);
    remedies = new Remedies(result);
  }

  /** Empty if the result has none of these. */
  static String of(Result result) throws IOException {
    DesignSection section = new DesignSection(result);
    Optional<Optimum> optimum = result.guidance().optimum();
    if (optimum.isPresent()) {
      section.optimum(optimum.get());
    }
    section.tightening();
    section.rankings();
    String content = section.html.toString();
    return content.isEmpty()
        ? ""
        : "<section id=\"design\">\n<h2>What to change</h2>\n" + content + "</section>";
  }

  private void optimum(Optimum optimum) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    optimum
        .before()
        .parameters()
        .forEach(
            (name, before) ->
                rows.add(
                    List.of(
                        name,
                        Phrases.typeset(before),
                        Phrases.typeset(optimum.parameters().getOrDefault(name, Double.NaN))
                            + (optimum.onBound().contains(name) ? " (on a bound)" : ""))));
    rows.add(
        List.of(
            "Worst " + phrases.metricName(),
            remedies.worst(optimum.before()),
            remedies.worst(optimum.best())));
    html.table("Before and after", List.of("", "Before", "After"), rows);
    byte[] svg =
        Figure.ofOptimum(result, FigureOptions.defaults()).orElseThrow().render(ImageFormat.SVG);
    String source = "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
    html.open("img", "src", source, "alt", "The worst case across the range, before and after");
  }

  private void tightening() {
    List<List<String>> rows = new ArrayList<>();
    for (Level level : result.levels()) {
      Map<String, OptionalDouble> factors = result.guidance().at(level.radius()).tightening();
      for (Tolerance stated :
          factors.isEmpty() ? List.<Tolerance>of() : Tolerance.within(result, level.radius())) {
        OptionalDouble factor = factors.get(stated.name());
        String needed =
            factor == null
                ? "not decided"
                : factor.isEmpty()
                    ? "cannot do it alone"
                    : Remedies.tightened(stated, factor.getAsDouble());
        rows.add(List.of(Phrases.typeset(level.radius()), stated.name(), stated.stated(), needed));
      }
    }
    html.table(
        "Tolerances that keep to the limit, each on its own",
        List.of("Radius", "Parameter", "Stated", "Needed"),
        rows);
  }

  private void rankings() {
    List<Remedies.Ranking> rankings = new ArrayList<>(remedies.ofWorstCases());
    List<Sensitivity> critical = result.guidance().critical();
    for (int i = 0; i < Math.min(critical.size(), MOST_CRITICAL); i++) {
      CriticalPoint point = result.critical().get(i);
      rankings.add(
          new Remedies.Ranking(
              "the critical radius: " + phrases.event(point),
              point.radius(),
              critical.get(i),
              false));
    }
    rankings.removeIf(ranking -> ranking.slopes().isEmpty());
    if (!rankings.isEmpty()) {
      html.open("div", "class", "rankings");
      rankings.forEach(this::chart);
      html.close("div");
      html.element(
          "p",
          "Each holds until another peak takes over, which at an optimum is at once.",
          "class",
          "hint");
    }
  }

  private void chart(Remedies.Ranking ranking) {
    Map<String, Double> slopes = new LinkedHashMap<>(ranking.slopes().parameters());
    ranking
        .slopes()
        .tolerances()
        .forEach((name, slope) -> slopes.put("tolerance of " + name, slope));
    List<Map.Entry<String, Double>> ranked = Remedies.Ranking.ranked(slopes);
    double largest = Math.max(Math.abs(ranked.get(0).getValue()), Double.MIN_NORMAL);
    html.open("figure")
        .element(
            "figcaption",
            "What 1 % more of each does to "
                + ranking.subject()
                + (ranking.marched() ? " (by differences)" : ""))
        .open("table");
    for (Map.Entry<String, Double> entry : ranked) {
      double slope = Math.abs(entry.getValue()) < 1e-7 * largest ? 0 : entry.getValue();
      String change =
          ranking.value() > 0
              ? Phrases.typeset(slope / ranking.value(), 3) + " %"
              : Phrases.typeset(slope / 100, 3);
      String style =
          String.format(
              Locale.ROOT,
              "margin-left:%.1f%%;width:%.1f%%",
              50 + 50 * Math.min(0, slope) / largest,
              50 * Math.abs(slope) / largest);
      html.open("tr").element("th", entry.getKey(), "scope", "row").open("td", "class", "bars");
      html.element("div", "", "class", slope < 0 ? "falls" : "rises", "style", style).close("td");
      html.element("td", (slope > 0 ? "+" : "") + change).close("tr");
    }
    html.close("table").close("figure");
  }
}
