package dev.skerry.cli;

import dev.skerry.Result;
import dev.skerry.cli.arguments.FigureArguments;
import dev.skerry.cli.arguments.OverlayArguments;
import dev.skerry.cli.arguments.ResultArgument;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.io.AtomicFiles;
import dev.skerry.io.StoredResult;
import dev.skerry.report.figure.Figure;
import dev.skerry.report.figure.FigureKind;
import dev.skerry.report.figure.FigureOptions;
import dev.skerry.report.figure.ImageFormat;
import dev.skerry.report.shape.MotionView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "plot",
    description = "Draw figures for a paper from a stored result, as SVG, PDF or PNG.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry plot isola-results",
      "  skerry plot isola-results --kind critical --out critical.pdf",
      "  skerry plot isola-results --kind margins --radius 0.07 --width 85 --log",
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class PlotCommand implements Callable<Integer> {
  /** Those of {@link FigureKind}, which is released and so cannot grow, and two more. */
  enum Kind {
    RESPONSE,
    MARGINS,
    GOVERNING,
    SHARES,
    RADII,
    CRITICAL,
    ISOLA,
    VALIDATION,
    MOTION,
    BACKBONES;

    boolean suits(Result result, FigureOptions options) {
      return switch (this) {
        case MOTION -> !MotionView.of(result).isEmpty();
        case BACKBONES -> !result.backbones().isEmpty();
        default -> FigureKind.valueOf(name()).suits(result, options);
      };
    }

    Figure draw(Result result, FigureOptions options) {
      return switch (this) {
        case MOTION ->
            Figure.ofWorstMotion(result, options).orElseThrow(() -> lacking("steady motion"));
        case BACKBONES ->
            Figure.ofBackbones(result, options).orElseThrow(() -> lacking("backbone"));
        default -> Figure.of(result, FigureKind.valueOf(name()), options);
      };
    }

    private IllegalArgumentException lacking(String part) {
      return new IllegalArgumentException(
          "cannot draw the " + this + " figure: the result has no " + part);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec CommandSpec spec;
  @Mixin ResultArgument source;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      description =
          "What to draw: ${COMPLETION-CANDIDATES}. Default: all that the result allows, or margins"
              + " if --out is one file.")
  List<Kind> kinds = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description =
          "A folder, or one file ending in .svg, .pdf or .png. Default: figures, beside the"
              + " result.")
  @Nullable Path out;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      description = "The formats to write into a folder: ${COMPLETION-CANDIDATES}. Default: all.")
  List<ImageFormat> formats = new ArrayList<>();

  @Mixin FigureArguments look;
  @Mixin OverlayArguments overlay;

  @Override
  public Integer call() throws IOException {
    StoredResult stored = source.read();
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    try {
      FigureOptions options =
          look.options()
              .checks(stored.verification())
              .overlays(overlay.read(stored.result(), look.radius, spec.commandLine().getOut()));
      Path target = out == null ? source.beside("figures" + source.suffix()) : out;
      Optional<ImageFormat> named =
          Files.isDirectory(target) ? Optional.empty() : ImageFormat.of(target);
      if (named.isPresent()) {
        files.put(target, content(single(stored.result(), options, named.get()), named.get()));
      } else {
        requireFolder(target);
        for (Kind kind : chosen(stored.result(), options)) {
          Figure figure = kind.draw(stored.result(), options);
          for (ImageFormat format : formats.isEmpty() ? List.of(ImageFormat.values()) : formats) {
            files.put(target.resolve(kind + "." + format), content(figure, format));
          }
        }
      }
    } catch (IllegalArgumentException fault) {
      throw new ParameterException(spec.commandLine(), fault.getMessage(), fault);
    }
    AtomicFiles.write(files);
    files.keySet().forEach(file -> spec.commandLine().getOut().println("Wrote " + file));
    return ExitStatus.COMPLETE;
  }

  private List<Kind> chosen(Result result, FigureOptions options) {
    return kinds.isEmpty()
        ? Arrays.stream(Kind.values()).filter(kind -> kind.suits(result, options)).toList()
        : kinds;
  }

  private Figure single(Result result, FigureOptions options, ImageFormat format) {
    if (kinds.size() > 1 || !List.of(format).containsAll(formats)) {
      throw new IllegalArgumentException(
          "--out " + out + " holds one figure as " + format + "; give a folder for more");
    }
    Kind usual =
        result.study().sweep().isEmpty()
            ? Kind.BACKBONES
            : result.levels().isEmpty() ? Kind.RESPONSE : Kind.MARGINS;
    return (kinds.isEmpty() ? usual : kinds.get(0)).draw(result, options);
  }

  private static void requireFolder(Path target) {
    if (!ResultArgument.canBeFolder(target)) {
      throw new IllegalArgumentException(
          "--out " + target + " must be a folder, or end in .svg, .pdf or .png");
    }
  }

  private static AtomicFiles.Content content(Figure figure, ImageFormat format) {
    return stream -> stream.write(figure.render(format));
  }
}
