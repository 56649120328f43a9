package dev.skerry.xpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites XPPAUT's first format in today's. Such a file starts with the number of its equations,
 * knows each statement by its first letter, and lists the right sides without names: those of the
 * variables, then of the fixed variables, then of the auxiliary ones.
 */
final class OldStyle {
  private static final Pattern COUNT = Pattern.compile(" *\\+?0*([1-9]\\d{0,5})(?:[^\\d=].*)?");
  private static final Pattern COMMAND = Pattern.compile(" *[^ ,]+[ ,]*");
  private static final Pattern DECLARED =
      Pattern.compile("(" + Cursor.NAME_PATTERN + ")(?: *= *[^ ,]*)?");
  private static final Pattern FUNCTION = Pattern.compile("(\\S+) +(\\d\\d?) +");

  private final List<Line> lines = new ArrayList<>();
  private final List<String> states = new ArrayList<>();
  private final List<String> fixed = new ArrayList<>();
  private final List<String> auxiliaries = new ArrayList<>();
  private final List<Line> rightSides = new ArrayList<>();

  private OldStyle() {}

  /** The statements of a file in either format. */
  static List<Line> rewritten(List<Line> given) {
    Matcher count = COUNT.matcher(given.isEmpty() ? "" : given.get(0).text());
    if (!count.matches() || given.get(0).text().contains("=")) {
      return given;
    }
    OldStyle file = new OldStyle();
    given.stream().skip(1).forEach(file::add);
    file.nameRightSides(Integer.parseInt(count.group(1)), given.get(0).place(0));
    return file.lines;
  }

  private void add(Line line) {
    String text = line.text();
    Matcher command = COMMAND.matcher(text);
    int from = command.lookingAt() ? command.end() : text.length();
    switch (text.strip().toLowerCase(Locale.ROOT).charAt(0)) {
      case '@' -> lines.add(line);
      case 'v' -> {
        declare(text.substring(from), states);
        lines.add(headed("init ", line, from));
      }
      case 'f' -> declare(text.substring(from), fixed);
      case 'a' -> declare(text.substring(from), auxiliaries);
      case 'o' -> rightSides.add(headed("", line, from));
      case 'u' -> function(line, from);
      case 'p' -> lines.add(headed("par ", line, from));
      case 'n' -> lines.add(headed("number ", line, from));
      case 't' -> lines.add(headed("table ", line, from));
      case 'w' -> lines.add(headed("wiener ", line, from));
      case 'm', 'r' -> lines.add(headed("markov ", line, from));
      case 'g' -> lines.add(headed("global ", line, from));
      case 'k', 'i' -> lines.add(headed("volterra ", line, from));
      default -> {
        // The others do not change the equations.
      }
    }
  }

  private static void declare(String list, List<String> names) {
    DECLARED.matcher(list).results().forEach(declared -> names.add(declared.group(1)));
  }

  private void function(Line line, int from) {
    Matcher head = FUNCTION.matcher(line.text()).region(from, line.text().length());
    if (!head.lookingAt()) {
      throw line.place(from).fault("expected a name, the number of its arguments and a formula");
    }
    List<String> arguments = new ArrayList<>();
    while (arguments.size() < Integer.parseInt(head.group(2))) {
      arguments.add("arg" + (arguments.size() + 1));
    }
    lines.add(headed(head.group(1) + "(" + String.join(",", arguments) + ")=", line, head.end()));
  }

  private void nameRightSides(int equations, Place place) {
    List<String> heads = new ArrayList<>();
    states.forEach(name -> heads.add(name + "'="));
    fixed.forEach(name -> heads.add(name + "="));
    int expected = Math.max(equations + fixed.size(), heads.size());
    // XPPAUT stops at a right side that is one too many.
    if (rightSides.size() < expected) {
      throw place.fault(
          "a number in the first line announces XPPAUT's old format, with "
              + expected
              + " lines \"o formula\", but there are "
              + rightSides.size());
    }
    for (int i = 0; heads.size() < expected; i++) {
      heads.add("aux " + (i < auxiliaries.size() ? auxiliaries.get(i) : "aux" + (i + 1)) + "=");
    }
    for (int i = 0; i < expected; i++) {
      lines.add(headed(heads.get(i), rightSides.get(i), 0));
    }
  }

  private static Line headed(String head, Line rest, int from) {
    Line line = new Line(rest.place(0));
    line.append(head, rest.place(0));
    line.append(rest, from, rest.text().length());
    return line;
  }
}
