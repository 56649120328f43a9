package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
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
final class Images {
  private static final int PHASES = 7;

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

  private final Orbit original;
  private final Mesh mesh;
  private final CurrentOrbit orbit;
  private final double[][] states;
  private final double[][] rates;
  private final double[] squaredRates;
  private final double[] moved;
  private final double[] movedRates;
  private final double[] errors;

  private Images(OdeModel model, StateScales scales, Orbit original) {
    this.original = original;
    mesh = (Mesh) original.basis();
    orbit = new CurrentOrbit(model, mesh);
    orbit.load(original.z(), original.theta());
    states = new double[PHASES][mesh.states];
    rates = new double[PHASES][mesh.states];
    squaredRates = new double[mesh.states];
    moved = new double[mesh.states];
    movedRates = new double[mesh.states];
    errors = new double[mesh.states];
    // A state that hardly moves is measured against a share of its typical size.
    Arrays.setAll(squaredRates, j -> 0.1 * scales.typical(j) * scales.typical(j));
    Interpolant cursor = new Interpolant();
    for (int p = 0; p < PHASES; p++) {
      cursor.read(mesh, original.z(), phase(p), states[p], 0);
      orbit.field.value(states[p], 0, phase(p), rates[p], 0);
      for (int j = 0; j < mesh.states; j++) {
        squaredRates[j] += rates[p][j] * rates[p][j];
      }
    }
  }

  /** The most nearly exact first. Signs change about zero, or about the typical orbit's mean. */
  static Stream<Orbit> of(OdeModel model, StateScales scales, Orbit original) {
    Images images = new Images(model, scales, original);
    List<int[]> chains = Chains.of(model.successors());
    List<double[]> centres = List.of(new double[images.mesh.states], scales.centre());
    List<Rated> found = new ArrayList<>();
    for (Rearrangement change : Rearrangement.candidates(chains.size())) {
      Rated best = images.bestOf(change, chains, centres);
      if (best != null) {
        found.add(best);
      }
    }
    found.sort(Comparator.comparingDouble(Rated::defect));
    return found.stream().map(rated -> images.sampled(rated.image()));
  }

  /** Phases from the golden section, which no harmonic can hide between. */
  private static double phase(int index) {
    return (index + 1) * 0.618034 % 1;
  }

  private @Nullable Rated bestOf(Rearrangement change, List<int[]> chains, List<double[]> centres) {
    int[] sources = new int[mesh.states];
    int[] signs = new int[mesh.states];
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
    int delays = mesh.selfExcited ? 1 : 2 * change.order();
    Rated best = null;
    for (double[] centre : centres) {
      for (int k = 0; k < delays; k++) {
        double delay = (double) k / (delays * mesh.laps * orbit.model.repeats());
        Image image = new Image(sources, signs, centre, delay);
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
      orbit.field.value(moved, 0, (phase(p) + image.delay()) % 1, movedRates, 0);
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
    Interpolant cursor = new Interpolant();
    double[] x = new double[mesh.states];
    return Guesses.sampled(
        mesh.delayed(image.delay()),
        phase -> {
          cursor.read(mesh, original.z(), phase - image.delay(), x, 0);
          image.place(x, moved);
          return moved;
        },
        orbit.period,
        original.theta());
  }
}
