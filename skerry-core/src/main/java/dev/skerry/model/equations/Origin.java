package dev.skerry.model.equations;

import dev.skerry.InvalidStudyException;
import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Walk;
import dev.skerry.model.Parameters;
import dev.skerry.model.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The state that a model starts from, with the means to try expressions around it. */
final class Origin {
  final Graph graph;
  final Parameters parameters;
  final List<Node> states;
  final List<String> names;
  final double[] sizes;

  /** The user's start, with zero for what it leaves out. */
  final double[] state;

  /** Whether the user gave a start. */
  final boolean given;

  /** What the start says of sliders, which are not among these states. */
  final Map<String, Double> sliders = new HashMap<>();

  final double time;
  private final List<Node> variables = new ArrayList<>();

  Origin(
      Graph graph,
      Parameters parameters,
      Unknowns unknowns,
      NaturalSizes natural,
      Map<String, Double> start) {
    this.graph = graph;
    this.parameters = parameters;
    states = unknowns.states();
    names = unknowns.stateNames();
    sizes = natural.ofStates();
    time = natural.time();
    variables.addAll(parameters.variables());
    variables.add(unknowns.time());
    variables.addAll(states);
    given = !start.isEmpty();
    state = new double[states.size()];
    start.forEach(
        (name, value) -> {
          String key = "start.state." + name;
          String spelled = Parser.respelled(key, name);
          if (!names.contains(spelled) && spelled.matches("slider\\d+")) {
            sliders.put(spelled, value);
          } else if (names.contains(spelled) || !unknowns.algebraicNames().contains(spelled)) {
            // An algebraic unknown that is no state follows from the others.

            state[index(key, name)] = value;
          }
        });
  }

  /** The index of the state that a key names. */
  int index(String key, String name) {
    int index = names.indexOf(Parser.respelled(key, name));
    if (index < 0) {
      throw new InvalidStudyException(key, "\"" + name + "\" is not a state of the model")
          .suggesting(name, names);
    }
    return index;
  }

  /** Takes θ, then the time or the phase, then the states. */
  Evaluator evaluator(List<Node> expressions) {
    return new Evaluator(variables, expressions);
  }

  /** Expressions as a function of the state, at a swept value and a time that are not special. */
  UnaryOperator<double[]> function(List<Node> expressions) {
    Evaluator evaluator = evaluator(expressions);
    double[] theta = parameters.reference(0.47);
    double when = 0.37 * time;
    return x -> evaluator.at(Region.point(theta, x, when));
  }

  /** A state above the start by up to this share of the sizes, with nothing special about it. */
  double[] beside(double share) {
    double[] x = new double[state.length];
    Arrays.setAll(x, j -> state[j] + share * sizes[j] * (0.65 + 0.35 * Math.cos(1 + 2.4 * j)));
    return x;
  }

  /** Expressions with the states replaced by the start. */
  List<Node> atStart(List<Node> expressions) {
    Map<Node, Node> numbers = new HashMap<>();
    for (int j = 0; j < state.length; j++) {
      numbers.put(states.get(j), graph.constant(state[j]));
    }
    return Walk.substitute(graph, expressions, numbers);
  }
}
