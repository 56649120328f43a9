package dev.skerry.benchmark;

import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The time and the memory of {@code ./skerry} from its start to its exit. */
final class WholeProcess {
  private static final int BAD_INPUT = 2;
  private static final List<String> PAPER_EXAMPLES =
      List.of("duffing", "duffing-five", "separated", "commensurate", "symmetry", "isola");

  private WholeProcess() {}

  static void time(Bench bench) throws IOException {
    try (Scratch scratch = prepared()) {
      bench.atMostCurves("skerry --help, cold", cost(bench, scratch, 0, skerry("--help")), 4);
      String study = Files.readString(Studies.exampleFile("isola"));
      Files.writeString(scratch.file("broken.toml"), study.replace("k1*q1 +", "k1*(q1 +"));
      bench.atMostCurves(
          "Refusing an equation with a syntax error, cold",
          cost(bench, scratch, BAD_INPUT, skerry("run", "broken.toml")),
          4);
    }
  }

  static void isola(Bench bench) throws IOException {
    try (Scratch scratch = prepared()) {
      bench.atMostCurves("isola", cost(bench, scratch, 0, run("isola")), 20);
    }
  }

  /** Both run in a heap of 256 MB, and must be complete. */
  static void steadyMotions(Bench bench) throws IOException {
    try (Scratch scratch = prepared()) {
      for (String name : PAPER_EXAMPLES) {
        Path periodic = scratch.file("periodic.toml");
        Files.writeString(
            periodic, Files.readString(Studies.exampleFile(name)) + "\n[steady]\nsearch = false\n");
        List<String> with = inSmallHeap(run(name));
        List<String> without = inSmallHeap(skerry("run", periodic.toString()));
        Timing.Ratio cost =
            Timing.alternate(
                () -> scratch.run(0, with).seconds(), () -> scratch.run(0, without).seconds());
        bench.atMost(name + ": with steady motions against without", cost.ratio(), 1.5, "times");
      }
    }
  }

  private static List<String> inSmallHeap(List<String> command) {
    return Stream.concat(Stream.of("env", "SKERRY_JAVA_OPTS=-Xmx256m"), command.stream()).toList();
  }

  static void memory(Bench bench) throws IOException {
    try (Scratch scratch = prepared()) {
      for (String name : PAPER_EXAMPLES) {
        bench.atMost(name + ": peak resident memory", scratch.peakMegabytes(run(name)), 300, "MB");
      }
    }
  }

  /** The launcher builds on first use, which is no part of any measurement. */
  private static Scratch prepared() throws IOException {
    try (Scratch first = new Scratch()) {
      first.run(0, skerry("--version"));
    }
    return new Scratch();
  }

  private static Timing.Ratio cost(Bench bench, Scratch scratch, int status, List<String> command)
      throws IOException {
    return bench.inCurves(() -> scratch.run(status, command).seconds());
  }

  private static List<String> run(String example) {
    return skerry("run", Studies.exampleFile(example).toString());
  }

  private static List<String> skerry(String... arguments) {
    String launcher = Bench.file("skerry").toAbsolutePath().toString();
    return Stream.concat(Stream.of(launcher), Stream.of(arguments)).toList();
  }
}
