package dev.skerry.cli;

import dev.skerry.cli.arguments.OverlayArguments;
import dev.skerry.cli.arguments.ResultArgument;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.io.AtomicFiles;
import dev.skerry.io.StoredResult;
import dev.skerry.report.figure.Overlay;
import dev.skerry.report.page.ReportPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Build report.html again from a stored result, without computing anything.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry report isola-results",
      "  skerry report isola-results --out isola.html",
      "  skerry report isola-results --overlay measured.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin ResultArgument source;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "A folder, or a file ending in .html. Default: report.html, beside the result.")
  @Nullable Path out;

  @Mixin OverlayArguments overlay;

  @Override
  public Integer call() throws IOException {
    String name = ReportPage.NAME.replace(".", source.suffix() + ".");
    Path page = out == null ? source.beside(name) : page(out, name);
    StoredResult stored = source.read();
    List<Overlay> overlays = overlay.read(stored.result(), null, spec.commandLine().getOut());
    AtomicFiles.write(page, stream -> ReportPage.write(stored, overlays, stream));
    spec.commandLine().getOut().println("Wrote " + page);
    return ExitStatus.COMPLETE;
  }

  private Path page(Path target, String name) {
    if (!Files.isDirectory(target) && target.toString().matches("(?is).*\\.html?")) {
      return target;
    }
    if (!ResultArgument.canBeFolder(target)) {
      throw new ParameterException(
          spec.commandLine(), "--out " + target + " must be a folder, or end in .html");
    }
    return target.resolve(name);
  }
}
