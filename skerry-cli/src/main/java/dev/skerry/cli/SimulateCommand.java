package dev.skerry.cli;

import dev.skerry.InvalidStudyException;
import dev.skerry.Point;
import dev.skerry.Simulation;
import dev.skerry.Simulation.History;
import dev.skerry.Simulation.Response;
import dev.skerry.SteadyMotion;
import dev.skerry.Study;
import dev.skerry.cli.arguments.OrbitArguments;
import dev.skerry.cli.arguments.StudyArguments;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.cli.terminal.Faults;
import dev.skerry.io.AtomicFiles;
import dev.skerry.io.Origin;
import dev.skerry.io.ResultFile;
import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.SimulationText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description =
        "Integrate one realisation in time: a slow sweep up and down, or from an orbit of a"
            + " result.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry simulate examples/duffing.toml",
      "  skerry simulate examples/isola.toml --epsilon F1=-0.1",
      "  skerry simulate examples/isola.toml --from isola-results --at 1.3 --sweep"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class SimulateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin StudyArguments arguments;

  @Option(
      names = "--epsilon",
      paramLabel = "NAME=VALUE",
      description = "Let an uncertain parameter deviate: -0.1 is 10 %% low. Repeatable.")
  Map<String, Double> epsilon = new LinkedHashMap<>();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Steps of a sweep across the range. Default: 100.")
  int steps = 100;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The table to write. Default: STUDY-simulation.csv.")
  @Nullable Path out;

  @ArgGroup(exclusive = false, heading = "%nFrom an orbit:%n")
  @Nullable OrbitArguments orbit;

  @Override
  public Integer call() throws IOException {
    Path file = out == null ? arguments.namedAfterStudy("-simulation.csv") : out;
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".csv") || Files.isDirectory(file)) {
      throw new ParameterException(spec.commandLine(), "--out must name a .csv file");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new InvalidStudyException("--out", "there is no folder " + file.getParent());
    }
    String table = orbit == null ? sweep() : fromOrbit(orbit);
    AtomicFiles.write(file, AtomicFiles.Content.of(table));
    say(List.of("The table is in " + file + "."));
    return ExitStatus.COMPLETE;
  }

  private String sweep() {
    Study study = arguments.load();
    Simulation simulation = arguments.locating(() -> Simulation.of(study));
    return deliver(namingOptions(() -> simulation.sweep(epsilon, steps)), study);
  }

  private String fromOrbit(OrbitArguments choice) {
    if (!epsilon.isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "an orbit has its own epsilon: leave out --epsilon");
    }
    StoredResult stored = ResultFile.read(choice.path);
    Origin origin = stored.origin();
    if (origin != null) {
      origin.overrides().forEach(arguments.overrides::putIfAbsent);
    }
    Study study = arguments.load();
    Simulation simulation = arguments.locating(() -> Simulation.of(study));
    SteadyMotion worst = choice.worstMotion(stored.result()).orElse(null);
    if (worst != null) {
      say(
          List.of(
              "Starting on the worst motion: "
                  + SimulationText.describe(worst, study.sweep())
                  + "."));
      if (choice.sweep) {
        return deliver(namingOptions(() -> simulation.sweepFrom(worst, steps)), study);
      }
      History history = namingOptions(() -> simulation.follow(worst, choice.periods));
      say(SimulationText.summary(history, study.measure(), choice.periods));
      return SimulationText.table(history);
    }
    List<Point> candidates = choice.candidates(stored.result());
    Point start = candidates.get(choice.rank - 1);
    String which =
        choice.at == null ? "the peak" : "orbit " + choice.rank + " of " + candidates.size();
    say(
        List.of(
            "Starting on " + which + ": " + SimulationText.describe(start, study.sweep()) + "."));
    if (choice.sweep) {
      return deliver(namingOptions(() -> simulation.sweepFrom(start, steps)), study);
    }
    History history = namingOptions(() -> simulation.follow(start, choice.periods));
    say(SimulationText.summary(history, start, choice.periods));
    return SimulationText.table(history);
  }

  private String deliver(List<Response> sweep, Study study) {
    say(SimulationText.summary(sweep, study.sweep()));
    return SimulationText.table(sweep);
  }

  /** The library names a faulty argument as this command names its option. */
  private <T> T namingOptions(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidStudyException fault) {
      if (!List.of("epsilon", "steps", "periods", "orbit").contains(fault.key())) {
        return arguments.locating(
            () -> {
              throw fault;
            });
      }
      String option = fault.key().equals("orbit") ? "--from" : "--" + fault.key();
      throw new InvalidStudyException(option, null, 0, 0, fault.reason(), fault.suggestion());
    }
  }

  private void say(List<String> lines) {
    lines.forEach(line -> spec.commandLine().getOut().println(Faults.printable(line)));
  }
}
