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
    double before = bench.autoCurve();
    long start = System.nanoTime();
    double megabytes = scratch.peakMegabytes(command);
    double seconds = Timing.secondsSince(start);
    double curves = 2 * seconds / (before + bench.autoCurve());
    bench.atMost(
        name + " (" + Bench.rounded(seconds) + " s)",
        curves,
        TARGETS.getOrDefault(name, 0),
        "AUTO curves");
    bench.atMost("  peak resident memory", megabytes, MOST_MEGABYTES, "MB");
  }
}
