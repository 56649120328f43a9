package dev.skerry;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The worst that a result knows within one radius: periodic or not. */
record WorstMotion(
    Description study,
    @Nullable Point peak,
    @Nullable Steady steady,
    List<Curve> curves,
    boolean isola) {
  private static final int STATIONS = 300;

  /** A motion counts as higher than the periodic peak from this share above it. */
  private static final double DISTINCT = 1e-4;

  /** At a radius of the result; at any other, that of the reference system. */
  static WorstMotion of(Result result, double radius) {
    for (Level level : result.levels()) {
      if (level.radius() == radius) {
        return new WorstMotion(
            result.study(), level.peak(), level.steady(), level.margins(), level.isola());
      }
    }
    Reference reference = result.reference();
    return new WorstMotion(
        result.study(),
        reference.peak(),
        reference.steady(),
        reference.branches(),
        reference.isolas() > 0);
  }

  boolean escapes() {
    return steady != null && steady.escape().isPresent();
  }

  private Optional<SteadyMotion> highest() {
    return Optional.ofNullable(steady).flatMap(Steady::peak);
  }

  /** The steady motion that is higher than every periodic orbit, if there is one. */
  Optional<SteadyMotion> marched() {
    return highest()
        .filter(
            m -> peak == null || m.metric() > peak.metric() + DISTINCT * Math.abs(peak.metric()));
  }

  /** What a limit is judged by; −∞ if there is no motion. */
  double height() {
    return escapes()
        ? Double.POSITIVE_INFINITY
        : Math.max(
            peak == null ? Double.NEGATIVE_INFINITY : peak.metric(),
            highest().map(SteadyMotion::metric).orElse(Double.NEGATIVE_INFINITY));
  }

  /** The same across the range, for a drawing. */
  List<Steady.Height> upper() {
    TreeMap<Double, Double> edge = new TreeMap<>();
    for (int i = 0; i <= STATIONS; i++) {
      edge.put(study.from() + (study.to() - study.from()) * i / STATIONS, Double.NEGATIVE_INFINITY);
    }
    Optional.ofNullable(peak).ifPresent(top -> edge.put(top.at(), top.metric()));
    marched().ifPresent(top -> edge.put(top.at(), top.metric()));
    for (Curve curve : curves) {
      for (int i = 1; i < curve.points().size(); i++) {
        Point from = curve.points().get(i - 1);
        Point to = curve.points().get(i);
        raise(edge, from.at(), from.metric(), to.at(), to.metric());
      }
    }
    List<Steady.Height> motions = steady == null ? List.of() : steady.upper();
    for (int i = 1; i < motions.size(); i++) {
      Steady.Height from = motions.get(i - 1);
      Steady.Height to = motions.get(i);
      raise(edge, from.at(), from.high().orElse(Double.NaN), to.at(), to.high().orElse(Double.NaN));
    }
    return edge.entrySet().stream()
        .map(
            e ->
                Steady.Height.of(
                    e.getKey(), DoubleStream.of(e.getValue()).filter(Double::isFinite).findAny()))
        .toList();
  }

  private static void raise(
      NavigableMap<Double, Double> edge, double x0, double y0, double x1, double y1) {
    edge.subMap(Math.min(x0, x1), true, Math.max(x0, x1), true)
        .replaceAll(
            (x, high) -> {
              double y = y0 + (y1 - y0) * (x - x0) / (x1 - x0);
              return y > high ? y : high;
            });
  }
}
