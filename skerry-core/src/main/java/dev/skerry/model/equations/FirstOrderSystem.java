package dev.skerry.model.equations;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Syntax;
import dev.skerry.expression.Walk;
import dev.skerry.model.Angles;
import dev.skerry.model.Constraints;
import dev.skerry.model.DomainCheck;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.ParameterText;
import dev.skerry.model.Parameters;
import dev.skerry.model.Region;
import dev.skerry.model.Samples;
import dev.skerry.model.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A model's text, checked and turned into expressions for dx/dt, the metric and the period. */
public final class FirstOrderSystem {
  private static final String METRIC = "metric.expression";
  private static final String PERIOD = "period";

  final Graph graph = new Graph(Statements.KEY);
  final Scope scope = new Scope(graph);
  final Parameters parameters;
  final Unknowns unknowns;
  final boolean selfExcited;

  /** A variable of its own if the system is self-excited. */
  final Node period;

  /** The states' rates followed by the metric, with the time's variable standing for the phase. */
  final List<Node> outputs;

  final int repeats;

  /** See {@link OdeModel#successors}. */
  final int[] successors;

  final Origin origin;
  final FirstIntegrals integrals;
  final Constraints constraints;
  final Angles angles;
  final Region region;

  /** A term for the field that is zero on the start's side of every pole, and else not a number. */
  final Node barrier;

  private final List<MassMatrix.Pivot> pivots;
  private final List<Node> typed = new ArrayList<>();

  FirstOrderSystem(ModelText text) {
    parameters = new Parameters(text.parameters(), scope);
    Statements statements = new Statements(text.equations(), scope);
    unknowns = new Unknowns(statements.freeNames(), scope);
    List<Node> residuals =
        Unforced.of(
            statements.equations().stream().map(scope::translate).toList(),
            unknowns.time(),
            graph,
            text.parameters());
    List<Place> places = statements.equations().stream().map(Syntax::place).toList();
    if (residuals.isEmpty()) {
      throw Place.of(Statements.KEY).fault(Unknowns.NO_DERIVATIVE);
    }
    unknowns.settle(residuals);
    requireSquare(places);
    requireFiniteNumbers(scope, residuals, places);
    Node time = unknowns.time();
    Samples samples = new Samples(parameters, unknowns.states(), time);
    Node kappa = graph.variable(Node.Pace.SLOW);
    MassMatrix mass = new MassMatrix(graph, residuals, places, unknowns, samples, kappa);
    pivots = mass.pivots();
    typed.addAll(residuals);
    NaturalSizes natural = new NaturalSizes(residuals, unknowns, parameters);
    origin = new Origin(graph, parameters, unknowns, natural, text.states().start());
    double relaxation = 1 / natural.time();
    Map<Node, Node> relaxing = Map.of(kappa, graph.constant(relaxation));
    List<Node> solved = Walk.substitute(graph, mass.solve(), relaxing);
    List<Node> rates = unknowns.rates(solved);
    Bounds bounds =
        new Bounds(text.states(), scope, origin, value -> unknowns.inStates(value, solved));

    String frequency = text.frequency();
    selfExcited = frequency == null;
    Forcing forcing = frequency == null ? null : forcing(frequency, text.periods(), samples);
    UnaryOperator<List<Node>> inPhase =
        forcing == null ? UnaryOperator.identity() : forcing::inPhase;
    if (forcing == null) {
      refuseTime(residuals, places, "the equations depend on the time t");
    }
    period = forcing == null ? graph.variable(Node.Pace.SLOW) : forcing.period();
    Node metric = metric(text.metric(), solved);
    List<Node> free = inPhase.apply(joined(rates, List.of(metric)));
    if (frequency == null || forcing == null) {
      refuseTime(List.of(metric), List.of(Place.of(METRIC)), "the metric depends on the time t");
      repeats = 1;
    } else {
      requirePeriodic(forcing, free, residuals, places, frequency);
      repeats = forcing.repeats(free);
    }
    requireSweepUsed(scope, parameters, joined(free, List.of(period)));
    statements.checkDefinitions();

    integrals = new FirstIntegrals(rates, origin, samples);
    successors = unknowns.successors();
    List<Node> field = new ArrayList<>(unknowns.rates(mass.solve()));
    for (int j = 0; j < successors.length; j++) {
      Node step = integrals.step().get(j);
      field.set(j, graph.subtract(field.get(j), graph.multiply(kappa, step)));
      successors[j] = step.is(0) ? successors[j] : -1;
    }
    constraints = constraints(mass.constraintCount() + integrals.count(), field, kappa, relaxation);
    List<Node> drawn = Walk.substitute(graph, field, relaxing);
    outputs = integrals.count() == 0 ? free : inPhase.apply(joined(drawn, List.of(metric)));

    Node timeless =
        selfExcited
            ? Walk.substitute(graph, List.of(metric), Map.of(period, graph.constant(1))).get(0)
            : metric;
    angles =
        AngleSearch.of(
            joined(drawn, bounds.rooms), timeless, text.states().angles(), origin, samples);
    Poles poles = new Poles(rates, origin, bounds.inside);
    List<Node> sides = inPhase.apply(poles.sides);
    barrier = Poles.barrier(graph, sides);
    region =
        new Region(
            List.copyOf(bounds.keys),
            sides.size(),
            origin.evaluator(joined(inPhase.apply(bounds.rooms), sides)),
            poles.start);
  }

