package dev.skerry.cli.grid;

import java.util.List;

/**
 * The verdict on the designs at one place of the map, which is that on the worst of them.
 *
 * @param isolaWithin the smallest stated radius at which any has an isola; NaN if none has
 * @param freeOfIsolas whether all are known to have none
 * @param worstPeak of periodic orbits and steady motions; NaN unless every design is complete, as
 *     are the two radii
 */
record Safety(
    double isolaWithin,
    boolean freeOfIsolas,
    boolean limitExceeded,
    boolean escapes,
    double worstPeak,
    double criticalRadius,
    double admissibleRadius) {

  static Safety of(List<Outcome> outcomes) {
    List<Outcome> known = outcomes.stream().allMatch(Outcome::answered) ? outcomes : List.of();
    return new Safety(
        least(outcomes.stream().map(Outcome::isolaWithin).toList()),
        outcomes.stream().allMatch(Outcome::freeOfIsolas),
        outcomes.stream().anyMatch(Outcome::limitExceeded),
        outcomes.stream().anyMatch(Outcome::escapes),
        known.stream().mapToDouble(Outcome::highest).max().orElse(Double.NaN),
        least(known.stream().map(Outcome::criticalRadius).toList()),
        least(known.stream().map(Outcome::admissibleRadiusIfReached).toList()));
  }

  boolean safe() {
    return freeOfIsolas && !fails();
  }

  /** Whether a design breaks the limit or escapes. */
  boolean fails() {
    return limitExceeded || escapes;
  }

  boolean known() {
    return freeOfIsolas || fails() || !Double.isNaN(isolaWithin);
  }

  private static double least(List<Double> values) {
    return values.stream().filter(value -> !value.isNaN()).min(Double::compare).orElse(Double.NaN);
  }
}
