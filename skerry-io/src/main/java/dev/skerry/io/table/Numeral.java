package dev.skerry.io.table;

import dev.skerry.io.internal.TypedNumber;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The two readings of a cell; NaN where it has none.
 *
 * @param withPoint the value if the decimal mark is a point, so that commas group thousands
 * @param withComma the value if it is a comma, so that points do
 * @param point whether a point stands in the number
 * @param comma whether a comma does
 * @param unit what follows the number
 */
record Numeral(double withPoint, double withComma, boolean point, boolean comma, String unit) {
  private static final Numeral NONE = new Numeral(Double.NaN, Double.NaN, false, false, "");
  private static final int LONGEST = 400;
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(inf|infinity|nan)|#(num!|n/a|div/0!|ref!|value!)");

  private static final Pattern PARTS =
      Pattern.compile(
          "(?<sign>[-+−\\p{Pd}]?)(?<digits>[.,]?\\d(?:[\\d.,]|[ '’_](?=\\d))*+)"
              + "(?<power>[eEdD][-+−]?\\d++| ?[×·⋅*] ?10(?:\\^[-+−]?\\d++|[⁺⁻]?[⁰¹²³⁴-⁹]++)"
              + "|[⁺⁻]?[⁰¹²³⁴-⁹]++)?(?<percent> ?%)?(?<gap> ?)"
              + "(?<unit>(?:[\\p{L}°‰]|1?/\\p{L})[^,;|\t]*)?");

  /** Groups have three digits, or two before the last as in India. */
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "(?:[\\d_]*|[1-9]\\d{0,2}([ '’,])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3})"
              + "(?:\\.[\\d_]*|\\.(?:\\d{3} )+\\d{1,3})?");

  private static final Pattern WITH_COMMA =
      Pattern.compile(
          "(?:[\\d_]*|[1-9]\\d{0,2}([ '’.])\\d{3}(?:\\1\\d{3})*)"
              + "(?:,[\\d_]+|,(?:\\d{3} )+\\d{1,3})?");

  private static final Pattern NO_UNIT = Pattern.compile("[eEdDij]([-+].*)?");
  private static final Pattern MULTIPLIER = Pattern.compile("[mkKMGunµμ]\\d*");

  static Numeral of(String cell) {
    if (cell.length() > LONGEST || cell.isEmpty()) {
      return NONE;
    }
    return isPlain(cell) ? plain(cell) : typed(cell);
  }

  /** Whether the cell is a word such as NaN or Inf. */
  static boolean isNotFinite(String cell) {
    return NOT_FINITE.matcher(cell).matches();
  }

  boolean isNumber() {
    return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
  }

  boolean isAmbiguous() {
    return withPoint < withComma || withPoint > withComma;
  }

  /** The decimal mark that this number proves; zero if it proves none. */
  char proves() {
    return Double.isNaN(withPoint) == Double.isNaN(withComma)
        ? 0
        : Double.isNaN(withComma) ? '.' : ',';
  }

  /** Whether it has this mark between thousands, given that the other is the decimal mark. */
  boolean groupsUnder(char decimal) {
    return decimal == '.' ? comma : point;
  }

  /** Nearly every cell is like this, and is then spared the patterns. */
  private static boolean isPlain(String cell) {
    int point = cell.indexOf('.');
    if (point >= 0 && (point == cell.length() - 4 || point != cell.lastIndexOf('.'))) {
      return false;
    }
    int digits = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if ((i > 0 && (c == 'e' || c == 'E'))
          ? digits == 0
          : (c != '.' && c != '-' && c != '+')) {
        return false;
      }
    }
    return digits > 0;
  }

  private static Numeral plain(String cell) {
    try {
      double value = cell.equals("0") ? 0 : Double.parseDouble(cell);
      boolean point = cell.indexOf('.') >= 0;
      return new Numeral(value, point ? Double.NaN : value, point, false, "");
    } catch (NumberFormatException notPlain) {
      return typed(cell);
    }
  }

  private static Numeral typed(String cell) {
    Matcher parts = PARTS.matcher(signFirst(narrowed(cell)));
    if (!parts.matches()) {
      return NONE;
    }
    String digits = parts.group("digits");
    String unit = parts.group("unit") == null ? "" : parts.group("unit");
    // "5m" and "2k" may be thousandths and thousands, "2e" is cut short, and "3i" is imaginary.
    if (NO_UNIT.matcher(unit).matches()
        || (parts.group("gap").isEmpty() && MULTIPLIER.matcher(unit).matches())) {
      return NONE;
    }
    String power = parts.group("power") == null ? "" : parts.group("power");
    String after = power + (parts.group("percent") == null ? "" : "%");
    boolean point = digits.indexOf('.') >= 0;
    boolean comma = digits.indexOf(',') >= 0;
    // Nobody groups the digits before an exponent.
    boolean pointMay = WITH_POINT.matcher(digits).matches() && (power.isEmpty() || !comma);
    boolean commaMay = WITH_COMMA.matcher(digits).matches() && (power.isEmpty() || !point);
    String sign = parts.group("sign");
    return new Numeral(
        pointMay ? value(sign + without(digits, ',') + after) : Double.NaN,
        commaMay ? value(sign + without(digits, '.').replace(',', '.') + after) : Double.NaN,
        point,
        comma,
        unit);
  }

  private static double value(String text) {
    return TypedNumber.parse(text).orElse(Double.NaN);
  }

  private static String without(String digits, char group) {
    StringBuilder kept = new StringBuilder();
    digits.chars().filter(c -> c != group && " '’".indexOf(c) < 0).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  /** With plain spaces, and ASCII for the full-width forms. */
  private static String narrowed(String cell) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (Character.getType(c) != Character.FORMAT) {
        plain.append(
            Character.isSpaceChar(c) ? ' ' : c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c);
      }
    }
    return plain.toString().strip();
  }

  /** Accountants write −5 as (5) or 5-. */
  private static String signFirst(String text) {
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1).strip();
    }
    return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
  }
}
