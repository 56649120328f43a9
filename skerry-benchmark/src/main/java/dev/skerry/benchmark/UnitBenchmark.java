package dev.skerry.benchmark;

import dev.skerry.benchmark.harness.Bench;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "unit", description = "One AUTO-07p curve, the unit of speed.")
final class UnitBenchmark extends Benchmark {
  @Override
  void measure(Bench bench) throws IOException {
    bench.say("One AUTO curve takes " + Bench.rounded(bench.autoCurve()) + " s.");
  }
}
