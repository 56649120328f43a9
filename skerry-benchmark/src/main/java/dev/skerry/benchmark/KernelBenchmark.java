package dev.skerry.benchmark;

import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Timing;
import dev.skerry.linear.CompletePivotLu;
import dev.skerry.linear.DenseLu;
import dev.skerry.linear.RowMatrices;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import picocli.CommandLine.Command;

@Command(
    name = "kernels",
    description = "Skerry's dense kernels against EJML's, at their usual sizes.")
final class KernelBenchmark extends Benchmark {
  private static final double SECONDS_OF_A_TURN = 0.1;

  @Override
  void measure(Bench bench) throws IOException {
    for (int size : new int[] {6, 20}) {
      DMatrixRMaj a = regular(size);
      double[] factors = new double[size * size];
      double[] b = new double[size];
      int[] pivots = new int[size];
      compare(
          bench,
          "DenseLu, " + size + " unknowns",
          solving(a, 1),
          () -> {
            System.arraycopy(a.data, 0, factors, 0, factors.length);
            Arrays.fill(b, 1);
            DenseLu.factor(factors, size, pivots);
            DenseLu.solve(factors, size, pivots, b);
          });
    }
    DMatrixRMaj large = regular(150);
    CompletePivotLu lu = new CompletePivotLu();
    double[] x = new double[large.numRows];
    compare(
        bench,
        "CompletePivotLu, 150 unknowns",
        solving(large, 1),
        () -> {
          copy(large, lu.reset(x.length, x.length));
          Arrays.fill(x, 1);
          lu.factor(x.length - 1, 0.2);
          lu.solve(x, 0, x);
        });
    rows(bench, regular(50), random(50, 20));
  }

  private static void rows(Bench bench, DMatrixRMaj a, DMatrixRMaj b) throws IOException {
    double[][] left = new double[a.numRows][a.numCols];
    double[][] right = new double[b.numRows][b.numCols];
    double[][] product = new double[b.numRows][b.numCols];
    compare(
        bench,
        "RowMatrices, solving for 50 by 20",
        solving(a, b.numCols),
        () -> RowMatrices.solve(copy(a, left), copy(b, right)));
    DMatrixRMaj theirs = b.createLike();
    copy(a, left);
    copy(b, right);
    compare(
        bench,
        "RowMatrices, a product of 50 by 20",
        () -> CommonOps_DDRM.mult(a, b, theirs),
        () -> RowMatrices.multiply(left, right, product));
  }

  private static Runnable solving(DMatrixRMaj a, int sides) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(a.numRows);
    DMatrixRMaj b = random(a.numRows, sides);
    DMatrixRMaj x = b.createLike();
    return () -> {
      solver.setA(a);
      solver.solve(b, x);
    };
  }

  private static void compare(Bench bench, String what, Runnable ejml, Runnable own)
      throws IOException {
    Timing.Ratio gain = Timing.alternate(() -> each(ejml), () -> each(own));
    bench.atLeast(what + ": faster than EJML by", gain.ratio(), 1, "times");
  }

  private static double each(Runnable work) {
    long start = System.nanoTime();
    int runs = 0;
    for (; Timing.secondsSince(start) < SECONDS_OF_A_TURN; runs += 10) {
      for (int n = 0; n < 10; n++) {
        work.run();
      }
    }
    return Timing.secondsSince(start) / runs;
  }

  private static DMatrixRMaj random(int rows, int columns) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, new Random(1));
  }

  /** Near the identity, as the scaled matrices of a study are. */
  private static DMatrixRMaj regular(int size) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.addEquals(matrix, 1.0 / size, random(size, size));
    return matrix;
  }

  private static double[][] copy(DMatrixRMaj matrix, double[][] rows) {
    for (int i = 0; i < matrix.numRows; i++) {
      System.arraycopy(matrix.data, i * matrix.numCols, rows[i], 0, matrix.numCols);
    }
    return rows;
  }
}
