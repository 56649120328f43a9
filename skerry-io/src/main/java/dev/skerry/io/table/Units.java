package dev.skerry.io.table;

import java.text.Normalizer;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How far a unit such as kN/mm is from the SI unit without prefixes. */
final class Units {
  private static final Set<String> NONE = Set.of("", "-", "–", "—", "−", "1");
  private static final Map<String, Integer> WHOLE = Map.of("%", -2, "‰", -3, "ppm", -6, "t", 3);

  private static final Map<String, Integer> PREFIXES =
      Map.of("G", 9, "M", 6, "k", 3, "c", -2, "m", -3, "μ", -6, "u", -6, "n", -9, "p", -12);

  private static final String BASE = "kg|mol|rad|Ohm|ohm|Pa|Hz|Wb|sec|[NmsAVWJFHCKTSΩ]";

  /** A prefix starts a word, but for the millimetre of Nmm. A gram needs one: g is gravity too. */
  private static final Pattern FACTOR =
      Pattern.compile(
          "(?:(?<prefix>(?<!\\p{L})(?!kg)[GMkcmμunp]|[mc](?=m))(?:(?<gram>g)|"
              + BASE
              + ")|"
              + BASE
              + ")(?:(?:\\^|\\*\\*)?(?<power>-?\\d))?");

  private Units() {}

  /** What turns a value in one unit into the other; empty unless they differ only in prefixes. */
  static OptionalDouble factor(String from, String to) {
    if (from.equals(to)) {
      return OptionalDouble.of(1);
    }
    OptionalInt source = powerOfTen(from);
    OptionalInt target = powerOfTen(to);
    return source.isPresent()
            && target.isPresent()
            && withoutPrefixes(from).equals(withoutPrefixes(to))
        ? OptionalDouble.of(Math.pow(10, source.getAsInt() - target.getAsInt()))
        : OptionalDouble.empty();
  }

  private static String withoutPrefixes(String unit) {
    Matcher factors = FACTOR.matcher(Normalizer.normalize(unit, Normalizer.Form.NFKC));
    return factors
        .replaceAll(
            found -> factors.group("prefix") == null ? found.group() : found.group().substring(1))
        .replaceAll("[ ^*]", "");
  }

  /** The power of ten; empty for a unit that is unknown, or no decimal multiple of an SI unit. */
  static OptionalInt powerOfTen(String typed) {
    String unit = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip();
    if (NONE.contains(unit) || WHOLE.containsKey(unit)) {
      return OptionalInt.of(WHOLE.getOrDefault(unit, 0));
    }
    unit = unit.replace('−', '-').replaceFirst("^1/", "/");
    // Per millisecond, or metres per second?
    if (unit.matches(".*(?<!\\p{L})ms\\^?-.*")) {
      return OptionalInt.empty();
    }
    Matcher factor = FACTOR.matcher(unit).useTransparentBounds(true);
    int sum = 0;
    int side = 1;
    for (int at = 0; at < unit.length(); ) {
      if (" ·⋅*.-()/".indexOf(unit.charAt(at)) >= 0) {
        side = unit.charAt(at++) == '/' ? -1 : side;
      } else if (factor.region(at, unit.length()).lookingAt()) {
        String prefix = factor.group("prefix");
        int ten = prefix == null ? 0 : PREFIXES.getOrDefault(prefix, 0);
        int power = factor.group("power") == null ? 1 : Integer.parseInt(factor.group("power"));
        sum += side * power * (factor.group("gram") == null ? ten : ten - 3);
        at = factor.end();
      } else {
        return OptionalInt.empty();
      }
    }
    return OptionalInt.of(sum);
  }
}
