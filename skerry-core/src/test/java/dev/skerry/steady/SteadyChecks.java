package dev.skerry.steady;

import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import java.util.Optional;

/** The test of a steady edge, turned on an edge for which nothing was searched. */
public final class SteadyChecks {
  private SteadyChecks() {}

  public static Optional<SteadyCheck.Excess> excessOverPeriodicOrbits(
      Subject subject, double... e) {
    Terrain terrain = Terrain.of(subject);
    return new SteadyCheck(terrain, new Atlas(terrain, subject.levels().get(1))).excess(e, 0);
  }
}
