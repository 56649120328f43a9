package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Equilibria;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.ProjectedHessian;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import dev.skerry.orbit.StateSpace;
import dev.skerry.work.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gauss collocation. For N states, of which K have an equation of their own, a linearisation costs
 * about 72 K³ + 36 K² (N + directions) multiplications on each interval if all are coupled, and
 * less if few are.
 */
public final class Collocation implements Discretisation {
  private final OdeModel model;
  private final StateScales scales;
  private final int states;
  private final CurrentOrbit orbit;
  private final Linearisation linearisation;
  private final SignalReader reader;
  private final MeshAdapter adapter;
  private final Monodromy monodromy;
  private final ProjectedHessian projection;
  private final Interpolant cursor = new Interpolant();
  private final int[] curvedStates;
  private final double[] scale;
  private final double[] psi;
  private final double[] hessianEntries;
  private double[] functional = new double[0];
  private Reduction reduction = new Reduction();

  /** A workspace for this model. */
  public Collocation(OdeModel model) {
    this(model, StateScales.unknown(model));
  }

  private Collocation(OdeModel model, StateScales scales) {
    this.model = model;
    this.scales = scales;
    states = model.stateNames().size();
    orbit = new CurrentOrbit(model, Mesh.uniform(12, states, model.selfExcited()));
    linearisation = new Linearisation(orbit, model.successors());
    reader = new SignalReader(orbit);
    adapter = new MeshAdapter(orbit);
    monodromy = new Monodromy(orbit, linearisation, model.successors());
    projection = new ProjectedHessian(states, orbit.q.length);
    var pattern = orbit.field.hessianPattern();
    curvedStates =
        IntStream.concat(Arrays.stream(pattern.rows()), Arrays.stream(pattern.columns()))
            .filter(variable -> variable < states)
            .distinct()
            .toArray();
    scale = new double[states];
    psi = new double[states * Gauss.STAGES];
    hessianEntries = new double[pattern.size()];
  }

  /** The model that is discretised. */
  public OdeModel model() {
    return model;
  }

  /** A workspace with the same scales for a variant of the model that has the same states. */
  public Collocation withModel(OdeModel variant) {
    return new Collocation(variant, scales);
  }

  /** Ways to make an orbit from a function of the phase. */
  public Guesses guesses() {
    return new Guesses(model);
  }

  /** For each state, a change from a state of rest that is large enough to matter. */
  public double[] sizesAround(double[] rest, double[] theta) {
    Orbit still = guesses().constant(rest, theta);
    use(still.basis());
    load(still.z(), theta);
    StateScales around = StateScales.typicalOf(model, orbit);
    double[] sizes = new double[states];
    Arrays.setAll(sizes, around::typical);
    return sizes;
  }

  @Override
  public Discretisation fork() {
    return withModel(model);
  }

  @Override
  public Discretisation scaledTo(Orbit typical) {
    use(typical.basis());
    load(typical.z(), typical.theta());
    StateScales found = StateScales.typicalOf(model, orbit);
    return new Collocation(model.dampedTowards(found.centre()), found);
  }

  @Override
  public String method() {
    return "collocation";
  }

  @Override
  public ParameterSpace parameters() {
    return model.parameters();
  }

  @Override
  public boolean selfExcited() {
    return model.selfExcited();
  }

  @Override
  public Basis basis() {
    return orbit.mesh;
  }

  @Override
  public void use(Basis basis) {
    orbit.mesh = (Mesh) basis;
  }

  @Override
  public double[] transfer(Basis from, double[] z) {
    Mesh mesh = orbit.mesh;
    double[] moved = new double[mesh.size()];
    for (int node = 0; node < mesh.intervals * Gauss.POINTS; node++) {
      double phase = mesh.phase(node / Gauss.POINTS, node % Gauss.POINTS);
      cursor.read((Mesh) from, z, phase, moved, node * states);
    }
    if (mesh.selfExcited) {
      moved[mesh.size() - 1] = z[from.size() - 1];
    }
    return moved;
  }

  @Override
  public double error() {
    return adapter.error(scales);
  }

  @Override
  public Basis adapt(double tolerance) {
    return adapter.adapt(scales, tolerance);
  }

  @Override
  public void weights(double[] z, double[] w) {
    Mesh mesh = orbit.mesh;
    scales.of(mesh, z, scale);
    for (int j = 0; j < states; j++) {
      double perState = 1 / (states * scale[j] * scale[j]);
      for (int i = 0; i < mesh.intervals; i++) {
        w[mesh.offset(i) + j] = 0;
        for (int s = 0; s < Gauss.STAGES; s++) {
          w[mesh.offset(i) + (s + 1) * states + j] = perState * mesh.width(i) * Gauss.WEIGHTS[s];
        }
      }
    }
    if (mesh.selfExcited) {
      w[mesh.size() - 1] = 1 / (z[mesh.size() - 1] * z[mesh.size() - 1]);
    }
  }

