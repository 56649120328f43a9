package dev.skerry.model.structure;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Syntax;
import dev.skerry.expression.Walk;
import dev.skerry.model.DomainCheck;
import dev.skerry.model.Kinks;
import dev.skerry.model.ParameterText;
import dev.skerry.model.Parameters;
import dev.skerry.model.Samples;
import dev.skerry.model.equations.FirstOrderSystem;
import dev.skerry.model.equations.Forcing;
import dev.skerry.model.equations.Unforced;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A structure's text, checked and turned into expressions of the phase and the channels. */
final class StructureSystem {
  private static final String METRIC = "metric.expression";
  private static final String PERIOD = "period";

  final Graph graph = new Graph(StructureText.FORCES);
  final Parameters parameters;
  final MatrixSums sums;
  final Coordinates coordinates;
  final Node phase = graph.variable(Node.Pace.FAST);
  final Node period;
  final Node metric;
  final int repeats;

  /** By the axis that they act on; see {@link Coordinates}. */
  final Map<Integer, Node> forces = new TreeMap<>();

  private final Scope scope = new Scope(graph);
  final Kinks kinks = new Kinks(scope, StructureText.FORCES);

  StructureSystem(StructureText text) {
    parameters = new Parameters(text.parameters(), scope);
    refuseCoordinateNames(text.parameters(), text.names());
    sums = new MatrixSums(text, scope);
    sums.check(parameters);
    coordinates = new Coordinates(scope, text);
    Map<Integer, Syntax> typed = parseForces(text);
    List<Syntax> expressions = new ArrayList<>(typed.values());
    expressions.add(Parser.expression(METRIC, text.metric()));
    Set<Integer> implied = new TreeSet<>(TensorForces.factors(text));
    implied.addAll(InternalStates.axes(text));
    coordinates.define(expressions, implied);
    scope.define(Parameters.TIME, phase);

    String frequency = text.frequency();
    Samples samples = new Samples(parameters, coordinates.variables(), phase);
    Forcing forcing =
        frequency == null
            ? null
            : new Forcing(frequency, text.periods(), scope, parameters, phase, samples);
    period = forcing == null ? graph.variable(Node.Pace.SLOW) : forcing.period();
    coordinates.definePrime(phase, period);
    List<Node> outputs = new ArrayList<>(typed.values().stream().map(scope::translate).toList());
    if (forcing != null && !scope.wasUsed(Parameters.TIME)) {
      throw Place.of(Forcing.KEY)
          .fault(
              "no force depends on the time t: add the excitation, or leave the frequency out for"
                  + " a self-excited system");
    }
    if (!scope.defines(PERIOD)) {
      scope.define(PERIOD, period);
    }
    outputs.add(scope.translate(expressions.get(typed.size())));
    outputs = Unforced.of(outputs, phase, graph, text.parameters());
    FirstOrderSystem.requireFiniteNumbers(
        scope, outputs, expressions.stream().map(Syntax::place).toList());
    checkDomain(outputs, forcing != null);
    if (forcing == null) {
      refuseTime(outputs, expressions);
      repeats = 1;
    } else {
      outputs = forcing.inPhase(outputs);
      int aperiodic = forcing.firstAperiodic(outputs);
      if (aperiodic >= 0) {
        throw expressions
            .get(aperiodic)
            .place()
            .fault(
                "this is not periodic at the frequency \""
                    + frequency
                    + "\": model.frequency is the angular frequency of which every term in t is a"
                    + " whole multiple");
      }
      repeats = forcing.repeats(outputs);
    }
    List<Node> smooth = kinks.smooth(outputs);
    for (int coordinate : typed.keySet()) {
      forces.put(coordinate, smooth.get(forces.size()));
    }
    metric = smooth.get(forces.size());
    sums.ofTensors.forEach(
        (name, coefficient) ->
            TensorForces.of(text.tensors().getOrDefault(name, Map.of()), graph, coordinates)
                .forEach(
                    (on, force) ->
                        forces.merge(
                            on, graph.multiply(graph.negate(coefficient), force), graph::add)));
    InternalStates.complete(this, text);
    List<Node> all = new ArrayList<>(outputs);
    all.addAll(sums.ofTensors.values());
    all.add(period);
    all.addAll(sums.coefficients);
    FirstOrderSystem.requireSweepUsed(scope, parameters, all);
  }

  private void checkDomain(List<Node> outputs, boolean forced) {
    DomainCheck check = new DomainCheck(scope, parameters);
    if (forced) {
      Node frequency = graph.divide(graph.constant(1), period);
      check.requireNonZero(frequency, "the frequency", Place.of(Forcing.KEY));
    }
    check.requireDefined(sums.coefficients, Place.of("model.structure"));
    check.requireDefined(List.copyOf(sums.ofTensors.values()), Place.of("model.structure"));
    check.requireDefined(outputs, Place.of(StructureText.FORCES));
  }

  private static void refuseCoordinateNames(ParameterText text, CoordinateNames reserved) {
    List<String> names = new ArrayList<>(text.definitions().keySet());
    names.add(text.sweep());
    for (String name : names) {
      if (reserved.reserves(Parser.canonical(name))) {
        throw Place.of(name.equals(text.sweep()) ? "sweep.parameter" : "parameters." + name)
            .fault("\"" + name + "\" names a coordinate of the structure; rename the parameter");
      }
    }
  }

  private Map<Integer, Syntax> parseForces(StructureText text) {
    if (text.forces().isEmpty() && !text.parameters().free()) {
      throw Place.of(StructureText.FORCES)
          .fault("nothing acts on the structure: add a force, as in q1 = \"F*cos(w*t)\"");
    }
    Map<Integer, Syntax> typed = new LinkedHashMap<>();
    text.forces()
        .forEach(
            (name, force) -> {
              String key = StructureText.FORCES + "." + name;
              int coordinate = coordinates.axis(InternalStates.subject(name), Place.of(key));
              if (typed.put(coordinate, Parser.expression(key, force)) != null) {
                throw Place.of(key).fault("\"" + name + "\" is listed twice, in two spellings");
              }
            });
    return typed;
  }

  private void refuseTime(List<Node> outputs, List<Syntax> expressions) {
    Set<Node> timed = Walk.dependents(outputs, List.of(phase));
    for (int i = 0; i < outputs.size(); i++) {
      if (timed.contains(outputs.get(i))) {
        throw expressions
            .get(i)
            .place()
            .fault("this depends on the time t: give the forcing's frequency as model.frequency");
      }
    }
  }
}
