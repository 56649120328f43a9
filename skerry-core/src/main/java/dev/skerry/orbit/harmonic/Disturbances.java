package dev.skerry.orbit.harmonic;

import static dev.skerry.model.BalanceModel.TERMS;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.kron;
import static org.ejml.dense.row.CommonOps_DDRM.mult;

import dev.skerry.linear.RowMatrices;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.condensation.RitzBases;
import dev.skerry.orbit.condensation.RitzBasis;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Carries small disturbances of an orbit, on the first shapes of a basis, through equal steps.
 *
 * <p>The linear part is the same in every step, so its response to the state and to forces at the
 * stages is solved once. A step then solves for the few forces that react to the motion.
 */
final class Disturbances {
  private final CurrentSeries orbit;
  private final RadauRule rule;
  private final double step;
  private final int stages;
  private final int size;
  private final int states;
  private final int[] reacting;
  private final int[] sensed;

  /** From the state and the stages' forces, to the state at the end and the stages' channels. */
  final DMatrixRMaj toEnd;

  final DMatrixRMaj toChannels;

  Disturbances(
      CurrentSeries orbit,
      RitzBases bases,
      RitzBasis basis,
      int size,
      RadauRule rule,
      double step) {
    this.orbit = orbit;
    this.rule = rule;
    this.step = step;
    this.size = size;
    reacting = bases.reacting;
    sensed = bases.sensed;
    stages = rule.nodes.length;
    states = orbit.model.order() * size;
    int inputs = states + stages * reacting.length;
    toEnd = new DMatrixRMaj(states, inputs);
    toChannels = new DMatrixRMaj(stages * sensed.length, inputs);
    DMatrixRMaj values = highestDerivative(basis, inputs);
    for (int order = orbit.model.order(); order >= 0; order--) {
      if (order < orbit.model.order()) {
        values = integrate(values, order);
        extract(values, (stages - 1) * size, stages * size, 0, inputs, toEnd, order * size, 0);
      }
      for (int row = 0; row < toChannels.numRows; row++) {
        int channel = sensed[row % sensed.length];
        for (int i = 0; i < size && channel / orbit.kept == order; i++) {
          double part = basis.motions()[channel % orbit.kept][i];
          addRow(part, values, row / sensed.length * size + i, toChannels, row);
        }
      }
    }
  }

  /** Solves the stage equations, whose unknowns are the highest derivatives. */
  private DMatrixRMaj highestDerivative(RitzBasis basis, int inputs) {
    int highest = orbit.model.order();
    DMatrixRMaj left = new DMatrixRMaj(stages * size, stages * size);
    DMatrixRMaj right = new DMatrixRMaj(stages * size, inputs);
    DMatrixRMaj power = identity(stages);
    double[] reach = new double[stages];
    for (int order = highest; order >= 0; order--) {
      DMatrixRMaj term = term(basis, order);
      CommonOps_DDRM.addEquals(left, kron(power, term, null));
      power = mult(step, rule.integral, power, null);
      for (int given = order; given < highest; given++) {
        for (int s = 0; s < stages; s++) {
          reach[s] = given == order ? 1 : step * rule.nodes[s];
          for (int e = 0; e < size * size; e++) {
            right.add(s * size + e / size, given * size + e % size, -reach[s] * term.data[e]);
          }
        }
      }
    }
    for (int force = 0; force < stages * reacting.length; force++) {
      double[] motion = basis.motions()[reacting[force % reacting.length]];
      for (int i = 0; i < size; i++) {
        right.set(force / reacting.length * size + i, states + force, motion[i]);
      }
    }
    return solve(left, right);
  }

  private DMatrixRMaj term(RitzBasis basis, int order) {
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int k = 0; k < basis.matrices().size(); k++) {
      double[][] matrix = basis.matrices().get(k);
      for (int e = 0; e < size * size; e++) {
        sum.data[e] += orbit.terms[k * TERMS + order] * matrix[e / size][e % size];
      }
    }
    return sum;
  }

  /** The stage values of a derivative, from those of the next and from its own start. */
  private DMatrixRMaj integrate(DMatrixRMaj rates, int order) {
    DMatrixRMaj values = rates.createLike();
    for (int row = 0; row < stages * size; row++) {
      values.set(row, order * size + row % size, 1);
      for (int s = 0; s < stages; s++) {
        addRow(step * rule.integral.get(row / size, s), rates, s * size + row % size, values, row);
      }
    }
    return values;
  }

  /**
   * The map of the state across this many steps; not finite if a step cannot be solved.
   *
   * @param slopesAt the entries of the forces' Jacobian at a phase
   */
  DMatrixRMaj across(int steps, DoubleFunction<double[]> slopesAt) {
    int forces = stages * reacting.length;
    double[][] end = columns(toEnd, 0, states + forces);
    double[][] byState = columns(toChannels, 0, states);
    double[][] byForces = columns(toChannels, states, states + forces);
    double[][] map = columns(identity(states), 0, states);
    double[][] next = new double[states][states];
    double[][] loop = new double[forces][forces];
    double[][] channels = new double[byState.length][states];
    double[][] drive = new double[forces][states];
    double[][] inputs = new double[states + forces][];
    Pattern pattern = orbit.forces.jacobianPattern();
    for (int n = 0; n < steps; n++) {
      RowMatrices.multiply(byState, map, channels);
      for (int force = 0; force < forces; force++) {
        Arrays.fill(drive[force], 0);
        Arrays.fill(loop[force], 0);
        loop[force][force] = 1;
      }
      for (int s = 0; s < stages && forces > 0; s++) {
        double[] slopes = slopesAt.apply((n + rule.nodes[s]) * step);
        for (int e = 0; e < slopes.length; e++) {
          int channel = Arrays.binarySearch(sensed, pattern.columns()[e]);
          if (channel >= 0) {
            int force = s * reacting.length + Arrays.binarySearch(reacting, pattern.rows()[e]);
            RowMatrices.add(slopes[e], channels[s * sensed.length + channel], drive[force], 0);
            RowMatrices.add(-slopes[e], byForces[s * sensed.length + channel], loop[force], 0);
          }
        }
      }
      RowMatrices.solve(loop, drive);
      System.arraycopy(map, 0, inputs, 0, states);
      System.arraycopy(drive, 0, inputs, states, forces);
      RowMatrices.multiply(end, inputs, next);
      map = next;
      next = Arrays.copyOf(inputs, states);
    }
    return new DMatrixRMaj(map);
  }

  private static double[][] columns(DMatrixRMaj matrix, int from, int to) {
    double[][] rows = new double[matrix.numRows][];
    Arrays.setAll(
        rows,
        i -> Arrays.copyOfRange(matrix.data, i * matrix.numCols + from, i * matrix.numCols + to));
    return rows;
  }

  private static void addRow(double multiple, DMatrixRMaj from, int row, DMatrixRMaj to, int into) {
    for (int j = 0; j < from.numCols; j++) {
      to.data[into * to.numCols + j] += multiple * from.data[row * from.numCols + j];
    }
  }

  static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right) {
    double[][] solution = columns(right, 0, right.numCols);
    RowMatrices.solve(columns(matrix, 0, matrix.numCols), solution);
    return solution.length == 0 ? right : new DMatrixRMaj(solution);
  }
}
