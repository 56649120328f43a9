package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.guess.Oscillation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import dev.skerry.search.Candidate.DampedGuess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The largest orbits with a ripple at twice the forcing frequency, which breaks their symmetry: in
 * one coordinate alone, and in one against the others.
 */
final class Ripples implements Search {
  /** Relative to its coordinate. From a larger one, Newton's method seldom converges. */
  private static final double RIPPLE = 0.3;

  private static final int PHASES = 3;

  @Override
  public List<DampedGuess> fromBranches(Known known, List<Branch> fresh) {
    StateSpace space = known.context().workspace().discretisation().states();
    List<int[]> chains = space.coordinates();
    List<DampedGuess> guesses = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (int station = 0; station < ModalGuesses.STATIONS && known.forced(); station++) {
      List<Orbit> bases = ModalGuesses.extremesAt(known.context(), fresh, station);
      for (int against = 0; against < Math.min(2, chains.size()) && !bases.isEmpty(); against++) {
        Orbit base = bases.get(bases.size() - 1);
        int harmonic = 2 * space.repeats() * base.basis().laps();
        double[][] samples = space.samples(base, 4 * harmonic + 1);
        int leader = random.nextInt(chains.size());
        double[] amplitudes = new double[chains.size()];
        for (int c = 0; c < amplitudes.length; c++) {
          int state = chains.get(c)[0];
          double size =
              Math.sqrt(
                  Arrays.stream(samples).mapToDouble(x -> x[state] * x[state]).sum()
                      / samples.length);
          amplitudes[c] = RIPPLE * size * (c == leader ? 1 : -against * random.nextDouble());
        }
        double lead = random.nextDouble();
        for (int k = 0; k < PHASES; k++) {
          guesses.add(
              new DampedGuess(
                  base,
                  new Oscillation(space, base, harmonic, lead + (double) k / PHASES)
                      .riding(amplitudes, 1)));
        }
      }
    }
    return guesses;
  }
}
