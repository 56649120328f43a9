package dev.skerry.model.equations;

import dev.skerry.InvalidStudyException;
import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Place;
import dev.skerry.model.Samples;
import dev.skerry.model.Wording;
import dev.skerry.model.equations.Identities.Candidate;
import dev.skerry.model.equations.Identities.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The linear and quadratic functions H of the states that the equations conserve. They make every
 * orbit one of a family, so the start picks their values h, and a term is added to the field that
 * makes dH/dt = −κ (H − h). It is zero on every orbit that is left.
 */
final class FirstIntegrals {
  private static final int MOST_STATES_FOR_QUADRATIC = 40;

  /** A gradient with less than this share of its square outside the others' span adds nothing. */
  private static final double DEPENDENT = 1e-12;

  private final Origin origin;
  private final Graph graph;
  private final Derivatives derivatives;
  private final Node[] step;

  /** Orthogonal combinations of the gradients, with the same combinations of H − h. */
  private final List<Direction> directions = new ArrayList<>();

  private final List<Node> unvalued = new ArrayList<>();

  private record Direction(List<Node> gradient, Node squared, Node excess) {}

  FirstIntegrals(List<Node> rates, Origin origin, Samples samples) {
    this.origin = origin;
    graph = origin.graph;
    derivatives = new Derivatives(graph, origin.states);
    step = new Node[rates.size()];
    Arrays.fill(step, graph.constant(0));
    List<Node> found = new ArrayList<>(Identities.among(candidates(rates, false), graph, samples));
    List<Node> linear = List.copyOf(found);
    if (rates.size() <= MOST_STATES_FOR_QUADRATIC) {
      found.addAll(Identities.among(candidates(rates, true), graph, samples));
    }
    double[] scales = scales(found);
    found.forEach(integral -> add(integral, scales));
    if (unvalued.isEmpty() && directions.size() == linear.size()) {
      directions.clear();
      Arrays.fill(step, graph.constant(0));
      double[] few = onLargestStates(linear, scales);
      linear.forEach(integral -> add(integral, few));
    }
  }

  /**
   * Requires that the start picks a value of each. Integration in time can do without, and so can
   * the energy of a mode that neither damping nor forcing reaches: it is at rest in the response.
   */
  void requireValues(boolean forced) {
    for (Node integral : unvalued) {
      Derivatives.Gradient gradient = derivatives.gradient(integral);
      boolean energy =
          Arrays.stream(gradient.entries()).allMatch(Node::isFast)
              && Arrays.stream(gradient.variables())
                  .anyMatch(j -> origin.names.get(j).endsWith("'"));
      if (!(forced && energy)) {
        throw noValue(integral);
      }
    }
  }

  /** How many are independent. */
  int count() {
    return directions.size();
  }

  /** What Newton's method for H = h subtracts from each state. */
  List<Node> step() {
    return List.of(step);
  }

