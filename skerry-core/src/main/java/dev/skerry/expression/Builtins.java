package dev.skerry.expression;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;

/** The operators and the functions that every expression may use. */
final class Builtins {
  private interface Body {
    Node apply(Builtins builtins, List<Node> arguments, Place place);
  }

  private record Builtin(int least, int most, Body body) {}

  private static final Map<String, Builtin> TABLE = new LinkedHashMap<>();

  static {
    for (Op op :
        List.of(
            Op.SIN, Op.COS, Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.SINH, Op.COSH, Op.TANH, Op.ASINH,
            Op.ACOSH, Op.ATANH, Op.EXP, Op.EXPM1, Op.LOG, Op.LOG1P, Op.SQRT, Op.CBRT, Op.ERF,
            Op.ERFC, Op.ABS, Op.SIGN, Op.FLOOR)) {
      unary(op.name().toLowerCase(Locale.ROOT), (b, u) -> b.g.apply(op, u));
    }
    unary("log10", (b, u) -> b.g.multiply(1 / Math.log(10), b.g.apply(Op.LOG, u)));
    unary("log2", (b, u) -> b.g.multiply(1 / Math.log(2), b.g.apply(Op.LOG, u)));
    unary("sec", (b, u) -> b.g.power(b.g.apply(Op.COS, u), -1));
    unary("csc", (b, u) -> b.g.power(b.g.apply(Op.SIN, u), -1));
    unary("cot", (b, u) -> b.g.divide(b.g.apply(Op.COS, u), b.g.apply(Op.SIN, u)));
    unary("sech", (b, u) -> b.g.power(b.g.apply(Op.COSH, u), -1));
    unary("csch", (b, u) -> b.g.power(b.g.apply(Op.SINH, u), -1));
    unary("coth", (b, u) -> b.g.power(b.g.apply(Op.TANH, u), -1));
    unary("ceil", (b, u) -> b.g.negate(b.g.apply(Op.FLOOR, b.g.negate(u))));
    unary("heav", (b, u) -> b.binary(">=", u, b.g.constant(0)));
    unary("not", Builtins::not);
    for (String name : List.of("atan2", "pow", "mod", "hypot")) {
      TABLE.put(name, new Builtin(2, 2, (b, u, at) -> b.binary(name, u.get(0), u.get(1))));
    }
    for (String name : List.of("max", "min")) {
      TABLE.put(name, new Builtin(2, Integer.MAX_VALUE, (b, u, at) -> b.fold(name, u)));
    }
    TABLE.put(
        "if", new Builtin(3, 3, (b, u, at) -> b.g.select(b.truth(u.get(0)), u.get(1), u.get(2))));
    TABLE.put("jenkins", new Builtin(3, 3, (b, u, at) -> b.joints.jenkins(u, at)));
    TABLE.put("iwan", new Builtin(4, 6, (b, u, at) -> b.joints.iwan(u, at)));
    alias("ln", "log");
    alias("sgn", "sign");
    alias("heaviside", "heav");
    alias("arcsin", "asin");
    alias("arccos", "acos");
    alias("arctan", "atan");
  }

  private final Graph g;
  private final Joints joints;

  /** The expressions that are known to be either 1 or 0. */
  private final Set<Node> truths = new HashSet<>();

  Builtins(Graph graph) {
    g = graph;
    joints = new Joints(graph);
  }

  static Set<String> names() {
    return TABLE.keySet();
  }

  private static void unary(String name, BiFunction<Builtins, Node, Node> body) {
    TABLE.put(name, new Builtin(1, 1, (b, u, at) -> body.apply(b, u.get(0))));
  }

  private static void alias(String name, String original) {
    TABLE.put(name, Objects.requireNonNull(TABLE.get(original)));
  }

  Node call(String name, List<Node> arguments, Place place) {
    Builtin builtin = Objects.requireNonNull(TABLE.get(name));
    if (arguments.size() < builtin.least() || arguments.size() > builtin.most()) {
      boolean few = arguments.size() < builtin.least();
      String bound = builtin.most() == builtin.least() ? "" : few ? "at least " : "at most ";
      throw place.fault(
          wrongCount(name, bound, few ? builtin.least() : builtin.most(), arguments.size()));
    }
    return builtin.body().apply(this, arguments, place);
  }

  static String wrongCount(String name, String qualifier, int expected, int given) {
    String noun = expected == 1 ? " argument" : " arguments";
    return "\"" + name + "\" takes " + qualifier + expected + noun + ", not " + given;
  }

  Node prefix(String operator, Node u) {
    return operator.equals("-") ? g.negate(u) : operator.equals("!") ? not(u) : u;
  }

  /** Joins operands from left to right; a &lt; b &lt; c means both comparisons, as on paper. */
  Node chain(List<String> operators, List<Node> operands) {
    boolean compares = "<>=!".indexOf(operators.get(0).charAt(0)) >= 0;
    Node result = binary(operators.get(0), operands.get(0), operands.get(1));
    for (int i = 1; i < operators.size(); i++) {
      Node next = operands.get(i + 1);
      result =
          compares
              ? binary("&", result, binary(operators.get(i), operands.get(i), next))
              : binary(operators.get(i), result, next);
    }
    return result;
  }

  private Node fold(String operator, List<Node> operands) {
    return operands.stream().reduce((a, b) -> binary(operator, a, b)).orElseThrow();
  }

  private Node binary(String operator, Node a, Node b) {
    return switch (operator) {
      case "+" -> g.add(a, b);
      case "-" -> g.subtract(a, b);
      case "*" -> g.multiply(a, b);
      case "/" -> g.divide(a, b);
      case "^", "pow" -> g.power(a, b);
      case ">" -> known(g.apply(Op.STEP, g.subtract(a, b)));
      case "<" -> binary(">", b, a);
      case ">=" -> not(binary(">", b, a));
      case "<=" -> not(binary(">", a, b));
      case "==" -> known(g.apply(Op.IS_ZERO, g.subtract(a, b)));
      case "!=" -> not(binary("==", a, b));
      case "&" -> known(g.multiply(truth(a), truth(b)));
      case "|" -> not(binary("&", not(a), not(b)));
      case "max" -> g.apply(Op.MAX, a, b);
      case "min" -> g.negate(g.apply(Op.MAX, g.negate(a), g.negate(b)));
      case "atan2" -> g.apply(Op.ATAN2, a, b);
      case "hypot" -> g.apply(Op.SQRT, g.add(g.power(a, 2), g.power(b, 2)));
      case "mod" -> g.subtract(a, g.multiply(b, g.apply(Op.FLOOR, g.divide(a, b))));
      default -> throw new IllegalArgumentException(operator);
    };
  }

  private Node not(Node u) {
    return known(truths.contains(u) ? g.subtract(g.constant(1), u) : g.apply(Op.IS_ZERO, u));
  }

  /** 1 where u is not zero, otherwise 0. */
  private Node truth(Node u) {
    return truths.contains(u) ? u : not(not(u));
  }

  private Node known(Node truth) {
    truths.add(truth);
    return truth;
  }
}
