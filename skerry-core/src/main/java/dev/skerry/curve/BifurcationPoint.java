package dev.skerry.curve;

/** A bifurcation on a response curve. */
public record BifurcationPoint(Kind kind, Solution point) {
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
