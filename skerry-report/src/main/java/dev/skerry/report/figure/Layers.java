package dev.skerry.report.figure;

import dev.skerry.Bifurcation;
import dev.skerry.Curve;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Steady;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.WorstCases;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.Comparison;
import dev.skerry.report.shape.EnvelopeOutline;
import dev.skerry.report.shape.MarginParts;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.RestCurves;
import dev.skerry.report.shape.Stretch;
import dev.skerry.report.shape.Trace;
import dev.skerry.report.shape.UnstableBands;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the parts of a result on a panel. */
final class Layers {
  private Layers() {}

  /** The bands, with their unstable parts, over the ranges in which there is trouble. */
  static void envelope(Panel panel, Result result, Level level) {
    strips(panel, level.steady());
    String label = "envelope within " + new Phrases(result).radius(level.radius());
    panel.region(Pens.area(label, Pens.PALE_BLUE), EnvelopeOutline.of(level.envelope()));
    panel.region(Pens.UNSTABLE_BAND, UnstableBands.of(result, level));
  }

  static void strips(Panel panel, @Nullable Steady steady) {
    if (steady != null) {
      steady
          .noStableOrbit()
          .forEach(span -> panel.strip(Pens.NO_STABLE_ORBIT, new Range(span.from(), span.to())));
      steady
          .escapes()
          .forEach(span -> panel.strip(Pens.ESCAPES, new Range(span.from(), span.to())));
    }
  }

  static void margins(Panel panel, Level level) {
    MarginParts parts = MarginParts.of(level);
    parts.edge().stream()
        .sorted(Comparator.comparing(Stretch::stability))
        .forEach(part -> panel.lines(Pens.margin(part.stability()), List.of(part.trace())));
    panel.lines(Pens.INNER_MARGIN, parts.inside());
  }

  /** The steady edge and its worst motions. */
  static void steady(Panel panel, @Nullable Steady steady) {
    if (steady != null) {
      panel.lines(Pens.STEADY_EDGE, Trace.upperEdge(steady));
      Stream.concat(steady.peak().stream(), steady.escape().stream())
          .forEach(motion -> panel.marker(Pens.motion(motion), motion.at(), motion.metric()));
    }
  }

  /** The periodic peak, unless the worst steady motion is marked in its place. */
  static void peak(Panel panel, Level level) {
    Point peak = level.peak();
    Steady steady = level.steady();
    if (peak != null
        && (steady == null
            || steady.peak().filter(motion -> WorstCases.isOrbit(motion, peak)).isEmpty())) {
      marker(panel, Pens.PEAK, peak);
    }
  }

  /** The points that the options lay over the plot, counted against an envelope if one is shown. */
  static void overlays(Panel panel, Subject subject, @Nullable Level level, Sheet sheet) {
    int index = 0;
    for (Overlay overlay : subject.options().overlays) {
      Trace points = new Trace(overlay.at(), overlay.metric());
      Pen pen = Pens.overlay(overlay.name(), index++, points.size());
      if (level == null) {
        panel.markers(pen, points);
      } else {
        Comparison comparison = Comparison.of(subject.result().study(), level, points);
        panel.markers(pen, comparison.inside());
        panel.markers(Pens.OUTSIDE, comparison.outside());
        sheet.heading(overlay.name() + ": " + comparison.words(subject.phrases(), level) + ".");
      }
    }
  }

  static void curves(Panel panel, Pen pen, List<Curve> curves) {
    panel.lines(pen, curves.stream().map(curve -> Trace.of(curve.points())).toList());
  }

  static void response(Panel panel, String name, List<Curve> branches, List<Bifurcation> points) {
    Stretch.of(branches, points).stream()
        .sorted(Comparator.comparing(Stretch::isola).thenComparing(Stretch::stability))
        .forEach(
            part ->
                panel.lines(
                    Pens.response(name, part.stability(), part.isola()), List.of(part.trace())));
    points.forEach(point -> marker(panel, Pens.bifurcation(point.kind()), point.point()));
  }

  /** The reference curve, the limit and the places where the computation stopped. */
  static void reference(Panel panel, Result result) {
    reference(panel, result, "reference");
  }

  static void reference(Panel panel, Result result, String name) {
    panel.lines(Pens.STABLE_REST, RestCurves.lines(result, true));
    panel.lines(Pens.UNSTABLE_REST, RestCurves.lines(result, false));
    panel.markers(Pens.FOLD_OF_REST, RestCurves.folds(result));
    response(panel, name, result.reference().branches(), result.reference().points());
    Double limit = result.study().limit();
    if (limit != null) {
      Style style = Style.line(Pens.VERMILION, 0.7, 8, 2, 1.5, 2);
      panel.level(new Pen("limit " + Phrases.typeset(limit), style), limit);
    }
    for (Gap gap : result.gaps()) {
      marker(panel, Pens.GAP, gap.point());
    }
  }

  static void criticalPoints(Panel panel, Result result, Level level) {
    result.critical().stream()
        .filter(critical -> critical.radius() <= level.radius())
        .forEach(critical -> marker(panel, Pens.CRITICAL, critical.point()));
  }

  static void marker(Panel panel, Pen pen, @Nullable Point point) {
    if (point != null) {
      panel.marker(pen, point.at(), point.metric());
    }
  }
}
