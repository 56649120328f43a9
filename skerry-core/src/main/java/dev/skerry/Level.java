package dev.skerry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The worst cases within one radius.
 *
 * @param peak the worst case over the range and the domain; null if there is no orbit
 * @param margins the curves on which the metric is stationary over the domain; some of them run
 *     inside the envelope
 * @param expansions the paths from the reference curve out to the margins
 * @param envelope the bands on a rising grid that crowds wherever a band starts, ends or bends;
 *     bands of neighbouring slices that overlap belong to one region
 * @param probes the bands, solved exactly, at the values that the study names
 * @param isola whether some realisation within the radius has an isola
 * @param selfCheck null if it was switched off or not reached
 * @param steady the motions that can last; null if they were not searched for
 */
public record Level(
    double radius,
    @Nullable Point peak,
    List<Curve> margins,
    List<Curve> expansions,
    List<Slice> envelope,
    List<Slice> probes,
    boolean isola,
    List<BifurcationRange> bifurcations,
    @Nullable Check selfCheck,
    @Nullable Steady steady) {

  /** A level of periodic orbits alone. */
  public Level(
      double radius,
      @Nullable Point peak,
      List<Curve> margins,
      List<Curve> expansions,
      List<Slice> envelope,
      List<Slice> probes,
      boolean isola,
      List<BifurcationRange> bifurcations,
      @Nullable Check selfCheck) {
    this(radius, peak, margins, expansions, envelope, probes, isola, bifurcations, selfCheck, null);
  }

  Level with(Steady motions) {
    return new Level(
        radius,
        peak,
        margins,
        expansions,
        envelope,
        probes,
        isola,
        bifurcations,
        selfCheck,
        motions);
  }
}
