package dev.skerry.orbit.collocation;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;

/** Guesses at a forced orbit with a further oscillation riding on it. */
final class ModalGuesses {
  /** Relative to its coordinate. From a larger one, Newton's method seldom converges. */
  private static final double RIPPLE = 0.3;

  private static final int PHASES = 3;
  private static final int SAMPLES_PER_CYCLE = 12;

  private ModalGuesses() {}

  /** Whether every coordinate is of second order, so that its inertia is known. */
  static boolean suits(OdeModel model) {
    return Chains.of(model.successors()).stream().allMatch(chain -> chain.length == 2);
  }

  /** The orbit with each nonlinear mode, at each harmonic up to that of the forcing. */
  static List<Orbit> withModes(
      OdeModel model, StateScales scales, Orbit base, RandomGenerator random) {
    Mesh mesh = (Mesh) base.basis();
    List<Orbit> guesses = new ArrayList<>();
    CurrentOrbit orbit = new CurrentOrbit(model, mesh);
    orbit.load(base.z(), base.theta());
    for (int harmonic = 1; harmonic <= model.repeats() && mesh.laps == 1; harmonic++) {
      NonlinearModes modes = new NonlinearModes(orbit, base, harmonic, random.nextDouble());
      modes.find(scales, random).forEach(mode -> guesses.add(modes.orbit(mode, 0)));
    }
    return guesses;
  }

  /** The orbit with each nonlinear mode at a multiple of the forcing frequency, in a few phases. */
  static List<Orbit> withOvertones(
      OdeModel model, StateScales scales, Orbit base, int multiple, RandomGenerator random) {
    Mesh mesh = (Mesh) base.basis();
    List<Orbit> guesses = new ArrayList<>();
    if (mesh.laps > 1) {
      return guesses;
    }
    CurrentOrbit orbit = new CurrentOrbit(model, mesh);
    orbit.load(base.z(), base.theta());
    NonlinearModes modes =
        new NonlinearModes(orbit, base, multiple * model.repeats(), random.nextDouble());
    for (double[] mode : modes.find(scales, random)) {
      for (int k = 0; k < PHASES; k++) {
        guesses.add(modes.orbit(mode, (double) k / PHASES));
      }
    }
    return guesses;
  }

  /** The orbit's mean, and its harmonics up to that of the forcing times a gain. */
  static Orbit magnified(OdeModel model, Orbit base, double gain) {
    Mesh mesh = (Mesh) base.basis();
    int highest = model.repeats() * mesh.laps;
    double[][] samples = new double[SAMPLES_PER_CYCLE * highest][mesh.states];
    Interpolant cursor = new Interpolant();
    for (int p = 0; p < samples.length; p++) {
      cursor.read(mesh, base.z(), (double) p / samples.length, samples[p], 0);
    }
    DoubleFunction<double[]> filteredAt =
        phase -> {
          double[] x = new double[mesh.states];
          for (int p = 0; p < samples.length; p++) {
            double lag = 2 * Math.PI * (phase - (double) p / samples.length);
            double weight = 1;
            for (int harmonic = 1; harmonic <= highest; harmonic++) {
              weight += 2 * gain * Math.cos(harmonic * lag);
            }
            for (int j = 0; j < x.length; j++) {
              x[j] += weight * samples[p][j] / samples.length;
            }
          }
          return x;
        };
    return Guesses.sampled(mesh, filteredAt, mesh.laps * model.period(base.theta()), base.theta());
  }

  /**
   * The orbit with a ripple at twice the forcing frequency, which breaks its symmetry: in one
   * coordinate alone, and in one against the others.
   */
  static List<Orbit> withRipples(OdeModel model, Orbit base, RandomGenerator random) {
    List<int[]> chains = Chains.of(model.successors());
    List<Orbit> guesses = new ArrayList<>();
    for (int against = 0; against < Math.min(2, chains.size()); against++) {
      int leader = random.nextInt(chains.size());
      double[] amplitudes = new double[chains.size()];
      for (int c = 0; c < amplitudes.length; c++) {
        double share = c == leader ? 1 : -against * random.nextDouble();
        amplitudes[c] =
            RIPPLE * share * StateScales.size((Mesh) base.basis(), base.z(), chains.get(c)[0], 0);
      }
      double lead = random.nextDouble();
      for (int k = 0; k < PHASES; k++) {
        guesses.add(rippled(model, base, chains, amplitudes, lead + (double) k / PHASES));
      }
    }
    return guesses;
  }

  private static Orbit rippled(
      OdeModel model, Orbit base, List<int[]> chains, double[] amplitudes, double lead) {
    Mesh mesh = (Mesh) base.basis();
    int harmonic = 2 * model.repeats() * mesh.laps;
    double period = mesh.laps * model.period(base.theta());
    double[] x = new double[mesh.states];
    DoubleFunction<double[]> rippleAt =
        phase -> {
          for (int c = 0; c < amplitudes.length; c++) {
            int[] chain = chains.get(c);
            for (int order = 0; order < chain.length; order++) {
              x[chain[order]] =
                  amplitudes[c]
                      * Math.pow(2 * Math.PI * harmonic / period, order)
                      * Math.cos(2 * Math.PI * (harmonic * phase + lead + order / 4.0));
            }
          }
          return x;
        };
    double[] ripple = Guesses.sampled(mesh, rippleAt, period, base.theta()).z();
    return new Orbit(mesh, Vectors.plus(ripple, 1, base.z()), base.theta());
  }
}
