package dev.skerry.orbit.collocation;

import dev.skerry.linear.Eigenvalues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The eigenvalues of the Jacobian at some phases of an orbit, in radians for each period, and which
 * of them a mesh must follow.
 */
final class LocalModes {
  /**
   * The further decay in a period, as an exponent, from which a mode's phase may be off by 1e-5 of
   * it.
   */
  private static final double FORGOTTEN = 1.2;

  /** A frequency that keeps this share of its largest value pumps less than that decay takes. */
  private static final double STEADY = 0.8;

  private record Mode(double growth, double frequency) {}

  private final int states;
  private final Eigenvalues eigenvalues;

  /** At each phase by rising frequency; none if they could not be computed. */
  private final List<List<Mode>> phases = new ArrayList<>();

  LocalModes(int states) {
    this.states = states;
    eigenvalues = new Eigenvalues(states);
  }

  /** Adds a phase, with its Jacobian by rows. */
  void add(double[] jacobian) {
    double[] real = new double[states];
    double[] imaginary = new double[states];
    phases.add(
        IntStream.range(0, eigenvalues.compute(jacobian, real, imaginary) ? states : 0)
            .mapToObj(j -> new Mode(real[j], Math.abs(imaginary[j])))
            .sorted(Comparator.comparingDouble(Mode::frequency))
            .toList());
  }

  /**
   * The rate to follow at each phase, with no frequency above the fastest. A mode that dies out
   * much sooner than the slowest has a broad resonance and a small multiplier, so it may turn
   * further in an interval. If its frequency is high and steady as well, it only follows the
   * others, which the error of the orbit shows.
   */
  double[] rates(double fastest) {
    double[] rates = new double[phases.size()];
    for (int j = 0; j < states; j++) {
      boolean steady = isSteady(j);
      for (int p = 0; p < rates.length; p++) {
        List<Mode> modes = phases.get(p);
        if (!modes.isEmpty()) {
          Mode mode = modes.get(j);
          double slowest = Math.min(0, modes.stream().mapToDouble(Mode::growth).max().orElse(0));
          double fading = Math.exp(Math.max(0, Math.min(FORGOTTEN, slowest - mode.growth)));
          double turning = Math.min(steady ? fastest / fading : fastest, mode.frequency);
          rates[p] = Math.max(rates[p], Math.max(mode.growth, turning / Math.sqrt(fading)));
        }
      }
    }
    return rates;
  }

  private boolean isSteady(int mode) {
    DoubleSummaryStatistics frequencies =
        phases.stream()
            .mapToDouble(modes -> modes.isEmpty() ? 0 : modes.get(mode).frequency)
            .summaryStatistics();
    return frequencies.getMin() > STEADY * frequencies.getMax();
  }
}
