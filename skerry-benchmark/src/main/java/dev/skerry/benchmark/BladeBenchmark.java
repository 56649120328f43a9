package dev.skerry.benchmark;

import dev.skerry.Skerry;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.io.StudyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "blade", description = "The CalculiX blade with two joints, in a 1 GB heap.")
final class BladeBenchmark extends Benchmark {
  @Override
  void measure(Bench bench) throws IOException {
    try (Scratch scratch = new Scratch()) {
      for (String name : List.of("blade.inp", "blade.toml")) {
        Files.copy(Bench.file("examples/blade/" + name), scratch.file(name));
      }
      scratch.run(0, List.of("ccx", "blade"));
      bench.atMostCurves(
          "The whole study, cold, on one thread",
          bench.onceInCurves(() -> scratch.run(0, Scratch.inOneGigabyte(getClass())).seconds()),
          600);
    }
  }

  /** Runs the study in the working folder, and fails unless its result is complete. */
  public static void main(String[] arguments) {
    Studies.complete(Skerry.run(StudyFile.read(Path.of("blade.toml")).study(), Studies.ONE_THREAD));
  }
}
