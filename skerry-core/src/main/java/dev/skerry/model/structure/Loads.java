package dev.skerry.model.structure;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.linear.sparse.SparseMatrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Writes forces that depend on no coordinate as a few time histories times constant patterns, so
 * that a pressure or a shaking base costs one unknown history and not one for each coordinate.
 */
final class Loads {
  /** Beyond this many terms in one force, the rest stays as it is. */
  private static final int MOST_TERMS = 200;

  /** A number times a history times a part that is not taken apart yet. */
  private record Term(double weight, Node factor, Node rest) {}

  private final Graph graph;
  private final Map<Node, Map<Integer, Double>> patterns = new LinkedHashMap<>();

  Loads(Graph graph, Map<Integer, Node> forces) {
    this.graph = graph;
    forces.forEach(this::add);
  }

  private void add(int coordinate, Node force) {
    Node one = graph.constant(1);
    Deque<Term> open = new ArrayDeque<>(List.of(new Term(1, one, force)));
    for (int count = 0; !open.isEmpty(); count++) {
      Term term = open.pop();
      Node rest = term.rest;
      Op op = count < MOST_TERMS ? rest.op() : Op.VARIABLE;
      if ((op == Op.ADD && !isDeviation(rest)) || op == Op.SUBTRACT) {
        open.push(new Term(term.weight, term.factor, rest.operand(0)));
        double sign = op == Op.ADD ? 1 : -1;
        open.push(new Term(sign * term.weight, term.factor, rest.operand(1)));
      } else if (op == Op.MULTIPLY && rest.operand(0).isConstant()) {
        open.push(new Term(term.weight * rest.operand(0).value(), term.factor, rest.operand(1)));
      } else if (op == Op.MULTIPLY && rest.operand(0).pace() != rest.pace()) {
        open.push(
            new Term(term.weight, graph.multiply(term.factor, rest.operand(1)), rest.operand(0)));
      } else {
        boolean number = rest.isConstant();
        patterns
            .computeIfAbsent(
                number ? term.factor : graph.multiply(term.factor, rest),
                history -> new LinkedHashMap<>())
            .merge(coordinate, number ? term.weight * rest.value() : term.weight, Double::sum);
      }
    }
  }

  /** A factor 1 + ε scales a history, and makes no second one. */
  private boolean isDeviation(Node sum) {
    return !sum.isFast() && sum.operands().contains(graph.constant(1));
  }

  /** The time histories. */
  Set<Node> histories() {
    return patterns.keySet();
  }

  /** Takes the patterns from axes to other coordinates. */
  void convert(UnaryOperator<Map<Integer, Double>> conversion) {
    patterns.replaceAll((history, pattern) -> conversion.apply(pattern));
  }

  /** Takes a coordinate out of the patterns, and returns the force on it. */
  Node remove(int coordinate) {
    Node force = graph.constant(0);
    for (Map.Entry<Node, Map<Integer, Double>> load : patterns.entrySet()) {
      Double weight = load.getValue().remove(coordinate);
      force = weight == null ? force : graph.add(force, graph.multiply(weight, load.getKey()));
    }
    return force;
  }

  /** The matrices with a further coordinate for each history, then the one that spreads them. */
  List<SparseMatrix> bordering(List<SparseMatrix> matrices) {
    int load = matrices.get(0).size();
    int size = load + patterns.size();
    List<SparseMatrix> bordered = new ArrayList<>();
    for (SparseMatrix matrix : matrices) {
      SparseMatrix.Builder larger = new SparseMatrix.Builder(size);
      matrix.forEach(larger::add);
      bordered.add(larger.build());
    }
    // The rows of the histories are never used; they mirror the columns to keep the symmetry.
    SparseMatrix.Builder spread = new SparseMatrix.Builder(size);
    for (Map<Integer, Double> pattern : patterns.values()) {
      for (Map.Entry<Integer, Double> entry : pattern.entrySet()) {
        spread.add(entry.getKey(), load, -entry.getValue());
        spread.add(load, entry.getKey(), -entry.getValue());
      }
      load++;
    }
    bordered.add(spread.build());
    return bordered;
  }
}
