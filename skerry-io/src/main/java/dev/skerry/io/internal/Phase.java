package dev.skerry.io.internal;

import dev.skerry.Description;
import dev.skerry.Point;
import dev.skerry.Waveform;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/** The phase of a forced orbit. */
public final class Phase {
  private static final int MOST_HARMONICS = 16;

  /** A harmonic below this share of the signal's swing counts as absent. */
  private static final double ABSENT = 1e-3;

  private Phase() {}

  /**
   * How far the signal's lowest harmonic lags behind a cosine that peaks at t = 0, in degrees from
   * 0 to 360. Absent without forcing, without a stored orbit, and at rest.
   */
  public static OptionalDouble lag(Description study, Point point) {
    Waveform orbit = point.orbit();
    if (study.frequency() == null || orbit == null || orbit.phases().isEmpty()) {
      return OptionalDouble.empty();
    }
    double low = Collections.min(orbit.signal());
    double swing = Collections.max(orbit.signal()) - low;
    for (int k = 1; k <= MOST_HARMONICS && swing > 0; k++) {
      double[] harmonic = harmonic(orbit, point.period(), low + swing / 2, 2 * Math.PI * k);
      if (Math.hypot(harmonic[0], harmonic[1]) > ABSENT * swing) {
        double degrees = Math.toDegrees(Math.atan2(harmonic[1], harmonic[0]));
        return OptionalDouble.of((Math.rint(100 * degrees) + 36_000) % 36_000 / 100);
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The cosine and sine parts, by the trapezoidal rule with the correction that the rates allow.
   */
  private static double[] harmonic(Waveform orbit, double period, double middle, double turn) {
    List<Double> phases = orbit.phases();
    int last = phases.size() - 1;
    double[] parts = new double[2];
    for (int i = 0; i <= last; i++) {
      double phase = phases.get(i);
      double before = phase - (i == 0 ? phases.get(last) - 1 : phases.get(i - 1));
      double after = (i == last ? phases.get(0) + 1 : phases.get(i + 1)) - phase;
      double signal = orbit.signal().get(i) - middle;
      double correction = (after * after - before * before) / 6;
      double along = (before + after) * signal + correction * period * orbit.rate().get(i);
      double across = correction * turn * signal;
      double cos = Math.cos(turn * phase);
      double sin = Math.sin(turn * phase);
      parts[0] += along * cos - across * sin;
      parts[1] += along * sin + across * cos;
    }
    return parts;
  }
}
