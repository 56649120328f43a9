package dev.skerry.benchmark;

import dev.skerry.Result;
import dev.skerry.Skerry;
import dev.skerry.Stability;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import dev.skerry.benchmark.harness.Timing.Timed;
import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.PivotedLu;
import dev.skerry.linear.sparse.SparseLu;
import dev.skerry.linear.sparse.SparseMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;

@Command(name = "structure", description = "Whole studies of large structures, in a 1 GB heap.")
final class StructureBenchmark extends Benchmark {
  private static final int SIDE = 45;
  private static final int FACTORISATIONS = 20;

  @Override
  void measure(Bench bench) throws IOException {
    List<String> command = Scratch.inOneGigabyte(getClass());
    double[] seconds;
    try (Scratch scratch = new Scratch()) {
      seconds = scratch.run(0, command).output().lines().mapToDouble(Double::parseDouble).toArray();
    }
    double unit = bench.autoCurve();
    bench.atMostCurves(
        "Chain of 2,000 coordinates", new Timing.Ratio(seconds[1], unit, seconds[1] / unit), 600);
    bench.atMost(
        "  against the chain of 200 (" + Bench.rounded(seconds[0]) + " s)",
        seconds[1] / seconds[0],
        15,
        "times");
    bench.say(
        "Plate of 45 x 45 coordinates: %s s, %s AUTO curves."
            .formatted(Bench.rounded(seconds[2]), Bench.rounded(seconds[2] / unit)));
    bench.atLeast("The plate's factorisation: EJML's time over ours", gainOverEjml(), 1, "times");
  }

  /** Prints the seconds of each study, warm and on one thread. */
  public static void main(String[] arguments) {
    for (Study study :
        List.of(
            LargeStructures.chain(200), LargeStructures.chain(2000), LargeStructures.plate(SIDE))) {
      Timed<Result> timed =
          Timing.warm(() -> Studies.complete(Skerry.run(study, Studies.ONE_THREAD)));
      if (timed.value().reference().points().size() != 2
          || timed.value().reference().branches().get(0).points().stream()
              .anyMatch(point -> point.stability() == Stability.UNKNOWN)) {
        throw new IllegalStateException("the two folds or the stability are missing");
      }
      System.out.println(timed.seconds());
    }
  }

  /** Both factorise the same dynamic stiffness, in the same fill-reducing order. */
  private static double gainOverEjml() {
    var given = Objects.requireNonNull(LargeStructures.plate(SIDE).structure()).matrices();
    List<SparseMatrix> matrices = new ArrayList<>();
    for (String name : List.of("K", "M")) {
      SparseMatrix.Builder matrix = new SparseMatrix.Builder(SIDE * SIDE);
      Objects.requireNonNull(given.get(name)).forEach(matrix::add);
      matrices.add(matrix.build());
    }
    Pencil pencil = Pencil.keeping(matrices, new int[0]);
    ComplexVector c = new ComplexVector(2);
    c.re[0] = 1;
    c.re[1] = -4;
    c.im[1] = 0.08;
    SparseLu ours = new SparseLu(pencil);
    PivotedLu ejml = new PivotedLu(pencil);
    double[] gains = new double[FACTORISATIONS];
    for (int i = 0; i < gains.length; i++) {
      gains[i] =
          Timing.once(() -> ejml.factor(c)).seconds() / Timing.once(() -> ours.factor(c)).seconds();
    }
    return Timing.median(gains);
  }
}
