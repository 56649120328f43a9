package dev.skerry.domain;

/** A range of the swept parameter. */
public record Interval(double from, double to) {
  /** Its length. */
  public double span() {
    return to - from;
  }

  /** Whether a value lies in it, give or take the precision with which its ends are located. */
  public boolean holds(double at) {
    return at >= from - 1e-8 * span() && at <= to + 1e-8 * span();
  }

  /** From a third of its distance from zero to three times that, and no less than it widened. */
  public Interval farAround() {
    return new Interval(from > 0 ? from / 3 : 3 * from, to < 0 ? to / 3 : 3 * to).and(widened(0.6));
  }

  private Interval and(Interval other) {
    return new Interval(Math.min(from, other.from), Math.max(to, other.to));
  }

  /**
   * A wider range that stays on the same side of zero, where models tend to break down.
   *
   * @param share what is added at each end, as a share of the span
   */
  public Interval widened(double share) {
    double towardsZero = 1 / (1 + share);
    return new Interval(
        from < 0 ? from - share * span() : Math.max(from - share * span(), from * towardsZero),
        to > 0 ? to + share * span() : Math.min(to + share * span(), to * towardsZero));
  }

  /** A large change near a value: the span, but less at the low end of several decades. */
  public double scaleAt(double value) {
    double floor = from * to > 0 ? Math.min(Math.abs(from), Math.abs(to)) : span();
    return Math.min(span(), Math.max(4 * Math.abs(value), floor));
  }

  /** The value at a fraction of the way, in proportion if the interval spans a decade or more. */
  public double at(double fraction) {
    boolean decades = to / from > 10 || (to / from > 0 && to / from < 0.1);
    return decades && from != 0 ? from * Math.pow(to / from, fraction) : from + fraction * span();
  }
}
