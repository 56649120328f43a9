package dev.skerry.benchmark;

import dev.skerry.benchmark.harness.Bench;
import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** One named benchmark. Its {@code @Command} annotation gives its name and its description. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
abstract class Benchmark implements Runnable {
  @ParentCommand Benchmarks parent;
  @Spec CommandSpec spec;

  /** Measures, and prints the figures on the bench. */
  abstract void measure(Bench bench) throws IOException;

  @Override
  public final void run() {
    Bench bench = parent.bench;
    bench.heading(spec.name() + ": " + String.join(" ", spec.usageMessage().description()));
    bench.attempt(spec.name(), () -> measure(bench));
  }
}
