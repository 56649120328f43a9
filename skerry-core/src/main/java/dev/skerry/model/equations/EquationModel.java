package dev.skerry.model.equations;

import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Formula;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.model.Angles;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.CompiledFunction;
import dev.skerry.model.Constraints;
import dev.skerry.model.FirstOrderBalance;
import dev.skerry.model.FusedRungeKutta;
import dev.skerry.model.Kinks;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Parameters;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Region;
import dev.skerry.model.RungeKutta;
import dev.skerry.model.SliderLaw;
import dev.skerry.model.Sliders;
import dev.skerry.model.SlidingRungeKutta;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model that is given as equations, compiled. */
public final class EquationModel implements SmoothedModel {
  /** What the variants of one model share. */
  private static final class Code {
    private final Parameters parameters;
    private final List<String> stateNames;
    private final int[] successors;
    private final boolean selfExcited;
    private final int repeats;
    private final Formula period;
    private final CompiledFunction field;
    private final CompiledFunction metric;
    private final List<Kinks.Switch> switches;
    private final Evaluator switchArguments;
    private final @Nullable CompiledFunction depths;
    private final @Nullable FusedRungeKutta fused;
    private final double[] sizes;
    private final double @Nullable [] start;
    private final Constraints constraints;
    private final Angles angles;
    private final Region region;

    private final int sliders;
    private final @Nullable CompiledFunction barriers;

    /** The code in which the sliders are inputs, if they are states in this one. */
    private final @Nullable Code balanced;

    private Code(FirstOrderSystem system, boolean smooth, boolean slidersAreStates) {
      Kinks kinks = new Kinks(system.scope, Statements.KEY);
      List<Node> outputs = new ArrayList<>(system.outputs);
      if (smooth) {
        Node typedMetric = outputs.remove(outputs.size() - 1);
        outputs = new ArrayList<>(kinks.smooth(outputs));
        outputs.add(kinks.smoothMetric(typedMetric));
      }
      Graph graph = system.graph;
      parameters = system.parameters;
      SliderLaw law = new SliderLaw(graph, outputs, !slidersAreStates, Statements.KEY);
      outputs = new ArrayList<>(law.applied(outputs));
      sliders = law.count();
      SliderStates all = new SliderStates(system, slidersAreStates);
      stateNames = all.names;
      successors = all.successors;
      sizes = all.sizes;
      start = system.origin.given ? all.start : null;
      constraints = system.constraints;
      angles = system.angles.among(successors.length);
      region = system.region;
      // After the smoothing, since a barrier is sharp.
      int last = system.successors.length - 1;
      outputs.set(last, graph.add(outputs.get(last), system.barrier));
      List<Node> states = new ArrayList<>(system.unknowns.states());
      if (slidersAreStates) {
        outputs.addAll(states.size(), all.rates(law));
        states.addAll(law.places());
      }
      selfExcited = system.selfExcited;
      repeats = system.repeats;
      List<Node> theta = parameters.variables();
      period = new Formula(theta, selfExcited ? graph.constant(Double.NaN) : system.period);

      List<Node> q = new ArrayList<>(theta);
      if (selfExcited) {
        q.add(system.period);
      }
      List<Node> centre =
          Stream.generate(() -> graph.variable(Node.Pace.SLOW)).limit(states.size()).toList();
      // A backbone's negative damping goes with the mass, so it spares states of first order.
      List<Integer> velocities =
          !parameters.text().free()
              ? List.of()
              : outputs.subList(0, states.size()).stream()
                  .map(states::indexOf)
                  .filter(j -> j >= 0)
                  .toList();
      List<Node> rows = new ArrayList<>();
      for (int i = 0; i < states.size(); i++) {
        Node rate = outputs.get(i);
        if (successors[i] < 0 && (velocities.isEmpty() || velocities.contains(i))) {
          Node offset = graph.subtract(states.get(i), centre.get(i));
          double turn = angles.turn(i);
          if (turn > 0) {
            // The pull on an angle must repeat with each turn, as the rest of the field does.
            offset =
                graph.multiply(
                    turn / (2 * Math.PI),
                    graph.apply(Op.SIN_TURNS, graph.multiply(1 / turn, offset)));
          }
          rate = graph.subtract(rate, graph.multiply(theta.get(ParameterSpace.DAMPING), offset));
        }
        rows.add(graph.multiply(system.period, rate));
      }
      Node phase = system.unknowns.time();
      switches = kinks.switches();
      switchArguments =
          kinks.arguments(Stream.of(q, states, List.of(phase)).flatMap(List::stream).toList());
      List<Node> settings = Stream.concat(centre.stream(), kinks.widths().stream()).toList();
      var variables =
          law.after(new CompiledFunction.Variables(system.unknowns.states(), q, phase, settings));
      depths =
          switches.isEmpty()
              ? null
              : new CompiledFunction(graph, variables, law.applied(kinks.depths()), false, false);
      field = new CompiledFunction(graph, variables, rows, false, smooth);
      metric = new CompiledFunction(graph, variables, List.of(outputs.get(states.size())), true);
      List<Node> rates = outputs.subList(0, states.size());
      barriers = sliders == 0 ? null : new CompiledFunction(graph, variables, law.barriers(), true);
      balanced = smooth && slidersAreStates && sliders > 0 ? new Code(system, true, false) : null;
      fused =
          slidersAreStates && FusedRungeKutta.suits(rates)
              ? new FusedRungeKutta(graph, variables, rates, outputs.get(states.size()))
              : null;
    }
  }

