package dev.skerry.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The friction elements, written with {@link Op#STOP}. */
final class Joints {
  private static final int MOST_IN_IWAN = 100;

  private final Graph g;

  /** Elements that are typed alike are one, and are numbered as they first appear. */
  private final Map<List<Node>, Node> stops = new HashMap<>();

  Joints(Graph graph) {
    g = graph;
  }

  /** jenkins(u, kt, slip). */
  Node jenkins(List<Node> arguments, Place place) {
    check(arguments, place);
    return element(arguments.get(0), arguments.get(1), signed(arguments.get(2)));
  }

  /**
   * iwan(u, kt, slip, n, χ, β): Segalman's four-parameter joint. Its sliders give at displacements
   * up to φ, with a density of the power χ, and β times their stiffness gives at φ itself. Each of
   * n equal parts of that range is one element with the part's stiffness and slip force.
   */
  Node iwan(List<Node> arguments, Place place) {
    check(arguments, place);
    Node one = g.constant(1);
    Node count = arguments.get(3);
    Node chi = arguments.size() > 4 ? arguments.get(4) : g.constant(0);
    Node beta = arguments.size() > 5 ? arguments.get(5) : g.constant(0);
    int n = (int) count.value();
    if (!count.is(n) || n < 1 || n > MOST_IN_IWAN) {
      throw place.fault(
          "the fourth argument of \"iwan\" is its number of sliders: a fixed whole number from 1 to "
              + MOST_IN_IWAN);
    }
    if (chi.isFast()
        || beta.isFast()
        || (chi.isConstant() && chi.value() <= -1)
        || (beta.isConstant() && beta.value() < 0)) {
      throw place.fault(
          "\"iwan\" needs a χ above −1 and a β of at least 0, which depend on parameters only");
    }
    Node u = arguments.get(0);
    Node first = g.add(chi, one);
    Node second = g.add(first, one);
    Node centroid = g.divide(first, second);
    Node stiffness = g.divide(arguments.get(1), g.add(one, beta));
    Node slip = g.divide(signed(arguments.get(2)), g.add(centroid, beta));
    Node sum = g.multiply(beta, element(u, stiffness, slip));
    for (int i = 1; i <= n; i++) {
      Node share = g.multiply(centroid, rise(i, n, second));
      Node part = g.multiply(rise(i, n, first), stiffness);
      sum = g.add(sum, element(u, part, g.multiply(share, slip)));
    }
    return sum;
  }

  /** How much a power rises across the i-th of n parts of the unit interval. */
  private Node rise(int i, int n, Node exponent) {
    Node top = g.power(g.constant((double) i / n), exponent);
    return i == 1 ? top : g.subtract(top, g.power(g.constant((i - 1.0) / n), exponent));
  }

  private Node element(Node u, Node stiffness, Node slip) {
    // Under a constant displacement, the slider is where the spring is slack.
    if (!u.isFast() || stiffness.is(0) || slip.is(0)) {
      return g.constant(0);
    }
    Node grip = g.divide(slip, stiffness);
    Node number = g.constant(stops.size());
    return g.multiply(
        stiffness,
        stops.computeIfAbsent(List.of(u, grip), key -> g.apply(Op.STOP, u, grip, number)));
  }

  /** A slip force without an outer max(0, ·), which would be smoothed: lift-off is located. */
  private Node signed(Node slip) {
    if (slip.op() == Op.MULTIPLY && !slip.operand(0).isFast()) {
      return g.multiply(slip.operand(0), signed(slip.operand(1)));
    }
    boolean ramp = slip.op() == Op.MAX && (slip.operand(0).is(0) || slip.operand(1).is(0));
    return ramp ? g.add(slip.operand(0), slip.operand(1)) : slip;
  }

  private static void check(List<Node> arguments, Place place) {
    if (arguments.subList(1, 3).stream().anyMatch(a -> a.isConstant() && a.value() < 0)) {
      throw place.fault("the stiffness and the slip force of a joint cannot be negative");
    }
  }
}
