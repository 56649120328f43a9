package dev.skerry.cli.arguments;

import dev.skerry.InvalidStudyException;
import dev.skerry.io.table.Dialect;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a table is read where it can be read in two ways. */
public final class TableArguments {
  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The table's decimal mark, point or comma, if its numbers leave a doubt.")
  @Nullable String decimal;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "What separates its cells: comma, semicolon, tab, bar or space.")
  @Nullable String separator;

  @Option(
      names = "--units",
      paramLabel = "HOW",
      description = "Read its values in units such as kN or mm as-written, or convert them to si.")
  @Nullable String units;

  public Dialect dialect() {
    Map<String, String> said = new HashMap<>();
    said.compute("decimal", (key, unset) -> decimal);
    said.compute("separator", (key, unset) -> separator);
    said.compute("units", (key, unset) -> units);
    try {
      return Dialect.ofOptions(said);
    } catch (InvalidStudyException fault) {
      throw new InvalidStudyException(
          "--" + fault.key(), null, 0, 0, fault.reason(), fault.suggestion());
    }
  }
}
