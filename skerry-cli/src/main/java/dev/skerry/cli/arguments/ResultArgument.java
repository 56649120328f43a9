package dev.skerry.cli.arguments;

import dev.skerry.InvalidStudyException;
import dev.skerry.io.ResultFile;
import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.Phrases;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The stored result that a command works on. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class ResultArgument {
  @Parameters(
      index = "0",
      paramLabel = "RESULT",
      description = "The folder that a run wrote, or its result.json.")
  Path path;

  @Option(
      names = "--metric",
      paramLabel = "N",
      converter = EffortArguments.Count.class,
      description = "Of a study with several metrics, show only the Nth.")
  @Nullable Integer metric;

  public StoredResult read() {
    StoredResult stored = ResultFile.read(path);
    if (metric == null) {
      return stored;
    }
    List<StoredResult> metrics = stored.byMetric();
    if (metric > metrics.size()) {
      throw new InvalidStudyException(
          "--metric", "the result has only " + Phrases.count(metrics.size(), "metric"));
    }
    return metrics.get(metric - 1);
  }

  /** What is drawn of one metric must not replace what stands for them all. */
  public String suffix() {
    return metric == null ? "" : "-metric-" + metric;
  }

  /** Whether a path is a folder, or is new and not named like a file. */
  public static boolean canBeFolder(Path target) {
    boolean fileLike = String.valueOf(target.getFileName()).matches(".+\\.[A-Za-z]{3,4}");
    return Files.isDirectory(target) || !(fileLike || Files.exists(target));
  }

  /** A path in the folder that holds the result. */
  public Path beside(String name) {
    return Files.isDirectory(path) ? path.resolve(name) : path.resolveSibling(name);
  }
}
