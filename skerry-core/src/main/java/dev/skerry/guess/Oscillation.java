package dev.skerry.guess;

import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.List;

/** One harmonic of an orbit's period, with an amplitude in each coordinate. */
public final class Oscillation {
  private final StateSpace space;
  private final Orbit base;
  private final int harmonic;
  private final double lead;
  private final List<int[]> coordinates;
  private final double frequency;

  /** Each coordinate moves as cos 2π (harmonic · phase + lead), and its derivatives to match. */
  public Oscillation(StateSpace space, Orbit base, int harmonic, double lead) {
    this.space = space;
    this.base = base;
    this.harmonic = harmonic;
    this.lead = lead;
    coordinates = space.coordinates();
    frequency = 2 * Math.PI * harmonic / space.period(base);
  }

  double angle(double phase) {
    return 2 * Math.PI * (harmonic * phase + lead);
  }

  /** Adds it to a state, given the cosine and the sine of its angle. */
  void add(double[] amplitudes, double cosine, double sine, double[] state) {
    for (int c = 0; c < amplitudes.length; c++) {
      double along = amplitudes[c] * cosine;
      double across = amplitudes[c] * sine;
      for (int j : coordinates.get(c)) {
        state[j] += along;
        double slope = -frequency * across;
        across = frequency * along;
        along = slope;
      }
    }
  }

  /** The orbit with it added, on a basis for this many harmonics beyond those that it needs. */
  public Orbit riding(double[] amplitudes, int spare) {
    Basis basis =
        base.basis().laps() > 1
            ? base.basis()
            : space.coarse(Math.max(harmonic, space.repeats()) + spare, 1);
    double[] state = new double[space.successors().length];
    return space.sampled(
        basis,
        base,
        phase -> {
          space.read(base, phase, state);
          add(amplitudes, Math.cos(angle(phase)), Math.sin(angle(phase)), state);
          return state;
        });
  }
}
