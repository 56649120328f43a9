package dev.skerry.marching;

import dev.skerry.curve.Metric;

/** The extremes and the mean square of the metric's expression, from evenly spaced samples. */
public final class Reading {
  private double high;
  private double low;
  private double squares;
  private double time;
  private double last = Double.NaN;
  private double beforeLast = Double.NaN;

  /** Forgets all, for another motion. */
  public void restart() {
    clear();
    last = Double.NaN;
    breakOff();
  }

  /** Starts a new reading of the same motion. */
  void clear() {
    high = Double.NEGATIVE_INFINITY;
    low = Double.POSITIVE_INFINITY;
    squares = 0;
    time = 0;
  }

  /** Says that the next samples have another spacing. */
  void breakOff() {
    beforeLast = Double.NaN;
  }

  /** Takes in a sample that stands for this much time. */
  void add(double sample, double duration) {
    double rise = last - beforeLast;
    double fall = last - sample;
    // At a crest or a trough, the parabola through three samples gives the extreme.
    double extreme =
        rise * fall > 0 ? last + (rise - fall) * (rise - fall) / (8 * (rise + fall)) : sample;
    if (extreme > high) {
      high = extreme;
    }
    if (extreme < low) {
      low = extreme;
    }
    squares += sample * sample * duration;
    time += duration;
    beforeLast = last;
    last = sample;
  }

  /**
   * Takes back time that was read beyond the end of a turn, at which the expression has a value.
   */
  void endAt(double sample, double excess) {
    high = Math.max(high, sample);
    low = Math.min(low, sample);
    squares -= sample * sample * excess;
    time -= excess;
    last = sample;
    breakOff();
  }

  public double time() {
    return time;
  }

  double high() {
    return high;
  }

  double low() {
    return low;
  }

  double squares() {
    return squares;
  }

  double metric(Metric.Kind measure) {
    return metric(measure, low, high, squares / time);
  }

  static double metric(Metric.Kind measure, double low, double high, double meanSquare) {
    return switch (measure) {
      case MAX -> high;
      case MIN -> low;
      case ABS -> Math.max(high, -low);
      case PEAK_TO_PEAK -> high - low;
      case RMS -> Math.sqrt(meanSquare);
    };
  }
}
