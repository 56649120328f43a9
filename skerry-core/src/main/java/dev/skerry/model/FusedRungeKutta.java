package dev.skerry.model;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Program;
import dev.skerry.expression.Routine;
import dev.skerry.expression.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole Runge-Kutta step as one piece of generated code, which keeps its stages in registers.
 * What depends on the phase alone, as the forcing does, is read from a table. Immutable.
 *
 * <p>Positions take Nyström's form of the classical method. Its two middle stages share their
 * forces, and its error in the phase of an oscillation is 3/8 as large.
 */
public final class FusedRungeKutta {
  /** Beyond this many operations in the field, calling it for each stage costs no more. */
  private static final int LARGEST_FIELD = 400;

  /** What a function such as the exponential costs, in multiplications. */
  private static final int FUNCTION_WORK = 40;

  private static final Set<Op> ARITHMETIC =
      Set.of(Op.VARIABLE, Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.WHOLE_POWER, Op.RAMP);

  private final Graph graph;
  private final List<Node> states;
  private final List<Node> waves;

  /** For a position, the state that is its velocity; -1 for any other state. */
  private final int[] velocities;

  /** The waves at the start of a step, in its middle and at its end. */
  private final List<Node> tabled;

  private final Evaluator wavesAtPhase;
  private final Map<Integer, double[]> tables = new ConcurrentHashMap<>();
  private final Routine step;
  private final Routine binder;
  private final double[] initialMemory;
  private final int work;

  /** Whether fusing pays for these rates. */
  public static boolean suits(List<Node> rates) {
    return operations(rates) <= LARGEST_FIELD;
  }

  /** Compiles the rates of the states in time, and the metric's expression. */
  public FusedRungeKutta(
      Graph graph, CompiledFunction.Variables variables, List<Node> rates, Node metric) {
    this.graph = graph;
    states = variables.states();
    int[] successors = rates.stream().mapToInt(states::indexOf).toArray();
    velocities = Arrays.stream(successors).map(k -> k >= 0 && successors[k] < 0 ? k : -1).toArray();
    waves = waves(Stream.concat(rates.stream(), Stream.of(metric)).toList(), variables);
    wavesAtPhase = new Evaluator(List.of(variables.phase()), waves);
    tabled =
        Stream.generate(() -> graph.variable(Node.Pace.FAST)).limit(3L * waves.size()).toList();

    Node length = graph.variable(Node.Pace.SLOW);
    Node half = graph.multiply(0.5, length);
    List<Node> field = dampingLast(rates);
    List<Node> first = at(field, states, 0);
    List<Node> second = at(field, ahead(half, first, first), 1);
    List<Node> third = at(field, ahead(half, second, first), 1);
    List<Node> fourth = at(field, ahead(length, third, third), 2);
    List<Node> middle = sum(second, third);
    List<Node> early = sum(first, middle);
    Node sixth = graph.multiply(1 / 6.0, length);
    List<Node> end =
        advanced(
            length, sixth, sum(sum(early, middle), fourth), graph.multiply(sixth, length), early);
    List<Node> signal = at(List.of(metric), end, 2);

    Program program = new Program();
    step = program.routine(new Program.Inputs(states, tabled, null), end, signal);
    binder = program.binder(new Program.Inputs(variables.q(), variables.settings(), length));
    initialMemory = program.newMemory();
    work =
        Walk.below(end, Node::isFast).stream()
            .mapToInt(node -> ARITHMETIC.contains(node.op()) ? 1 : FUNCTION_WORK)
            .sum();
  }

  /** The largest parts of the expressions that depend on the phase and on nothing else. */
  private static List<Node> waves(List<Node> roots, CompiledFunction.Variables variables) {
    Set<Node> mixed =
        Walk.dependents(
            roots,
            Stream.of(variables.states(), variables.q(), variables.settings())
                .flatMap(List::stream)
                .toList());
    Set<Node> timed = Walk.dependents(roots, List.of(variables.phase()));
    List<Node> parts = new ArrayList<>(roots);
    Walk.below(roots, mixed::contains).forEach(node -> parts.addAll(node.operands()));
    return parts.stream().filter(n -> timed.contains(n) && !mixed.contains(n)).distinct().toList();
  }

