package dev.skerry.equilibrium;

import dev.skerry.domain.Domain;

/**
 * How far a Hopf point moves within a radius: the onset margin.
 *
 * @param origin where the reference system has it, or else some other realisation
 * @param canVanish whether some realisation does not have it
 * @param complete false if it was lost on the way to some realisation, so that it may move further
 */
public record HopfRange(
    Equilibrium origin,
    Equilibrium least,
    Equilibrium greatest,
    boolean canVanish,
    boolean complete) {
  /** Whether the reference system has it. */
  public boolean onReference() {
    return Domain.length(Domain.coordinates(origin.theta())) == 0;
  }
}
