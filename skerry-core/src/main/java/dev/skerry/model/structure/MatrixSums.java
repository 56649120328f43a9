package dev.skerry.model.structure;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Walk;
import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stiffness, damping and mass of a structure, taken apart into matrices and coefficients. */
final class MatrixSums {
  private static final int MASS = 2;

  /** The matrices that some sum uses. */
  final List<SparseMatrix> matrices = new ArrayList<>();

  /** For each of them, its coefficients in the stiffness, the damping and the mass. */
  final List<Node> coefficients = new ArrayList<>();

  /** The coefficient of each tensor in the stiffness. */
  final Map<String, Node> ofTensors = new LinkedHashMap<>();

  /** Reads the sums in a scope that holds the parameters and nothing else. */
  MatrixSums(StructureText text, Scope scope) {
    Graph graph = scope.graph();
    Map<Node, Node> zeros = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(text.matrices().keySet());
    names.addAll(text.tensors().keySet());
    for (String name : names) {
      String table = zeros.size() < text.matrices().size() ? "model.matrices." : "model.tensors.";
      Node variable = graph.variable(Node.Pace.FAST);
      scope.define(checkedName(name, Place.of(table + name), scope), variable);
      zeros.put(variable, graph.constant(0));
    }
    Derivatives byMatrix = new Derivatives(graph, List.copyOf(zeros.keySet()));
    List<Node> sums = new ArrayList<>();
    for (int order = 0; order < BalanceModel.TERMS; order++) {
      String key = StructureText.SUM_KEYS.get(order);
      Node sum = scope.translate(key, text.sums().get(order));
      if (List.of(byMatrix.gradient(sum).entries()).stream().anyMatch(Node::isFast)
          || !Walk.substitute(graph, List.of(sum), zeros).get(0).is(0)) {
        throw Place.of(key)
            .fault("every term must be one matrix times parameters, as in \"a*M + b*K\"");
      }
      sums.add(sum);
    }
    int index = 0;
    for (Map.Entry<String, SparseMatrix> named : text.matrices().entrySet()) {
      scope.forget(Parser.canonical(named.getKey()));
      int variable = index++;
      List<Node> own = sums.stream().map(sum -> byMatrix.partial(sum, variable)).toList();
      if (own.stream().anyMatch(coefficient -> !coefficient.is(0))) {
        matrices.add(named.getValue());
        coefficients.addAll(own);
      }
    }
    for (String name : text.tensors().keySet()) {
      scope.forget(Parser.canonical(name));
      int variable = index++;
      List<Node> own = sums.stream().map(sum -> byMatrix.partial(sum, variable)).toList();
      if (!own.get(1).is(0) || !own.get(MASS).is(0) || !scope.wasUsed(Parser.canonical(name))) {
        throw Place.of("model.tensors." + name)
            .fault("a tensor is a term of the stiffness alone, as in \"K + " + name + "\"");
      }
      ofTensors.put(name, own.get(0));
    }
  }

  static String checkedName(String name, Place place, Scope scope) {
    if (!Parser.isName(name)) {
      throw place.fault("\"" + name + "\" is no name: use letters, digits and _, a letter first");
    }
    if (scope.defines(Parser.canonical(name))) {
      throw place.fault(
          "\"" + name + "\" names a matrix or a parameter too; rename one of the two");
    }
    return Parser.canonical(name);
  }

  /** Refuses coefficients that are not finite, and a mass that is negative somewhere or absent. */
  void check(Parameters parameters) {
    Evaluator evaluator = new Evaluator(parameters.variables(), coefficients);
    double radius = parameters.text().tolerances().radius();
    for (double fraction : new double[] {0.5, 0, 1}) {
      check(evaluator.at(parameters.reference(fraction)), "");
    }
    for (int j = 0; j < 2 * parameters.uncertainCount(); j++) {
      double[] theta = parameters.reference(0.5);
      theta[ParameterSpace.FIRST_UNCERTAIN + j / 2] = j % 2 == 0 ? -radius : radius;
      String name = parameters.uncertainNames().get(j / 2);
      check(evaluator.at(theta), " when \"" + name + "\" deviates by the largest radius");
    }
  }

  private void check(double[] values, String when) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw Place.of(StructureText.SUM_KEYS.get(i % BalanceModel.TERMS))
            .fault("a matrix is multiplied by " + values[i] + when);
      }
    }
    Place place = Place.of(StructureText.SUM_KEYS.get(MASS));
    boolean massive = false;
    for (int i = 0; !matrices.isEmpty() && i < matrices.get(0).size(); i++) {
      double mass = 0;
      for (int k = 0; k < matrices.size(); k++) {
        mass += values[k * BalanceModel.TERMS + MASS] * matrices.get(k).get(i, i);
      }
      if (mass < 0) {
        throw place.fault("the mass of q" + (i + 1) + " is negative" + when);
      }
      massive |= mass > 0;
    }
    if (!massive) {
      throw place.fault("the structure has no mass" + when);
    }
  }
}
