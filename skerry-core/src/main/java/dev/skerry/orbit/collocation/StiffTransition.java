package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Gauss.STAGES;

import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Carries disturbances across an interval that is long against the fastest decay.
 *
 * <p>A Gauss step over such an interval leaves the decaying disturbance almost whole, which would
 * show as a false multiplier near one. So the interval is crossed in pieces: a few short enough for
 * the fastest decay, and then ever longer ones, which damp each slower decay in turn.
 */
final class StiffTransition {
  /** The decay rate times the width up to which one step follows a decay to a part in 1000. */
  private static final double RESOLVED = 5;

  private static final int SHORT_PIECES = 3;
  private static final double WIDENING = 5;
  private static final double SHORTEST = 1e-12;

  private final CurrentOrbit orbit;
  private final int states;
  private final int entries;
  private final int[] diagonal;
  private final IntervalSolver solver;
  private final IntervalSolver.Block piece;
  private final Interpolant cursor = new Interpolant();
  private final double[] x;
  private final double[] rates;
  private final double[] crossed;

  StiffTransition(CurrentOrbit orbit, int[] successors) {
    this.orbit = orbit;
    states = successors.length;
    Pattern pattern = orbit.field.jacobianPattern();
    entries = pattern.size();
    diagonal =
        IntStream.range(0, entries)
            .filter(e -> pattern.rows()[e] == pattern.columns()[e])
            .toArray();
    solver = new IntervalSolver(successors, pattern);
    piece = solver.newBlock();
    x = new double[states];
    rates = new double[states];
    crossed = new double[states * states];
    piece.prepare(0);
  }

  /** Whether one step is too long to follow the fastest decay in an interval. */
  boolean isNeeded(IntervalSolver.Block whole) {
    return decay(whole) * whole.width > RESOLVED;
  }

  private double decay(IntervalSolver.Block whole) {
    double decay = 0;
    for (int entry : diagonal) {
      decay = Math.max(decay, -whole.jacobians[entry]);
      decay = Math.max(decay, -whole.jacobians[(STAGES - 1) * entries + entry]);
    }
    return decay;
  }

  /** Writes the matrix by rows; returns false, and writes nothing, if one step is good enough. */
  boolean compute(int interval, IntervalSolver.Block whole, double[] matrix) {
    if (!isNeeded(whole)) {
      return false;
    }
    Arrays.fill(matrix, 0);
    for (int j = 0; j < states; j++) {
      matrix[j * states + j] = 1;
    }
    double width = Math.max(RESOLVED / decay(whole), SHORTEST * whole.width);
    double passed = 0;
    for (int pieces = 1; passed < whole.width; pieces++) {
      cross(orbit.mesh.start(interval) + passed, Math.min(width, whole.width - passed), matrix);
      passed += width;
      width *= pieces < SHORT_PIECES ? 1 : WIDENING;
    }
    return true;
  }

  private void cross(double from, double width, double[] matrix) {
    for (int s = 0; s < STAGES; s++) {
      double phase = from + width * Gauss.NODES[s + 1];
      cursor.read(orbit.mesh, orbit.z, phase, x, 0);
      orbit.field.jacobian(x, 0, phase, rates, 0, piece.jacobians, s * entries);
    }
    solver.solve(piece, width, orbit.period);
    Arrays.fill(crossed, 0);
    for (int row = 0; row != states; row++) {
      for (int k = 0; k != states; k++) {
        for (int column = 0; column != states; column++) {
          crossed[row * states + column] +=
              piece.ends[row * states + k] * matrix[k * states + column];
        }
      }
    }
    System.arraycopy(crossed, 0, matrix, 0, crossed.length);
  }
}
