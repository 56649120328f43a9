package dev.skerry.io;

import dev.skerry.Direction;
import dev.skerry.Matrix;
import dev.skerry.Structure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables {@code model.matrices}, {@code model.structure} and {@code model.forces}. */
final class StructureKeys {
  /** The last colon starts a variable's name, unless it is that of a drive. */
  private static final Pattern WITH_VARIABLE = Pattern.compile("(.{2,}):\\s*([^:/\\\\]+)");

  private StructureKeys() {}

  static Optional<Structure> read(Setting model) {
    if (Stream.of("matrices", "structure", "forces", "directions")
        .allMatch(key -> model.find(key).isEmpty())) {
      return Optional.empty();
    }
    Setting sums = model.require("structure").allowing("mass", "damping", "stiffness");
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    model.require("matrices").entries().forEach((name, file) -> matrices.put(name, matrix(file)));
    Map<String, String> forces = new LinkedHashMap<>();
    model.require("forces").entries().forEach((on, force) -> forces.put(on, force.expression()));
    Map<String, Direction> directions = new LinkedHashMap<>();
    model
        .find("directions")
        .map(Setting::entries)
        .orElse(Map.of())
        .forEach((name, sum) -> directions.put(name, Direction.of(sum.text())));
    return Optional.of(
        new Structure(
            matrices,
            sums.require("mass").text(),
            sums.find("damping").map(Setting::text).orElse("0"),
            sums.require("stiffness").text(),
            forces,
            directions,
            Map.of()));
  }

  private static Matrix matrix(Setting file) {
    Matcher parts = WITH_VARIABLE.matcher(file.name());
    return parts.matches()
        ? MatrixFile.read(file.path(parts.group(1).strip()), parts.group(2))
        : MatrixFile.read(file.path());
  }
}
