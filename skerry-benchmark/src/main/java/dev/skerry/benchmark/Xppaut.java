package dev.skerry.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.io.internal.TypedNumber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the installed xppaut on a temporary copy of a file. */
final class Xppaut {
  private Xppaut() {}

  /**
   * The rows of time and variables that it writes; none if it rejects the file.
   *
   * @param settings in place of all the file's own
   * @param start null for the file's initial values
   */
  static List<double[]> run(Path file, String settings, double @Nullable [] start)
      throws IOException {
    try (Scratch scratch = new Scratch()) {
      String text = Files.readString(file, ISO_8859_1);
      try (Stream<Path> siblings = Files.list(file.toAbsolutePath().resolveSibling(""))) {
        for (Path sibling : siblings.filter(Files::isRegularFile).toList()) {
          String name = String.valueOf(sibling.getFileName());
          if (text.contains(name)) {
            Files.copy(sibling, scratch.file(name));
          }
        }
      }
      String equations = text.replaceAll("(?im)^[ \\t]*(@|set |only )(.*\\\\\\R)*.*", "");
      Files.writeString(
          scratch.file("compared.ode"), "@ bounds=1e30," + settings + "\n" + equations, ISO_8859_1);
      List<String> command = new ArrayList<>(List.of("xppaut", "compared.ode", "-silent"));
      if (start != null) {
        Files.writeString(
            scratch.file("start.ic"),
            Arrays.stream(start).mapToObj(value -> value + "\n").collect(Collectors.joining()));
        command.addAll(List.of("-icfile", "start.ic"));
      }
      scratch.run(0, command);
      Path output = scratch.file("output.dat");
      return Files.exists(output)
          ? Files.readAllLines(output).stream().map(Xppaut::numbers).toList()
          : List.of();
    }
  }

  private static double[] numbers(String row) {
    return Stream.of(row.strip().split(" +"))
        .mapToDouble(text -> TypedNumber.parse(text).orElse(Double.NaN))
        .toArray();
  }
}
