package dev.skerry.io;

import dev.skerry.InvalidStudyException;
import dev.skerry.Matrix;
import dev.skerry.io.matrix.Export;
import dev.skerry.io.matrix.Request;
import java.nio.file.Path;
import java.util.Map;

/** Reads a matrix from a table or from a program's export, whose format is told by its content. */
public final class MatrixFile {
  private MatrixFile() {}

  /** Reads a file that holds one matrix; see {@link #read(Path, String)}. */
  public static Matrix read(Path file) {
    return read(file, "");
  }

  /**
   * Reads a matrix.
   *
   * @param variable its name in a file of several, as in K or sys.K; empty if there is no other
   * @throws InvalidStudyException with the file, the cause and the cure
   */
  public static Matrix read(Path file, String variable) {
    return read(file, variable, Map.of());
  }

  /** The same with what a study file can say beside {@code file}, such as symmetric = true. */
  public static Matrix read(Path file, String variable, Map<String, String> choices) {
    return Export.matrix(new Request(file, variable, choices));
  }
}
