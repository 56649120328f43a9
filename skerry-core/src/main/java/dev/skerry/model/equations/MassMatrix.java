package dev.skerry.model.equations;

import dev.skerry.InvalidStudyException;
import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Place;
import dev.skerry.expression.Walk;
import dev.skerry.model.Samples;
import dev.skerry.model.Wording;
import dev.skerry.model.equations.Elimination.Entry;
import dev.skerry.model.equations.Elimination.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Solves M a + b = 0 for a: the highest derivatives, and the algebraic unknowns that enter
 * linearly.
 *
 * <p>Where M is singular, what is left of the equations is a constraint g(x, t) = 0 on the states.
 * It is replaced by dg/dt = −κ g (Baumgarte), on whose periodic orbits g is zero. The index is one
 * if that makes M regular.
 */
final class MassMatrix {
  /** What a highest derivative is divided by, and the equation that gives it. */
  record Pivot(Node value, String derivative, Place place) {}

  private final Graph graph;
  private final Unknowns unknowns;
  private final Samples samples;
  private final List<Place> places;
  private final List<String> names;
  private final Elimination elimination;
  private final int constraints;

  /** Factorises the equations, each given as its left side less its right side. */
  MassMatrix(
      Graph graph,
      List<Node> residuals,
      List<Place> places,
      Unknowns unknowns,
      Samples samples,
      Node kappa) {
    this.graph = graph;
    this.unknowns = unknowns;
    this.samples = samples;
    this.places = places;
    names = unknowns.highestNames();
    elimination = new Elimination(graph, true);
    requireLinear(residuals);
    add(residuals, IntStream.range(0, residuals.size()).boxed().toList());
    elimination.run(column -> !unknowns.isExplicit(column));
    elimination.run(column -> true);
    if (undetermined().anyMatch(unknowns::isExplicit)) {
      throw singular();
    }
    List<Row> left = List.copyOf(elimination.open);
    elimination.open.clear();
    constraints = left.size();
    List<Node> relaxing = new ArrayList<>();
    for (Row row : left) {

      relaxing.add(
          graph.add(
              unknowns.prime(row.rest, places.get(row.origin)), graph.multiply(kappa, row.rest)));
    }
    add(relaxing, left.stream().map(row -> row.origin).toList());
    elimination.run(column -> true);
    if (!elimination.open.isEmpty()) {
      throw singular();
    }
  }

  /** How many constraints the states have to meet. */
  int constraintCount() {
    return constraints;
  }

  /** The unknowns a as expressions of the states. */
  List<Node> solve() {
    Node[] solution = new Node[names.size()];
    for (int i = elimination.eliminated.size() - 1; i >= 0; i--) {
      Row row = elimination.eliminated.get(i);
      Node sum = row.rest;
      for (Map.Entry<Integer, Entry> entry : row.entries.entrySet()) {
        if (entry.getKey() != row.pivot) {
          sum = graph.add(sum, graph.multiply(entry.getValue().node(), solution[entry.getKey()]));
        }
      }
      solution[row.pivot] = graph.negate(graph.divide(sum, row.at(row.pivot).node()));
    }
    return List.of(solution);
  }

  List<Pivot> pivots() {
    return elimination.eliminated.stream()
        .map(
            row ->
                new Pivot(row.at(row.pivot).node(), names.get(row.pivot), places.get(row.origin)))
        .toList();
  }

  private void add(List<Node> residuals, List<Integer> origins) {
    Derivatives derivatives = new Derivatives(graph, unknowns.highest());
    List<Node> entries = new ArrayList<>();
    residuals.forEach(
        residual -> entries.addAll(List.of(derivatives.gradient(residual).entries())));
    List<Node> rests = unknowns.withoutHighest(residuals);
    double[][] values = samples.values(entries);
    int next = 0;
    for (int i = 0; i < residuals.size(); i++) {
      Row row = new Row(origins.get(i), rests.get(i));
      for (int column : derivatives.gradient(residuals.get(i)).variables()) {
        if (Arrays.stream(values[next]).anyMatch(value -> value != 0)) {
          row.entries.put(column, new Entry(entries.get(next), values[next]));
        }
        next++;
      }
      elimination.add(row);
    }
  }

  private void requireLinear(List<Node> residuals) {
    List<Node> highest = unknowns.highest();
    Set<Node> dependent = Walk.dependents(residuals, highest);
    for (int i = 0; i < residuals.size(); i++) {
      List<String> inside =
          nonlinearIn(List.of(residuals.get(i)), dependent).stream()
              .map(variable -> names.get(highest.indexOf(variable)))
              .toList();
      if (!inside.isEmpty()) {
        throw places
            .get(i)
            .fault(
                "the highest derivatives must enter linearly, but "
                    + Wording.list(inside)
                    + (inside.size() == 1 ? " does not" : " do not"));
      }
    }
  }

  /**
   * The variables in the first part of the expressions that is not linear; none if all are.
   *
   * @param dependent the variables in question, and the nodes that hold them
   */
  static List<Node> nonlinearIn(List<Node> expressions, Set<Node> dependent) {
    for (Node node : Walk.below(expressions, dependent::contains)) {
      if (!isLinear(node, dependent)) {
        return Walk.below(List.of(node), dependent::contains).stream()
            .filter(part -> part.op() == Op.VARIABLE)
            .toList();
      }
    }
    return List.of();
  }

  private static boolean isLinear(Node node, Set<Node> dependent) {
    return switch (node.op()) {
      case VARIABLE, ADD, SUBTRACT -> true;
      case MULTIPLY -> !dependent.contains(node.operand(0)) || !dependent.contains(node.operand(1));
      case DIVIDE -> !dependent.contains(node.operand(1));
      case SELECT -> !dependent.contains(node.operand(0));
      default -> false;
    };
  }

  private IntStream undetermined() {
    Set<Integer> determined = new HashSet<>();
    elimination.eliminated.forEach(row -> determined.add(row.pivot));
    return IntStream.range(0, names.size()).filter(column -> !determined.contains(column));
  }

  private InvalidStudyException singular() {
    Row row = elimination.open.get(0);
    List<String> algebraic = unknowns.algebraicNames();
    String reason;
    if (algebraic.isEmpty()) {
      reason =
          "the mass matrix is singular: with these parameters, this equation says nothing new about the highest derivatives ("
              + Wording.list(undetermined().mapToObj(names::get).toList())
              + ")";
    } else {
      reason =
          "the equations cannot be solved for the algebraic unknowns ("
              + Wording.list(algebraic)
              + ")";
    }
    return places
        .get(row.origin)
        .fault(
            row.rest.isFast()
                ? reason
                    + ". Their index is above one, which is not supported: use this constraint to eliminate an unknown"
                : reason + ". This equation repeats or contradicts the others");
  }
}
