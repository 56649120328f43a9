package dev.skerry.benchmark;

import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import picocli.CommandLine.Command;

@Command(name = "design", description = "An optimisation against single runs of its study.")
final class DesignBenchmark extends Benchmark {
  @Override
  void measure(Bench bench) {
    Study linear =
        Study.builder()
            .equations(
                "link = c2*(x' - y') + k2*(x - y)\nx'' + k1*x + link = cos(w*t)\nm2*y'' = link")
            .frequency("w")
            .parameter("k1", 1)
            .parameter("m2", 0.05)
            .parameter("k2", 0.05)
            .parameter("c2", 0.008)
            .sweep("w", 0.6, 1.4)
            .metric("x")
            .uncertain("k1")
            .radii(0.1)
            .vary("k2", 0.02, 0.12)
            .vary("c2", 0.004, 0.06)
            .build();
    compare(bench, "A linear absorber on an uncertain host", linear, 15);
    compare(bench, "absorber", Studies.example("absorber"), 40);
  }

  private static void compare(Bench bench, String name, Study study, double most) {
    double run = Studies.timeOnOneThread(study).seconds();
    double optimisation =
        Timing.once(() -> Studies.complete(Skerry.optimise(study, Studies.ONE_THREAD))).seconds();
    bench.atMost(name + ": optimise, warm", optimisation / run, most, "runs");
  }
}
