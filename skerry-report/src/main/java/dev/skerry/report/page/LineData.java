package dev.skerry.report.page;

import dev.skerry.Bifurcation;
import dev.skerry.Curve;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.Stretch;
import dev.skerry.report.shape.Thinning;
import dev.skerry.report.shape.Trace;
import dev.skerry.report.shape.Window;
import java.util.ArrayList;
import java.util.List;

/** Lines and windows for the page's plots. */
final class LineData {
  /** How far a thinned line may stray, as a fraction of the plot: a tenth of a pixel. */
  private static final double STRAY = 1e-4;

  private LineData() {}

  static double[] of(Range range) {
    return new double[] {range.low(), range.high()};
  }

  static Fields of(Window window) {
    return new Fields().with("x", of(window.x())).with("y", of(window.y()));
  }

  static List<Fields> of(List<Trace> traces) {
    return traces.stream().map(LineData::of).toList();
  }

  static Fields of(Trace trace) {
    return new Fields().with("x", trace.x()).with("y", trace.y());
  }

  static List<Fields> stretches(List<Curve> branches, List<Bifurcation> bifurcations) {
    return stretches(Stretch.of(branches, bifurcations));
  }

  static List<Fields> stretches(List<Stretch> parts) {
    List<Fields> lines = new ArrayList<>();
    for (Stretch part : parts) {
      lines.add(of(part.trace()).with("stability", part.stability()).with("isola", part.isola()));
    }
    return lines;
  }

  /** A curve with just the vertices that it needs in a window, on either kind of axis. */
  static Fields thinned(Curve curve, Window window) {
    Trace trace = Trace.of(curve.points());
    double[][] scaled = new double[3][trace.size()];
    for (int i = 0; i < trace.size(); i++) {
      scaled[0][i] = trace.x()[i] / window.x().span();
      scaled[1][i] = trace.y()[i] / window.y().span();
      scaled[2][i] = Math.log10(Math.max(scaled[1][i], 1e-6)) / 6;
    }
    int[] kept = Thinning.keep(STRAY, scaled);
    return of(new Trace(Thinning.select(trace.x(), kept), Thinning.select(trace.y(), kept)));
  }
}
