package dev.skerry.model.structure;

import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Formula;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Place;
import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SparseLu;
import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.CompiledFunction;
import dev.skerry.model.Kinks;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Parameters;
import dev.skerry.model.PointFunction;
import dev.skerry.model.SliderLaw;
import dev.skerry.model.Sliders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model that is given as matrices and forces, compiled. */
public final class StructureModel implements BalanceModel {
  /** The most coordinates that the forces and the metric may involve, distributed loads aside. */
  public static final int MOST_KEPT = 100;

  private static final int SCATTERED = 200;

  private final Parameters parameters;
  private final CoordinateNames names;
  private final Pencil pencil;
  private final int loads;
  private final ChangeOfBasis basis;
  private final List<Map<Integer, Double>> keptWeights;
  private final List<String> stateNames;
  private final boolean selfExcited;
  private final int repeats;
  private final Formula period;
  private final CompiledFunction coefficients;
  private final CompiledFunction forces;
  private final CompiledFunction metric;
  private final int sliders;
  private final @Nullable CompiledFunction barriers;
  private final List<Kinks.Switch> switches;
  private final Evaluator switchArguments;
  private final double[] widths;

  /**
   * Reads, checks, differentiates and compiles a structure. If it has switches, set their widths.
   */
  public StructureModel(StructureText typed) {
    StructureText text = InternalStates.added(typed);
    names = text.names();
    StructureSystem system = new StructureSystem(text);
    Graph graph = system.graph;
    parameters = system.parameters;
    selfExcited = text.frequency() == null;
    repeats = system.repeats;
    List<Node> q = new ArrayList<>(parameters.variables());
    period = new Formula(parameters.variables(), selfExcited ? graph.constant(1) : system.period);
    if (selfExcited) {
      q.add(system.period);
    }

    KeptForces kept = new KeptForces(system);
    loads = kept.loads;
    basis = kept.basis;
    keptWeights = kept.order.stream().map(system.coordinates.kept.weights::get).toList();
    stateNames =
        kept.order.stream()
            .map(system.coordinates.kept.names::get)
            .flatMap(name -> Stream.of(name, name + "'"))
            .toList();
    List<Node> terms = inPhase(system);
    if (loads > 0) {
      terms.addAll(List.of(graph.constant(1), graph.constant(0), graph.constant(0)));
    }
    pencil = ordered(kept.matrices, kept.places());
    requireSupported(new Evaluator(parameters.variables(), system.sums.coefficients));

    List<Node> channels = kept.channels();
    switches = system.kinks.switches();
    widths = new double[switches.size()];
    switchArguments =
        system.kinks.arguments(
            Stream.of(q, channels, List.of(system.phase)).flatMap(List::stream).toList());
    SliderLaw law =
        new SliderLaw(
            graph,
            Stream.concat(kept.forces.stream(), Stream.of(system.metric)).toList(),
            true,
            StructureText.FORCES);
    var variables =
        law.after(new CompiledFunction.Variables(channels, q, system.phase, system.kinks.widths()));
    var stateless = new CompiledFunction.Variables(List.of(), q, system.phase, List.of());
    coefficients = new CompiledFunction(graph, stateless, terms, false);
    forces = new CompiledFunction(graph, variables, law.applied(kept.forces), false);
    metric = new CompiledFunction(graph, variables, law.applied(List.of(system.metric)), true);
    sliders = law.count();
    barriers = sliders == 0 ? null : new CompiledFunction(graph, variables, law.barriers(), true);
  }

  private StructureModel(StructureModel other, double[] widths) {
    parameters = other.parameters;
    names = other.names;
    pencil = other.pencil;
    loads = other.loads;
    basis = other.basis;
    keptWeights = other.keptWeights;
    stateNames = other.stateNames;
    selfExcited = other.selfExcited;
    repeats = other.repeats;
    period = other.period;
    coefficients = other.coefficients;
    forces = other.forces;
    metric = other.metric;
    sliders = other.sliders;
    barriers = other.barriers;
    switches = other.switches;
    switchArguments = other.switchArguments;
    this.widths = widths;
  }

  /** The smoothed switches. */
  public List<Kinks.Switch> switches() {
    return switches;
  }

  /** The same model with these widths, in the units of the switches' arguments. */
  public StructureModel withWidths(double[] newWidths) {
    return new StructureModel(this, newWidths.clone());
  }

