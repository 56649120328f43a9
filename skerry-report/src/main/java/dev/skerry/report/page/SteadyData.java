package dev.skerry.report.page;

import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.WorstCases;
import dev.skerry.report.shape.MotionView;
import dev.skerry.report.shape.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page draws of steady motions. */
record SteadyData(Result result, PointData points) {
  /** For the main plot; null if there was no search. */
  @Nullable Fields of(@Nullable Steady steady, @Nullable Point periodicPeak) {
    if (steady == null) {
      return null;
    }
    return new Fields()
        .with("edge", LineData.of(Trace.upperEdge(steady)))
        .with("noStableOrbit", spans(steady.noStableOrbit()))
        .with("escapes", spans(steady.escapes()))
        .with("peak", steady.peak().map(this::point).orElse(null))
        .with(
            "isPeriodicPeak",
            periodicPeak != null
                && steady
                    .peak()
                    .filter(motion -> WorstCases.isOrbit(motion, periodicPeak))
                    .isPresent())
        .with("escape", steady.escape().map(this::point).orElse(null));
  }

  private Fields point(SteadyMotion motion) {
    return points.of(WorstCases.point(motion)).with("motion", Phrases.noun(motion));
  }

  private static List<double[]> spans(List<Steady.Span> spans) {
    return spans.stream().map(span -> new double[] {span.from(), span.to()}).toList();
  }

  /** The worst motions, against time and as sections. */
  List<Fields> motions() {
    List<Fields> motions = new ArrayList<>();
    for (MotionView view : MotionView.of(result)) {
      Fields section =
          LineData.of(view.section())
              .with("window", LineData.of(view.sectionWindow()))
              .with("axes", view.motion().history().sectionAxes());
      motions.add(
          new Fields()
              .with("caption", view.caption(new Phrases(result)))
              .with("repeats", view.motion().laps() > 0)
              .with(
                  "history",
                  LineData.of(view.history()).with("window", LineData.of(view.historyWindow())))
              .with("section", view.hasSection() ? section : null));
    }
    return motions;
  }
}
