package dev.skerry.linear.sparse;

import java.util.BitSet;

/** Multiplies sparse matrices, and leaves no entry where the terms cancel. */
public final class SparseProduct {
  /** A sum that is this small against its terms is zero. */
  private static final double CANCELLED = 4e-15;

  private SparseProduct() {}

  /** The product of two matrices of one size. */
  public static SparseMatrix of(SparseMatrix left, SparseMatrix right) {
    int size = left.size();
    SparseMatrix.Builder product = new SparseMatrix.Builder(size);
    double[] sums = new double[size];
    double[] terms = new double[size];
    BitSet reached = new BitSet(size);
    for (int i = 0; i < size; i++) {
      for (int e = left.starts[i]; e < left.starts[i + 1]; e++) {
        int k = left.columns[e];
        for (int f = right.starts[k]; f < right.starts[k + 1]; f++) {
          double term = left.values[e] * right.values[f];
          sums[right.columns[f]] += term;
          terms[right.columns[f]] += Math.abs(term);
          reached.set(right.columns[f]);
        }
      }
      for (int j = reached.nextSetBit(0); j >= 0; j = reached.nextSetBit(j + 1)) {
        product.add(i, j, Math.abs(sums[j]) > CANCELLED * terms[j] ? sums[j] : 0);
        sums[j] = 0;
        terms[j] = 0;
      }
      reached.clear();
    }
    return product.build();
  }
}
