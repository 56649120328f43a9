package dev.skerry;

import java.util.List;

/**
 * A test of an envelope against sampled realisations.
 *
 * @param tried how many realisations were followed
 * @param unfinished how many of them could not be followed to their ends
 * @param largestExcess the furthest that any lay outside the envelope, as a fraction of the peak
 * @param escapes for each realisation that lies outside, its worst point
 * @param repairs how many margins the check added to the envelope
 * @param realisations some or all of those tried, for plotting; their points have no orbits
 * @param furtherMetrics the same test for each metric after the first
 */
public record Check(
    double radius,
    int tried,
    int unfinished,
    double largestExcess,
    List<Point> escapes,
    int repairs,
    List<Realisation> realisations,
    List<Check> furtherMetrics) {

  /** The test of one metric. */
  public Check(
      double radius,
      int tried,
      int unfinished,
      double largestExcess,
      List<Point> escapes,
      int repairs,
      List<Realisation> realisations) {
    this(radius, tried, unfinished, largestExcess, escapes, repairs, realisations, List.of());
  }

  /** The same, with these as the tests of the metrics after the first. */
  public Check withFurtherMetrics(List<Check> further) {
    return new Check(
        radius,
        tried,
        unfinished,
        largestExcess,
        escapes,
        repairs,
        realisations,
        List.copyOf(further));
  }
}
