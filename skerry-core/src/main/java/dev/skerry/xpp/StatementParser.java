package dev.skerry.xpp;

import dev.skerry.xpp.Definition.Derived;
import dev.skerry.xpp.Definition.Function;
import dev.skerry.xpp.Definition.Network;
import dev.skerry.xpp.Definition.Parameter;
import dev.skerry.xpp.Definition.Quantity;
import dev.skerry.xpp.Definition.State;
import dev.skerry.xpp.Formula.Call;
import dev.skerry.xpp.Formula.Literal;
import dev.skerry.xpp.Formula.Name;
import dev.skerry.xpp.OdeFile.Initial;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Parses one statement into a file's contents, and refuses what is no ODE. */
final class StatementParser {
  /** In the order in which a shortened one is matched: "p" is "parameters", and "s" is "set". */
  private static final List<String> KEYWORDS =
      List.of(
          "parameters",
          "initial",
          "numbers",
          "auxiliary",
          "bdry",
          "bndry",
          "boundary",
          "set",
          "special",
          "solve",
          "table",
          "tabular",
          "only",
          "options",
          "wiener",
          "global",
          "markov",
          "volterra",
          "export");

  private static final Set<String> BUFFER_KEYWORDS =
      Set.of("mksol", "addtosol", "tracksol", "phsol", "strength", "buffcap", "species", "cb");
  private static final Pattern KEYWORD =
      Pattern.compile("(?i)[a-z]++ ++(?![=(/'])|(b|bdry|bndry) ++(?=\\()|export(?=\\{)");
  private static final Pattern LABEL = Pattern.compile("[^ =]++");
  private static final Pattern OPTION = Pattern.compile("[^ ,=]++");
  private static final Pattern SEPARATOR = Pattern.compile("[,;]++");
  private static final Pattern ARITHMETIC = Pattern.compile("[-+*/^(.]");
  private static final Pattern NEXT_STEP = Pattern.compile("(?i)t *+\\+ *+1 *+\\)");
  private static final Pattern ZERO = Pattern.compile("0 *+=");

  /** Words or a rule, such as "end". A term that has lost its line, such as "-x", is neither. */
  private static final Pattern STRAY = Pattern.compile("(\\p{L}[\\p{L}\\d .,:;!?]*+|[-=*_~ ]++)$");

  private final Cursor cursor;
  private final OdeFile file;

  StatementParser(Cursor cursor, OdeFile file) {
    this.cursor = cursor;
    this.file = file;
  }

  void parse() {
    if (cursor.accept("@")) {
      options();
    } else if (cursor.accept("!")) {
      file.define(new Derived(cursor.name(), rightSide()));
    } else if (cursor.sees(ZERO)) {
      throw cursor.place().notAnOde("\"0=\" is an algebraic equation");
    } else if (cursor.sees(KEYWORD)) {
      boolean stray = cursor.sees(STRAY);
      Name word = cursor.name();
      if (!stray || !keyword(word).isEmpty() || BUFFER_KEYWORDS.contains(word.key())) {
        directive(word);
      }
    } else if (!cursor.sees(STRAY)) {
      equation(cursor.name());
    }
  }

  private void directive(Name word) {
    Place place = word.place();
    String typed = "\"" + word.spelling() + "\"";
    if (BUFFER_KEYWORDS.contains(word.key())) {
      throw place.notAnOde(typed + " calls the pHtools module");
    }
    String keyword = keyword(word);
    switch (keyword) {
      case "parameters", "numbers" ->
          values(
              (name, value) -> file.define(new Parameter(name, value, keyword.equals("numbers"))));
      case "initial" -> values((name, value) -> initial(name, new Literal(value)));
      case "auxiliary" -> {
        Name name = cursor.word(LABEL, "a name");
        file.auxiliaries.put(name.key(), new Quantity(name, rightSide()));
      }
      case "table", "tabular" -> file.define(TableReader.read(cursor));
      case "special" -> network(cursor.name());
      case "wiener" -> throw place.notAnOde(typed + " is noise");
      case "markov" -> throw place.notAnOde(typed + " is a random process, a kind of noise");
      case "global" -> throw place.notAnOde(typed + " is a reset");
      case "volterra" -> throw place.notAnOde(typed + " is an integral equation");
      case "solve" -> throw place.notAnOde(typed + " belongs to an algebraic equation");
      case "export" -> throw place.notAnOde(typed + " calls compiled code");
      case "" ->
          throw place.fault(typed + " is no statement of XPPAUT").suggesting(word.key(), KEYWORDS);
      default -> {
        // Boundary conditions, named sets and output settings do not change the equations.
      }
    }
  }

