package dev.skerry.response;

import dev.skerry.curve.BifurcationPoint;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import java.util.List;

/** Where the response curves of a model begin. Immutable. */
public interface Starts {
  /** The model's discretisation, scaled to a typical orbit. Callers fork it. */
  Discretisation discretisation();

  /** Whether an oscillation can shrink to an equilibrium, as at a Hopf point. */
  boolean canRest();

  /**
   * Orbits of one realisation, or close guesses at them, each at its own swept value. Several may
   * lie on one branch.
   *
   * @param theta the realisation; its swept value has no meaning
   */
  List<Orbit> of(Workspace workspace, double[] theta);

  /** Whether the reference system has a stable equilibrium throughout, and so needs no orbit. */
  default boolean restsStably() {
    return false;
  }

  /** Whether all branches of the reference system's equilibria were followed to their ends. */
  default boolean knowsItsEquilibria() {
    return true;
  }

  /** The swept values at which a simulation of the reference system did not settle, rising. */
  default List<Double> unsettled() {
    return List.of();
  }

  /** The Hopf points of the reference system, those just outside the range included. */
  default List<BifurcationPoint> onsets(Workspace workspace) {
    return List.of();
  }
}
