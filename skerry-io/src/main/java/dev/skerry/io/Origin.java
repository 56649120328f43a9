package dev.skerry.io;

import dev.skerry.io.command.CommandText;
import dev.skerry.io.internal.Decimals;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where a result came from, so that it can be run again.
 *
 * @param study the study file, as it was typed
 * @param directory the working directory of that command
 * @param overrides the values given with {@code --set}, as they were typed
 */
public record Origin(String study, String directory, Map<String, String> overrides) {
  /** Copies the map, keeping its order. */
  public Origin {
    overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides));
  }

  /** The study file, wherever the caller's working directory is. */
  public Path studyFile() {
    return Path.of(directory).resolve(study);
  }

  /**
   * A command that computes the response at these parameter values alone, quoted for cmd if the
   * directory is one of Windows, and else for a POSIX shell. It starts with the system property
   * {@code skerry.command}, which the launcher sets if it is not on the search path.
   */
  public String rerunCommand(Map<String, Double> parameters) {
    Map<String, String> values = new LinkedHashMap<>();
    parameters.forEach((name, value) -> values.put(name, Decimals.exact(value)));
    return new CommandText(study, directory, overrides).rerun(values);
  }
}
