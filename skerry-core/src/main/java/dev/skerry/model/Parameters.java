package dev.skerry.model;

import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Every parameter as an expression of θ. A derived parameter follows the deviations of those that
 * it is made of, and may deviate on top of that.
 */
public final class Parameters implements ParameterSpace {
  /** The one name that no parameter may have. */
  public static final String TIME = "t";

  private static final String UNCERTAIN = "uncertainty.parameters";

  private final ParameterText text;
  private final List<Node> variables;
  private final Map<String, Double> references = new LinkedHashMap<>();
  private final DomainMap map;
  private final Evaluator uncertainValues;

  /** Checks the parameters and defines them in a scope, which should hold nothing else yet. */
  public Parameters(ParameterText text, Scope scope) {
    this.text = text;
    Graph graph = scope.graph();
    List<String> uncertain = text.tolerances().names();
    variables =
        Stream.generate(() -> graph.variable(Node.Pace.SLOW))
            .limit(FIRST_UNCERTAIN + uncertain.size())
            .toList();
    Map<String, Syntax> definitions = parse(text);
    Map<String, Node> nominal = resolve(definitions, graph, Map.of());
    noteReferences(nominal);

    double[] units = new double[uncertain.size()];
    for (int i = 0; i < units.length; i++) {
      String name = uncertain.get(i);
      Node reference = nominal.get(Parser.canonical(name));
      if (reference == null) {
        throw Place.of(UNCERTAIN)
            .fault("\"" + name + "\" is not among the parameters")
            .suggesting(name, nominal.keySet());
      }
      units[i] = unit(i, reference);
    }
    map = new DomainMap(text.tolerances(), units);

    Map<String, UnaryOperator<Node>> deviations = new HashMap<>();
    for (int i = 0; i < units.length; i++) {
      if (deviations.put(Parser.canonical(uncertain.get(i)), deviation(graph, i, units[i]))
          != null) {
        throw Place.of(UNCERTAIN).fault("\"" + uncertain.get(i) + "\" is listed twice");
      }
    }
    Map<String, Node> actual = resolve(definitions, graph, deviations);
    actual.forEach(scope::define);
    uncertainValues =
        new Evaluator(
            variables, uncertain.stream().map(Parser::canonical).map(actual::get).toList());
  }

  /** The variables of θ. */
  public List<Node> variables() {
    return variables;
  }

  /** The reference values of the parameters that do not change along the sweep. */
  public Map<String, Double> references() {
    return Collections.unmodifiableMap(references);
  }

  /** How far each ε reaches at radius one. */
  public Map<String, Double> scales() {
    Map<String, Double> scales = new LinkedHashMap<>();
    for (int i = 0; i < uncertainCount(); i++) {
      scales.put(uncertainNames().get(i), map.scale(i));
    }
    return Collections.unmodifiableMap(scales);
  }

  /** What the user stated. */
  public ParameterText text() {
    return text;
  }

  /** The θ without deviation at a fraction of the swept range. */
  public double[] reference(double fraction) {
    double[] theta = new double[size()];
    theta[SWEEP] = (1 - fraction) * text.from() + fraction * text.to();
    return theta;
  }

  @Override
  public List<String> uncertainNames() {
    return text.tolerances().names();
  }

  @Override
  public boolean isBox() {
    return text.tolerances().box();
  }

  @Override
  public double[] epsilon(double[] theta) {
    return map.epsilon(theta);
  }

  @Override
  public double[] values(double[] theta) {
    return uncertainValues.at(theta);
  }

  @Override
  public double[] theta(double at, double[] epsilon) {
    return map.theta(at, epsilon);
  }

  private static Map<String, Syntax> parse(ParameterText text) {
    String sweep = checkedName("sweep.parameter", text.sweep());
    Map<String, Syntax> definitions = new LinkedHashMap<>();
    text.definitions()
        .forEach(
            (typed, expression) -> {
              String key = "parameters." + typed;
              String name = checkedName(key, typed);
              if (definitions.put(name, Parser.expression(key, expression)) != null) {
                throw Place.of(key).fault("\"" + name + "\" is defined twice, in two spellings");
              }
            });
    definitions.remove(sweep);
    return definitions;
  }

  private static String checkedName(String key, String name) {
    if (!Parser.isName(name)) {
      throw Place.of(key)
          .fault("\"" + name + "\" is no name: use letters, digits and _, with a letter first");
    }
    if (Parser.canonical(name).equals(Parameters.TIME)) {
      throw Place.of(key).fault("\"t\" is the time and cannot be a parameter");
    }
    return Parser.canonical(name);
  }

  private Map<String, Node> resolve(
      Map<String, Syntax> definitions, Graph graph, Map<String, UnaryOperator<Node>> deviations) {
    Scope scope = new Scope(graph);
    String sweep = Parser.canonical(text.sweep());
    Node swept = deviations.getOrDefault(sweep, node -> node).apply(variables.get(SWEEP));
    scope.define(sweep, swept);
    definitions.forEach(
        (name, body) -> scope.define(name, body, deviations.getOrDefault(name, node -> node)));
    Map<String, Node> values = new LinkedHashMap<>();
    values.put(sweep, swept);
    definitions.forEach((name, body) -> values.put(name, scope.lookUp(name, body.place())));
    return values;
  }

  private void noteReferences(Map<String, Node> nominal) {
    for (String name : text.definitions().keySet()) {
      Node value = nominal.get(Parser.canonical(name));
      if (value != null && value.isConstant()) {
        if (!Double.isFinite(value.value())) {
          throw Place.of("parameters." + name).fault("the value is not a finite number");
        }
        references.put(name, value.value());
      }
    }
  }

  /** The change of a parameter for an ε of one; NaN if that is its own, varying value. */
  private double unit(int index, Node reference) {
    Tolerances tolerances = text.tolerances();
    String name = tolerances.names().get(index);
    Double absolute = tolerances.absolute().get(name);
    if (absolute != null) {
      return absolute;
    }
    if (!tolerances.covariance().isEmpty()) {
      return reference.isConstant() && !reference.is(0)
          ? reference.value()
          : Math.sqrt(tolerances.covariance().get(index).get(index));
    }
    if (reference.is(0)) {
      throw Place.of(UNCERTAIN)
          .fault(
              "\""
                  + name
                  + "\" is zero, so a proportional uncertainty does not move it: give it a"
                  + " tolerance in uncertainty.absolute");
    }
    return Double.NaN;
  }

  private UnaryOperator<Node> deviation(Graph graph, int index, double unit) {
    List<Node> terms = new ArrayList<>();
    for (int j = 0; j <= index; j++) {
      terms.add(graph.multiply(map.entry(index, j), variables.get(FIRST_UNCERTAIN + j)));
    }
    Node epsilon = terms.stream().reduce(graph::add).orElseThrow();
    return reference ->
        Double.isNaN(unit)
            ? graph.multiply(reference, graph.add(graph.constant(1), epsilon))
            : graph.add(reference, graph.multiply(unit, epsilon));
  }
}