  private static List<Node> joined(List<Node> first, List<Node> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Forcing forcing(String frequency, int periods, Samples samples) {
    if (!scope.wasUsed(Parameters.TIME)) {
      throw Place.of(Forcing.KEY)
          .fault(
              "no equation depends on the time t: add the forcing, or leave the frequency out"
                  + " for a self-excited system");
    }
    return new Forcing(frequency, periods, scope, parameters, unknowns.time(), samples);
  }

  /** The part of the field that draws a state onto the constraints is κ times a Newton step. */
  private Constraints constraints(int count, List<Node> field, Node kappa, double relaxation) {
    if (count == 0) {
      return Constraints.NONE;
    }
    Derivatives byKappa = new Derivatives(graph, List.of(kappa));
    List<Node> step = field.stream().map(rate -> graph.negate(byKappa.partial(rate, 0))).toList();
    return new Constraints(count, relaxation, origin.evaluator(step), origin.sizes);
  }

  /** Requires that the model is defined over the whole swept range and uncertainty domain. */
  void checkDomain() {
    DomainCheck check = new DomainCheck(scope, parameters);
    for (MassMatrix.Pivot pivot : pivots) {
      check.requireNonZero(
          pivot.value(), "the mass, the coefficient of " + pivot.derivative() + ",", pivot.place());
    }
    if (!selfExcited) {
      check.requireNonZero(
          graph.divide(graph.constant(1), period), "the frequency", Place.of(Forcing.KEY));
    }
    check.requireDefined(typed, Place.of("parameters"));
  }

  private Node metric(String text, List<Node> solved) {
    if (!scope.defines(PERIOD)) {
      scope.define(PERIOD, period);
    }
    Node metric =
        Unforced.of(
                List.of(scope.translate(METRIC, text)), unknowns.time(), graph, parameters.text())
            .get(0);
    requireFiniteNumbers(scope, List.of(metric), List.of(Place.of(METRIC)));
    typed.add(metric);
    return unknowns.inStates(metric, solved);
  }

  private void requireSquare(List<Place> equations) {
    List<String> names = unknowns.highestNames();
    String counts =
        Wording.count(equations.size(), "equation")
            + " for "
            + Wording.count(names.size(), "unknown")
            + (names.isEmpty() ? "" : " (" + Wording.list(names) + ")");
    if (equations.size() < names.size()) {
      throw unknowns.place(names.size() - 1).fault("too few equations: " + counts);
    }
    if (equations.size() > names.size()) {
      throw equations.get(names.size()).fault("too many equations: " + counts);
    }
  }

  public static void requireFiniteNumbers(Scope scope, List<Node> expressions, List<Place> places) {
    List<Node> all = Walk.below(expressions);
    if (all.stream().noneMatch(FirstOrderSystem::isUndefined)) {
      return;
    }
    for (int i = 0; i < expressions.size(); i++) {
      for (Node node : Walk.below(List.of(expressions.get(i)), part -> part.op() != Op.SELECT)) {
        if (isUndefined(node)) {
          throw scope
              .placeOf(node, places.get(i))
              .fault(
                  "with these parameters this has no finite value: it divides by zero, or a"
                      + " function is outside its domain");
        }
      }
    }
  }

  private static boolean isUndefined(Node node) {
    return node.isConstant()
        ? !Double.isFinite(node.value())
        : node.op() == Op.DIVIDE && node.operand(1).is(0);
  }

  private void refuseTime(List<Node> expressions, List<Place> places, String finding) {
    var timed = Walk.dependents(expressions, List.of(unknowns.time()));
    for (int i = 0; i < expressions.size(); i++) {
      if (timed.contains(expressions.get(i))) {
        throw places.get(i).fault(finding + ": give the forcing's frequency as model.frequency");
      }
    }
  }

  private void requirePeriodic(
      Forcing forcing,
      List<Node> outputs,
      List<Node> residuals,
      List<Place> places,
      String frequency) {
    int output = forcing.firstAperiodic(outputs);
    if (output < 0) {
      return;
    }
    String reason = " is not periodic at the frequency \"" + frequency.strip() + "\"";
    if (output == outputs.size() - 1) {
      throw Place.of(METRIC).fault("the metric" + reason);
    }
    int equation =
        Math.max(0, forcing.firstAperiodic(forcing.inPhase(unknowns.withoutHighest(residuals))));
    throw places
        .get(equation)
        .fault(
            "the forcing"
                + reason
                + ": model.frequency is the angular frequency of which every term in t is a whole"
                + " multiple");
  }

  public static void requireSweepUsed(Scope scope, Parameters parameters, List<Node> roots) {
    ParameterText text = parameters.text();
    String sweep = Parser.canonical(text.sweep());
    if (!text.free()
        && !scope.wasUsed(sweep)
        && !Walk.below(roots).contains(parameters.variables().get(ParameterSpace.SWEEP))) {
      throw Place.of("sweep.parameter")
          .fault("nothing in the model depends on \"" + text.sweep() + "\"")
          .suggesting(text.sweep(), text.definitions().keySet());
    }
  }
}
