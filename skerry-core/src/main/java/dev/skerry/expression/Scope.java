package dev.skerry.expression;

import dev.skerry.InvalidStudyException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The names that expressions may use, and the translation of expressions into a graph. Definitions
 * may come in any order: each is translated when it is first used.
 */
public final class Scope {
  /** An expansion is remembered, so it weighs more than one term. */
  private static final int EXPANSION_COST = 10;

  private static final String DELAY =
      "a delay, as in x(t - tau), is not supported: a chain of first-order lags can stand in for it";

  private static final class Definition {
    private final List<String> formals;
    private final Syntax body;
    private final UnaryOperator<Node> finish;
    private final Map<List<Node>, Node> expansions = new HashMap<>();
    private boolean open;

    private Definition(List<String> formals, Syntax body, UnaryOperator<Node> finish) {
      this.formals = formals;
      this.body = body;
      this.finish = finish;
    }
  }

  private final Graph graph;
  private final Builtins builtins;
  private final Map<String, Node> values = new LinkedHashMap<>();
  private final Map<String, Definition> shorthands = new LinkedHashMap<>();
  private final Map<String, Definition> functions = new LinkedHashMap<>();
  private final Map<Node, Place> places = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private BiFunction<Node, Place, Node> prime =
      (node, place) -> {
        throw place.fault("a derivative has no meaning here");
      };
  private int depth;

  /** A scope that knows the built-in functions and pi. */
  public Scope(Graph graph) {
    this.graph = graph;
    builtins = new Builtins(graph);
  }

  /** Whether a function of this name is built in. */
  public static boolean isBuiltIn(String name) {
    return Builtins.names().contains(name);
  }

  /** The graph that expressions go into. */
  public Graph graph() {
    return graph;
  }

  /** Whether a name has been given a value or an expression. */
  public boolean defines(String name) {
    return values.containsKey(name) || shorthands.containsKey(name);
  }

  /** Gives a name a value. */
  public void define(String name, Node value) {
    values.put(name, value);
  }

  /** Takes back the value of a name. */
  public void forget(String name) {
    values.remove(name);
  }

  /** Whether an expression translated so far holds this name, even if only times zero. */
  public boolean wasUsed(String name) {
    return used.contains(name);
  }

  /** The value of a name that stands at this place. */
  public Node lookUp(String name, Place place) {
    return lookUp(name, place, Set.of());
  }

  /** Lets a name stand for what {@code finish} makes of an expression. */
  public void define(String name, Syntax body, UnaryOperator<Node> finish) {
    shorthands.put(name, new Definition(List.of(), body, finish));
  }

  /** Defines a function, which hides a built-in one of the same name. */
  public void defineFunction(String name, List<String> formals, Syntax body) {
    functions.put(name, new Definition(formals, body, UnaryOperator.identity()));
  }

  /** Says what one prime does to an expression. */
  public void definePrime(BiFunction<Node, Place, Node> timeDerivative) {
    prime = timeDerivative;
  }

  /** Where a node was first typed, or the fallback if it arose from simplifying. */
  public Place placeOf(Node node, Place fallback) {
    return places.getOrDefault(node, fallback);
  }

  /** Reads and translates the text of a key. */
  public Node translate(String key, String text) {
    return translate(Parser.expression(key, text));
  }

  /** Translates an expression; a statement becomes its left side less its right side. */
  public Node translate(Syntax syntax) {
    return translate(syntax, Map.of());
  }

  /** Checks the names in a function's body, also if nothing calls it. */
  public void checkFunction(List<String> formals, Syntax body) {
    Map<String, Node> locals = new HashMap<>();
    formals.forEach(formal -> locals.put(formal, graph.variable(Node.Pace.SLOW)));
    translate(body, locals);
  }

  private Node translate(Syntax syntax, Map<String, Node> locals) {
    if (++depth > Limits.DEPTH) {
      throw syntax
          .place()
          .fault("shorthands and functions are nested more than " + Limits.DEPTH + " deep");
    }
    graph.spend(1);
    List<Node> operands = new ArrayList<>();
    for (Syntax operand : syntax.operands()) {
      operands.add(translate(operand, locals));
    }
    Node node = combine(syntax, operands, locals);
    if (!node.isConstant() || !Double.isFinite(node.value())) {
      places.putIfAbsent(node, syntax.place());
    }
    depth--;
    return node;
  }

