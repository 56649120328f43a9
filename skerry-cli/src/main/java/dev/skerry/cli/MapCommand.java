package dev.skerry.cli;

import dev.skerry.BifurcationMap;
import dev.skerry.InvalidStudyException;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.cli.arguments.EffortArguments;
import dev.skerry.cli.arguments.ResultArgument;
import dev.skerry.cli.arguments.StudyArguments;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.cli.terminal.Faults;
import dev.skerry.io.AtomicFiles;
import dev.skerry.io.MapText;
import dev.skerry.io.internal.TypedNumber;
import dev.skerry.report.figure.Figure;
import dev.skerry.report.figure.FigureOptions;
import dev.skerry.report.figure.ImageFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "map",
    description =
        "Follow folds, doublings, torus points and Hopf points in the swept parameter and one other.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry map examples/isola.toml --vary F1=0.05:0.3",
      "  skerry map examples/duffing.toml --vary c=0.02:0.4 --format pdf --out damping",
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class MapCommand implements Callable<Integer> {
  private static final String TABLE = "map.csv";

  @Spec CommandSpec spec;
  @Mixin StudyArguments input;
  @Mixin EffortArguments effort;

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=FROM:TO",
      description = "The other parameter, and its range.")
  String vary;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description =
          "Write map.csv and the figure into DIR. Default: NAME-map for the study NAME.toml.")
  @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      description = "The formats of the figure: ${COMPLETION-CANDIDATES}. Default: all.")
  List<ImageFormat> formats = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    String[] parts = vary.split("[=:]", -1);
    if (parts.length != 3 || !vary.startsWith("=", parts[0].length())) {
      throw inVary("write NAME=FROM:TO, as in c=0.01:0.05", null);
    }
    double from = number(parts[1]);
    double to = number(parts[2]);
    Study study = input.load();
    Path folder = out == null ? input.namedAfterStudy("-map") : out;
    requireFree(folder);
    BifurcationMap map =
        effort.run(
            spec.commandLine().getErr(),
            options -> {
              try {
                return Skerry.map(study, parts[0].strip(), from, to, options);
              } catch (InvalidStudyException fault) {
                if (fault.key().equals("parameter")) {
                  throw inVary(fault.reason(), fault.suggestion());
                }
                return input.locating(
                    () -> {
                      throw fault;
                    });
              }
            });
    PrintWriter screen = spec.commandLine().getOut();
    MapText.summary(map).forEach(line -> screen.println(Faults.printable(line)));
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(
        folder.resolve(TABLE),
        stream -> stream.write(MapText.table(map).getBytes(StandardCharsets.UTF_8)));
    Figure figure = Figure.ofMap(map, FigureOptions.defaults());
    for (ImageFormat format : formats.isEmpty() ? List.of(ImageFormat.values()) : formats) {
      files.put(folder.resolve("map." + format), stream -> stream.write(figure.render(format)));
    }
    AtomicFiles.write(files);
    screen.println("The map is in " + folder + ".");
    return map.gaps().isEmpty() ? ExitStatus.COMPLETE : ExitStatus.PARTIAL;
  }

  /** An earlier map is replaced, and nothing else. */
  private static void requireFree(Path folder) throws IOException {
    if (folder.toString().isEmpty() || !ResultArgument.canBeFolder(folder)) {
      throw new InvalidStudyException("--out " + folder, "this is not a folder");
    }
    Path table = folder.resolve(TABLE);
    if (Files.isRegularFile(table)
        && new String(Files.readAllBytes(table), StandardCharsets.ISO_8859_1)
            .startsWith("curve,kind,at,")) {
      return;
    }
    for (String name : List.of(TABLE, "map.svg", "map.pdf", "map.png")) {
      if (Files.exists(folder.resolve(name))) {
        throw new InvalidStudyException(
            folder.resolve(name).toString(),
            "this is not part of an earlier map and will not be replaced; move it, or choose another folder with --out");
      }
    }
  }

  private double number(String text) {
    return TypedNumber.parse(text)
        .orElseThrow(
            () ->
                inVary(
                    "\""
                        + text.strip()
                        + "\" is not a number"
                        + (text.contains(",") ? "; write decimals with a point" : ""),
                    null));
  }

  private InvalidStudyException inVary(String reason, @Nullable String suggestion) {
    return new InvalidStudyException("--vary " + vary, null, 0, 0, reason, suggestion);
  }
}
