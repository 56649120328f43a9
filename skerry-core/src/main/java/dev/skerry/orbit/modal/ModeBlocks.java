package dev.skerry.orbit.modal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A square matrix on the modal states. Where stiffness and damping leave the modes uncoupled, as
 * proportional damping does, only a block of two by two for each mode counts.
 */
final class ModeBlocks {
  /** Of a mode's own block: the coupling that rounding leaves between two modes. */
  private static final double ROUNDING = 1e-9;

  private final DMatrixRMaj matrix;
  private final boolean uncoupled;

  private ModeBlocks(DMatrixRMaj matrix, boolean uncoupled) {
    this.matrix = matrix;
    this.uncoupled = uncoupled;
  }

  /** The matrix of the linear equations. */
  static ModeBlocks ofGenerator(DMatrixRMaj generator) {
    return new ModeBlocks(generator, isUncoupled(generator));
  }

  /** A function of this matrix, which couples no more modes than it does. */
  ModeBlocks function(DMatrixRMaj value) {
    return new ModeBlocks(value, uncoupled);
  }

  /** The generator's rows of the accelerations hold the stiffness and the damping by turns. */
  private static boolean isUncoupled(DMatrixRMaj generator) {
    for (int i = 1; i < generator.numRows; i += 2) {
      for (int j = 0; j < generator.numCols; j++) {
        double own = generator.get(i, i - 1 + j % 2);
        double other = generator.get(j | 1, j);
        if (j / 2 != i / 2
            && !(Math.abs(generator.get(i, j)) <= ROUNDING * Math.sqrt(Math.abs(own * other)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Adds the matrix times x to y. */
  void addProduct(double[] x, double[] y) {
    if (!uncoupled) {
      ModalEquations.addProduct(matrix, x, 0, y, 0);
      return;
    }
    for (int i = 0; i < matrix.numRows; i++) {
      int at = i * matrix.numCols + (i & ~1);
      y[i] += matrix.data[at] * x[i & ~1] + matrix.data[at + 1] * x[i | 1];
    }
  }

  /** Adds a multiple of the matrix times another to a sum. */
  void addProduct(double multiple, DMatrixRMaj other, DMatrixRMaj sum) {
    if (!uncoupled) {
      CommonOps_DDRM.multAdd(multiple, matrix, other, sum);
      return;
    }
    for (int i = 0; i < matrix.numRows; i++) {
      for (int k = i & ~1; k <= (i | 1); k++) {
        double factor = multiple * matrix.get(i, k);
        for (int j = 0; j < other.numCols; j++) {
          sum.data[i * other.numCols + j] += factor * other.data[k * other.numCols + j];
        }
      }
    }
  }

  /** The arithmetic of a product with a vector. */
  int work() {
    return 2 * matrix.numRows * (uncoupled ? 2 : matrix.numCols);
  }
}