  @Override
  public double oscillation(double[] z) {
    return scales.oscillation(orbit.mesh, z);
  }

  @Override
  public double distance(Orbit first, Orbit second) {
    OrbitDistance distance = new OrbitDistance(first, second, scales, model.angles());
    return selfExcited() ? distance.overAllShifts() : distance.overShifts(model.repeats());
  }

  @Override
  public Orbit twice(Orbit once) {
    return Guesses.twice(once, states().gain(once));
  }

  @Override
  public double distanceFromShorter(Orbit candidate) {
    OrbitDistance itself = new OrbitDistance(candidate, candidate, scales, model.angles());
    if (!selfExcited()) {
      return ((Mesh) candidate.basis()).laps > 1 ? itself.at(0.5) : Double.POSITIVE_INFINITY;
    }
    double least =
        DoubleStream.of(2, 3, 5, 7).map(times -> itself.at(1 / times)).min().orElseThrow();
    // A shift that is no part of the period shows how much the orbit moves at all.
    return least / itself.at(0.382);
  }

  @Override
  public void load(double[] z, double[] theta) {
    orbit.load(z, theta);
  }

  @Override
  public boolean linearise(double[] z, double[] theta, Reduction into) {
    orbit.load(z, theta);
    reduction = into;
    return orbit.period > 0 && !Cancellation.overdue() && linearisation.reduce(into, scales);
  }

  @Override
  public double period() {
    return orbit.period;
  }

  @Override
  public Multipliers multipliers() {
    return monodromy.multipliers();
  }

  @Override
  public int nodeCount() {
    return orbit.mesh.intervals * Gauss.STAGES;
  }

  @Override
  public double nodePhase(int node) {
    return orbit.mesh.phase(node / Gauss.STAGES, node % Gauss.STAGES + 1);
  }

  @Override
  public double nodeWeight(int node) {
    return orbit.mesh.width(node / Gauss.STAGES) * Gauss.WEIGHTS[node % Gauss.STAGES];
  }

  @Override
  public void signalAtNodes(double[] values) {
    reader.atNodes(values);
  }

  @Override
  public void signal(double phase, double near, double[] valueSlopeCurvature) {
    reader.read(phase, near, valueSlopeCurvature);
  }

  @Override
  public void signalGradient(double phase, double near, double[] ofValue, double[] ofSlope) {
    reader.gradients(phase, near, reduction, ofValue, ofSlope);
  }

  @Override
  public void signalGradient(int node, double[] ofValue, double[] scratch) {
    reader.gradientAtNode(node, reduction, ofValue);
  }

  @Override
  public void curvature(double sigma, SignalSum sum, double[][] hessian) {
    Mesh mesh = orbit.mesh;
    if (functional.length < mesh.size()) {
      functional = new double[2 * mesh.size()];
    }
    Arrays.fill(functional, 0, mesh.size(), 0);
    functional[mesh.size() - 1] = sum.periodWeight();
    projection.start(reduction, mesh.size(), mesh.selfExcited);
    for (int term = 0; term < sum.count(); term++) {
      if (sum.node(term) < 0) {
        reader.accumulate(
            sum.weight(term), sum.phase(term), sum.near(term), reduction, functional, projection);
      } else {
        reader.accumulateAtNode(
            sum.weight(term), sum.phase(term), sum.node(term), reduction, functional, projection);
      }
    }
    linearisation.solveAdjoint(sigma, functional);
    for (int i = 0; i < mesh.intervals; i++) {
      linearisation.adjoint(i, functional, psi);
      for (int s = 0; s < Gauss.STAGES; s++) {
        int at = mesh.offset(i) + (s + 1) * states;
        orbit.field.hessian(orbit.z, at, mesh.phase(i, s + 1), psi, s * states, hessianEntries);
        for (int d = 0; d < reduction.count(); d++) {
          double[] direction = reduction.direction(d);
          for (int state : curvedStates) {
            projection.changes[state][d] = direction[at + state];
          }
        }
        projection.add(orbit.field.hessianPattern(), hessianEntries);
      }
    }
    projection.finish(hessian);
  }

  @Override
  public List<Orbit> restingStates(double[] theta) {
    return new Equilibria(model)
        .all(theta).stream().map(x -> guesses().constant(x, theta)).toList();
  }

  @Override
  public StateSpace states() {
    return new MeshStates(model, scales, cursor);
  }

  @Override
  public List<String> stateNames() {
    return model.stateNames();
  }

  @Override
  public void state(double phase, double[] state) {
    cursor.read(orbit.mesh, orbit.z, phase, state, 0);
  }
}
