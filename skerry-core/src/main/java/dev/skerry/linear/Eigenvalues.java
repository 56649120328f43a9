package dev.skerry.linear;

import java.util.Arrays;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A reusable workspace for the eigenvalues of a small real matrix. */
public final class Eigenvalues {
  private final DMatrixRMaj matrix;
  private final EigenDecomposition_F64<DMatrixRMaj> decomposition;
  private final int size;

  /** For matrices of this size. */
  public Eigenvalues(int size) {
    this.size = size;
    matrix = new DMatrixRMaj(size, size);
    decomposition = DecompositionFactory_DDRM.eig(size, false, false);
  }

  /**
   * Writes the eigenvalues of a row-major matrix, which is balanced first because its states may
   * have any units.
   *
   * @return false if the matrix is not finite or the iteration fails
   */
  public boolean compute(double[] entries, double[] real, double[] imaginary) {
    for (int i = 0; i < size * size; i++) {
      if (!Double.isFinite(entries[i])) {
        return false;
      }
      matrix.data[i] = entries[i];
    }
    balance(matrix.data);
    if (!decomposition.decompose(matrix)) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      Complex_F64 value = decomposition.getEigenvalue(i);
      real[i] = value.real;
      imaginary[i] = value.imaginary;
    }
    return true;
  }

  /**
   * The eigenvector of a known eigenvalue, real parts then imaginary parts, with a largest entry of
   * one. It comes from inverse iteration on the real form of A − λ.
   *
   * @param left whether it is that of Aᵀ
   */
  public static double[] vector(
      double[] matrix, int n, double real, double imaginary, boolean left) {
    double shift = real + 1e-9 * Math.hypot(real, imaginary);
    double[] shifted = new double[4 * n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = matrix[left ? j * n + i : i * n + j] - (i == j ? shift : 0);
        shifted[i * 2 * n + j] = entry;
        shifted[(n + i) * 2 * n + n + j] = entry;
      }
      shifted[i * 2 * n + n + i] = imaginary;
      shifted[(n + i) * 2 * n + i] = -imaginary;
    }
    double[] vector = new double[2 * n];
    Arrays.setAll(vector, j -> Math.cos(1.0 + (double) j * j));
    int[] pivots = new int[2 * n];
    boolean regular = DenseLu.factor(shifted, 2 * n, pivots) != 0;
    for (int iteration = 0; iteration < 3 && regular; iteration++) {
      DenseLu.solve(shifted, 2 * n, pivots, vector);
      double largest = Arrays.stream(vector).map(Math::abs).max().orElseThrow();
      Arrays.setAll(vector, j -> vector[j] / largest);
    }
    return vector;
  }

  private void balance(double[] a) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 20; sweep++) {
      changed = false;
      for (int i = 0; i < size; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < size; j++) {
          row += j == i ? 0 : Math.abs(a[i * size + j]);
          column += j == i ? 0 : Math.abs(a[j * size + i]);
        }
        if (row > 0 && column > 0 && (row > 16 * column || column > 16 * row)) {
          double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
          for (int j = 0; j < size; j++) {
            a[i * size + j] /= factor;
            a[j * size + i] *= factor;
          }
          changed = true;
        }
      }
    }
  }
}
