package dev.skerry.io.table;

import dev.skerry.InvalidStudyException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;

/** What the user has said of a table that can be read in two ways, and the way to say more. */
public final class Dialect {
  /** The keys of the choices. */
  public static final List<String> KEYS = List.of("separator", "decimal", "units");

  /** In the order of preference. The blank stands for any run of spaces and tabs. */
  static final String SEPARATORS = "\t;,| ";

  private static final List<String> SEPARATOR_NAMES =
      List.of("tab", "semicolon", "comma", "bar", "space");

  private final BinaryOperator<String> advice;

  /** The separators that are left to try. */
  final String separators;

  /** The decimal mark; zero if it was not said. */
  final char decimal;

  /** "si", "as-written", or empty. */
  final String units;

  /**
   * Checks the choices.
   *
   * @param said by key; those that are not among {@link #KEYS} are passed over
   * @param advice from a key and a value to the words with which the user gives them
   */
  public Dialect(Map<String, String> said, BinaryOperator<String> advice) {
    this.advice = advice;
    int separator = choice(said, "separator", SEPARATOR_NAMES, SEPARATORS);
    separators = separator < 0 ? SEPARATORS : SEPARATORS.substring(separator, separator + 1);
    int mark = choice(said, "decimal", List.of("point", "comma"), ".,");
    decimal = mark < 0 ? 0 : ".,".charAt(mark);
    List<String> scales = List.of("si", "as-written");
    int scale = choice(said, "units", scales, "");
    units = scale < 0 ? "" : scales.get(scale);
  }

  /** The choices as options of a command, such as {@code --decimal point}. */
  public static Dialect ofOptions(Map<String, String> said) {
    return new Dialect(said, (key, value) -> "--" + key + " " + value);
  }

  /** The words with which the user makes a choice. */
  public String advice(String key, String value) {
    return advice.apply(key, value);
  }

  /** The index of what was said, by its name or its symbol; negative if nothing was. */
  private static int choice(
      Map<String, String> said, String key, List<String> names, String signs) {
    String value = said.get(key);
    if (value == null) {
      return -1;
    }
    int index =
        value.length() == 1
            ? signs.indexOf(value)
            : names.indexOf(value.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InvalidStudyException(
              key, "\"" + value + "\" is no choice for " + key + ": " + String.join(", ", names))
          .suggesting(value, names);
    }
    return index;
  }
}
