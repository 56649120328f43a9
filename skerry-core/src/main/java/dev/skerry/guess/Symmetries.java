package dev.skerry.guess;

import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The images of an orbit under the symmetries of its equations. A rearrangement of the coordinates,
 * with a delay, counts as a symmetry if the image nearly solves the equations, so one that a small
 * term or a mistuning breaks is found too.
 */
public final class Symmetries {
  private static final int PHASES = 7;
  private static final int MOST_TWINS = 8;

  /** By how much the rate of any state may be wrong, relative to its size. */
  private static final double LARGEST_DEFECT = 0.4;

  /** The motion y(phase + delay) = centre + sign · (x(phase) − centre) of each state's source. */
  private record Image(int[] sources, int[] signs, double[] centre, double delay) {
    void place(double[] x, double[] y) {
      for (int j = 0; j < y.length; j++) {
        y[j] = centre[j] + signs[j] * (x[sources[j]] - centre[sources[j]]);
      }
    }
  }

  private record Rated(Image image, double defect) {}

  private final StateSpace space;
  private final StateSpace.Field field;
  private final Orbit original;

  /** How often the equations repeat in the orbit's period; zero if they do not depend on time. */
  private final int cycles;

  private final double[][] states;
  private final double[][] rates;
  private final double[] squaredRates;
  private final double[] moved;
  private final double[] movedRates;
  private final double[] errors;

  private Symmetries(Discretisation discretisation, Orbit original) {
    this.original = original;
    space = discretisation.states();
    cycles = discretisation.selfExcited() ? 0 : original.basis().laps() * space.repeats();
    field = space.field(original, Math.max(1, cycles));
    int count = space.successors().length;
    states = new double[PHASES][count];
    rates = new double[PHASES][count];
    squaredRates = new double[count];
    moved = new double[count];
    movedRates = new double[count];
    errors = new double[count];
    // A state that hardly moves is measured against a share of its typical size.
    Arrays.setAll(squaredRates, j -> 0.1 * space.typical(j) * space.typical(j));
    for (int p = 0; p < PHASES; p++) {
      space.read(original, phase(p), states[p]);
      field.rates(states[p], phase(p), rates[p]);
      for (int j = 0; j < count; j++) {
        squaredRates[j] += rates[p][j] * rates[p][j];
      }
    }
  }

  /** The most nearly exact first. Signs change about zero, or about the typical orbit's mean. */
  public static Stream<Orbit> images(Discretisation discretisation, Orbit original) {
    Symmetries symmetries = new Symmetries(discretisation, original);
    List<int[]> chains = symmetries.space.coordinates();
    List<double[]> centres =
        List.of(new double[symmetries.moved.length], symmetries.space.centre());
    return Rearrangement.candidates(chains.size()).stream()
        .flatMap(change -> Stream.ofNullable(symmetries.bestOf(change, chains, centres)))
        .sorted(Comparator.comparingDouble(Rated::defect))
        .map(rated -> symmetries.sampled(rated.image()));
  }

  /** The first few images that are other orbits. */
  public static List<Orbit> twins(Discretisation discretisation, Orbit original) {
    return images(discretisation, original)
        .filter(image -> discretisation.distance(original, image) > 0.02)
        .limit(MOST_TWINS)
        .toList();
  }

  /** Phases from the golden section, which no harmonic can hide between. */
  private static double phase(int index) {
    return (index + 1) * 0.618034 % 1;
  }

  private @Nullable Rated bestOf(Rearrangement change, List<int[]> chains, List<double[]> centres) {
    int[] sources = new int[moved.length];
    int[] signs = new int[moved.length];
    for (int c = 0; c < chains.size(); c++) {
      int[] to = chains.get(c);
      int[] from = chains.get(change.sources()[c]);
      if (from.length != to.length) {
        return null;
      }
      for (int d = 0; d < to.length; d++) {
        sources[to[d]] = from[d];
        signs[to[d]] = change.signs()[c];
      }
    }
    // Applied twice its order, a rearrangement is the identity, and so must its delays be.
    int delays = cycles == 0 ? 1 : 2 * change.order();
    Rated best = null;
    for (double[] centre : centres) {
      for (int k = 0; k < delays; k++) {
        Image image =
            new Image(sources, signs, centre, k == 0 ? 0 : (double) k / (delays * cycles));
        double defect = defect(image);
        if (defect < (best == null ? LARGEST_DEFECT : best.defect())) {
          best = new Rated(image, defect);
        }
      }
    }
    return best;
  }

  private double defect(Image image) {
    Arrays.fill(errors, 0);
    double worst = 0;
    for (int p = 0; p < PHASES && worst < LARGEST_DEFECT * LARGEST_DEFECT; p++) {
      image.place(states[p], moved);
      field.rates(moved, (phase(p) + image.delay()) % 1, movedRates);
      for (int j = 0; j < errors.length; j++) {
        int source = image.sources()[j];
        double error = movedRates[j] - image.signs()[j] * rates[p][source];
        errors[j] += error * error / squaredRates[source];
        worst = Math.max(worst, errors[j]);
      }
    }
    return Math.sqrt(worst);
  }

  private Orbit sampled(Image image) {
    double[] state = new double[moved.length];
    return space.sampled(
        original.basis().delayed(image.delay()),
        original,
        phase -> {
          space.read(original, phase - image.delay(), state);
          image.place(state, moved);
          return moved;
        });
  }
}
