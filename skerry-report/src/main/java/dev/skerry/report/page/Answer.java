package dev.skerry.report.page;

import dev.skerry.Check;
import dev.skerry.Level;
import dev.skerry.Result;
import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.Names;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.Caveats;
import dev.skerry.io.summary.Findings;
import dev.skerry.io.summary.Remedies;
import dev.skerry.io.summary.Verdict;
import dev.skerry.report.figure.Overlay;
import dev.skerry.report.shape.Comparison;
import dev.skerry.report.shape.Trace;
import java.util.List;

/** The answer in words: the verdict, and under it the rest of the summary that a run prints. */
final class Answer {
  private Answer() {}

  static String of(StoredResult stored, List<Overlay> overlays) {
    Result result = stored.result();
    Html html = new Html().open("div", "id", "verdict");
    for (Verdict verdict : Verdict.byMetric(result)) {
      html.open("div", "class", verdict.escapes() ? "exceeded" : Names.of(verdict.kind()));
      verdict.lines().forEach(line -> html.element("p", unbroken(line)));
      html.close("div");
    }
    html.close("div").open("ul", "id", "answer");
    Caveats caveats = new Caveats(result);
    Remedies remedies = new Remedies(result);
    list(remedies.optimum(), "plain", html);
    list(caveats.gaps(), "warning", html);
    for (Check check : stored.verification()) {
      boolean clean =
          check.escapes().isEmpty()
              && check.furtherMetrics().stream().allMatch(other -> other.escapes().isEmpty());
      list(caveats.verification(check), clean ? "plain" : "warning", html);
    }
    if (!result.levels().isEmpty()) {
      Level widest = result.levels().get(result.levels().size() - 1);
      for (Overlay overlay : overlays) {
        Comparison comparison =
            Comparison.of(result.study(), widest, new Trace(overlay.at(), overlay.metric()));
        String line = overlay.name() + ": " + comparison.words(new Phrases(result), widest) + ".";
        list(List.of(line), comparison.outside().size() > 0 ? "warning" : "plain", html);
      }
    }
    list(Findings.of(result), "plain", html);
    list(remedies.lines(), "plain", html);
    list(caveats.searched(), "quiet", html);
    return html.close("ul").toString();
  }

  private static void list(List<String> lines, String look, Html html) {
    lines.forEach(line -> html.element("li", unbroken(line), "class", look));
  }

  private static String unbroken(String line) {
    return line.replace(" %", "\u00a0%")
        .replace(" = ", "\u00a0=\u00a0")
        .replace(" ± ", "\u00a0±\u00a0");
  }
}
