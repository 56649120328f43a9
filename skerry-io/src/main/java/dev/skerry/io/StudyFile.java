package dev.skerry.io;

import dev.skerry.InvalidStudyException;
import dev.skerry.Study;
import dev.skerry.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A study read from a TOML file.
 *
 * <p>Equations are checked when a study is run. Pass what the run throws to {@link #locate} to get
 * the fault's line and column in the file.
 */
public final class StudyFile {
  private static final int LIMIT_IN_MEGABYTES = 1;

  private final TomlDocument document;
  private final Setting root;
  private final Study study;

  private StudyFile(TomlDocument document) {
    this.document = document;
    root = Setting.root(document);
    try {
      study = StudyKeys.read(root);
    } catch (InvalidStudyException fault) {
      throw locate(fault);
    }
  }

  /**
   * Reads a study file.
   *
   * @throws InvalidStudyException with the file, line, column and cause of the first fault
   */
  public static StudyFile read(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".ode")) {
      throw FileFaults.of(
          file, "this is a model, not a study; \"skerry init\" writes a study for it");
    }
    if (name.endsWith(".json")) {
      throw FileFaults.of(file, "a study is a TOML file; \"skerry init\" writes one to start from");
    }
    String source = TextFile.read(file, LIMIT_IN_MEGABYTES);
    if (source.isBlank()) {
      throw FileFaults.of(file, "the file is empty; \"skerry init\" writes a study to start from");
    }
    return new StudyFile(new TomlDocument(file, source));
  }

  /** The study. */
  public Study study() {
    return study;
  }

  /** This file, then the model and matrix files that it names. */
  public List<Path> files() {
    return document.files();
  }

  /** The same fault with its place in this file, unless it already names a file. */
  public InvalidStudyException locate(InvalidStudyException fault) {
    return fault.file() == null ? root.locate(DrawingTolerances.blame(root, fault)) : fault;
  }
}