  /**
   * The same rates, with the terms that are linear in the velocities added last. The middle stages
   * then share all the rest, and wait less for one another.
   */
  private List<Node> dampingLast(List<Node> rates) {
    List<Node> linear =
        Arrays.stream(velocities)
            .filter(k -> k >= 0)
            .distinct()
            .mapToObj(states::get)
            .filter(
                velocity ->
                    Walk.dependents(rates, List.of(velocity)).stream()
                        .allMatch(FusedRungeKutta::isLinear))
            .toList();
    Map<Node, Node> zeros = new HashMap<>();
    List<Node> damping = Collections.nCopies(rates.size(), graph.constant(0));
    for (Node velocity : linear) {
      Derivatives slopes = new Derivatives(graph, List.of(velocity));
      zeros.put(velocity, graph.constant(0));
      damping =
          sum(
              damping,
              rates.stream()
                  .map(rate -> graph.multiply(slopes.partial(rate, 0), velocity))
                  .toList());
    }
    List<Node> regrouped = sum(Walk.substitute(graph, rates, zeros), damping);
    // One damper on many modes is cheaper as it was written.
    return operations(regrouped) < 1.4 * operations(rates) ? regrouped : rates;
  }

  private static boolean isLinear(Node node) {
    return switch (node.op()) {
      case VARIABLE, ADD, SUBTRACT -> true;
      case MULTIPLY -> !node.operand(0).isFast();
      default -> false;
    };
  }

  private static int operations(List<Node> expressions) {
    return Walk.below(expressions, Node::isFast).size();
  }

  /** Expressions at a stage's state, so many half steps after the start. */
  private List<Node> at(List<Node> expressions, List<Node> stage, int halfSteps) {
    Map<Node, Node> values = new HashMap<>();
    for (int j = 0; j < states.size(); j++) {
      values.put(states.get(j), stage.get(j));
    }
    for (int w = 0; w < waves.size(); w++) {
      values.put(waves.get(w), tabled.get(halfSteps * waves.size() + w));
    }
    return Walk.substitute(graph, expressions, values);
  }

  /**
   * The states after a time, with these rates, and these for the velocities that bend the paths.
   */
  private List<Node> ahead(Node time, List<Node> rates, List<Node> bends) {
    return advanced(time, time, rates, graph.multiply(0.5, graph.power(time, 2)), bends);
  }

  private List<Node> advanced(
      Node time, Node rateWeight, List<Node> rates, Node bendWeight, List<Node> bends) {
    return IntStream.range(0, states.size())
        .mapToObj(
            j ->
                velocities[j] < 0
                    ? plus(states.get(j), rateWeight, rates.get(j))
                    : plus(
                        plus(states.get(j), time, states.get(velocities[j])),
                        bendWeight,
                        bends.get(velocities[j])))
        .toList();
  }

  private Node plus(Node base, Node multiple, Node other) {
    return graph.add(base, graph.multiply(multiple, other));
  }

  private List<Node> sum(List<Node> first, List<Node> second) {
    return IntStream.range(0, first.size())
        .mapToObj(j -> graph.add(first.get(j), second.get(j)))
        .toList();
  }

  private double[] table(int steps) {
    return IntStream.rangeClosed(0, 2 * steps)
        .mapToObj(half -> wavesAtPhase.at(half / (2.0 * steps)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** A new workspace, with these values for the settings. */
  public RungeKutta workspace(double[] settings) {
    return new Workspace(settings);
  }

  private final class Workspace implements RungeKutta {
    private final double[] memory = initialMemory.clone();
    private final double[] signal = new double[1];
    private final int stride = 2 * waves.size();
    private final double[] settings;
    private double[] table = new double[0];

    private Workspace(double[] settings) {
      this.settings = settings;
    }

    @Override
    public void bind(double[] q, double length, int steps) {
      binder.run(memory, q, 0, settings, 0, length, memory, 0, memory, 0);
      if (stride > 0) {
        table = tables.computeIfAbsent(steps, FusedRungeKutta.this::table);
      }
    }

    @Override
    public double step(double[] state, int index) {
      // A routine writes its outputs last, so it may overwrite its inputs.
      step.run(memory, state, 0, table, stride * index, 0, state, 0, signal, 0);
      return signal[0];
    }

    @Override
    public int work() {
      return work + 30;
    }
  }
}
