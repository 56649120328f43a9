package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.search.BackboneGuesses.Guess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Guesses at the tops of the largest resonances, which are too narrow for evenly spread guesses to
 * meet. Only there are the harmonics of an orbit strong enough to sustain another mode; and where
 * that mode breaks the backbone, the resonance goes on as an isola beyond its tip.
 */
final class Summits {
  private static final int MOST_SUMMITS = 3;
  private static final int HIGHEST_OVERTONE = 3;
  private static final List<Double> GAINS = List.of(1.15, 1.4);

  /** The share of its height at which the flanks of a resonance show how it leans. */
  private static final double FLANK = 0.7;

  /** {@code lean} is the growth of the swept value with the square of the relative amplitude. */
  private record Summit(Solution top, double lean) {}

  private Summits() {}

  static List<Guess> guesses(Discretisation discretisation, List<Branch> branches) {
    List<Guess> guesses = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (Summit summit : highest(branches)) {
      Orbit top = summit.top().orbit();
      for (int multiple = 2; multiple <= HIGHEST_OVERTONE; multiple++) {
        for (Orbit orbit : discretisation.overtoneStarts(top, multiple, random)) {
          guesses.add(new Guess(top, orbit));
        }
      }
      for (double gain : GAINS) {
        double[] theta = top.theta().clone();
        theta[ParameterSpace.SWEEP] += summit.lean() * (gain * gain - 1);
        guesses.add(
            new Guess(top, discretisation.magnified(new Orbit(top.basis(), top.z(), theta), gain)));
      }
    }
    return guesses;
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
