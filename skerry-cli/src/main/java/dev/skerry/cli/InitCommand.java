package dev.skerry.cli;

import dev.skerry.InvalidStudyException;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.io.AtomicFiles;
import dev.skerry.io.internal.XppStarter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description =
        "Write a commented study to start from: a Duffing oscillator, or an XPPAUT model.",
    customSynopsis = "skerry init [-h] [MODEL.ode] [STUDY]",
    footerHeading = "%nExamples:%n",
    footer = {"  skerry init", "  skerry init beam.toml", "  skerry init lecar.ode"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class InitCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "0..2",
      paramLabel = "FILE",
      description =
          "An .ode file to read, the study to write, or both. Default: study.toml, or MODEL.toml"
              + " for MODEL.ode. A file that exists is never replaced.")
  List<Path> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<Path> models = files.stream().filter(InitCommand::isModel).toList();
    List<Path> studies = files.stream().filter(file -> !isModel(file)).toList();
    if (models.size() > 1 || studies.size() > 1) {
      throw new ParameterException(spec.commandLine(), "give at most one .ode file and one study");
    }
    String name =
        models.isEmpty()
            ? "study.toml"
            : models.get(0).getFileName().toString().replaceFirst("...$", "toml");
    Path study = studies.isEmpty() ? Path.of(name) : studies.get(0);
    if (Files.exists(study, LinkOption.NOFOLLOW_LINKS)) {
      throw new InvalidStudyException(study.toString(), "this exists already; give another name");
    }
    String text = models.isEmpty() ? StarterStudy.duffing() : XppStarter.text(models.get(0), study);
    AtomicFiles.write(study, AtomicFiles.Content.of(text));
    spec.commandLine()
        .getOut()
        .println("Wrote " + study + ". Edit it, then give it to \"skerry run\".");
    return ExitStatus.COMPLETE;
  }

  private static boolean isModel(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".ode");
  }
}