  /** The switches' arguments; q and the phase are as in {@link PointFunction}. */
  public double[] switchArguments(double[] q, double[] channels, double phase) {
    return switchArguments.at(
        Stream.of(q, channels, new double[] {phase}, widths)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** The coefficients of derivatives in the phase, with the artificial damping on the mass. */
  private static List<Node> inPhase(StructureSystem system) {
    Graph graph = system.graph;
    Node artificial = system.parameters.variables().get(ParameterSpace.DAMPING);
    List<Node> inTime = system.sums.coefficients;
    List<Node> terms = new ArrayList<>();
    for (int at = 0; at < inTime.size(); at += TERMS) {
      Node mass = inTime.get(at + 2);
      Node damping = graph.add(inTime.get(at + 1), graph.multiply(artificial, mass));
      terms.add(inTime.get(at));
      terms.add(graph.divide(damping, system.period));
      terms.add(graph.divide(mass, graph.power(system.period, 2)));
    }
    return terms;
  }

  private static Pencil ordered(List<SparseMatrix> matrices, int[] kept) {
    try {
      return Pencil.keeping(matrices, kept);
    } catch (Pencil.TooDense dense) {
      throw Place.of("model.matrices")
          .fault(
              "the factors of these matrices are over the limit of "
                  + Pencil.MOST_FILL
                  + " entries; reduce the model");
    }
  }

  /** The mean position of a part that nothing holds is not determined. */
  private void requireSupported(Evaluator sums) {
    double[] values = sums.at(parameters.reference(0.5));
    ComplexVector stiffness = new ComplexVector(pencil.count());
    for (int k = 0; k * TERMS < values.length; k++) {
      stiffness.re[k] = values[k * TERMS];
    }
    if (new SparseLu(pencil).isSingular(stiffness)) {
      throw Place.of(StructureText.SUM_KEYS.get(0))
          .fault(
              "the stiffness is singular: part of the structure can move freely even with the"
                  + " coordinates in the forces and the metric held; add supports or soft springs");
    }
  }

  @Override
  public Parameters parameters() {
    return parameters;
  }

  @Override
  public Pencil pencil() {
    return pencil;
  }

  @Override
  public int loads() {
    return loads;
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public int channels() {
    return TERMS * pencil.kept();
  }

  @Override
  public List<String> stateNames() {
    return stateNames;
  }

  @Override
  public String name(int coordinate) {
    return names.of(coordinate);
  }

  @Override
  public double[] coordinates(double[] inPencil) {
    return basis.coordinates(BalanceModel.super.coordinates(inPencil));
  }

  @Override
  public double kept(int coordinate, List<String> given, double[] state) {
    int own = given.indexOf(stateNames.get(2 * coordinate));
    return own >= 0
        ? state[own]
        : keptWeights.get(coordinate).entrySet().stream()
            .mapToDouble(w -> w.getValue() * state[given.indexOf(name(w.getKey()))])
            .sum();
  }

  @Override
  public boolean selfExcited() {
    return selfExcited;
  }

  @Override
  public double period(double[] theta) {
    return period.at(theta);
  }

  @Override
  public int repeats() {
    return repeats;
  }

  @Override
  public PointFunction coefficients() {
    return coefficients.workspace();
  }

  @Override
  public PointFunction forces() {
    return forces.workspace(widths);
  }

  @Override
  public PointFunction metric() {
    return metric.workspace(widths);
  }

  @Override
  public @Nullable Sliders sliders() {
    return barriers == null ? null : new Sliders(sliders, barriers.workspace(widths));
  }

  @Override
  public List<double[]> scatter() {
    // Critical radii are sought out to twice the largest radius.
    double reach = Math.min(2 * parameters.text().tolerances().radius(), 0.8);
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> points = new ArrayList<>();
    points.add(parameters.reference(0.5));
    while (points.size() < SCATTERED) {
      double[] theta = parameters.reference(random.nextDouble());
      for (int j = ParameterSpace.FIRST_UNCERTAIN; j < theta.length; j++) {
        theta[j] = reach * random.nextDouble(-1, 1);
      }
      points.add(theta);
    }
    return points;
  }

  @Override
  public BalanceModel dampedTowards(double[] centre) {
    return this;
  }
}