  private static String keyword(Name word) {
    return KEYWORDS.stream().filter(known -> matches(word.key(), known)).findFirst().orElse("");
  }

  /** XPPAUT looks only at the first letters, so files have "p", "par", "params" and the like. */
  private static boolean matches(String typed, String keyword) {
    return keyword.startsWith(typed) || typed.startsWith(keyword.substring(0, 3));
  }

  private void values(BiConsumer<Name, Double> consumer) {
    while (!cursor.atEnd()) {
      Name name = cursor.name();
      consumer.accept(name, cursor.accept("=") ? cursor.number() : 0);
      if (cursor.sees(ARITHMETIC)) {
        throw cursor
            .place()
            .fault(
                "XPPAUT would drop all after the number; write !name=formula or name(0)=formula");
      }
      cursor.accept(SEPARATOR);
    }
  }

  private void options() {
    while (!cursor.atEnd()) {
      Place place = cursor.place();
      String name = cursor.accept(OPTION);
      if (name == null) {
        cursor.accept(",");
        cursor.accept("=");
      } else if (cursor.accept("=")) {
        String key = Formula.key(name);
        String value = Formula.key(cursor.sees(OPTION) ? cursor.word(OPTION, "").spelling() : "");
        if (key.startsWith("meth") && value.startsWith("d") && !value.startsWith("dor")) {
          throw place.notAnOde("\"" + name + "=" + value + "\" makes this a map");
        }
        file.options.put(key, value);
      }
    }
  }

  private void network(Name name) {
    if (!(rightSide() instanceof Call call)) {
      throw name.place().fault("expected a sum such as conv(even, n, m, weights, u0) after \"=\"");
    }
    if (call.function().key().equals("gill")) {
      throw call.function().place().notAnOde("\"gill\" is a random process, a kind of noise");
    }
    file.define(new Network(name, call.function(), call.arguments()));
  }

  private void equation(Name name) {
    if (cursor.accept("'")) {
      if (cursor.accept("'")) {
        throw name.place().fault("XPPAUT has only first derivatives; write two equations");
      }
      file.define(new State(name, rightSide()));
    } else if (name.key().startsWith("d") && name.key().length() > 1 && cursor.accept("/")) {
      cursor.expect("dt");
      file.define(new State(new Name(name.spelling().substring(1), name.place()), rightSide()));
    } else if (!cursor.accept("(")) {
      file.define(new Quantity(name, rightSide()));
    } else if (cursor.sees(NEXT_STEP)) {
      throw name.place().notAnOde("\"" + name.spelling() + "(t+1)\" makes this a map");
    } else if (cursor.accept("0")) {
      cursor.expect(")");
      initial(name, rightSide());
    } else {
      List<Name> arguments = new ArrayList<>();
      do {
        arguments.add(cursor.name());
      } while (cursor.accept(","));
      cursor.expect(")");
      file.define(new Function(name, arguments, rightSide()));
    }
  }

  private void initial(Name state, Formula value) {
    file.initials.put(state.key(), new Initial(state, value));
  }

  private Formula rightSide() {
    cursor.expect("=");
    return FormulaParser.parse(cursor);
  }
}
