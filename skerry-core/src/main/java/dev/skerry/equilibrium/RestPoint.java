package dev.skerry.equilibrium;

/** A solved point on a branch of equilibria. Nobody writes to its array. */
@SuppressWarnings("ArrayRecordComponent")
public record RestPoint(double at, double[] state, boolean stable, Kind kind) {
  /** What happens there. */
  public enum Kind {
    REGULAR,
    FOLD,
    HOPF,
    BRANCH
  }
}