  private final Code code;
  private final double[] centre;
  private final double[] widths;

  private EquationModel(Code code, double[] centre, double[] widths) {
    this.code = code;
    this.centre = centre;
    this.widths = widths;
  }

  private EquationModel(Code code) {
    this(code, new double[code.successors.length], new double[code.switches.size()]);
  }

  /** Reads, checks, differentiates and compiles a model. If it has switches, set their widths. */
  public static EquationModel smoothed(ModelText text) {
    FirstOrderSystem system = new FirstOrderSystem(text);
    system.checkDomain();
    system.integrals.requireValues(!system.selfExcited);
    return new EquationModel(new Code(system, true, true));
  }

  /**
   * A model with its kinks left sharp, to integrate in time. Its field has first derivatives only,
   * which ignore the jumps.
   */
  public static EquationModel sharp(ModelText text) {
    return new EquationModel(new Code(new FirstOrderSystem(text), false, true));
  }

  @Override
  public Parameters parameters() {
    return code.parameters;
  }

  @Override
  public List<String> stateNames() {
    return code.stateNames;
  }

  @Override
  public int[] successors() {
    return code.successors.clone();
  }

  /** The user's start, with zero for what it leaves out; null if there is none. */
  public double @Nullable [] start() {
    return code.start == null ? null : code.start.clone();
  }

  @Override
  public double[] sizes() {
    return code.sizes.clone();
  }

  @Override
  public Constraints constraints() {
    return code.constraints;
  }

  @Override
  public Angles angles() {
    return code.angles;
  }

  @Override
  public Region region() {
    return code.region;
  }

  @Override
  public boolean selfExcited() {
    return code.selfExcited;
  }

  @Override
  public double period(double[] theta) {
    return code.period.at(theta);
  }

  @Override
  public int repeats() {
    return code.repeats;
  }

  @Override
  public PointFunction field() {
    return code.field.workspace(joined(centre, widths));
  }

  @Override
  public PointFunction metric() {
    return code.metric.workspace(joined(centre, widths));
  }

  @Override
  public RungeKutta rungeKutta() {
    FusedRungeKutta fused = code.fused;
    return fused == null
        ? SmoothedModel.super.rungeKutta()
        : SlidingRungeKutta.of(this, () -> fused.workspace(joined(centre, widths)));
  }

  @Override
  public @Nullable Sliders sliders() {
    return code.barriers == null
        ? null
        : new Sliders(code.sliders, code.barriers.workspace(joined(centre, widths)));
  }

  /** The model for harmonic balance, with these widths of its switches. */
  public BalanceModel balance(double[] newWidths) {
    return new FirstOrderBalance(
        new EquationModel(code.balanced == null ? code : code.balanced).withWidths(newWidths));
  }

  @Override
  public OdeModel dampedTowards(double[] state) {
    return new EquationModel(code, state.clone(), widths);
  }

  @Override
  public List<Kinks.Switch> switches() {
    return code.switches;
  }

  @Override
  public @Nullable Switches switchDepths() {
    return code.depths == null
        ? null
        : new Switches(widths.length, code.depths.workspace(joined(centre, widths)));
  }

  @Override
  public SmoothedModel withWidths(double[] newWidths) {
    return new EquationModel(code, centre, newWidths.clone());
  }

  @Override
  public double[] switchArguments(double[] q, double[] state, double phase) {
    return code.switchArguments.at(joined(q, state, new double[] {phase}, widths));
  }

  private static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}
