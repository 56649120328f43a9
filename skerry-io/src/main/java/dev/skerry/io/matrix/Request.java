package dev.skerry.io.matrix;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is to be read from a file, and what the user has said of it.
 *
 * @param variable the name of one of several arrays; empty if the file holds nothing else
 * @param said by the key in the study file
 */
public record Request(Path file, String variable, Map<String, String> said) {
  boolean says(String key, String value) {
    return value.equalsIgnoreCase(said.get(key));
  }

  String source() {
    return file.getFileName() + (variable.isEmpty() ? "" : ":" + variable);
  }

  /** The words with which a study file makes a choice. */
  String advice(String key, String value) {
    String typed = value.matches("true|false|\\d+") ? value : '"' + value + '"';
    return "{ file = \"" + source() + "\", " + key + " = " + typed + " }";
  }

  /** The file of the same name with this ending, if there is one. */
  Optional<Path> beside(String ending) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    return Optional.of(file.resolveSibling(stem + ending)).filter(Files::isRegularFile);
  }

  /** The files beside it that may name its nodes. */
  public List<Path> nodeFiles() {
    return Stream.of(Nodes.CALCULIX, Nodes.ANSYS)
        .flatMap(ending -> beside(ending).stream())
        .toList();
  }
}
