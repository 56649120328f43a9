package dev.skerry.model.structure;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The states that a structure has besides its coordinates: a key z' among the forces gives the rate
 * g of one. Each becomes a further coordinate without mass, with z' + κ z = g + κ z. The rate κ
 * changes nothing, but gives it the positive energy that a reduced basis needs.
 */
final class InternalStates {
  private InternalStates() {}

  /** Whether a key of the forces gives a rate. */
  static boolean isRate(String key) {
    return key.endsWith("'") || key.endsWith("′");
  }

  /** The name of what a key of the forces acts on. */
  static String subject(String key) {
    return isRate(key) ? key.substring(0, key.length() - 1) : key;
  }

  /** The structure with a coordinate for each, in which its matrices are zero. */
  static StructureText added(StructureText text) {
    List<String> names = new ArrayList<>();
    for (String key : text.forces().keySet()) {
      if (isRate(key)) {
        names.add(checkedName(key, text));
      }
    }
    if (names.isEmpty()) {
      return text;
    }
    Map<String, SparseMatrix> matrices = new LinkedHashMap<>();
    text.matrices()
        .forEach(
            (name, matrix) -> {
              SparseMatrix.Builder larger = new SparseMatrix.Builder(text.size() + names.size());
              matrix.forEach(larger::add);
              matrices.put(name, larger.build());
            });
    return new StructureText(
        matrices,
        text.names().withInternal(names),
        text.directions(),
        text.tensors(),
        text.sums(),
        text.forces(),
        text.frequency(),
        text.periods(),
        text.metric(),
        text.parameters());
  }

  private static String checkedName(String key, StructureText text) {
    String name = Parser.isName(subject(key)) ? Parser.canonical(subject(key)) : "";
    if (name.isEmpty()
        || text.names().resembles(name)
        || text.directions().containsKey(name)
        || text.matrices().containsKey(name)
        || Scope.isBuiltIn(name)
        || List.of(Parameters.TIME, "pi", "π", "period").contains(name)) {
      throw Place.of(StructureText.FORCES + "." + key)
          .fault("a key with a prime gives the rate of an internal state, which needs a new name");
    }
    return name;
  }

  /** The coordinates that they have become. */
  static List<Integer> axes(StructureText text) {
    return text.forces().keySet().stream()
        .filter(InternalStates::isRate)
        .map(key -> text.names().index(subject(key), Place.of(StructureText.FORCES)))
        .toList();
  }

  /** Completes their equations in a system whose forces hold their rates. */
  static void complete(StructureSystem system, StructureText text) {
    Graph graph = system.graph;
    Node rate =
        text.frequency() == null
            ? graph.constant(1)
            : graph.divide(graph.constant(2 * Math.PI), system.period);
    SparseMatrix.Builder diagonal = new SparseMatrix.Builder(text.size());
    for (int axis : axes(text)) {
      diagonal.add(axis, axis, 1);
      Node added = graph.multiply(rate, system.coordinates.value(axis));
      system.forces.merge(axis, added, graph::add);
    }
    if (!axes(text).isEmpty()) {
      Node artificial = system.parameters.variables().get(ParameterSpace.DAMPING);
      system.sums.matrices.add(diagonal.build());
      system.sums.coefficients.addAll(
          List.of(graph.add(rate, artificial), graph.constant(1), graph.constant(0)));
    }
  }
}
