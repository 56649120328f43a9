package dev.skerry;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A nonlinear mode: the frequency and the damping of the free oscillation against its amplitude,
 * which is the study's metric. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface Backbone {
  /** The number of the linear mode that it starts from: from 1, by rising frequency. */
  int mode();

  /** Its curves, for drawing; more than one where an internal resonance breaks it. */
  List<List<Sample>> branches();

  /** The points that were solved at the values of the metric that the study names. */
  List<Sample> probes();

  /** The radii that the bands of its points belong to, rising. */
  List<Double> radii();

  /**
   * The swept value of a unit angular frequency; absent unless the forcing's frequency is swept.
   */
  OptionalDouble sweptPerFrequency();

  /** A backbone, as for reading a stored result. */
  static Backbone of(
      int mode,
      List<List<Sample>> branches,
      List<Sample> probes,
      List<Double> radii,
      OptionalDouble sweptPerFrequency) {
    return new BackboneValues.Mode(
        mode,
        branches.stream().map(List::copyOf).toList(),
        List.copyOf(probes),
        List.copyOf(radii),
        sweptPerFrequency);
  }

  /** One free oscillation. */
  interface Sample {
    /** The amplitude. */
    double metric();

    /** The angular frequency. */
    double frequency();

    /** The share of critical damping; negative if the oscillation feeds itself. */
    double dampingRatio();

    /** The frequencies that realisations have at this amplitude, by radius; NaN if unknown. */
    List<Band> bands();

    /** A sample. */
    static Sample of(double metric, double frequency, double dampingRatio, List<Band> bands) {
      return new BackboneValues.Oscillation(metric, frequency, dampingRatio, List.copyOf(bands));
    }
  }
}
