package dev.skerry.report.page;

import static dev.skerry.io.internal.Phrases.typeset;

import dev.skerry.Description;
import dev.skerry.Result;
import dev.skerry.io.Origin;
import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.Tolerance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The equations, parameters, accuracy and version that produced a result. */
final class StudySection {
  private static final int TYPED_DIGITS = 12;

  private StudySection() {}

  static String of(StoredResult stored) {
    Description study = stored.result().study();
    Phrases phrases = new Phrases(stored.result());
    Html html = new Html().element("pre", study.equations().strip(), "id", "equations").open("dl");
    String frequency = study.frequency();
    boolean swept = !study.sweep().isEmpty();
    if (swept) {
      fact(
          html,
          "Forcing",
          frequency == null ? "none: self-excited" : "angular frequency " + frequency);
      fact(
          html,
          "Sweep",
          phrases.sweepAxis() + " from " + typed(study.from()) + " to " + typed(study.to()));
    }
    Double limit = study.limit();
    fact(html, "Metric", phrases.metricAxis() + (limit == null ? "" : ", limit " + typed(limit)));
    if (!study.uncertain().isEmpty()) {
      fact(html, "Uncertain", String.join(", ", study.uncertain()) + " (" + study.shape() + ")");
    }
    if (swept && !study.uncertain().isEmpty()) {
      fact(html, "Critical radii", "sought up to " + phrases.radius(study.criticalUpTo()));
    }
    fact(html, "Accuracy", study.method() + ", relative tolerance " + typeset(study.tolerance()));
    Origin origin = stored.origin();
    if (origin != null) {
      StringBuilder source = new StringBuilder(origin.study());
      for (Map.Entry<String, String> override : origin.overrides().entrySet()) {
        source.append(", ").append(override.getKey()).append(" = ").append(override.getValue());
      }
      fact(html, "Study file", source.toString());
    }
    fact(html, "Version", "Skerry " + study.version());
    html.close("dl");
    tolerances(stored.result(), html);
    List<String> parameters = new ArrayList<>();
    for (Map.Entry<String, Double> parameter : study.parameters().entrySet()) {
      parameters.add(parameter.getKey() + " = " + typed(parameter.getValue()));
    }
    if (!parameters.isEmpty()) {
      html.element("h3", "Reference values").open("ul", "id", "parameters");
      for (String parameter : parameters) {
        html.element("li", parameter);
      }
      html.close("ul");
    }
    return html.toString();
  }

  private static void tolerances(Result result, Html html) {
    if (result.levels().isEmpty()) {
      return;
    }
    double radius = result.levels().get(result.levels().size() - 1).radius();
    List<List<String>> rows =
        Tolerance.within(result, radius).stream()
            .map(t -> List.of(t.name(), typed(t.reference()), t.stated(), t.least(), t.greatest()))
            .toList();
    html.table(
        "Tolerances" + (result.levels().size() > 1 ? " at radius " + typeset(radius) : ""),
        List.of("Parameter", "Reference", "Tolerance", "Least", "Greatest"),
        rows);
    html.element("p", Tolerance.combination(result.study()), "class", "hint");
  }

  private static String typed(double value) {
    return typeset(value, TYPED_DIGITS);
  }

  private static void fact(Html html, String term, String text) {
    html.element("dt", term).element("dd", text);
  }
}
