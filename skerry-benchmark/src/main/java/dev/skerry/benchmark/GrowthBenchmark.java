package dev.skerry.benchmark;

import com.sun.management.ThreadMXBean;
import dev.skerry.Sampling;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.io.StudyFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(name = "growth", description = "Time and memory when a job is made ten times larger.")
final class GrowthBenchmark extends Benchmark {
  private static final int FACTOR = 10;

  /** A cost in exact proportion measures a little above or below the factor. */
  private static final double TARGET = 1.25 * FACTOR;

  private record Cost(double seconds, double bytes) {}

  @Override
  void measure(Bench bench) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path small = withParameters(scratch, 1_000);
      Path large = withParameters(scratch, FACTOR * 1_000);
      compare(
          bench,
          "Parameters in a file",
          1_000,
          n -> () -> StudyFile.read(n == 1_000 ? small : large));
    }
    Study duffing = Studies.example("duffing").toBuilder().probes().build();
    compare(bench, "Terms in an equation", 20, n -> run(withTerms(duffing, n)));
    compare(bench, "Radii", 1, n -> run(duffing.toBuilder().radii(upTo(0.1, 0, n)).build()));
    compare(bench, "Probes", 10, n -> run(duffing.toBuilder().probes(upTo(1.9, 0.5, n)).build()));
    compare(
        bench,
        "Samples",
        50,
        n -> () -> Skerry.verify(duffing, Sampling.random(n, 1), Studies.ONE_THREAD));
  }

  private static void compare(Bench bench, String what, int size, IntFunction<Runnable> job) {
    Runnable larger = job.apply(FACTOR * size);
    larger.run();
    Cost small = cost(job.apply(size));
    Cost large = cost(larger);
    String label = what + ", " + size + " to " + FACTOR * size;
    bench.atMost(label + ": time", large.seconds / small.seconds, TARGET, "times");
    bench.atMost(label + ": memory allocated", large.bytes / small.bytes, TARGET, "times");
  }

  /** The least of three, in processor time, which other processes hardly disturb. */
  private static Cost cost(Runnable job) {
    ThreadMXBean thread = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    double seconds = Double.POSITIVE_INFINITY;
    double bytes = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < 3; repeat++) {
      long nanos = thread.getCurrentThreadCpuTime();
      long allocated = thread.getCurrentThreadAllocatedBytes();
      job.run();
      seconds = Math.min(seconds, 1e-9 * (thread.getCurrentThreadCpuTime() - nanos));
      bytes = Math.min(bytes, (double) (thread.getCurrentThreadAllocatedBytes() - allocated));
    }
    return new Cost(seconds, bytes);
  }

  private static Runnable run(Study study) {
    return () -> Studies.complete(Skerry.run(study, Studies.ONE_THREAD));
  }

  private static double[] upTo(double last, double origin, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(i -> origin + (last - origin) * i / count)
        .toArray();
  }

  private static String numbered(String pattern, int from, int to) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(pattern::formatted)
        .collect(Collectors.joining());
  }

  private static Path withParameters(Scratch scratch, int count) throws IOException {
    String text = Files.readString(Studies.exampleFile("duffing"));
    String more = "[parameters]\n" + numbered("p%d = 0.5\n", 1, count);
    return Files.writeString(scratch.file(count + ".toml"), text.replace("[parameters]\n", more));
  }

  private static Study withTerms(Study duffing, int count) {
    String terms = numbered(" + 1e-3*tanh(q/%d)", 1, count);
    return duffing.withoutUncertainty().toBuilder()
        .equations("q'' + c*q' + q + q^3" + terms + " = F*cos(w*t)")
        .build();
  }
}
