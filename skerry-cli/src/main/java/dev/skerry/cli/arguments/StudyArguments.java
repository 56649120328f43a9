package dev.skerry.cli.arguments;

import dev.skerry.InvalidStudyException;
import dev.skerry.Study;
import dev.skerry.cli.grid.StudySource;
import dev.skerry.io.Origin;
import dev.skerry.io.StudyFile;
import dev.skerry.io.internal.TypedNumber;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study that a command works on: a file, and changes to its parameters. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class StudyArguments {
  private static final String PARAMETERS = "parameters.";

  @Parameters(index = "0", paramLabel = "STUDY", description = "The study file (TOML).")
  Path path;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Give a parameter another reference value, or an expression. Repeatable.")
  public Map<String, String> overrides = new LinkedHashMap<>();

  private @Nullable StudyFile file;

  /** Reads the file and applies the changes. */
  public Study load() {
    StudyFile read = StudyFile.read(path);
    file = read;
    Study study = read.study();
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      String name = override.getKey().strip();
      OptionalDouble number = TypedNumber.parse(override.getValue());
      try {
        study =
            number.isPresent()
                ? study.with(name, number.getAsDouble())
                : study.with(name, override.getValue());
      } catch (InvalidStudyException fault) {
        throw inOverride(override.getKey(), fault);
      }
    }
    return study;
  }

  /** The loaded study with its files. */
  public StudySource loadSource() {
    Study study = load();
    return new StudySource(study, Objects.requireNonNull(file).files());
  }

  /** Does some work on the loaded study, and gives any fault in the study its place. */
  public <T> T locating(Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidStudyException fault) {
      for (String name : overrides.keySet()) {
        if (fault.key().equals(PARAMETERS + name.strip())) {
          throw inOverride(name, fault);
        }
      }
      throw file == null ? fault : file.locate(fault);
    }
  }

  private InvalidStudyException inOverride(String name, InvalidStudyException fault) {
    String place = "--set " + name + "=" + overrides.get(name);
    return new InvalidStudyException(place, null, 0, 0, fault.reason(), fault.suggestion());
  }

  public Origin origin() {
    return new Origin(path.toString(), Path.of("").toAbsolutePath().toString(), overrides);
  }

  /** A path in the working directory that is named after the study: {@code isola-results}. */
  public Path namedAfterStudy(String suffix) {
    return Path.of(String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + suffix);
  }
}
