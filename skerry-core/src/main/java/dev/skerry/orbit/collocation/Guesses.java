package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;

/** Makes first guesses at orbits, for Newton's method to correct. */
public final class Guesses {
  private final OdeModel model;
  private final StateScales scales;
  private final int states;

  Guesses(OdeModel model, StateScales scales) {
    this.model = model;
    this.scales = scales;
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
  static Orbit twice(Orbit orbit) {
    Mesh mesh = (Mesh) orbit.basis();
    Mesh longer = mesh.twice();
    int half = mesh.offset(mesh.intervals);
    double[] z = new double[longer.size()];
    System.arraycopy(orbit.z(), 0, z, 0, half);
    System.arraycopy(orbit.z(), 0, z, half, half);
    if (mesh.selfExcited) {
      z[2 * half] = 2 * orbit.z()[half];
    }
    return new Orbit(longer, z, orbit.theta());
  }

  Orbit constant(double[] state, double[] theta) {
    return sampled(8 + 4 * Math.min(model.repeats(), 8), phase -> state, 1, theta);
  }

  /**
   * The known orbit, either magnified and shifted in time, which keeps its mode shape, or with one
   * harmonic of a random shape added.
   */
  Orbit spread(Orbit known, RandomGenerator random) {
    Mesh mesh = (Mesh) known.basis();
    int[] successors = model.successors();
    double period =
        mesh.selfExcited ? known.z()[mesh.size() - 1] : mesh.laps * model.period(known.theta());
    boolean magnify = random.nextInt(mesh.selfExcited ? 1 : 3) == 0;
    double gain = Math.exp(random.nextDouble(Math.log(mesh.selfExcited ? 0.1 : 0.7), Math.log(40)));
    double shift = mesh.selfExcited ? 0 : random.nextDouble();
    int harmonic =
        1 + random.nextInt(random.nextInt(4) == 0 ? 3 * model.repeats() : model.repeats());
    double[] mean = new double[states];
    double[] amplitude = new double[states];
    double[] lead = new double[states];
    for (int j = 0; j < states; j++) {
      for (int i = 0; i < mesh.intervals; i++) {
        for (int s = 0; s < Gauss.STAGES; s++) {
          mean[j] +=
              mesh.width(i) * Gauss.WEIGHTS[s] * known.z()[mesh.offset(i) + (s + 1) * states + j];
        }
      }
      amplitude[j] = gain * scales.typical(j) * random.nextDouble(-1, 1);
      lead[j] = shift;
    }
    for (int pass = 0; pass < Math.min(states, 8); pass++) {
      for (int j = 0; j < states; j++) {
        if (successors[j] >= 0) {
          amplitude[successors[j]] = amplitude[j] * 2 * Math.PI * harmonic / period;
          lead[successors[j]] = lead[j] + 0.25;
        }
      }
    }
    if (!magnify && harmonic < model.repeats() && mesh.laps == 1) {
      double tuned = Backbone.gain(model, known.theta(), mean, amplitude, lead, harmonic);
      Arrays.setAll(amplitude, j -> tuned * amplitude[j]);
    }
    Interpolant cursor = new Interpolant();
    double[] x = new double[states];
    DoubleFunction<double[]> stateAt =
        phase -> {
          cursor.read(mesh, known.z(), magnify ? phase + shift : phase, x, 0);
          for (int j = 0; j < states; j++) {
            x[j] +=
                magnify
                    ? (gain - 1) * (x[j] - mean[j])
                    : amplitude[j] * Math.cos(2 * Math.PI * (harmonic * phase + lead[j]));
          }
          return x;
        };
    return mesh.selfExcited || mesh.laps > 1
        ? sampled(mesh, stateAt, period, known.theta())
        : sampled(
            Math.max(Math.min(mesh.intervals, 24), 8 + 2 * harmonic),
            stateAt,
            period,
            known.theta());
  }
}
