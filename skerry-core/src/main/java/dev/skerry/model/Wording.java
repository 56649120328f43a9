package dev.skerry.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers and lists as messages show them, whatever the locale. */
public final class Wording {
  private static final int MOST_LISTED = 8;

  private Wording() {}

  /** A number to this many significant digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean plain = Math.abs(value) < 1e6;
    return (plain && rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString())
        .replace("E+", "e")
        .replace('E', 'e');
  }

  public static String list(List<String> names) {
    return names.size() <= MOST_LISTED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_LISTED)) + ", ...";
  }

  public static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
