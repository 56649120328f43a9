package dev.skerry.equilibrium;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.orbit.collocation.Guesses;
import java.util.ArrayList;
import java.util.List;

/** Guesses at the orbits of a forced system from a simulation. */
public final class ForcedMotion {
  /** The periods that pass before each guess; the first serves a state near an unstable orbit. */
  private static final int[] WAITS = {0, 30, 300};

  private ForcedMotion() {}

  /** Single periods of the motion from a state at time zero, early and late. */
  public static List<Orbit> from(OdeModel model, Guesses guesses, double[] start, double[] theta) {
    return from(model, guesses, start, theta, 50_000, WAITS);
  }

  /** The one period that follows a wait of so many; none if that takes more than so many steps. */
  public static List<Orbit> after(
      int wait, OdeModel model, Guesses guesses, double[] start, double[] theta, int mostSteps) {
    return from(model, guesses, start, theta, mostSteps, wait);
  }

  private static List<Orbit> from(
      OdeModel model,
      Guesses guesses,
      double[] start,
      double[] theta,
      int mostSteps,
      int... waits) {
    TimeIntegration integration = new TimeIntegration(model, theta, 1e-6, mostSteps);
    double period = model.period(theta);
    List<Orbit> orbits = new ArrayList<>();
    double[] state = start;
    for (int wait : waits) {
      TimeIntegration.End end = integration.advance(state, 0, (wait + 1) * period);
      if (end.stop() != TimeIntegration.Stop.ARRIVED) {
        break;
      }
      orbits.add(
          new Trace(integration, wait == 0 ? state : end.state(), period).orbit(guesses, theta));
      state = end.state();
    }
    return orbits;
  }
}
