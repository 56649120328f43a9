package dev.skerry.model.equations;

import dev.skerry.InvalidStudyException;
import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Limits;
import dev.skerry.expression.Node;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Walk;
import dev.skerry.model.Parameters;
import dev.skerry.model.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The unknown functions of time and their derivatives, each a variable of the graph.
 *
 * <p>Every free name starts as an unknown, and its derivatives are made as primes ask for them. The
 * orders thus come out right also when a prime stands on a bracket, a shorthand or an argument.
 */
final class Unknowns {
  static final String NO_DERIVATIVE =
      "there is no differential equation: write derivatives with primes, as in x''";

  private static final class Unknown {
    private final String name;
    private final Place place;
    private final List<Node> derivatives = new ArrayList<>();
    private int order;
    private boolean algebraic;

    private Unknown(String name, Place place) {
      this.name = name;
      this.place = place;
    }
  }

  private final Scope scope;
  private final Graph graph;
  private final Node time;
  private final Derivatives inTime;
  private final List<Unknown> unknowns = new ArrayList<>();
  private final Map<Node, Unknown> owners = new HashMap<>();
  private final List<Node> states = new ArrayList<>();
  private final List<String> stateNames = new ArrayList<>();

  Unknowns(Map<String, Place> freeNames, Scope scope) {
    this.scope = scope;
    graph = scope.graph();
    time = graph.variable(Node.Pace.FAST);
    inTime = new Derivatives(graph, this::rate);
    scope.define(Parameters.TIME, time);
    scope.definePrime(this::prime);
    freeNames.forEach(
        (name, place) -> {
          Unknown unknown = new Unknown(name, place);
          unknowns.add(unknown);
          scope.define(name, derivative(unknown, 0));
        });
  }

  /**
   * Fixes the orders, once the equations and nothing else have been translated. Names without a
   * derivative are algebraic unknowns if each has an equation to spare, and otherwise slips.
   */
  void settle(List<Node> residuals) {
    unknowns.forEach(unknown -> unknown.order = unknown.derivatives.size() - 1);
    List<Unknown> underived = unknowns.stream().filter(unknown -> unknown.order == 0).toList();
    refuseLeibniz(underived);
    if (!underived.isEmpty()
        && (residuals.size() != unknowns.size() || underived.size() == unknowns.size())) {
      throw slip(underived, residuals.size() - (unknowns.size() - underived.size()));
    }
    underived.forEach(unknown -> unknown.algebraic = true);
    if (!underived.isEmpty()) {
      promoteImplicit(residuals);
    }
    for (Unknown unknown : unknowns) {
      for (int k = 0; k < unknown.order; k++) {
        states.add(unknown.derivatives.get(k));
        stateNames.add(unknown.name + "'".repeat(k));
      }
    }
    if (states.size() > Limits.STATES) {
      throw Place.of(Statements.KEY)
          .fault("the model has " + states.size() + " states; the limit is " + Limits.STATES);
    }
  }

  private InvalidStudyException slip(List<Unknown> underived, int spareEquations) {
    Unknown first = underived.get(0);
    if (spareEquations <= 0 || spareEquations > underived.size()) {
      underived.forEach(slip -> scope.forget(slip.name));
      return scope.unknownName(first.name, first.place);
    }
    if (underived.size() == spareEquations) {
      return first.place.fault(NO_DERIVATIVE);
    }
    return first.place.fault(
        "unknown name among "
            + Wording.list(underived.stream().map(unknown -> unknown.name).toList())
            + ": none has a value or a derivative, and there are equations for only "
            + Wording.count(spareEquations, "algebraic unknown"));
  }

  /** An algebraic unknown that enters nonlinearly cannot be eliminated, so it becomes a state. */
  private void promoteImplicit(List<Node> residuals) {
    for (boolean promoted = true; promoted; ) {
      promoted = false;
      Set<Node> dependent = Walk.dependents(residuals, highest());
      graph.spend(dependent.size());
      for (Node variable : MassMatrix.nonlinearIn(residuals, dependent)) {
        Unknown unknown = Objects.requireNonNull(owners.get(variable));
        if (unknown.order == 0) {
          unknown.order = 1;
          derivative(unknown, 1);
          promoted = true;
        }
      }
    }
  }

  /** Whether an unknown is algebraic and no state, since the equations give it outright. */
  boolean isExplicit(int unknown) {
    return unknowns.get(unknown).order == 0;
  }

