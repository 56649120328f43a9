package dev.skerry.orbit.harmonic;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Sliders;
import dev.skerry.model.structure.StructureEquations;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import dev.skerry.orbit.StateSpace;
import dev.skerry.orbit.condensation.Bands;
import dev.skerry.orbit.condensation.RitzBases;
import dev.skerry.orbit.fourier.Harmonics;
import dev.skerry.orbit.fourier.Nodes;
import dev.skerry.work.Cancellation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Harmonic balance by alternating frequency and time. The unknowns are the harmonics of the
 * coordinates that the forces and the metric involve; all others are condensed away. For P such
 * coordinates and H harmonics, a linearisation costs H condensations and (2 H P)³ / 3
 * multiplications.
 */
public final class HarmonicBalance implements Discretisation {
  private final BalanceModel model;
  private final Bands bands;
  private final RitzBases bases;
  private final Scales scales;
  private final Harmonics shortest;
  private final CurrentSeries orbit;
  private final Linearisation linearisation;
  private final Signal signal;
  private final Curvature curvature;
  private final Truncation truncation;
  private Reduction reduction = new Reduction();
  private @Nullable WholeState whole;

  private HarmonicBalance(BalanceModel model, Bands bands, RitzBases bases, Scales scales) {
    this.model = model;
    this.bands = bands;
    this.bases = bases;
    this.scales = scales;
    int forcing = Math.min(model.repeats(), 8);
    // Where a slip begins its harmonics are faint, but their slopes, which margins follow, are not.
    int fewest = model.sliders() == null ? 3 : 11;
    shortest = new Harmonics(fewest * forcing, bands.pencil().kept(), model.selfExcited(), 1, 0);
    orbit = new CurrentSeries(model, shortest, bands.pencil().count());
    linearisation = new Linearisation(orbit, bands);
    signal = new Signal(orbit);
    curvature = new Curvature(orbit, linearisation, signal);
    truncation = new Truncation(orbit, linearisation);
  }

  /** A workspace for this model. */
  public static HarmonicBalance of(BalanceModel model) {
    Bands bands = new Bands(model);
    RitzBases bases = new RitzBases(model, bands.frequencies());
    return new HarmonicBalance(model, bands, bases, new Scales(model, bands.pencil().kept()));
  }

  /** A structure that can be integrated in time gets a whole state to start from. */
  private boolean namesAll() {
    return model.order() == 2 && bases.coordinates <= StructureEquations.MOST_COORDINATES;
  }

  /** All channels of the current point at a phase. */
  double[] channelsAt(double phase) {
    return signal.channelsAt(phase);
  }

  @Override
  public Discretisation fork() {
    return new HarmonicBalance(model, bands, bases, scales);
  }

  @Override
  public Discretisation scaledTo(Orbit typical) {
    use(typical.basis());
    load(typical.z(), typical.theta());
    double[] centre = new double[orbit.kept];
    Arrays.setAll(centre, j -> orbit.basis.real(orbit.z, j, 0));
    Scales sizes = new Scales(orbit, linearisation);
    return new HarmonicBalance(model.dampedTowards(centre), bands, bases, sizes);
  }

  @Override
  public String method() {
    return "harmonic-balance";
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
    return orbit.basis;
  }

  @Override
  public void use(Basis basis) {
    orbit.use((Harmonics) basis);
  }

  @Override
  public double[] transfer(Basis from, double[] z) {
    return orbit.basis.from((Harmonics) from, z);
  }

  @Override
  public double error() {
    return truncation.error(scales);
  }

  @Override
  public Basis adapt(double tolerance) {
    Harmonics better = truncation.adapt(scales, tolerance, shortest.highest());
    return better.equals(orbit.basis) ? orbit.basis : better;
  }

  @Override
  public void weights(double[] z, double[] w) {
    scales.weights(orbit.basis, z, w);
  }

  @Override
  public double oscillation(double[] z) {
    return scales.oscillation(orbit.basis, z);
  }

  @Override
  public double distance(Orbit first, Orbit second) {
    int laps = ((Harmonics) first.basis()).laps();
    if (laps != ((Harmonics) second.basis()).laps()) {
      return Double.POSITIVE_INFINITY;
    }
    SeriesDistance distance = new SeriesDistance(first, second, scales);
    return selfExcited() ? distance.overAllShifts() : distance.overShifts(model.repeats() * laps);
  }

  @Override
  public Orbit twice(Orbit once) {
    Harmonics basis = (Harmonics) once.basis();
    return new Orbit(basis.doubled(), basis.twice(once.z()), once.theta());
  }

  @Override
  public double distanceFromShorter(Orbit candidate) {
    SeriesDistance itself = new SeriesDistance(candidate, candidate, scales);
    if (selfExcited()) {
      // The golden section of a period shows how much the orbit moves at all.
      return IntStream.of(2, 3, 5, 7).mapToDouble(n -> itself.at(1.0 / n)).min().orElseThrow()
          / itself.at(0.382);
    }
    return ((Harmonics) candidate.basis()).laps() > 1 ? itself.at(0.5) : Double.POSITIVE_INFINITY;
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
    return new CheckedStability(orbit, signal, linearisation, bases).multipliers();
  }

  @Override
  public int nodeCount() {
    return signalNodes().count();
  }

  private Nodes signalNodes() {
    return signal.remembers() ? orbit.nodes() : orbit.grid;
  }

  @Override
  public double nodePhase(int node) {
    return signalNodes().phase(node);
  }

  @Override
  public double nodeWeight(int node) {
    return signalNodes().weight(node);
  }

  @Override
  public void signalAtNodes(double[] values) {
    double[] x = signal.remembers() ? orbit.samples() : orbit.gridSamples();
    for (int node = 0; node < nodeCount(); node++) {
      orbit.metric.value(x, node * orbit.inputs, nodePhase(node), values, node);
    }
  }

  @Override
  public void signal(double phase, double near, double[] valueSlopeCurvature) {
    signal.read(phase, valueSlopeCurvature);
  }

  @Override
  public void signalGradient(double phase, double near, double[] ofValue, double[] ofSlope) {
    signal.gradients(phase, reduction, ofValue, ofSlope);
  }

  @Override
  public void curvature(double sigma, SignalSum sum, double[][] hessian) {
    curvature.compute(reduction, sigma, sum, hessian);
  }

  @Override
  public List<Orbit> restingStates(double[] theta) {
    return new Starts(model, shortest).resting(theta, bands);
  }

  @Override
  public StateSpace states() {
    return new SeriesStates(model, bands, scales, shortest);
  }

  @Override
  public Orbit adopt(Discretisation source, Orbit given) {
    return new Starts(model, shortest).sampled(source, given);
  }

  @Override
  public List<String> stateNames() {
    List<String> own = namesAll() ? WholeState.names(model, bases.coordinates) : model.stateNames();
    return Stream.concat(own.stream(), IntStream.range(0, orbit.sliders).mapToObj(Sliders::name))
        .toList();
  }

  @Override
  public void state(double phase, double[] state) {
    for (int j = 0, first = (namesAll() ? 2 * bases.coordinates : model.stateNames().size());
        j < orbit.sliders;
        j++) {
      state[first + j] = orbit.paths().place(j, phase);
    }
    if (namesAll()) {
      whole = whole == null ? new WholeState(orbit, bands.pencil()) : whole;
      whole.at(phase, state);
      return;
    }
    double[] x = signal.channelsAt(phase);
    int order = model.order();
    for (int i = 0; i < model.stateNames().size(); i++) {
      state[i] = i % order == 0 ? x[i / order] : x[orbit.kept + i / order] / orbit.period;
    }
  }
}
