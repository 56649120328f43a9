package dev.skerry.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Exact, sparse gradients as expressions, by the chain rule from the leaves up.
 *
 * <p>Going forwards keeps the branch of a choice that is not taken, which may be undefined, out of
 * the result. Jumps count as constant: whoever needs their effect must smooth them first.
 */
public final class Derivatives {
  /** The derivatives that are not zero, by rising index of the variable. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Gradient(int[] variables, Node[] entries) {
    /** The number of entries. */
    public int size() {
      return variables.length;
    }
  }

  private static final Gradient EMPTY = new Gradient(new int[0], new Node[0]);

  /** Keeps the slope of a norm such as sqrt(x² + y²) at zero, not undefined, at the origin. */
  private static final double TINY_ROOT = 1e-100;

  private final Graph g;
  private final Node zero;
  private final Node one;
  private final Map<Node, Gradient> known = new HashMap<>();
  private final UnaryOperator<Node> rate;

  /** Derivatives with respect to these variables. */
  public Derivatives(Graph graph, List<Node> variables) {
    this(graph, variable -> graph.constant(0));
    for (int i = 0; i < variables.size(); i++) {
      known.put(variables.get(i), new Gradient(new int[] {i}, new Node[] {one}));
    }
  }

  /** Total derivatives, under index 0, when each variable changes at the given rate. */
  public Derivatives(Graph graph, UnaryOperator<Node> rate) {
    g = graph;
    zero = graph.constant(0);
    one = graph.constant(1);
    this.rate = rate;
  }

  /** The gradient of an expression. */
  public Gradient gradient(Node expression) {
    for (Node node : Walk.below(List.of(expression), node -> !known.containsKey(node))) {
      known.put(node, chainRule(node));
    }
    return stored(expression);
  }

  /** The derivative of an expression with respect to the variable with this index. */
  public Node partial(Node expression, int variable) {
    Gradient gradient = gradient(expression);
    int at = Arrays.binarySearch(gradient.variables(), variable);
    return at < 0 ? zero : gradient.entries()[at];
  }

  private Gradient stored(Node node) {
    return Objects.requireNonNull(known.get(node));
  }

  private Gradient chainRule(Node node) {
    if (node.op() == Op.VARIABLE) {
      Node change = rate.apply(node);
      return change.is(0) ? EMPTY : new Gradient(new int[] {0}, new Node[] {change});
    }
    if (node.operands.length == 0 || node.op().jumps() || node.op() == Op.IS_ZERO) {
      return EMPTY;
    }
    int first = node.op() == Op.SELECT ? 1 : 0;
    Gradient a = stored(node.operand(first));
    Gradient b = node.operands.length > 1 ? stored(node.operand(first + 1)) : EMPTY;
    int[] variables = new int[a.size() + b.size()];
    Node[] entries = new Node[variables.length];
    g.spend(variables.length);
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < a.size() || j < b.size()) {
      int inA = i < a.size() ? a.variables()[i] : Integer.MAX_VALUE;
      int inB = j < b.size() ? b.variables()[j] : Integer.MAX_VALUE;
      Node da = inA <= inB ? a.entries()[i++] : zero;
      Node db = inB <= inA ? b.entries()[j++] : zero;
      Node entry = differential(node, da, db);
      if (!entry.is(0)) {
        variables[size] = Math.min(inA, inB);
        entries[size++] = entry;
      }
    }
    return size == 0
        ? EMPTY
        : new Gradient(Arrays.copyOf(variables, size), Arrays.copyOf(entries, size));
  }

  /** The change of a node when its operands change by da and db. */
  private Node differential(Node node, Node da, Node db) {
    Node a = node.operand(0);
    if (node.operands.length == 1) {
      return g.multiply(slope(node, a), da);
    }
    Node b = node.operand(1);
    return switch (node.op()) {
      case ADD -> g.add(da, db);
      case SUBTRACT -> g.subtract(da, db);
      case MULTIPLY -> g.add(g.multiply(da, b), g.multiply(a, db));
      case DIVIDE -> g.multiply(g.subtract(da, g.multiply(node, db)), inverse(b));
      case WHOLE_POWER, POW -> {
        Node byBase = g.multiply(g.multiply(b, g.power(a, g.subtract(b, one))), da);
        yield db.is(0) ? byBase : g.add(byBase, g.multiply(byExponent(node, a), db));
      }
      case ATAN2 ->
          g.multiply(
              g.subtract(g.multiply(b, da), g.multiply(a, db)),
              inverse(g.add(square(a), square(b))));
      case MAX -> g.select(g.apply(Op.STEP, g.subtract(a, b)), da, db);
      case SELECT -> g.select(a, da, db);
      case RAMP -> g.multiply(g.apply(Op.RAMP_SLOPE, a, b), da);
      case RAMP_SLOPE -> g.multiply(g.apply(Op.RAMP_BEND, a, b), da);
      default -> throw new IllegalStateException("no derivative of " + node.op());
    };
  }

  private Node byExponent(Node power, Node base) {
    return g.select(g.apply(Op.IS_ZERO, base), zero, g.multiply(power, g.apply(Op.LOG, base)));
  }

  /** The derivative of y = f(u). */
  private Node slope(Node y, Node u) {
    return switch (y.op()) {
      case SQRT -> g.multiply(0.5, inverse(g.add(y, g.constant(TINY_ROOT))));
      case CBRT -> g.multiply(1.0 / 3, inverse(square(y)));
      case EXP -> y;
      case EXPM1 -> g.apply(Op.EXP, u);
      case LOG -> inverse(u);
      case LOG1P -> inverse(g.add(one, u));
      case SIN -> g.apply(Op.COS, u);
      case COS -> g.negate(g.apply(Op.SIN, u));
      case TAN -> g.add(one, square(y));
      case ASIN -> inverseRoot(g.subtract(one, square(u)));
      case ACOS -> g.negate(inverseRoot(g.subtract(one, square(u))));
      case ATAN -> inverse(g.add(one, square(u)));
      case SINH -> g.apply(Op.COSH, u);
      case COSH -> g.apply(Op.SINH, u);
      case TANH -> g.subtract(one, square(y));
      case ASINH -> inverseRoot(g.add(square(u), one));
      case ACOSH -> inverseRoot(g.subtract(square(u), one));
      case ATANH -> inverse(g.subtract(one, square(u)));
      case ERF, ERFC ->
          g.multiply(
              (y.op() == Op.ERF ? 2 : -2) / Math.sqrt(Math.PI),
              g.apply(Op.EXP, g.negate(square(u))));
      case SIN_TURNS -> g.multiply(2 * Math.PI, g.apply(Op.COS_TURNS, u));
      case COS_TURNS -> g.multiply(-2 * Math.PI, g.apply(Op.SIN_TURNS, u));
      case LOGISTIC -> g.multiply(y, g.subtract(one, y));
      case SOFTPLUS -> g.apply(Op.LOGISTIC, u);
      case ABS -> g.apply(Op.SIGN, u);
      default -> throw new IllegalStateException("no derivative of " + y.op());
    };
  }

  private Node square(Node u) {
    return g.power(u, 2);
  }

  private Node inverse(Node u) {
    return g.divide(one, u);
  }

  private Node inverseRoot(Node u) {
    return inverse(g.apply(Op.SQRT, u));
  }
}
