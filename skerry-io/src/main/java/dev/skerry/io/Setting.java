package dev.skerry.io;

import dev.skerry.InvalidStudyException;
import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.TypedNumber;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table, list or value of a study file, read as the type that its key calls for. */
final class Setting {
  private static final String DECIMAL_COMMA = "[-+−]?\\d+,\\d+([eEdD][-+−]?\\d+)?\\h*%?";

  private final TomlDocument document;
  private final String key;
  private final Object value;
  private final @Nullable TomlPosition position;

  private Setting(
      TomlDocument document, String key, Object value, @Nullable TomlPosition position) {
    this.document = document;
    this.key = key;
    this.value = value;
    this.position = position;
  }

  static Setting root(TomlDocument document) {
    return new Setting(document, "", document.root(), null);
  }

  /** This table, after a check that it has no key but these. */
  Setting allowing(String... known) {
    List<String> names = List.of(known);
    entries()
        .forEach(
            (name, entry) -> {
              if (!names.contains(name)) {
                String reason =
                    "unknown key \""
                        + name
                        + "\""
                        + (key.isEmpty() ? " outside any table" : " in [" + key + "]")
                        + ", where the keys are "
                        + String.join(", ", names);
                throw document
                    .fault(entry.key, document.offset(entry.position), reason, null)
                    .suggesting(name, names);
              }
            });
    return this;
  }

  Optional<Setting> find(String name) {
    TomlTable table = table();
    List<String> path = List.of(name);
    String child = key.isEmpty() ? name : key + "." + name;
    return Optional.ofNullable(table.get(path))
        .map(found -> new Setting(document, child, found, table.inputPositionOf(path)));
  }

  Setting require(String name) {
    String reason =
        key.isEmpty()
            ? "the table [" + name + "] is missing"
            : "[" + key + "] needs the key \"" + name + "\"";
    return find(name).orElseThrow(() -> document.fault(key, offset(), reason, null));
  }

  /** The entries of this table, in the file's order. */
  Map<String, Setting> entries() {
    Map<String, Setting> entries = new LinkedHashMap<>();
    table().keySet().forEach(name -> find(name).ifPresent(entry -> entries.put(name, entry)));
    return entries;
  }

  /** The elements of this list. A single value is a list of one. */
  List<Setting> elements() {
    if (!(value instanceof TomlArray array)) {
      return List.of(this);
    }
    return IntStream.range(0, array.size())
        .mapToObj(i -> new Setting(document, key, array.get(i), array.inputPositionOf(i)))
        .toList();
  }

  /** This table, or those of {@code [[key]]}, of which the second has the key {@code key.2}. */
  List<Setting> tables() {
    List<Setting> tables = new ArrayList<>();
    for (Setting element : elements()) {
      String numbered = tables.isEmpty() ? key : key + "." + (tables.size() + 1);
      tables.add(new Setting(document, numbered, element.value, element.position));
    }
    return tables.isEmpty() ? List.of(this) : tables;
  }

  boolean isTable() {
    return value instanceof TomlTable;
  }

  private TomlTable table() {
    if (value instanceof TomlTable table) {
      return table;
    }
    throw fault("must be a table, as in [" + key + "] or { name = value }");
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw fault("must be a single value, not a " + (isTable() ? "table" : "list"));
  }

  String name() {
    return text().replaceAll("\\h", " ").strip();
  }

  /** A number in its plain form, or else the text. */
  String expression() {
    OptionalDouble number = TypedNumber.parse(text());
    if (number.isPresent() || name().matches(DECIMAL_COMMA)) {
      return Decimals.exact(number());
    }
    return text();
  }

