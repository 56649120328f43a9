package dev.skerry.orbit;

/** What the unknowns of a discretised orbit refer to: a mesh, or a set of harmonics. Immutable. */
public interface Basis {
  /** The number of unknowns. */
  int size();

  /** How many of a forced model's response periods it spans; more than one after a doubling. */
  int laps();

  /** The basis that suits the same orbit, later by a share of the period. */
  default Basis delayed(double delay) {
    return this;
  }
}
