package dev.skerry.benchmark;

import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "python", description = "A call from Python against the cold command.")
final class PythonBenchmark extends Benchmark {
  /** Runs a study several times in a new process, and prints the seconds of the last call. */
  private static final String PROGRAM =
      """
      import sys, time
      sys.path.insert(0, sys.argv[1])
      import skerry
      study = skerry.load(sys.argv[2])
      for call in range(int(sys.argv[3])):
          start = time.perf_counter()
          assert study.run().ok
      print(time.perf_counter() - start)
      """;

  @Option(
      names = "--python",
      paramLabel = "PROGRAM",
      description = "A Python that has NumPy. Default: ${DEFAULT-VALUE}.")
  String python = "/usr/bin/python3";

  @Option(
      names = "--call",
      paramLabel = "N",
      description = "Time the Nth call. Default: ${DEFAULT-VALUE}, the slowest of the warm ones.")
  int call = 2;

  @Override
  void measure(Bench bench) throws IOException {
    String study = Studies.exampleFile("duffing").toAbsolutePath().toString();
    String sources = Bench.file("python/src").toAbsolutePath().toString();
    List<String> cold = List.of(Bench.file("skerry").toAbsolutePath().toString(), "run", study);
    List<String> warm = List.of(python, "-c", PROGRAM, sources, study, Integer.toString(call));
    try (Scratch scratch = new Scratch()) {
      scratch.run(0, cold); // the launcher builds on first use
      Timing.Ratio times =
          Timing.alternate(
              () -> Double.parseDouble(scratch.run(0, warm).output()),
              () -> scratch.run(0, cold).seconds());
      bench.atMost(
          "duffing: call %d from Python (%s s) against the cold command (%s s)"
              .formatted(call, Bench.rounded(times.first()), Bench.rounded(times.second())),
          times.ratio(),
          1.0 / 3,
          "times");
    }
  }
}
