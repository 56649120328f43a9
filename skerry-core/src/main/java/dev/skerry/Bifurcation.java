package dev.skerry;

/**
 * A point at which a branch turns, splits or changes its stability.
 *
 * @param solved false if the point is only the nearest that could be computed
 */
public record Bifurcation(Kind kind, Point point, boolean solved) {
  /** A solved bifurcation. */
  public Bifurcation(Kind kind, Point point) {
    this(kind, point, true);
  }

  /** What happens there. */
  public enum Kind {
    /** The branch turns back: the response jumps. */
    FOLD,
    /** A multiplier passes −1. */
    PERIOD_DOUBLING,
    /** A complex pair of multipliers leaves the unit circle: the response beats. */
    TORUS,
    /** Two branches cross, as where a symmetry is lost. */
    BRANCH,
    /** An equilibrium starts to oscillate. */
    HOPF
  }
}
