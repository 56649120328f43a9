package dev.skerry.backbone;

import dev.skerry.continuation.Vectors;
import dev.skerry.linear.Eigenvalues;
import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SparseLu;
import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lowest modes of a model, linearised at rest. A structure is first reduced to its lowest
 * undamped shapes by subspace iteration, so that its damping may be of any kind.
 */
final class LinearModes {
  private static final int ITERATIONS = 6;

  /** Relative to the highest frequency, a lower one is what rounding leaves of a rigid motion. */
  private static final double RIGID = 1e-7;

  private final BalanceModel model;
  private final Pencil pencil;
  private final int size;

  /** What multiplies the coordinates, and each of their derivatives. */
  private final List<SparseMatrix> matrices;

  LinearModes(BalanceModel model, double[] theta, double[] rest) {
    this.model = model;
    pencil = model.pencil();
    size = pencil.size() - model.loads();
    double[] q = Arrays.copyOf(theta, theta.length + 1);
    q[theta.length] = 1;
    List<SparseMatrix.Builder> sums =
        Stream.generate(() -> new SparseMatrix.Builder(size)).limit(BalanceModel.TERMS).toList();
    double[] terms = new double[BalanceModel.TERMS * pencil.count()];
    PointFunction coefficients = model.coefficients();
    coefficients.bind(q);
    coefficients.value(q, 0, 0, terms, 0);
    for (int t = 0; t < terms.length - (model.loads() > 0 ? BalanceModel.TERMS : 0); t++) {
      double factor = terms[t];
      SparseMatrix.Builder sum = sums.get(t % BalanceModel.TERMS);
      pencil
          .matrix(t / BalanceModel.TERMS, false)
          .forEach((i, j, value) -> sum.add(i, j, factor * value));
    }
    PointFunction forces = model.forces();
    PointFunction.Pattern pattern = forces.jacobianPattern();
    double[] slopes = new double[pattern.size()];
    int kept = pencil.kept();
    forces.bind(q);
    forces.jacobian(FreeModel.inputsAtRest(model, rest, q), 0, 0, new double[kept], 0, slopes, 0);
    for (int e = 0; e < slopes.length; e++) {
      int channel = pattern.columns()[e];
      if (channel < model.channels()) {
        sums.get(channel / kept)
            .add(
                pencil.interior() + pattern.rows()[e],
                pencil.interior() + channel % kept,
                -slopes[e]);
      }
    }
    matrices = sums.stream().map(SparseMatrix.Builder::build).toList();
  }

  /** At least this many by rising frequency, if there are so many. */
  List<LinearMode> lowest(int count) {
    List<double[]> shapes = model.order() == 1 ? List.of() : shapes(Math.min(size, 2 * count + 10));
    int n = model.order() == 1 ? size : 2 * shapes.size();
    double[] system = new double[n * n];
    if (model.order() == 1) {
      matrices.get(0).forEach((i, j, value) -> system[i * n + j] = -value);
    } else {
      reduce(shapes, system);
    }
    double[] real = new double[n];
    double[] imaginary = new double[n];
    if (n == 0 || !new Eigenvalues(n).compute(system, real, imaginary)) {
      return List.of();
    }
    double highest = Arrays.stream(imaginary).max().orElseThrow();
    return IntStream.range(0, n)
        .boxed()
        .filter(k -> imaginary[k] > RIGID * Math.max(highest, 10 * Math.abs(real[k])))
        .sorted(Comparator.comparingDouble(k -> Math.hypot(real[k], imaginary[k])))
        .limit(count)
        .map(
            k -> {
              double[] vector = Eigenvalues.vector(system, n, real[k], imaginary[k], false);
              return new LinearMode(
                  real[k], imaginary[k], model.order() == 1 ? vector : kept(shapes, vector));
            })
        .toList();
  }

  /** The first-order system of the shapes' amplitudes and their rates; the mass is one. */
  private void reduce(List<double[]> shapes, double[] system) {
    int m = shapes.size();
    for (int j = 0; j < m; j++) {
      system[j * 2 * m + m + j] = 1;
      for (int order = 0; order < 2; order++) {
        double[] force = times(matrices.get(order), shapes.get(j));
        for (int i = 0; i < m; i++) {
          system[(m + i) * 2 * m + order * m + j] = -Vectors.dot(shapes.get(i), force);
        }
      }
    }
  }

  /** The kept coordinates and their velocities, for a unit motion of the whole structure. */
  private double[] kept(List<double[]> shapes, double[] vector) {
    int m = shapes.size();
    int moving = size - pencil.interior();
    double[][] parts = new double[4][size];
    for (int k = 0; k < vector.length; k++) {
      parts[k / m] = Vectors.plus(parts[k / m], vector[k], shapes.get(k % m));
    }
    double length = Math.sqrt(Vectors.dot(parts[0], parts[0]) + Vectors.dot(parts[2], parts[2]));
    double[] shape = new double[4 * moving];
    Arrays.setAll(
        shape,
        k ->
            parts[k / (2 * moving) * 2 + k % 2][pencil.interior() + k % (2 * moving) / 2] / length);
    return shape;
  }

  /** Orthonormal in the mass. */
  private List<double[]> shapes(int count) {
    SparseMatrix mass = matrices.get(2);
    SparseLu lu = new SparseLu(new Pencil(List.of(matrices.get(0), mass), size));
    // A small shift holds a part that is free.
    ComplexVector shifted = new ComplexVector(2);
    shifted.re[0] = 1;
    shifted.re[1] =
        1e-9
            * IntStream.range(0, size)
                .mapToDouble(i -> matrices.get(0).get(i, i) / mass.get(i, i))
                .filter(ratio -> ratio > 0)
                .min()
                .orElse(1);
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> shapes =
        Stream.generate(() -> random.doubles(size, -1, 1).toArray())
            .limit(lu.factor(shifted) ? count : 0)
            .toList();
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      List<double[]> next = new ArrayList<>();
      List<double[]> momenta = new ArrayList<>();
      for (double[] shape : shapes) {
        ComplexVector b = new ComplexVector(size);
        mass.addProduct(1, shape, b.re);
        lu.solve(b, false);
        double[] x = b.re;
        double before = Vectors.dot(x, times(mass, x));
        for (int k = 0; k < 2 * next.size(); k++) {
          x =
              Vectors.plus(
                  x, -Vectors.dot(momenta.get(k % next.size()), x), next.get(k % next.size()));
        }
        double[] momentum = times(mass, x);
        double squared = Vectors.dot(x, momentum);
        if (squared > 1e-26 * before) {
          next.add(Vectors.times(1 / Math.sqrt(squared), x));
          momenta.add(Vectors.times(1 / Math.sqrt(squared), momentum));
        }
      }
      shapes = next;
    }
    return shapes;
  }

  private static double[] times(SparseMatrix matrix, double[] x) {
    double[] product = new double[x.length];
    matrix.addProduct(1, x, product);
    return product;
  }
}
