package dev.skerry.report.figure;

import dev.skerry.Check;
import dev.skerry.CriticalPoint;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Realisation;
import dev.skerry.Result;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The envelope, and beside it one response that has an isola, unless the reference has one. */
final class IsolaFigure {
  /** An isola that spans less of the sweep than this looks like a speck. */
  private static final double VISIBLE = 0.02;

  private record Witness(String caption, List<Curve> branches, boolean withinRadius) {
    double width() {
      return branches.stream()
          .filter(Curve::isola)
          .mapToDouble(isola -> isola.to() - isola.from())
          .max()
          .orElse(0);
    }
  }

  private IsolaFigure() {}

  static boolean hasIsola(Subject subject) {
    return referenceSuffices(subject) || !witnesses(subject).isEmpty();
  }

  static void draw(Subject subject, Sheet sheet) {
    if (referenceSuffices(subject)) {
      EnvelopeFigures.margins(subject, sheet);
      return;
    }
    Result result = subject.result();
    Level level = subject.level();
    Witness witness = witnesses(subject).get(0);
    Axis sweep = subject.sweepAxis();
    Axis metric = subject.metricAxis(subject.extent().add(level).add(witness.branches));
    String caption = "Reference and envelope, " + subject.phrases().radius(level.radius());
    Panel envelope = new Panel(caption, sweep, metric);
    Layers.envelope(envelope, result, level);
    Layers.margins(envelope, level);
    Layers.steady(envelope, level.steady());
    Layers.reference(envelope, result, "response");
    Layers.criticalPoints(envelope, result, level);
    Panel single = new Panel(witness.caption, sweep, metric);
    Layers.envelope(single, result, level);
    Layers.response(single, "response", witness.branches, List.of());
    if (subject.options().width > 330) {
      sheet.row(0.72 * subject.height(), List.of(envelope, single));
    } else {
      sheet.row(subject.height(), List.of(envelope));
      sheet.row(subject.height(), List.of(single));
    }
  }

  private static boolean referenceSuffices(Subject subject) {
    return subject.options().critical == null && subject.result().reference().isolas() > 0;
  }

  /** The responses that have an isola, the most telling first. */
  private static List<Witness> witnesses(Subject subject) {
    List<Witness> found = new ArrayList<>();
    boolean chosen = subject.options().critical != null;
    for (CriticalPoint critical :
        chosen ? List.of(subject.critical()) : subject.result().critical()) {
      boolean within = critical.radius() <= subject.level().radius();
      for (Realisation side : List.of(critical.after(), critical.before())) {
        String caption = "One response at " + subject.phrases().radius(side, critical);
        found.add(new Witness(caption, side.branches(), within));
      }
    }
    Check check = subject.check();
    if (check != null && !chosen) {
      for (Realisation sample : check.realisations()) {
        found.add(new Witness("One sampled response", sample.branches(), true));
      }
    }
    found.removeIf(witness -> witness.branches.stream().noneMatch(Curve::isola));
    double visible = VISIBLE * subject.sweepAxis().range().span();
    found.sort(
        Comparator.comparing((Witness witness) -> !witness.withinRadius)
            .thenComparingDouble(witness -> -Math.min(visible, witness.width())));
    return found;
  }
}
