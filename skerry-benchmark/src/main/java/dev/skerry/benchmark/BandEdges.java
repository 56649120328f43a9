package dev.skerry.benchmark;

import dev.skerry.Band;
import dev.skerry.Bifurcation;
import dev.skerry.Curve;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.RunOptions;
import dev.skerry.Simulation;
import dev.skerry.Skerry;
import dev.skerry.Slice;
import dev.skerry.Study;
import java.awt.geom.Line2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests an envelope from inside: each edge of a band must be reached by a realisation. Those at the
 * ends of the nearest piece of a margin are followed afresh, as studies without tolerances, or else
 * integrated in time.
 */
final class BandEdges {
  /** In a plot whose axes span the range and the peak. */
  private static final double NEAR = 5e-3;

  private BandEdges() {}

  /** An edge, at the worst peak or at two other places, that no realisation reaches. */
  static Optional<String> unreached(
      Study study, Level level, List<Slice> envelope, RunOptions options) {
    Point peak = level.peak();
    if (peak == null) {
      return Optional.empty();
    }
    double width = study.to() - study.from();
    double height = Math.abs(peak.metric());
    for (double at :
        new double[] {peak.at(), study.from() + 0.31 * width, study.from() + 0.73 * width}) {
      Slice slice =
          Collections.min(envelope, Comparator.comparingDouble(each -> Math.abs(each.at() - at)));
      for (Band band : slice.bands()) {
        for (double edge : new double[] {band.low(), band.high()}) {
          ToDoubleFunction<List<Point>> distance =
              segment ->
                  Line2D.ptSegDist(
                      segment.get(0).at() / width,
                      segment.get(0).metric() / height,
                      segment.get(1).at() / width,
                      segment.get(1).metric() / height,
                      slice.at() / width,
                      edge / height);
          List<Point> nearest =
              segments(level.margins())
                  .min(Comparator.comparingDouble(distance))
                  .orElse(List.of(peak, peak));
          if (!atRest(level, slice.at())
              && nearest.stream()
                  .noneMatch(
                      point ->
                          segments(replayed(study, point, options))
                              .anyMatch(segment -> distance.applyAsDouble(segment) < NEAR))
              && !(distance.applyAsDouble(nearest) < NEAR
                  && closes(study, level, nearest.get(0), height))) {
            return Optional.of(
                String.format(
                    Locale.ROOT, "no realisation reaches %.6g at %.6g", edge, slice.at()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A study leaves out a very unstable isola, but its orbits still close when they are integrated.
   */
  private static boolean closes(Study study, Level level, Point point, double height) {
    List<Point> margin =
        level.margins().stream()
            .map(Curve::points)
            .filter(points -> points.contains(point))
            .findFirst()
            .orElse(List.of(point));
    return margin.stream()
        .skip(margin.indexOf(point))
        .filter(solved -> solved.orbit() != null)
        .limit(1)
        .anyMatch(
            solved -> {
              Simulation.History period = Simulation.of(study).follow(solved, 1);
              return period.closure() < NEAR
                  && Math.abs(period.metrics().get(0) - solved.metric()) < NEAR * height;
            });
  }

  /** Where some realisation has a Hopf point, a band ends at an equilibrium and not on a margin. */
  private static boolean atRest(Level level, double at) {
    return level.bifurcations().stream()
        .anyMatch(
            range ->
                range.kind() == Bifurcation.Kind.HOPF
                    && range.from().at() <= at
                    && at <= range.to().at());
  }

  private static List<Curve> replayed(Study study, Point point, RunOptions options) {
    Study.Builder plain = study.withoutUncertainty().toBuilder().steadySearch(false);
    point.parameters().forEach(plain::parameter);
    return Skerry.run(plain.build(), options).reference().branches();
  }

  private static Stream<List<Point>> segments(List<Curve> curves) {
    return curves.stream()
        .map(Curve::points)
        .flatMap(
            points ->
                IntStream.range(1, points.size()).mapToObj(i -> points.subList(i - 1, i + 1)));
  }
}