  private Node combine(Syntax syntax, List<Node> operands, Map<String, Node> locals) {
    if (syntax instanceof Syntax.Literal literal) {
      return graph.constant(literal.value());
    }
    if (syntax instanceof Syntax.Name name) {
      Node local = locals.get(name.name());
      return local != null ? local : lookUp(name.name(), name.place(), locals.keySet());
    }
    if (syntax instanceof Syntax.Call call) {
      return call(call, operands);
    }
    if (syntax instanceof Syntax.Prefix prefix) {
      return builtins.prefix(prefix.operator(), operands.get(0));
    }
    if (syntax instanceof Syntax.Chain chain) {
      return builtins.chain(chain.operators(), operands);
    }
    if (syntax instanceof Syntax.Primed primed) {
      Node node = operands.get(0);
      if (primed.operands().get(0) instanceof Syntax.Name name
          && !locals.containsKey(name.name())
          && values.containsKey(name.name())
          && !node.isFast()) {
        throw name.place()
            .fault("\"" + name.name() + "\" is a parameter, so it cannot also have a derivative");
      }
      for (int i = 0; i < primed.order(); i++) {
        node = prime.apply(node, primed.place());
      }
      return node;
    }
    return graph.subtract(operands.get(0), operands.get(1));
  }

  private Node lookUp(String name, Place place, Set<String> locals) {
    used.add(name);
    Node value = values.get(name);
    if (value != null) {
      return value;
    }
    Definition shorthand = shorthands.get(name);
    if (shorthand != null) {
      return expand(name, shorthand, List.of(), place);
    }
    if (name.equals("pi") || name.equals("π")) {
      return graph.constant(Math.PI);
    }
    throw unknownName(name, place, locals);
  }

  private Node call(Syntax.Call call, List<Node> arguments) {
    String name = call.name();
    Definition function = functions.get(name);
    if (function != null) {
      int expected = function.formals.size();
      if (arguments.size() != expected) {
        throw call.place().fault(Builtins.wrongCount(name, "", expected, arguments.size()));
      }
      return expand(name, function, arguments, call.place());
    }
    if (isBuiltIn(name)) {
      return builtins.call(name, arguments, call.place());
    }
    if (defines(name)) {
      Node value = lookUp(name, call.place());
      if (value.isFast() && arguments.equals(Collections.singletonList(values.get("t")))) {
        return value;
      }
      if (value.isFast() && arguments.size() == 1 && isShiftedTime(arguments.get(0))) {
        throw call.place().fault(DELAY);
      }
      throw call.place()
          .fault(
              "\"" + name + "\" is no function: a \"*\" belongs before the bracket", name + "*(");
    }
    if (name.equals("delay")) {
      throw call.place().fault(DELAY);
    }
    List<String> known = new ArrayList<>(functions.keySet());
    known.addAll(Builtins.names());
    throw call.place().fault("unknown function \"" + name + "\"").suggesting(name, known);
  }

  private boolean isShiftedTime(Node argument) {
    return Walk.below(List.of(argument), node -> node.op() == Op.ADD || node.op() == Op.SUBTRACT)
        .stream()
        .anyMatch(
            sum -> sum.operands().stream().anyMatch(term -> Objects.equals(term, values.get("t"))));
  }

  private Node expand(String name, Definition definition, List<Node> arguments, Place place) {
    Node known = definition.expansions.get(arguments);
    if (known != null) {
      return known;
    }
    if (definition.open) {
      throw place.fault("\"" + name + "\" is defined in terms of itself");
    }
    Map<String, Node> locals = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      locals.put(definition.formals.get(i), arguments.get(i));
    }
    graph.spend(EXPANSION_COST);
    definition.open = true;
    Node node = definition.finish.apply(translate(definition.body, locals));
    definition.open = false;
    definition.expansions.put(List.copyOf(arguments), node);
    return node;
  }

  /** The fault of using a name that is not defined, with what was probably meant. */
  public InvalidStudyException unknownName(String name, Place place) {
    return unknownName(name, place, Set.of());
  }

  private InvalidStudyException unknownName(String name, Place place, Set<String> locals) {
    if (functions.containsKey(name) || isBuiltIn(name)) {
      return place.fault("\"" + name + "\" is a function: its arguments follow in round brackets");
    }
    String reason = "unknown name \"" + name + "\"";
    if (name.equals("e")) {
      return place.fault(reason + ": give it a value, or write exp(x) for the exponential");
    }
    for (int cut = 1; cut < Math.min(name.length(), 32); cut++) {
      if (defines(name.substring(0, cut)) && defines(name.substring(cut))) {
        return place.fault(reason, name.substring(0, cut) + "*" + name.substring(cut));
      }
    }
    List<String> known = new ArrayList<>(locals);
    known.addAll(shorthands.keySet());
    known.addAll(values.keySet());
    known.add("pi");
    return place.fault(reason).suggesting(name, known);
  }
}
