package dev.skerry.io;

import dev.skerry.Direction;
import dev.skerry.Structure;
import dev.skerry.io.matrix.Export;
import dev.skerry.io.matrix.Request;
import dev.skerry.io.table.Dialect;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables of {@code model} that make a structure. */
final class StructureKeys {
  /** The last colon starts a variable's name, unless it is that of a drive. */
  private static final Pattern WITH_VARIABLE = Pattern.compile("(.{2,}):\\s*([^:/\\\\]+)");

  /** A file's name has an ending, which is no exponent as in 1.e3. */
  private static final Pattern FILE = Pattern.compile(".*\\.(?![eEdD]\\d)\\p{L}\\w*(:.*)?");

  private StructureKeys() {}

  static Optional<Structure> read(Setting model) {
    if (Stream.of("matrices", "structure", "forces", "directions", "tensors")
        .allMatch(key -> model.find(key).isEmpty())) {
      return Optional.empty();
    }
    Setting sums = model.require("structure").allowing("mass", "damping", "stiffness");
    Structure plain =
        new Structure(
            each(model.require("matrices"), file -> Export.matrix(request(file, "symmetric"))),
            sums.require("mass").text(),
            sums.find("damping").map(Setting::text).orElse("0"),
            sums.require("stiffness").text(),
            model.find("forces").map(table -> each(table, Setting::expression)).orElse(Map.of()));
    return Optional.of(
        new Structure(
            plain.matrices(),
            plain.mass(),
            plain.damping(),
            plain.stiffness(),
            plain.forces(),
            model
                .find("directions")
                .map(table -> each(table, given -> direction(given, plain)))
                .orElse(Map.of()),
            model
                .find("tensors")
                .map(table -> each(table, file -> Export.tensor(request(file), plain.size())))
                .orElse(Map.of())));
  }

  private static <T> Map<String, T> each(Setting table, Function<Setting, T> reading) {
    Map<String, T> values = new LinkedHashMap<>();
    table.entries().forEach((name, value) -> values.put(name, reading.apply(value)));
    return values;
  }

  private static Direction direction(Setting given, Structure structure) {
    if (!given.elements().contains(given)) {
      return Direction.of(given.numbers());
    }
    return given.isTable() || FILE.matcher(given.name()).matches()
        ? Direction.of(Export.vector(request(given, "column"), structure.size(), structure.nodes()))
        : Direction.of(given.text());
  }

  /** A file's name, alone or in a table with the choices that any file has and these. */
  private static Request request(Setting given, String... own) {
    Map<String, String> said = new LinkedHashMap<>();
    if (given.isTable()) {
      given.allowing(
          Stream.of(List.of("file"), List.of(own), List.of("layout"), Dialect.KEYS)
              .flatMap(List::stream)
              .toArray(String[]::new));
      given.find("symmetric").ifPresent(Setting::flag);
      given
          .find("layout")
          .filter(layout -> !layout.name().matches("rows|entries"))
          .ifPresent(
              layout -> {
                throw layout.fault("must be \"rows\" or \"entries\"");
              });
      said.putAll(each(given, Setting::name));
    }
    Setting file = given.isTable() ? given.require("file") : given;
    Matcher parts = WITH_VARIABLE.matcher(file.name());
    Request request =
        parts.matches()
            ? new Request(file.path(parts.group(1).strip()), parts.group(2), said)
            : new Request(file.path(), "", said);
    // They count among the study's files.
    request.nodeFiles().forEach(nodes -> file.path(nodes.toAbsolutePath().toString()));
    return request;
  }
}
