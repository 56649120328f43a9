package dev.skerry.benchmark;

import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.benchmark.harness.Timing;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Whole cold runs of the models in {@code skerry-benchmark/studies}, with default settings. */
final class OrdinaryModels {
  /** In AUTO curves. */
  private static final Map<String, Integer> TARGETS =
      new TreeMap<>(
          Map.of(
              "one-sided-spring",
              50,
              "ten-masses",
              50,
              "rotor-rub",
              50,
              "ten-modes",
              100,
              "ring",
              120,
              "oregonator",
              120,
              "circuit",
              250));

  private static final double MOST_MEGABYTES = 600;

  private OrdinaryModels() {}

  static void measure(Bench bench) throws IOException {
    String launcher = Bench.file("skerry").toAbsolutePath().toString();
    try (Scratch scratch = new Scratch()) {
      // The launcher builds on first use.
      scratch.run(0, List.of(launcher, "--version"));
      for (String name : TARGETS.keySet()) {
        String study =
            Bench.file("skerry-benchmark/studies/" + name + ".toml").toAbsolutePath().toString();
        bench.attempt(
            name,
            () ->
                measure(
                    name, List.of(launcher, "run", study, "--time-limit", "120"), scratch, bench));
      }
    }
  }

  /** A partial result has a status that is not zero, and so counts as a miss. */
  private static void measure(String name, List<String> command, Scratch scratch, Bench bench)
      throws IOException {
    double[] megabytes = new double[1];
    Timing.Ratio cost =
        bench.onceInCurves(
            () -> {
              long start = System.nanoTime();
              megabytes[0] = scratch.peakMegabytes(command);
              return Timing.secondsSince(start);
            });
    bench.atMostCurves(name, cost, TARGETS.getOrDefault(name, 0));
    bench.atMost("  peak resident memory", megabytes[0], MOST_MEGABYTES, "MB");
  }
}