  double number() {
    OptionalDouble number = TypedNumber.parse(text());
    if (number.isEmpty()) {
      String advice = "";
      if (name().matches(DECIMAL_COMMA)) {
        advice = "; write a decimal point, and no separator of thousands";
      } else if (name().matches("[-+\\d.eE]+[ ;:]+[-+\\d.].*")) {
        advice = "; a list reads [0.5, 2.0], with decimal points and commas between";
      }
      throw fault("\"" + name() + "\" is not a number" + advice);
    }
    if (!Double.isFinite(number.getAsDouble())) {
      throw fault(name() + " is too large");
    }
    return number.getAsDouble();
  }

  double[] numbers() {
    List<Setting> elements = elements();
    for (Setting element : elements) {
      // [0,05] would otherwise be read as the two numbers 0 and 5.
      if (elements.size() > 1 && element.name().matches("0\\d+%?")) {
        throw element.fault("this looks like a decimal comma; write a decimal point");
      }
    }
    return elements.stream().mapToDouble(Setting::number).toArray();
  }

  double[][] matrix() {
    return elements().stream().map(Setting::numbers).toArray(double[][]::new);
  }

  long wholeNumber() {
    if (name().matches("-?\\d{1,18}")) {
      return Long.parseLong(name());
    }
    double number = number();
    if (number != Math.rint(number)) {
      throw fault(name() + " is not a whole number");
    }
    return (long) number;
  }

  int integer() {
    long number = wholeNumber();
    if (number != (int) number) {
      throw fault(name() + " is too large");
    }
    return (int) number;
  }

  boolean flag() {
    return switch (name().toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw fault("must be true or false");
    };
  }

  /** A path, relative to the study file. */
  Path path() {
    return path(name());
  }

  /** Part of this value as a path, relative to the study file and with either kind of slash. */
  Path path(String relative) {
    try {
      return document.name(relative.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw fault("this is not a path: " + e.getReason());
    }
  }

  InvalidStudyException fault(String reason) {
    return fault(reason, null);
  }

  InvalidStudyException fault(String reason, @Nullable String suggestion) {
    return document.fault(key, offset(), key + ": " + reason, suggestion);
  }

  /** A fault that is known by its key, and perhaps its place in that key's text, in the file. */
  InvalidStudyException locate(InvalidStudyException fault) {
    Setting nearest = nearest(fault.key());
    int offset = nearest.offset();
    String reason = fault.reason();
    if (nearest.key.equals(fault.key())
        && fault.line() > 0
        && nearest.value instanceof String text) {
      offset = document.offsetInString(offset, index(text, fault.line(), fault.column()));
    } else {
      reason = fault.key().isEmpty() ? reason : fault.key() + ": " + reason;
      offset = nearest.elementNamedIn(fault.reason()).offset();
    }
    return document.fault(fault.key(), offset, reason, fault.suggestion());
  }

  private Setting nearest(String path) {
    if (!isTable()) {
      List<Setting> tables = tables().stream().filter(Setting::isTable).toList();
      String whole = key + "." + path;
      return tables.stream()
          .filter(table -> whole.startsWith(table.key + "."))
          .reduce((first, numbered) -> numbered)
          .map(table -> table.nearest(whole.substring(table.key.length() + 1)))
          .orElse(this);
    }
    int dot = path.indexOf('.');
    return find(path)
        .or(
            () ->
                dot < 0
                    ? Optional.empty()
                    : find(path.substring(0, dot))
                        .map(child -> child.nearest(path.substring(dot + 1))))
        .orElse(this);
  }

  private Setting elementNamedIn(String reason) {
    return elements().stream()
        .filter(e -> e.value instanceof String && reason.contains("\"" + e.name() + "\""))
        .findFirst()
        .orElse(this);
  }

  private static int index(String text, int line, int column) {
    int start = 0;
    for (int passed = 1; passed < line && text.indexOf('\n', start) >= 0; passed++) {
      start = text.indexOf('\n', start) + 1;
    }
    return Math.min(start + Math.max(column, 1) - 1, text.length());
  }

  private int offset() {
    return isTable() ? document.offset(position) : document.valueOffset(position);
  }
}
