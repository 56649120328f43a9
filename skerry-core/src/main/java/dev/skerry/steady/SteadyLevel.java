package dev.skerry.steady;

import dev.skerry.domain.Interval;
import java.util.List;
import java.util.Optional;

/**
 * The motions that can last within one radius.
 *
 * @param upper their upper edge, as pairs of a swept value and a height; −∞ where there is none
 * @param probes the highest at each probe; −∞ where there is none
 * @param escapes where a motion leaves a known orbit for good
 * @param starts how many starts were marched within the radius
 */
public record SteadyLevel(
    double radius,
    Optional<Portrait> peak,
    List<double[]> upper,
    List<Double> probes,
    List<Interval> noStableOrbit,
    Optional<Portrait> escape,
    List<Interval> escapes,
    int starts) {}