  List<String> algebraicNames() {
    return unknowns.stream()
        .filter(unknown -> unknown.algebraic)
        .map(unknown -> unknown.name)
        .toList();
  }

  /** Each unknown with its derivatives, up to the highest. */
  List<List<Node>> chains() {
    return unknowns.stream()
        .map(unknown -> List.copyOf(unknown.derivatives.subList(0, unknown.order + 1)))
        .toList();
  }

  Node time() {
    return time;
  }

  List<Node> states() {
    return states;
  }

  List<String> stateNames() {
    return stateNames;
  }

  /** The highest derivative of each unknown. */
  List<Node> highest() {
    return unknowns.stream().map(unknown -> unknown.derivatives.get(unknown.order)).toList();
  }

  List<String> highestNames() {
    return unknowns.stream().map(unknown -> unknown.name + "'".repeat(unknown.order)).toList();
  }

  /** Where an unknown first stands. */
  Place place(int unknown) {
    return unknowns.get(unknown).place;
  }

  /** See {@link OdeModel#successors}. */
  int[] successors() {
    int[] successors = new int[states.size()];
    int state = 0;
    for (Unknown unknown : unknowns) {
      for (int k = 1; k <= unknown.order; k++, state++) {
        successors[state] = k < unknown.order ? state + 1 : -1;
      }
    }
    return successors;
  }

  /** The time derivative of each state, given the highest derivatives as expressions. */
  List<Node> rates(List<Node> solved) {
    List<Node> rates = new ArrayList<>();
    for (int i = 0; i < unknowns.size(); i++) {
      if (!isExplicit(i)) {
        rates.addAll(unknowns.get(i).derivatives.subList(1, unknowns.get(i).order));
        rates.add(solved.get(i));
      }
    }
    return rates;
  }

  /** An expression with every derivative that is no state replaced through the equations. */
  Node inStates(Node expression, List<Node> solved) {
    Map<Node, Node> highest = new HashMap<>();
    List<Node> variables = highest();
    for (int i = 0; i < variables.size(); i++) {
      highest.put(variables.get(i), solved.get(i));
    }
    Map<Node, Node> replacements = new HashMap<>(highest);
    for (int i = 0; i < unknowns.size(); i++) {
      Unknown unknown = unknowns.get(i);
      Node value = solved.get(i);
      for (int k = unknown.order + 1; k < unknown.derivatives.size(); k++) {
        value = Walk.substitute(graph, List.of(prime(value, unknown.place)), highest).get(0);
        replacements.put(unknown.derivatives.get(k), value);
      }
    }
    return Walk.substitute(graph, List.of(expression), replacements).get(0);
  }

  /** Expressions with the highest derivatives set to zero. */
  List<Node> withoutHighest(List<Node> expressions) {
    Map<Node, Node> zeros = new HashMap<>();
    highest().forEach(variable -> zeros.put(variable, graph.constant(0)));
    return Walk.substitute(graph, expressions, zeros);
  }

  /** The time derivative of an expression that stands at this place. */
  Node prime(Node expression, Place place) {
    List<Node> parts = Walk.below(List.of(expression), Node::isFast);
    graph.spend(parts.size());
    if (parts.stream().anyMatch(node -> node.op().jumps())) {
      throw place.fault("an expression that switches, as sign and if do, has no time derivative");
    }
    return inTime.partial(expression, 0);
  }

  private Node rate(Node variable) {
    if (variable.equals(time) || !variable.isFast()) {
      return graph.constant(variable.isFast() ? 1 : 0);
    }
    Unknown owner = Objects.requireNonNull(owners.get(variable));
    return derivative(owner, owner.derivatives.indexOf(variable) + 1);
  }

  private Node derivative(Unknown unknown, int order) {
    if (order > Limits.ORDER) {
      throw unknown.place.fault("derivatives go up to order " + Limits.ORDER);
    }
    if (order == unknown.derivatives.size()) {
      Node variable = graph.variable(Node.Pace.FAST);
      unknown.derivatives.add(variable);
      owners.put(variable, unknown);
    }
    return unknown.derivatives.get(order);
  }

  private static void refuseLeibniz(List<Unknown> slips) {
    for (int i = 1; i < slips.size(); i++) {
      Unknown before = slips.get(i - 1);
      if (slips.get(i).name.matches("dt2?") && before.name.matches("d.+")) {
        String primed =
            before.name.matches("d2.+")
                ? before.name.substring(2) + "''"
                : before.name.substring(1) + "'";
        throw before.place.fault("a derivative is written with primes", primed);
      }
    }
  }
}
