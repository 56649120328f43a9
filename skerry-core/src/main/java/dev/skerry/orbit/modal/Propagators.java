package dev.skerry.orbit.modal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The matrices of one step of {@link ExponentialRungeKutta}. They are made of e^Z and φₖ(Z) B, with
 * Z = h A and φₖ(Z) = Σ Zʲ / (j + k)!, found by a series on a short step that is then doubled.
 */
final class Propagators {
  private static final int TERMS_OF_SERIES = 11;
  private static final double SHORT = 0.25;

  /** What a step makes of the state, and of the forces at its start, middle and end. */
  final ModeBlocks whole;

  final DMatrixRMaj first;
  final DMatrixRMaj middle;
  final DMatrixRMaj last;

  /** What half a step makes of the state and of a force, in the channels. */
  final DMatrixRMaj sensedHalfway;

  final DMatrixRMaj pushedHalfway;

  /** What the force at the start adds to the channels of the last stage. */
  final DMatrixRMaj pushedEarly;

  Propagators(ModalEquations equations, double step) {
    int doublings = Math.max(1, 1 + Math.getExponent(step * fastestRate(equations.linear) / SHORT));
    ModeBlocks linear = ModeBlocks.ofGenerator(equations.linear);
    DMatrixRMaj[] half = series(equations, linear, Math.scalb(step, -Math.min(doublings, 100)));
    for (int done = 1; done < Math.min(doublings, 100); done++) {
      half = doubled(half, linear);
    }
    DMatrixRMaj[] full = doubled(half, linear);
    whole = linear.function(full[0]);
    first = sum(full, step, -3 * step, 4 * step);
    middle = sum(full, 0, 2 * step, -4 * step);
    last = sum(full, 0, -step, 4 * step);
    DMatrixRMaj push = sum(half, step / 2, 0, 0);
    sensedHalfway = CommonOps_DDRM.mult(equations.output, half[0], null);
    pushedHalfway = CommonOps_DDRM.mult(equations.output, push, null);
    pushedEarly = CommonOps_DDRM.mult(sensedHalfway, push, null);
    CommonOps_DDRM.subtractEquals(pushedEarly, pushedHalfway);
  }

  /** A bound on the eigenvalues that does not depend on the unit of the velocities. */
  private static double fastestRate(DMatrixRMaj linear) {
    double fastest = 0;
    for (int i = 1; i < linear.numRows; i += 2) {
      double stiffness = 0;
      double damping = 0;
      for (int j = 0; j < linear.numCols; j += 2) {
        stiffness += Math.abs(linear.get(i, j) * linear.get(0, 1));
        damping += Math.abs(linear.get(i, j + 1));
      }
      fastest = Math.max(fastest, Math.sqrt(stiffness) + damping);
    }
    return fastest;
  }

  private static DMatrixRMaj[] series(ModalEquations equations, ModeBlocks linear, double step) {
    DMatrixRMaj identity = CommonOps_DDRM.identity(equations.size);
    DMatrixRMaj[] functions = new DMatrixRMaj[4];
    // Horner's rule passes through k! φₖ on its way down to the exponential.
    DMatrixRMaj scaled = identity;
    for (int k = TERMS_OF_SERIES; k > 0; k--) {
      if (k < functions.length) {
        functions[k] = new DMatrixRMaj(1, 1);
        CommonOps_DDRM.mult(k == 3 ? 1 / 6.0 : 1.0 / k, scaled, equations.input, functions[k]);
      }
      DMatrixRMaj next = identity.copy();
      linear.addProduct(step / k, scaled, next);
      scaled = next;
    }
    functions[0] = scaled;
    return functions;
  }

  private static DMatrixRMaj[] doubled(DMatrixRMaj[] functions, ModeBlocks linear) {
    DMatrixRMaj[] doubled = {
      functions[0].createLike(),
      sum(functions, 1, 0, 0),
      sum(functions, 1, 1, 0),
      sum(functions, 0.5, 1, 1)
    };
    for (int k = 0; k < doubled.length; k++) {
      linear.function(functions[0]).addProduct(1, functions[k], doubled[k]);
      CommonOps_DDRM.scale(Math.scalb(1.0, -k), doubled[k]);
    }
    return doubled;
  }

  /** Σ wₖ φₖ B, from k = 1. */
  private static DMatrixRMaj sum(DMatrixRMaj[] functions, double... weights) {
    DMatrixRMaj sum = functions[1].createLike();
    for (int k = 0; k < weights.length; k++) {
      CommonOps_DDRM.addEquals(sum, weights[k], functions[k + 1]);
    }
    return sum;
  }
}
