package dev.skerry.cli;

import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.io.ResultFile;
import dev.skerry.io.StudyFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Reads a file for the Python package, which judges none itself. A study is refused or accepted; a
 * result ends with the exit status of the run that wrote it.
 */
@Command(name = "read", hidden = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ReadCommand implements Callable<Integer> {
  @Parameters(index = "0")
  Path path;

  @Option(names = "--result")
  boolean result;

  @Override
  public Integer call() {
    if (result) {
      return ExitStatus.of(ResultFile.read(path).result());
    }
    StudyFile.read(path);
    return ExitStatus.COMPLETE;
  }
}
