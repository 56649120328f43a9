package dev.skerry.margin;

import dev.skerry.curve.Scalars;
import java.util.Arrays;

/**
 * What is asked of the margin problem: which of its five leading scalars are held, and whether the
 * point is also stationary in the swept parameter. Each choice leaves a curve.
 */
public enum Question {
  /** The paper's first step: out from the reference system at one swept value. */
  EXPANSION(false, Scalars.SWEEP, Scalars.DAMPING, Scalars.PULL),
  /** The paper's second step: along the swept parameter at one radius. */
  PROPAGATION(false, Scalars.DAMPING, Scalars.RADIUS, Scalars.PULL),
  /** From any realisation uphill to a margin, by letting go of the pull towards it. */
  CLIMB(false, Scalars.SWEEP, Scalars.DAMPING, Scalars.RADIUS),
  /** The furthest that a fold can move, as the radius grows. */
  FOLD(false, Scalars.DAMPING, Scalars.PULL, Scalars.ETA),
  /** The highest or lowest that a peak can be, as the radius grows. */
  PEAK(true, Scalars.DAMPING, Scalars.PULL),
  /** A peak of the reference system, with the artificial damping in the place of the radius. */
  PEAK_IN_DAMPING(true, Scalars.DAMPING, Scalars.PULL),
  /** The same for a fold. */
  FOLD_IN_DAMPING(false, Scalars.DAMPING, Scalars.PULL, Scalars.ETA),
  /** A critical point, as the radius takes over from the artificial damping. */
  CRITICAL(true, Scalars.PULL, Scalars.ETA);

  private final boolean stationaryInSweep;
  private final int held;

  Question(boolean stationaryInSweep, int... heldScalars) {
    this.stationaryInSweep = stationaryInSweep;
    held = Arrays.stream(heldScalars).map(scalar -> 1 << scalar).sum();
  }

  boolean stationaryInSweep() {
    return stationaryInSweep;
  }

  boolean variesDamping() {
    return this == PEAK_IN_DAMPING || this == FOLD_IN_DAMPING;
  }

  boolean holds(int scalar) {
    return (held & (1 << scalar)) != 0;
  }

  /** At a fold η is zero, and the metric drops out of the equations. */
  public boolean usesMetric() {
    return !holds(Scalars.ETA);
  }
}
