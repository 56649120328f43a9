package dev.skerry.response;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.Angles;
import dev.skerry.orbit.Discretisation;

/**
 * Tells an orbit that lingers by an equilibrium, as near a homoclinic orbit, from a canard, whose
 * period also grows while the parameters stand still.
 */
public final class Homoclinic {
  private static final int SAMPLES = 40;

  /** The share of each state's range within which the orbit counts as standing. */
  private static final double STANDING = 0.01;

  private Homoclinic() {}

  /** The period from which the branches that end near a homoclinic orbit are on their way to it. */
  static double longPeriod(Discretisation discretisation, ReferenceResponse reference) {
    return reference.response().branches().stream()
        .filter(t -> t.firstEnding() == Ending.HOMOCLINIC || t.lastEnding() == Ending.HOMOCLINIC)
        .flatMap(branch -> branch.nodes().stream())
        .mapToDouble(node -> (lingers(discretisation, node) ? 1 : 2.5) * node.period())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether an orbit stands for a fifth of its period. It becomes the current point. */
  public static boolean lingers(Discretisation discretisation, Solution orbit) {
    if (!discretisation.selfExcited()) {
      return false;
    }
    discretisation.use(orbit.basis());
    discretisation.load(orbit.u(), orbit.theta());
    int states = discretisation.stateNames().size();
    double[][] samples = new double[SAMPLES][states];
    for (int i = 0; i < SAMPLES; i++) {
      discretisation.state((double) i / SAMPLES, samples[i]);
    }
    Angles angles = discretisation.states().angles();
    double[] reach = new double[states];
    double[] state = new double[states];
    for (int node = 0; node < discretisation.nodeCount(); node++) {
      discretisation.state(discretisation.nodePhase(node), state);
      for (int j = 0; j < states; j++) {
        reach[j] = Math.max(reach[j], STANDING * Math.abs(state[j] - samples[0][j]) + 1e-30);
      }
    }
    for (int first = 0; first < SAMPLES; first++) {
      int standing = 0;
      while (standing <= SAMPLES / 5
          && near(angles.apart(samples[first], samples[(first + standing) % SAMPLES]), reach)) {
        standing++;
      }
      if (standing > SAMPLES / 5) {
        return true;
      }
    }
    return false;
  }

  private static boolean near(double[] apart, double[] reach) {
    for (int j = 0; j < reach.length; j++) {
      if (Math.abs(apart[j]) > reach[j]) {
        return false;
      }
    }
    return true;
  }
}
