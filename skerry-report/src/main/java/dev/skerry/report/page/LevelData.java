package dev.skerry.report.page;

import dev.skerry.BifurcationRange;
import dev.skerry.Check;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Realisation;
import dev.skerry.Result;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.Caveats;
import dev.skerry.report.figure.Overlay;
import dev.skerry.report.shape.Comparison;
import dev.skerry.report.shape.EnvelopeOutline;
import dev.skerry.report.shape.Influence;
import dev.skerry.report.shape.MarginParts;
import dev.skerry.report.shape.Trace;
import dev.skerry.report.shape.UnstableBands;
import dev.skerry.report.shape.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the page draws for one radius. */
record LevelData(Result result, PointData points, Window window, List<Overlay> overlays) {
  private static final int MOST_SAMPLES = 100;
  private static final int SHARE_COLUMNS = 600;

  /** The checks are the self-check and the verification, where there is one. */
  Fields of(Level level, List<Check> checks) {
    MarginParts parts = MarginParts.of(level);
    List<Fields> margins = new ArrayList<>();
    for (Curve margin : level.margins()) {
      margins.add(margin(margin));
    }
    List<Fields> expansions = new ArrayList<>();
    for (Curve path : level.expansions()) {
      expansions.add(LineData.thinned(path, window).with("points", points.along(List.of(path))));
    }
    List<Fields> ranges = new ArrayList<>();
    for (BifurcationRange range : level.bifurcations()) {
      for (Point end : List.of(range.from(), range.to())) {
        ranges.add(points.of(end).with("name", Phrases.noun(range.kind())));
      }
    }
    List<Integer> ranked = new ArrayList<>();
    for (String name : Influence.ranked(result.study(), level)) {
      ranked.add(result.study().uncertain().indexOf(name));
    }
    Fields fields =
        new Fields()
            .with("radius", level.radius())
            .with("peak", points.ifAny(level.peak()))
            .with("name", new Phrases(result).radius(level.radius()))
            .with("rings", LineData.of(EnvelopeOutline.of(level.envelope())))
            .with("unstable", LineData.of(UnstableBands.of(result, level)))
            .with("outline", LineData.stretches(parts.edge()))
            .with("inside", LineData.of(parts.inside()))
            .with("edges", List.of(edge(level, true), edge(level, false)))
            .with("steady", new SteadyData(result, points).of(level.steady(), level.peak()))
            .with("outside", overlays.stream().map(overlay -> outside(overlay, level)).toList())
            .with("margins", margins)
            .with("expansions", expansions)
            .with("extremes", ranges)
            .with("ranked", ranked)
            .with("shares", shares(level));
    return withSamples(fields, checks);
  }

  private Fields outside(Overlay overlay, Level level) {
    return LineData.of(
        Comparison.of(result.study(), level, new Trace(overlay.at(), overlay.metric())).outside());
  }

  private Fields edge(Level level, boolean top) {
    List<Trace> traces =
        Influence.epsilonOnEdge(result.study().uncertain(), level, window.x(), SHARE_COLUMNS, top);
    return new Fields()
        .with("top", top)
        .with("x", traces.isEmpty() ? new double[0] : traces.get(0).x())
        .with(
            "epsilon",
            traces.stream()
                .map(trace -> Arrays.stream(trace.y()).map(y -> Fields.rounded(y, 4)).toArray())
                .toList());
  }

  private Fields margin(Curve margin) {
    List<double[]> epsilon = new ArrayList<>();
    for (String name : result.study().uncertain()) {
      double[] along = new double[margin.points().size()];
      for (int i = 0; i < along.length; i++) {
        along[i] = Fields.rounded(Influence.epsilon(margin.points().get(i), name), 4);
      }
      epsilon.add(along);
    }
    return LineData.of(Trace.of(margin.points()))
        .with("closed", margin.closed())
        .with("epsilon", epsilon)
        .with("points", points.along(List.of(margin)));
  }

  /** For each parameter, its share in thousandths in each column; −1 where there is no margin. */
  private List<int[]> shares(Level level) {
    double[][] columns =
        Influence.sharesOnTop(
            result.study(), result.study().uncertain(), level, window.x(), SHARE_COLUMNS);
    List<int[]> rows = new ArrayList<>();
    for (int p = 0; p < result.study().uncertain().size(); p++) {
      int[] row = new int[columns.length];
      for (int c = 0; c < row.length; c++) {
        row[c] = columns[c].length == 0 ? -1 : (int) Math.round(1000 * columns[c][p]);
      }
      rows.add(row);
    }
    return rows;
  }

  private Fields withSamples(Fields fields, List<Check> checks) {
    List<Fields> samples = new ArrayList<>();
    List<Fields> escapes = new ArrayList<>();
    int drawn = 0;
    for (Check check : checks) {
      for (Realisation sample : check.realisations()) {
        if (drawn++ < MOST_SAMPLES) {
          for (Curve branch : sample.branches()) {
            samples.add(LineData.thinned(branch, window));
          }
        }
      }
      for (Point escape : check.escapes()) {
        Fields point = points.of(escape);
        escapes.add(Caveats.isMarched(escape) ? point.with("motion", "a steady motion") : point);
      }
    }
    return fields.with("samples", samples).with("escapes", escapes);
  }
}
