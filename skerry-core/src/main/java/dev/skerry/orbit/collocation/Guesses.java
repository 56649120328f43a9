package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import java.util.function.DoubleFunction;

/** Makes first guesses at orbits, for Newton's method to correct. */
public final class Guesses {
  private final OdeModel model;

  private final int states;

  Guesses(OdeModel model) {
    this.model = model;

    states = model.stateNames().size();
  }

  /**
   * The orbit that has the given state at each phase.
   *
   * @param ends the ends of the intervals, rising from 0 to 1
   * @param period ignored if the system is forced
   */
  public Orbit sampled(
      double[] ends, DoubleFunction<double[]> stateAt, double period, double[] theta) {
    return sampled(new Mesh(ends, states, model.selfExcited(), 0), stateAt, period, theta);
  }

  /** The orbit that has the given state at each phase, on a uniform mesh. */
  public Orbit sampled(
      int intervals, DoubleFunction<double[]> stateAt, double period, double[] theta) {
    return sampled(Mesh.uniform(intervals, states, model.selfExcited()), stateAt, period, theta);
  }

  static Orbit sampled(Mesh mesh, DoubleFunction<double[]> stateAt, double period, double[] theta) {
    double[] z = new double[mesh.size()];
    for (int node = 0; node < mesh.intervals * Gauss.POINTS; node++) {
      double[] state = stateAt.apply(mesh.phase(node / Gauss.POINTS, node % Gauss.POINTS));
      System.arraycopy(state, 0, z, node * mesh.states, mesh.states);
    }
    if (mesh.selfExcited) {
      z[mesh.size() - 1] = period;
    }
    return new Orbit(mesh, z, theta.clone());
  }

  /** The same motion, taken over two of its periods. */
  static Orbit twice(Orbit orbit, double[] gain) {
    Mesh mesh = (Mesh) orbit.basis();
    Mesh longer = mesh.twice();
    int half = mesh.offset(mesh.intervals);
    double[] z = new double[longer.size()];
    System.arraycopy(orbit.z(), 0, z, 0, half);
    for (int n = 0; n < half; n++) {
      z[half + n] = z[n] + gain[n % mesh.states];
    }
    if (mesh.selfExcited) {
      z[2 * half] = 2 * orbit.z()[half];
    }
    return new Orbit(longer, z, orbit.theta());
  }

  Orbit constant(double[] state, double[] theta) {
    return sampled(8 + 4 * Math.min(model.repeats(), 8), phase -> state, 1, theta);
  }
}
