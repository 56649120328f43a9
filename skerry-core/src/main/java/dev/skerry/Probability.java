package dev.skerry;

/**
 * The chance of an event when the deviations are normal. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface Probability {
  /** From 0 to 1. */
  double value();

  /** Two standard errors of the sampling, and whatever could not be decided. */
  double error();

  /** How many standard deviations away the event's boundary is; infinite if none was found. */
  double index();

  /** A probability, as for reading a stored result. */
  static Probability of(double value, double error, double index) {
    return new GuidanceValues.Chance(value, error, index);
  }
}
