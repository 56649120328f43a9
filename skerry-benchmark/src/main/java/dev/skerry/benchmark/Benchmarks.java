package dev.skerry.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skerry.benchmark.harness.Bench;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code benchmark} command. To add a {@link Benchmark}, list it among the subcommands. */
@Command(
    name = "benchmark",
    description = "Run the named benchmarks, or all of them.",
    synopsisSubcommandLabel = "[NAME...]",
    commandListHeading = "%nBenchmarks:%n",
    subcommandsRepeatable = true,
    subcommands = {
      UnitBenchmark.class,
      XppBenchmark.class,
      SpeedBenchmark.class,
      GrowthBenchmark.class,
      StructureBenchmark.class,
      JointBenchmark.class,
      DesignBenchmark.class,
      BladeBenchmark.class,
      PythonBenchmark.class,
      KernelBenchmark.class,
      CampaignBenchmark.class,
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:every target is met",
      "1:a target is missed, or could not be measured",
      "2:bad arguments"
    })
public final class Benchmarks {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  final Bench bench;

  private Benchmarks(Bench bench) {
    this.bench = bench;
  }

  /** Runs benchmarks and exits with their status. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.exit(execute(new PrintWriter(System.out, true, UTF_8), arguments));
  }

  static int execute(PrintWriter out, String... arguments) {
    try (Bench bench = new Bench(out)) {
      CommandLine command = new CommandLine(new Benchmarks(bench)).setOut(out);
      int status =
          command.execute(
              arguments.length > 0
                  ? arguments
                  : command.getSubcommands().keySet().toArray(String[]::new));
      return status == 0 && !bench.allMet() ? 1 : status;
    }
  }
}
