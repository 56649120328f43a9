package dev.skerry.cli.arguments;

import dev.skerry.InvalidStudyException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the results of a study go. */
public final class OutputArguments {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Write the results into DIR. Default: NAME-results for the study NAME.toml.")
  @Nullable Path folder;

  /** The folder that was asked for, or else the given one. */
  public Outputs or(Path fallback) {
    if (folder != null && folder.toString().isEmpty()) {
      throw new InvalidStudyException("--out", "the name is empty; \".\" is the working directory");
    }
    return new Outputs(folder == null ? fallback : folder);
  }
}
