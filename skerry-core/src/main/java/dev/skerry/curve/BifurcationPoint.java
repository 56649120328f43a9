package dev.skerry.curve;

import dev.skerry.continuation.Locator;

/**
 * A bifurcation on a response curve.
 *
 * @param solved false if the point is only the nearest that was reached
 */
public record BifurcationPoint(Kind kind, Solution point, boolean solved) {
  /** A solved one. */
  public BifurcationPoint(Kind kind, Solution point) {
    this(kind, point, true);
  }

  /** One that a locator has sought. */
  public BifurcationPoint(Kind kind, Locator.Located<Solution> located) {
    this(kind, located.node(), located.solved());
  }

  /** What happens there. */
  public enum Kind {
    /** The curve turns back. */
    FOLD,
    /** A multiplier passes −1. */
    PERIOD_DOUBLING,
    /** A complex pair of multipliers passes the unit circle. */
    TORUS,
    /** Two branches cross. */
    BRANCH,
    /** An equilibrium starts to oscillate. */
    HOPF
  }
}
