package dev.skerry.orbit;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.Angles;
import dev.skerry.model.OdeModel;
import dev.skerry.model.Region;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The orbits of a discretisation as states that move with the phase: all that a guess needs to
 * know. Its methods leave the discretisation's current point alone. For one thread.
 */
public interface StateSpace {
  /** The derivatives of the states in the phase. */
  interface Field {
    void rates(double[] state, double phase, double[] rates);
  }

  /** See {@link OdeModel#successors}. */
  int[] successors();

  /** See {@link OdeModel#repeats}. */
  int repeats();

  /** See {@link OdeModel#angles}. */
  default Angles angles() {
    return Angles.NONE;
  }

  /** See {@link OdeModel#region}. */
  default Region region() {
    return Region.EVERYWHERE;
  }

  /** See {@link OdeModel#isLinear}. */
  default boolean isLinear() {
    return false;
  }

  /** What an orbit's angles gain in its period; all zero unless it is a rotation. */
  default double[] gain(Orbit orbit) {
    double[] first = new double[successors().length];
    double[] last = new double[first.length];
    if (!angles().isEmpty()) {
      read(orbit, 0, first);
      read(orbit, Math.nextDown(1.0), last);
    }
    return angles().whole(Vectors.plus(last, -1, first));
  }

  default boolean rotates(Orbit orbit) {
    return !angles().isEmpty() && Arrays.stream(gain(orbit)).anyMatch(turn -> turn != 0);
  }

  /** The size of a state in the typical orbit. */
  double typical(int state);

  /** The mean of the typical orbit. */
  double[] centre();

  double period(Orbit orbit);

  /** Writes an orbit's state at a phase. */
  void read(Orbit orbit, double phase, double[] state);

  /** The least basis that shows this harmonic of a period that spans some laps. */
  Basis coarse(int harmonic, int laps);

  /** The names of the states. */
  List<String> names();

  /** The orbit on a basis that has these states, and the period and the parameters of another. */
  Orbit sampled(Basis basis, Orbit like, DoubleFunction<double[]> stateAt);

  /**
   * The equations at an orbit's parameters and period. Those of a condensed structure hold only for
   * motion at one harmonic, but have the structure's symmetries whichever that is.
   */
  Field field(Orbit like, int harmonic);

  /** The states of each coordinate: itself, then its derivatives. */
  default List<int[]> coordinates() {
    int[] successors = successors();
    return IntStream.range(0, successors.length)
        .filter(state -> Arrays.stream(successors).noneMatch(next -> next == state))
        .mapToObj(root -> IntStream.iterate(root, j -> j >= 0, j -> successors[j]).toArray())
        .toList();
  }

  /** An orbit's states at evenly spaced phases. */
  default double[][] samples(Orbit orbit, int count) {
    double[][] samples = new double[count][successors().length];
    for (int p = 0; p < count; p++) {
      read(orbit, (double) p / count, samples[p]);
    }
    return samples;
  }
}
