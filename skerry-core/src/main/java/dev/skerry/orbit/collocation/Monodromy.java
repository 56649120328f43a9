package dev.skerry.orbit.collocation;

import dev.skerry.linear.ProductEigenvalues;
import dev.skerry.model.Constraints;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.Multipliers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Floquet multipliers from the interval matrices that the factorisation leaves behind. For a
 * self-excited orbit each matrix is reduced to the disturbances across the flow, which removes the
 * trivial multiplier before it can swamp the others.
 */
final class Monodromy {
  private final CurrentOrbit orbit;
  private final Linearisation linearisation;
  private final StiffTransition stiff;
  private final int states;
  private final int count;
  private final ProductEigenvalues eigenvalues;
  private final double[] transition;
  private final double[] mirror;
  private double[][] factors = new double[0][];

  Monodromy(CurrentOrbit orbit, Linearisation linearisation, int[] successors) {
    this.orbit = orbit;
    this.linearisation = linearisation;
    stiff = new StiffTransition(orbit, successors);
    states = orbit.mesh.states;
    count = orbit.mesh.selfExcited ? states - 1 : states;
    eigenvalues = new ProductEigenvalues(Math.max(1, count));
    transition = new double[states * states];
    mirror = new double[states];
  }

  /** Without those by which a state is drawn on to its constraints, which are not the machine's. */
  Multipliers multipliers() {
    Multipliers all = ofAllStates();
    Constraints constraints = orbit.model.constraints();
    if (constraints.count() == 0) {
      return all;
    }
    double drawn = Math.exp(-constraints.rate() * orbit.period);
    int[] own =
        IntStream.range(0, all.count())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> Math.hypot(all.real()[i] - drawn, all.imaginary()[i])))
            .skip(constraints.count())
            .mapToInt(i -> i)
            .sorted()
            .toArray();
    double[] real = Arrays.stream(own).mapToDouble(i -> all.real()[i]).toArray();
    // Of a pair that rounding has made complex, one may be left.
    double[] imaginary =
        Arrays.stream(own)
            .mapToDouble(
                i ->
                    Arrays.stream(own).anyMatch(k -> all.imaginary()[k] == -all.imaginary()[i])
                        ? all.imaginary()[i]
                        : 0)
            .toArray();
    return new Multipliers(real, imaginary, all.trusted());
  }

  private Multipliers ofAllStates() {
    if (orbit.mesh.selfExcited && states == 2) {
      return inThePlane();
    }
    int intervals = orbit.mesh.intervals;
    if (factors.length < intervals) {
      factors = new double[2 * intervals][count * count];
    }
    boolean whole = !orbit.mesh.selfExcited && !isStiff() && linearisation.product(factors[0]);
    int skipped = states - count;
    for (int i = 0; i < intervals && !whole; i++) {
      readTransition(i);
      if (orbit.mesh.selfExcited) {
        turnFlowToFirstAxis(i, 1, states);
        turnFlowToFirstAxis((i + 1) % intervals, states, 1);
      }
      for (int row = 0; row < count; row++) {
        System.arraycopy(
            transition, (row + skipped) * states + skipped, factors[i], row * count, count);
      }
    }
    double[] real = new double[count];
    double[] imaginary = new double[count];
    return count == 0 || eigenvalues.compute(factors, whole ? 1 : intervals, real, imaginary)
        ? new Multipliers(real, imaginary, true)
        : Multipliers.UNKNOWN;
  }

  private boolean isStiff() {
    for (int i = 0; i < orbit.mesh.intervals; i++) {
      if (stiff.isNeeded(linearisation.block(i))) {
        return true;
      }
    }
    return false;
  }

  /** Liouville's formula, which stays exact where growth and decay of many decades cancel. */
  private Multipliers inThePlane() {
    Mesh mesh = orbit.mesh;
    Pattern pattern = orbit.field.jacobianPattern();
    double divergence = 0;
    for (int i = 0; i < mesh.intervals; i++) {
      double[] entries = linearisation.block(i).jacobians;
      for (int e = 0; e < pattern.size(); e++) {
        for (int s = 0; s < Gauss.STAGES && pattern.rows()[e] == pattern.columns()[e]; s++) {
          divergence += mesh.width(i) * Gauss.WEIGHTS[s] * entries[s * pattern.size() + e];
        }
      }
    }
    return new Multipliers(new double[] {Math.exp(Math.min(150, divergence))}, new double[1], true);
  }

  /** In scaled states. */
  private void readTransition(int interval) {
    double[] scale = linearisation.scale();
    boolean recomputed = stiff.compute(interval, linearisation.block(interval), transition);
    for (int row = 0; row < states; row++) {
      for (int column = 0; column < states; column++) {
        int at = row * states + column;
        double entry =
            recomputed ? transition[at] : linearisation.transition(interval, row, column);
        transition[at] = entry * scale[column] / scale[row];
      }
    }
  }

  /** Reflects the rows or the columns, as the strides say, by Householder's mirror for the flow. */
  private void turnFlowToFirstAxis(int interval, int along, int across) {
    orbit.field.value(orbit.z, orbit.mesh.offset(interval), orbit.mesh.start(interval), mirror, 0);
    double squared = 0;
    for (int j = 0; j < states; j++) {
      mirror[j] /= linearisation.scale()[j];
      squared += mirror[j] * mirror[j];
    }
    double length = Math.copySign(Math.sqrt(squared), mirror[0]);
    mirror[0] += length;
    for (int line = 0; line < states && squared > 0; line++) {
      double dot = 0;
      for (int j = 0; j < states; j++) {
        dot += mirror[j] * transition[line * across + j * along];
      }
      double multiple = dot / (length * mirror[0]);
      for (int j = 0; j < states; j++) {
        transition[line * across + j * along] -= multiple * mirror[j];
      }
    }
  }
}
