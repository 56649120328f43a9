package dev.skerry.cli;

import dev.skerry.InvalidStudyException;
import dev.skerry.RunOptions;
import dev.skerry.cli.arguments.EffortArguments;
import dev.skerry.cli.arguments.StudyArguments;
import dev.skerry.cli.arguments.TableArguments;
import dev.skerry.cli.grid.DesignFile;
import dev.skerry.cli.grid.DesignParameters;
import dev.skerry.cli.grid.Designs;
import dev.skerry.cli.grid.GridFolder;
import dev.skerry.cli.grid.StudySource;
import dev.skerry.cli.grid.Survey;
import dev.skerry.cli.grid.Variation;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.cli.terminal.Faults;
import dev.skerry.report.figure.ImageFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "grid",
    description = "Compute a study for many designs, and map those that are safe from isolas.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry grid examples/isola.toml --vary F1=0.16:0.24:5 --vary c2=0.01:0.02:3",
      "  skerry grid examples/isola.toml --designs absorbers.csv --map m2,k2",
      "%nAfter a stop or a kill, the same command goes on where it ended.",
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class GridCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @ParentCommand Main main;
  @Mixin StudyArguments input;
  @Mixin EffortArguments effort;

  @Option(
      names = "--vary",
      paramLabel = "NAME=FROM:TO:COUNT",
      description =
          "Give a parameter evenly spaced values. Add :log for equal ratios, or list them as"
              + " NAME=A,B,C. Repeat it for every combination of several.")
  List<String> variations = new ArrayList<>();

  @Option(
      names = "--designs",
      paramLabel = "CSV",
      description = "Take the designs from a table with a column for each design parameter.")
  @Nullable Path table;

  @Mixin TableArguments reading;

  @Option(
      names = "--label",
      paramLabel = "HEADING",
      description = "Copy this column of the table into the result, although it holds numbers.")
  List<String> labels = new ArrayList<>();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Write the results into DIR. Default: NAME-grid for the study NAME.toml.")
  @Nullable Path folder;

  @Option(
      names = "--map",
      paramLabel = "NAME",
      split = ",",
      description = "The one or two parameters of the map. Default: the first two that vary.")
  List<String> axes = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Draw the map as ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  ImageFormat format = ImageFormat.SVG;

  @Option(
      names = "--design-time-limit",
      paramLabel = "TIME",
      converter = EffortArguments.Time.class,
      description = "Give up a design after this long, and go on with the others.")
  @Nullable Duration limitOfEach;

  @Override
  public Integer call() throws IOException {
    if (table == null && variations.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "give the designs with --vary or --designs");
    }
    StudySource source = input.loadSource();
    DesignParameters parameters = input.locating(() -> new DesignParameters(source.study()));
    Designs asked = designs(parameters);
    List<String> mapped = asked.axes(axes);
    Designs designs = input.locating(() -> parameters.requireSound(asked));
    PrintWriter out = spec.commandLine().getOut();
    try (GridFolder grid =
        GridFolder.open(folder == null ? input.namedAfterStudy("-grid") : folder)) {
      if (table != null) {
        grid.requireKept(table);
      }
      Survey survey =
          effort.run(
              spec.commandLine().getErr(), options -> compute(grid, source, designs, options));
      survey.summary().forEach(line -> out.println(Faults.printable(line)));
      grid.write(survey, mapped, format);
      out.println("The table is " + grid.table() + " and the map is " + grid.map(format) + ".");
      if (!survey.complete()) {
        return ExitStatus.PARTIAL;
      }
      return survey.limitExceeded() ? ExitStatus.LIMIT_EXCEEDED : ExitStatus.COMPLETE;
    }
  }

  private Designs designs(DesignParameters parameters) {
    Designs designs = Designs.UNVARIED;
    if (table != null) {
      DesignFile file = new DesignFile(table, reading.dialect(), labels, parameters);
      designs = file.designs();
      for (String note : file.notes()) {
        spec.commandLine().getOut().println(Faults.printable("In " + table + ", " + note + "."));
      }
    }
    for (String variation : variations) {
      designs = designs.crossedWith(Variation.parse(variation, parameters));
    }
    for (String name : input.overrides.keySet()) {
      if (designs.names().contains(name.strip())) {
        throw new InvalidStudyException("--set " + name, "the designs vary this parameter");
      }
    }
    return designs;
  }

  private Survey compute(GridFolder grid, StudySource source, Designs designs, RunOptions options) {
    try {
      return grid.compute(source, designs, main.workers, options, limitOfEach);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