  private List<Candidate> candidates(List<Node> rates, boolean quadratic) {
    List<Node> x = origin.states;
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < x.size(); i++) {
      candidates.add(
          new Candidate(x.get(i), List.of(new Product(0, graph.constant(1), rates.get(i)))));
      for (int j = 0; quadratic && j <= i; j++) {
        candidates.add(
            new Candidate(
                graph.multiply(x.get(i), x.get(j)),
                List.of(
                    new Product(0, x.get(i), rates.get(j)),
                    new Product(0, x.get(j), rates.get(i)))));
      }
    }
    return candidates;
  }

  /** Units for the states in which each weighs about alike in the first integral that holds it. */
  private double[] scales(List<Node> integrals) {
    double[] scales = new double[step.length];
    for (Node integral : integrals) {
      Derivatives.Gradient gradient = derivatives.gradient(integral);
      double[] slopes = origin.function(List.of(gradient.entries())).apply(origin.state);
      double size = 0;
      for (int k = 0; k < slopes.length; k++) {
        size += Math.abs(slopes[k] * origin.state[gradient.variables()[k]]);
      }
      for (int k = 0; k < slopes.length; k++) {
        int j = gradient.variables()[k];
        if (scales[j] == 0) {
          double bend =
              origin.function(List.of(derivatives.partial(gradient.entries()[k], j)))
                  .apply(origin.state)[0];
          double scale = Math.min(size / Math.abs(slopes[k]), Math.sqrt(size / Math.abs(bend)));
          scales[j] = scale > 0 && Double.isFinite(scale) ? scale : origin.sizes[j];
        }
      }
    }
    return scales;
  }

  /**
   * The scales of one state for each linear integral, the largest in it, and zero for the others.
   * Those keep their own equations, so that a tiny population is not drawn below zero.
   */
  private double[] onLargestStates(List<Node> integrals, double[] scales) {
    double[] few = new double[scales.length];
    List<double[]> rows = new ArrayList<>();
    for (Node integral : integrals) {
      rows.add(
          origin
              .function(
                  IntStream.range(0, few.length)
                      .mapToObj(j -> derivatives.partial(integral, j))
                      .toList())
              .apply(origin.state));
    }
    while (!rows.isEmpty()) {
      double[] row = rows.remove(0);
      int pivot =
          Collections.max(
              IntStream.range(0, few.length).boxed().toList(),
              Comparator.comparingDouble(
                  j -> Math.abs(row[j]) * (Math.abs(origin.state[j]) + 1e-3 * scales[j])));
      few[pivot] = scales[pivot];
      rows.forEach(
          other -> {
            double share = other[pivot] / row[pivot];
            Arrays.setAll(other, j -> j == pivot ? 0 : other[j] - share * row[j]);
          });
    }
    return few;
  }

  private void add(Node integral, double[] scales) {
    List<Node> gradient = new ArrayList<>();
    for (int j = 0; j < step.length; j++) {
      gradient.add(graph.multiply(scales[j], derivatives.partial(integral, j)));
    }
    Node whole = dot(gradient, gradient);
    Node excess = graph.subtract(integral, origin.atStart(List.of(integral)).get(0));
    for (Direction known : directions) {
      Node share = graph.divide(dot(gradient, known.gradient), known.squared);
      for (int j = 0; j < step.length; j++) {
        gradient.set(
            j, graph.subtract(gradient.get(j), graph.multiply(share, known.gradient.get(j))));
      }
      excess = graph.subtract(excess, graph.multiply(share, known.excess));
    }
    Node squared = dot(gradient, gradient);
    UnaryOperator<double[]> novelty = origin.function(List.of(graph.divide(squared, whole)));
    double[] generic = new double[step.length];
    Arrays.setAll(generic, j -> origin.state[j] + 0.3 * scales[j] * Math.cos(1 + 2.4 * j));
    if (!(novelty.apply(generic)[0] > DEPENDENT)) {
      return;
    }
    if (!origin.given || !(novelty.apply(origin.state)[0] > DEPENDENT)) {
      unvalued.add(integral);
      return;
    }
    directions.add(new Direction(gradient, squared, excess));
    Node amount = graph.divide(excess, squared);
    for (int j = 0; j < step.length; j++) {
      step[j] =
          graph.add(step[j], graph.multiply(graph.multiply(scales[j], gradient.get(j)), amount));
    }
  }

  private Node dot(List<Node> a, List<Node> b) {
    Node sum = graph.constant(0);
    for (int j = 0; j < a.size(); j++) {
      sum = graph.add(sum, graph.multiply(a.get(j), b.get(j)));
    }
    return sum;
  }

  private InvalidStudyException noValue(Node integral) {
    Derivatives.Gradient gradient = derivatives.gradient(integral);
    boolean linear = Arrays.stream(gradient.entries()).noneMatch(Node::isFast);
    String names =
        Wording.list(Arrays.stream(gradient.variables()).mapToObj(origin.names::get).toList());
    String what =
        gradient.size() == 1 ? names : (linear ? "a sum of " : "a quadratic function of ") + names;
    return Place.of("start.state")
        .fault(
            "the equations conserve "
                + what
                + ", so the orbits depend on its value: "
                + (origin.given
                    ? "this start is a degenerate one, with no motion around it; give " + names
                    : "give start.state, which sets it"));
  }
}
