package dev.skerry.search;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.ResponseTracer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The places on a branch at which a small free oscillation about the orbit is in step with some
 * harmonic of the forcing, so that a pair of multipliers passes near +1. Damping may hide such a
 * resonance on the branch itself, and yet a larger oscillation of that shape may sustain itself.
 */
final class InternalResonances implements Search {
  private static final int MOST_PLACES = 6;

  private static final int SIZES = 4;

  @Override
  public List<Candidate.DampedGuess> fromBranches(Known known, List<Branch> fresh) {
    Discretisation discretisation = known.context().workspace().discretisation();
    double widest =
        fresh.stream().mapToDouble(branch -> branch.widest().oscillation()).max().orElse(0);
    return on(known.forced() ? fresh : List.of()).stream()
        .flatMap(
            place ->
                excited(discretisation, place, widest).stream()
                    .map(orbit -> new Candidate.DampedGuess(place.orbit(), orbit)))
        .toList();
  }

  /** The nodes at which det(1 − M) dips without changing sign, the deepest first. */
  private static List<Solution> on(List<Branch> branches) {
    List<Solution> places = new ArrayList<>();
    for (Branch branch : branches) {
      List<Solution> nodes = branch.nodes();
      double[] gaps = nodes.stream().mapToDouble(node -> gap(node.multipliers())).toArray();
      for (int i = 1; i < gaps.length - 1; i++) {
        if (gaps[i - 1] / gaps[i] >= 1
            && gaps[i + 1] / gaps[i] > 1
            && nodes.get(i).growth() < ResponseTracer.HOPELESS_GROWTH) {
          places.add(nodes.get(i));
        }
      }
    }
    places.sort(Comparator.comparingDouble(node -> Math.abs(gap(node.multipliers()))));
    return places.subList(0, Math.min(MOST_PLACES, places.size()));
  }

  private static double gap(Multipliers multipliers) {
    double product = 1;
    for (int i = 0; i < multipliers.count(); i++) {
      double real = 1 - multipliers.real()[i];
      double imaginary = multipliers.imaginary()[i];
      product *= imaginary == 0 ? real : Math.hypot(real, imaginary);
    }
    return product;
  }

  /**
   * The orbit with its resonant oscillation added, which is the direction in which it is least
   * held: from half of its own size up to the size {@code widest}, relative to the typical orbit.
   */
  private static List<Orbit> excited(Discretisation discretisation, Solution place, double widest) {
    discretisation.use(place.basis());
    double[] z = Arrays.copyOf(place.u(), place.basis().size());
    Reduction reduction = new Reduction();
    List<Orbit> guesses = new ArrayList<>();
    if (discretisation.linearise(z, place.theta(), reduction)) {
      double[] mode = Arrays.copyOf(reduction.direction(Reduction.KERNEL), z.length);
      double[] weights = new double[z.length];
      discretisation.weights(z, weights);
      double least = 0.5 / Vectors.norm(mode, weights);
      double most = Math.max(4 * least, widest / discretisation.oscillation(mode));
      for (int k = 0; k < SIZES && Double.isFinite(most); k++) {
        double size = least * Math.pow(most / least, k / (SIZES - 1.0));
        for (int sign = 1; sign >= -1; sign -= 2) {
          double[] sum = Vectors.plus(z, sign * size, mode);
          guesses.add(new Orbit(place.basis(), sum, place.theta()));
        }
      }
    }
    return guesses;
  }
}
