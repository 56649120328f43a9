package dev.skerry.benchmark;

import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "joint", description = "The beam with a friction damper, warm and on one thread.")
final class JointBenchmark extends Benchmark {
  @Override
  void measure(Bench bench) throws IOException {
    Study study = Studies.example("joint");
    Timing.Stopwatch whole =
        Timing.warmed(() -> Studies.complete(Skerry.run(study, Studies.ONE_THREAD))).stopwatch();
    bench.atMostCurves("The whole study, with three tolerances", bench.inCurves(whole), 80);
  }
}
