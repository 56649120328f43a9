package dev.skerry.orbit.condensation;

import dev.skerry.continuation.Vectors;
import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SparseLu;
import dev.skerry.linear.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A growing set of shapes that are orthonormal in the energy xᵀ N x. */
final class EnergyBasis {
  final List<double[]> shapes = new ArrayList<>();

  /** N times each shape. */
  final List<double[]> forces = new ArrayList<>();

  private final SparseMatrix energy;
  private final SparseLu lu;
  private final int free;

  private EnergyBasis(SparseMatrix energy, SparseLu lu, int free) {
    this.energy = energy;
    this.lu = lu;
    this.free = free;
  }

  /** For shapes of this many leading coordinates; null unless N is positive definite on them. */
  static @Nullable EnergyBasis of(SparseMatrix energy, int free) {
    SparseLu lu = new SparseLu(new Pencil(List.of(energy), free));
    ComplexVector one = new ComplexVector(1);
    one.re[0] = 1;
    return lu.factorPositive(one) ? new EnergyBasis(energy, lu, free) : null;
  }

  static double[] times(SparseMatrix matrix, double[] x) {
    double[] product = new double[x.length];
    matrix.addProduct(1, x, product);
    return product;
  }

  /** Wᵀ A X, for W and X given by their columns. */
  static double[][] project(List<double[]> left, SparseMatrix matrix, List<double[]> right) {
    double[][] projected = new double[left.size()][right.size()];
    for (int j = 0; j < right.size(); j++) {
      double[] force = times(matrix, right.get(j));
      for (int i = 0; i < left.size(); i++) {
        projected[i][j] = Vectors.dot(left.get(i), force);
      }
    }
    return projected;
  }

  double norm(double[] x) {
    return Math.sqrt(Math.max(Vectors.dot(x, times(energy, x)), 0));
  }

  /** N⁻¹ f, with the coordinates that are not free held at zero. */
  double[] deflection(double[] force) {
    ComplexVector b = new ComplexVector(force.length);
    System.arraycopy(force, 0, b.re, 0, free);
    lu.solve(b, false);
    return b.re;
  }

  /** The shape of least energy that moves one of the held coordinates by one. */
  double[] constraintMode(int coordinate) {
    double[] unit = new double[energy.size()];
    unit[coordinate] = -1;
    double[] mode = deflection(times(energy, unit));
    mode[coordinate] = 1;
    return mode;
  }

  /** Removes from x its parts along the shapes from the given one on. */
  void deflate(double[] x, int first) {
    for (int s = first; s < shapes.size(); s++) {
      double along = Vectors.dot(forces.get(s), x);
      double[] shape = shapes.get(s);
      for (int i = 0; i < free; i++) {
        x[i] -= along * shape[i];
      }
    }
  }

  /** Adds what is new in the free part of x, if its norm is above the least; spoils x. */
  boolean add(double[] x, double least) {
    Arrays.fill(x, free, x.length, 0);
    for (int pass = 0; pass < 2; pass++) {
      deflate(x, 0);
      if (!(norm(x) > least) || shapes.size() == free) {
        return false;
      }
    }
    double norm = norm(x);
    Arrays.setAll(x, i -> x[i] / norm);
    shapes.add(x);
    forces.add(times(energy, x));
    return true;
  }
}
