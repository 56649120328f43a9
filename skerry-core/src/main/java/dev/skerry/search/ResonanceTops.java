package dev.skerry.search;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.guess.NonlinearModes;
import dev.skerry.guess.Oscillation;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Guesses at the tops of the largest resonances, which are too narrow for evenly spread guesses to
 * meet. Only there are the harmonics of an orbit strong enough to sustain another mode; and where
 * that mode breaks the backbone, the resonance goes on as an isola beyond its tip.
 */
final class ResonanceTops implements Search {
  private static final int PHASES = 3;
  private static final int SAMPLES_PER_CYCLE = 12;
  private static final int MOST_SUMMITS = 3;
  private static final int HIGHEST_OVERTONE = 3;
  private static final List<Double> GAINS = List.of(1.15, 1.4);

  /** The share of its height at which the flanks of a resonance show how it leans. */
  private static final double FLANK = 0.7;

  /** {@code lean} is the growth of the swept value with the square of the relative amplitude. */
  private record Summit(Solution top, double lean) {}

  @Override
  public List<Candidate.DampedGuess> fromBranches(Known known, List<Branch> fresh) {
    StateSpace space = known.context().workspace().discretisation().states();
    List<Candidate.DampedGuess> guesses = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (Summit summit : highest(known.forced() ? fresh : List.of())) {
      Orbit top = summit.top().orbit();
      for (int multiple = 2; multiple <= HIGHEST_OVERTONE && top.basis().laps() == 1; multiple++) {
        int harmonic = multiple * space.repeats();
        double lead = random.nextDouble();
        for (double[] mode : new NonlinearModes(space, top, harmonic, lead).find(random)) {
          for (int k = 0; k < PHASES; k++) {
            guesses.add(
                new Candidate.DampedGuess(
                    top,
                    new Oscillation(space, top, harmonic, lead + (double) k / PHASES)
                        .riding(mode, 0)));
          }
        }
      }
      for (double gain : GAINS) {
        double[] theta = top.theta().clone();
        theta[ParameterSpace.SWEEP] += summit.lean() * (gain * gain - 1);
        guesses.add(
            new Candidate.DampedGuess(
                top, magnified(space, new Orbit(top.basis(), top.z(), theta), gain)));
      }
    }
    return guesses;
  }

  /** The orbit's mean, and its harmonics up to that of the forcing times a gain. */
  private static Orbit magnified(StateSpace space, Orbit base, double gain) {
    int highest = space.repeats() * base.basis().laps();
    double[][] samples = space.samples(base, SAMPLES_PER_CYCLE * highest);
    return space.sampled(
        base.basis(),
        base,
        phase -> {
          double[] state = new double[samples[0].length];
          for (int p = 0; p < samples.length; p++) {
            double lag = 2 * Math.PI * (phase - (double) p / samples.length);
            double weight = 1;
            for (int harmonic = 1; harmonic <= highest; harmonic++) {
              weight += 2 * gain * Math.cos(harmonic * lag);
            }
            state = Vectors.plus(state, weight / samples.length, samples[p]);
          }
          return state;
        });
  }

  private static List<Summit> highest(List<Branch> branches) {
    List<Summit> summits = new ArrayList<>();
    for (Branch branch : branches) {
      List<Solution> nodes = branch.nodes();
      for (int i = 1; i < nodes.size() - 1; i++) {
        double size = nodes.get(i).oscillation();
        if (size > nodes.get(i - 1).oscillation() && size >= nodes.get(i + 1).oscillation()) {
          double middle = (flank(nodes, i, -1) + flank(nodes, i, 1)) / 2;
          summits.add(new Summit(nodes.get(i), (nodes.get(i).at() - middle) / (1 - FLANK * FLANK)));
        }
      }
    }
    summits.sort(Comparator.comparingDouble(summit -> -summit.top().oscillation()));
    return summits.subList(0, Math.min(MOST_SUMMITS, summits.size()));
  }

  /** The swept value on one flank; that of the top itself if the branch never falls so far. */
  private static double flank(List<Solution> nodes, int top, int way) {
    double level = FLANK * nodes.get(top).oscillation();
    for (int i = top + way; i >= 0 && i < nodes.size(); i += way) {
      Solution above = nodes.get(i - way);
      Solution below = nodes.get(i);
      if (below.oscillation() < level) {
        double share = (above.oscillation() - level) / (above.oscillation() - below.oscillation());
        return above.at() + share * (below.at() - above.at());
      }
    }
    return nodes.get(top).at();
  }
}
