package dev.skerry.model.structure;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Walk;
import dev.skerry.linear.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A structure in coordinates of which only a few, and its distributed loads, bear any force. */
final class KeptForces {
  final ChangeOfBasis basis;

  /** The kept directions, in the order of the pencil. */
  final List<Integer> order;

  /** See {@link BalanceModel#loads}. */
  final int loads;

  /** The force on each kept direction, and then the history of each load. */
  final List<Node> forces = new ArrayList<>();

  final List<SparseMatrix> matrices;

  private final Coordinates coordinates;
  private final int size;

  KeptForces(StructureSystem system) {
    Graph graph = system.graph;
    coordinates = system.coordinates;
    size = system.sums.matrices.get(0).size();
    Map<Integer, Node> excitation = excitation(system);
    Loads spread = new Loads(graph, excitation);
    int loaded = excitation.keySet().stream().mapToInt(on -> coordinates.weights(on).size()).sum();
    boolean distributed = spread.histories().size() < loaded && !coordinates.named().isEmpty();
    loads = distributed ? spread.histories().size() : 0;

    Map<Integer, Node> onKept = new HashMap<>();
    system.forces.forEach(
        (axis, force) -> {
          if (!distributed || !excitation.containsKey(axis)) {
            coordinates
                .keep(axis)
                .forEach((j, share) -> onKept.merge(j, graph.multiply(share, force), graph::add));
          }
        });
    int kept = coordinates.kept.names.size();
    KeptDirections.requireFew(kept + loads);
    basis = new ChangeOfBasis(coordinates.kept.weights, system.sums.matrices);
    order = IntStream.range(0, kept).boxed().sorted(Comparator.comparingInt(basis::place)).toList();
    order.forEach(j -> forces.add(onKept.getOrDefault(j, graph.constant(0))));
    List<SparseMatrix> turned = system.sums.matrices.stream().map(basis::matrix).toList();
    if (distributed) {
      spread.convert(this::inBasis);
      for (int j = 0; j < kept; j++) {
        forces.set(j, graph.add(forces.get(j), spread.remove(basis.place(order.get(j)))));
      }
      forces.addAll(spread.histories());
    }
    matrices = distributed ? spread.bordering(turned) : turned;
  }

  /** The forces that depend on no coordinate, and act on an axis that nothing reads. */
  private static Map<Integer, Node> excitation(StructureSystem system) {
    Set<Node> reacting =
        Walk.dependents(List.copyOf(system.forces.values()), system.coordinates.variables());
    Map<Integer, Node> excitation = new TreeMap<>(system.forces);
    excitation.keySet().removeAll(system.coordinates.named());
    excitation.values().removeIf(reacting::contains);
    return excitation;
  }

  private Map<Integer, Double> inBasis(Map<Integer, Double> byAxis) {
    Map<Integer, Double> force = new HashMap<>();
    byAxis.forEach((axis, weight) -> SparseVectors.add(weight, coordinates.weights(axis), force));
    return basis.force(force);
  }

  /** Where the kept directions and the loads stand in the matrices. */
  int[] places() {
    return IntStream.concat(
            order.stream().mapToInt(basis::place), IntStream.range(size, size + loads))
        .toArray();
  }

  /** The variables of the forces, in the order of {@link BalanceModel}. */
  List<Node> channels() {
    List<Integer> all = new ArrayList<>(order);
    IntStream.range(order.size(), order.size() + loads).forEach(all::add);
    return coordinates.channelsOf(all);
  }
}
