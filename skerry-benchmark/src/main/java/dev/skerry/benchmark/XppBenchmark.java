package dev.skerry.benchmark;

import dev.skerry.InvalidStudyException;
import dev.skerry.benchmark.harness.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "xpp", description = "XPPAUT's example models, against xppaut -silent.")
final class XppBenchmark extends Benchmark {
  private static final String NOT_AN_ODE = ": Skerry reads only ordinary differential equations";
  private static final List<String> KINDS =
      List.of("delay", "noise", "map", "integral", "reset", "algebraic", "compiled", "pHtools");

  /** XPPAUT writes single precision, and steps across switches. */
  private static final double AGREEMENT = 1e-4;

  /** The status of a process that ends with a segmentation fault. */
  private static final String CRASH = "status 139";

  private record Outcome(boolean acceptable, String kind, String detail) {}

  @Option(
      names = "--models",
      paramLabel = "PATH",
      description = "An .ode file, or a folder of them. Default: those of Debian's xppaut package.")
  Path folder = Path.of("/usr/share/doc/xppaut");

  private double worst;

  @Override
  void measure(Bench bench) throws IOException {
    List<Path> files;
    try (Stream<Path> listed = Files.walk(folder)) {
      files = listed.filter(file -> file.toString().endsWith(".ode")).sorted().toList();
    }
    Map<String, Integer> counts = new TreeMap<>();
    boolean acceptable = !files.isEmpty();
    for (Path file : files) {
      Outcome outcome = judge(file);
      acceptable &= outcome.acceptable();
      counts.merge(outcome.kind(), 1, Integer::sum);
      bench.say(
          String.format(
              "%-34s %-26s %s", folder.relativize(file), outcome.kind(), outcome.detail()));
    }
    counts.forEach((kind, count) -> bench.say(String.format("%4d %s", count, kind)));
    bench.require("Of " + files.size() + " models, every ODE loads and none differs", acceptable);
    bench.atMost("Largest difference", worst, AGREEMENT, "of the size");
  }

  private Outcome judge(Path file) throws IOException {
    try {
      XppComparison comparison = new XppComparison(file);
      double own = comparison.fromOwnStart();
      boolean ambiguous = own > AGREEMENT && comparison.ambiguity() > own;
      double difference = Math.max(ambiguous ? 0 : own, comparison.fromMovedStart());
      worst = Math.max(worst, difference);
      boolean agrees = difference <= AGREEMENT;
      return ambiguous && agrees
          ? new Outcome(
              true,
              "agrees from a moved start",
              Bench.rounded(difference) + "; from its own, XPPAUT's methods disagree")
          : new Outcome(agrees, agrees ? "agrees" : "DIFFERS", Bench.rounded(difference));
    } catch (InvalidStudyException fault) {
      String reason = fault.reason().replace(NOT_AN_ODE, "");
      String detail = "line " + fault.line() + ": " + reason;
      if (fault.reason().endsWith(NOT_AN_ODE)) {
        String kind = KINDS.stream().filter(reason::contains).findFirst().orElse("other");
        return new Outcome(fault.line() > 0, "refused: " + kind, detail);
      }
      boolean broken = Xppaut.run(file, "total=0.1", null).isEmpty();
      return new Outcome(broken, broken ? "rejected by XPPAUT too" : "NOT LOADED", detail);
    } catch (IOException failure) {
      String said = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      return said.contains(CRASH)
          ? new Outcome(true, "loads, and XPPAUT crashes", "")
          : new Outcome(false, "NOT COMPARED", said);
    }
  }
}
