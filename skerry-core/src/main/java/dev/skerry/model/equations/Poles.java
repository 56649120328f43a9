package dev.skerry.model.equations;

import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Walk;
import dev.skerry.model.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;

/**
 * Finds the factors of divisors at whose zeros the field is infinite, as at an electrode. No motion
 * crosses one, but Newton's method would. A zero that the numerator cancels, as in the rates of
 * Hodgkin and Huxley, is no pole.
 */
final class Poles {
  private static final int MOST_STATES_TRIED = 4;
  private static final double[] SWEEP_SHARES = {0.47, 0, 1};

  /** The factors, each signed to be positive on the start's side. */
  final List<Node> sides = new ArrayList<>();

  /** The start, or a state beside it if it lies on a pole. */
  final double[] start;

  private final Origin origin;
  private final Map<Node, Integer> indices = new HashMap<>();

  /**
   * Looks in these rates.
   *
   * @param inside the start, within the bounds
   */
  Poles(List<Node> rates, Origin origin, double[] inside) {
    this.origin = origin;
    Set<Node> factors = factors(rates);
    List<Node> poles = new ArrayList<>();
    double[] beside = origin.beside(0.01);
    Arrays.setAll(beside, j -> beside[j] + inside[j] - origin.state[j]);
    if (!factors.isEmpty()) {
      origin.states.forEach(state -> indices.put(state, indices.size()));
      UnaryOperator<double[]> field = origin.function(rates);
      factors.stream().filter(factor -> isPole(factor, field, beside)).forEach(poles::add);
    }
    boolean onPole = poles.stream().anyMatch(pole -> side(pole, inside) == 0);
    start = onPole ? beside : inside;
    for (Node pole : poles) {
      double side = side(pole, inside);
      // A zero state that is itself singular tells nothing of the other poles, unless it is pinned.
      boolean known = side == 0 || !onPole || origin.given || !Arrays.equals(inside, origin.state);
      side = side == 0 ? side(pole, beside) : side;
      if (known && Math.abs(side) == 1) {
        sides.add(origin.graph.multiply(side, pole));
      }
    }
  }

  /** Zero on the start's side of all these factors, and not a number elsewhere. */
  static Node barrier(Graph graph, List<Node> sides) {
    Node within = graph.constant(1);
    for (Node side : sides) {
      within = graph.multiply(within, graph.apply(Op.STEP, side));
    }
    return graph.select(within, graph.constant(0), graph.constant(Double.NaN));
  }

  private Set<Node> factors(List<Node> rates) {
    Deque<Node> open = new ArrayDeque<>();
    for (Node node : Walk.below(rates, Node::isFast)) {
      switch (node.op()) {
        case DIVIDE -> open.add(node.operand(1));
        case POW -> {
          if (!(node.operand(1).isConstant() && node.operand(1).value() > 0)) {
            open.add(node.operand(0));
          }
        }
        case TAN -> open.add(origin.graph.apply(Op.COS, node.operand(0)));
        default -> {}
      }
    }
    Set<Node> seen = new HashSet<>();
    Set<Node> factors = new LinkedHashSet<>();
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (node.isFast() && seen.add(node)) {
        switch (node.op()) {
          case MULTIPLY -> open.addAll(node.operands());
          case DIVIDE, WHOLE_POWER, POW, SQRT, CBRT, ABS -> open.add(node.operand(0));
          case EXP, COSH -> {}
          default -> factors.add(node);
        }
      }
    }
    return factors;
  }

  /** The sign at a state throughout the sweep; NaN if it changes. */
  private double side(Node factor, double[] state) {
    Evaluator evaluator = origin.evaluator(List.of(factor));
    double side = 0;
    for (double share : SWEEP_SHARES) {
      double sign =
          Math.signum(evaluator.at(Region.point(origin.parameters.reference(share), state, 0))[0]);
      side = side == 0 || sign == side ? sign : sign == 0 ? side : Double.NaN;
    }
    return side;
  }

  private boolean isPole(Node factor, UnaryOperator<double[]> field, double[] from) {
    UnaryOperator<double[]> value = origin.function(List.of(factor));
    return Walk.below(List.of(factor), Node::isFast).stream()
        .filter(indices::containsKey)
        .limit(MOST_STATES_TRIED)
        .map(indices::get)
        .anyMatch(j -> blowsUp(value, field, from, j, 1) || blowsUp(value, field, from, j, -1));
  }

  /** Whether the field grows without bound towards the factor's first zero along a state. */
  private boolean blowsUp(
      UnaryOperator<double[]> factor,
      UnaryOperator<double[]> field,
      double[] from,
      int state,
      int way) {
    DoubleFunction<double[]> moved =
        distance -> {
          double[] x = from.clone();
          x[state] += way * distance * origin.sizes[state];
          return x;
        };
    double sign = Math.signum(factor.apply(from)[0]);
    UnivariateFunction room = distance -> sign * factor.apply(moved.apply(distance))[0];
    double beyond = 1e-6;
    while (beyond < 1e9 && room.value(beyond) > 0) {
      beyond *= 2;
    }
    if (!(room.value(0) > 0 && room.value(beyond) <= 0)) {
      return false;
    }
    double zero =
        new BisectionSolver(1e-14 * beyond)
            .solve(200, distance -> room.value(distance) > 0 ? 1 : -1, 0, beyond);
    double[] far = field.apply(moved.apply(zero * (1 - 1e-5)));
    double[] near = field.apply(moved.apply(zero * (1 - 1e-7)));
    double[] nearest = field.apply(moved.apply(zero * (1 - 1e-9)));
    return IntStream.range(0, far.length)
        .anyMatch(
            i ->
                Math.abs(nearest[i]) > 5 * Math.abs(near[i])
                    && Math.abs(near[i]) > 1.01 * Math.abs(far[i]));
  }
}
