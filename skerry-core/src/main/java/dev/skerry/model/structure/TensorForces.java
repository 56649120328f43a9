package dev.skerry.model.structure;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The restoring forces of a tensor, nested by Horner's rule so that their derivatives are short.
 */
final class TensorForces {
  private final Map<Integer, TensorForces> byIndex = new TreeMap<>();
  private double constant;

  private TensorForces() {}

  /** The coordinates on which the forces of a structure's tensors depend. */
  static Set<Integer> factors(StructureText text) {
    return text.tensors().values().stream()
        .flatMap(terms -> terms.keySet().stream())
        .flatMap(indices -> indices.stream().skip(1))
        .collect(Collectors.toSet());
  }

  /** By the coordinate that they act on. */
  static Map<Integer, Node> of(
      Map<List<Integer>, Double> terms, Graph graph, Coordinates coordinates) {
    TensorForces tree = new TensorForces();
    terms.forEach(
        (indices, value) -> {
          TensorForces branch = tree;
          for (int index : indices) {
            branch = branch.byIndex.computeIfAbsent(index, unused -> new TensorForces());
          }
          branch.constant += value;
        });
    Map<Integer, Node> forces = new TreeMap<>();
    tree.byIndex.forEach((on, branch) -> forces.put(on, branch.polynomial(graph, coordinates)));
    return forces;
  }

  private Node polynomial(Graph graph, Coordinates coordinates) {
    Node sum = graph.constant(constant);
    for (Map.Entry<Integer, TensorForces> term : byIndex.entrySet()) {
      Node factor = term.getValue().polynomial(graph, coordinates);
      sum = graph.add(sum, graph.multiply(factor, coordinates.value(term.getKey())));
    }
    return sum;
  }
}
