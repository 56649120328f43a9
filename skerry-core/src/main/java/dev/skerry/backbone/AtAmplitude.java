package dev.skerry.backbone;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Metric;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import dev.skerry.orbit.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Free oscillations of a given amplitude, as orbits whose swept parameter is that amplitude and
 * whose signal is their frequency. Response curves are then backbones, and margins their bands.
 *
 * <p>The artificial damping becomes the last unknown, and is negative where it makes up for a loss:
 * Krack's extended periodic motion. Its equation is that the study's metric has the swept value.
 * With the oscillation's own reduced equation that makes two in two unknowns, of which the best
 * pivot eliminates one.
 */
final class AtAmplitude implements Discretisation {
  /** The direction of the inner reduction along which the damping changes. */
  private static final int DAMPING = Reduction.FIRST_PARAMETER;

  private record Extended(Basis inner) implements Basis {
    @Override
    public int size() {
      return inner.size() + 1;
    }

    @Override
    public int laps() {
      return inner.laps();
    }
  }

  private final Discretisation free;
  private final Metric.Kind measure;
  private final Metric metric;
  private final double held;
  private final double[] theta;
  private final SignalSum sum = new SignalSum();

  private Reduction outer = new Reduction();
  private Reduction inner = new Reduction();
  private Crest[] crests = {};
  private int humps;

  /** The slopes of the orbit's equation, then of the amplitude's, along the inner directions. */
  private double[][] equations = {};

  /** Each outer direction as a sum of inner ones. */
  private double[][] amounts = {};

  private double[][] innerHessian = {};
  private int pivotRow;
  private int pivot;

  /** For a self-excited workspace, whose own swept parameter is held at a value. */
  AtAmplitude(Discretisation free, Metric.Kind measure, double held) {
    this.free = free;
    this.measure = measure;
    this.held = held;
    metric = new Metric(free, measure);
    theta = new double[free.parameters().size()];
  }

  /** A free oscillation, at its own damping, as an orbit of this amplitude. */
  static Orbit extended(Orbit orbit, double amplitude) {
    Extended basis = new Extended(orbit.basis());
    double[] z = Arrays.copyOf(orbit.z(), basis.size());
    z[z.length - 1] = orbit.theta()[ParameterSpace.DAMPING];
    double[] theta = orbit.theta().clone();
    theta[ParameterSpace.SWEEP] = amplitude;
    theta[ParameterSpace.DAMPING] = 0;
    return new Orbit(basis, z, theta);
  }

  /** The free oscillation that one of these orbits is. */
  Orbit plain(Orbit orbit) {
    double[] own = orbit.theta().clone();
    own[ParameterSpace.SWEEP] = held;
    own[ParameterSpace.DAMPING] = orbit.z()[orbit.basis().size() - 1];
    return new Orbit(((Extended) orbit.basis()).inner, orbit.z(), own);
  }

  /** The negative damping of an orbit, in 1/time. */
  static double supply(Basis basis, double[] z) {
    return -z[basis.size() - 1];
  }

  private double[] innerTheta(double[] z, double[] given) {
    System.arraycopy(given, 0, theta, 0, theta.length);
    theta[ParameterSpace.SWEEP] = held;
    theta[ParameterSpace.DAMPING] = z[free.basis().size()];
    return theta;
  }

  @Override
  public void load(double[] z, double[] given) {
    free.load(z, innerTheta(z, given));
  }

  private void prepare(Reduction reduction) {
    outer = reduction;
    inner =
        new Reduction(
            IntStream.concat(
                    IntStream.of(ParameterSpace.DAMPING),
                    Arrays.stream(reduction.free())
                        .filter(j -> j >= ParameterSpace.FIRST_UNCERTAIN))
                .toArray());
    int count = inner.count();
    crests = new Crest[] {new Crest(free, count, 0), new Crest(free, count, 0)};
    equations = new double[2][count];
    amounts = new double[outer.count()][count];
    innerHessian = new double[count][count];
  }

  @Override
  public boolean linearise(double[] z, double[] given, Reduction reduction) {
    if (!outer.equals(reduction) || crests.length == 0) {
      prepare(reduction);
    }
    if (!free.linearise(z, innerTheta(z, given), inner)) {
      return false;
    }
    System.arraycopy(inner.defect(), 0, equations[0], 0, inner.count());
    measure(given[ParameterSpace.SWEEP]);
    choosePivot(z);
    double[] solved = equations[pivotRow];
    double[] left = equations[1 - pivotRow];
    int size = free.basis().size();
    outer.reserve(size + 1);
    for (int d = 0, uncertain = DAMPING; d < outer.count(); d++) {
      int parameter =
          d < Reduction.FIRST_PARAMETER ? -1 : outer.free()[d - Reduction.FIRST_PARAMETER];
      double[] amount = amounts[d];
      Arrays.fill(amount, 0);
      if (parameter < 0) {
        amount[d == Reduction.CORRECTION ? d : Reduction.KERNEL + DAMPING - pivot] = 1;
      } else if (parameter >= ParameterSpace.FIRST_UNCERTAIN) {
        amount[++uncertain] = 1;
      }
      double rise = parameter == ParameterSpace.SWEEP ? 1 : 0;
      amount[pivot] = (pivotRow * rise - Vectors.dot(solved, amount)) / solved[pivot];
      outer.defect()[d] = Vectors.dot(left, amount) - (1 - pivotRow) * rise;
      combine(amount, outer.direction(d), size);
    }
    boolean crossed = (pivotRow == 0) != (pivot == Reduction.KERNEL);
    outer.orient(inner.orientation() * (solved[pivot] > 0 != crossed ? 1 : -1));
    return Double.isFinite(Arrays.stream(outer.defect()).sum());
  }

  private void measure(double amplitude) {
    double[] slopes = equations[1];
    Arrays.fill(slopes, 0);
    slopes[Reduction.CORRECTION] = -amplitude;
    humps = 0;
    for (Metric.Hump hump : Metric.leaders(metric.survey())) {
      Crest crest = crests[humps++];
      crest.forget();
      crest.find(hump.sign(), hump.phase());
      crest.differentiate();
      slopes[Reduction.CORRECTION] += metric.factor() * crest.height();
      for (int k = 0; k < slopes.length; k++) {
        slopes[k] += metric.factor() * crest.gradient()[k];
      }
    }
  }

  private void choosePivot(double[] z) {
    double[] w = new double[free.basis().size()];
    free.weights(z, w);
    double[] kernel = Arrays.copyOf(inner.direction(Reduction.KERNEL), w.length);
    double[] scales = {0, 1 / Vectors.norm(kernel, w), 0.1 / free.period()};
    double[] s = equations[0];
    double[] sizes = {
      Math.hypot(s[Reduction.KERNEL] * scales[Reduction.KERNEL], s[DAMPING] * scales[DAMPING]),
      metric.signalSize()
    };
    double best = -1;
    for (int row = 0; row < 2; row++) {
      for (int column = Reduction.KERNEL; column <= DAMPING; column++) {
        double size = Math.abs(equations[row][column]) * scales[column] / sizes[row];
        if (size > best) {
          best = size;
          pivotRow = row;
          pivot = column;
        }
      }
    }
  }

  private void combine(double[] amount, double[] direction, int size) {
    Arrays.fill(direction, 0, size, 0);
    for (int k = 0; k < amount.length; k++) {
      double[] part = inner.direction(k);
      for (int i = 0; i < size && amount[k] != 0; i++) {
        direction[i] += amount[k] * part[i];
      }
    }
    direction[size] = amount[DAMPING];
  }

  private double frequency() {
    return 2 * Math.PI / period();
  }

  private double periodChange(Reduction reduction, int direction) {
    return reduction.direction(direction)[free.basis().size() - 1];
  }

  @Override
  public void curvature(double sigma, SignalSum samples, double[][] hessian) {
    double weight = IntStream.range(0, samples.count()).mapToDouble(samples::weight).sum();
    double ofPeriod = samples.periodWeight() - weight * frequency() / period();
    // The multiplier of the equation that was solved makes the sum stationary in its pivot.
    double solved =
        -(sigma * equations[1 - pivotRow][pivot] + ofPeriod * periodChange(inner, pivot))
            / equations[pivotRow][pivot];
    double ofHumps = metric.factor() * (pivotRow == 1 ? solved : sigma);
    sum.clear();
    sum.addPeriod(ofPeriod);
    for (int h = 0; h < humps; h++) {
      crests[h].addSamples(ofHumps, sum);
    }
    free.curvature(pivotRow == 0 ? solved : sigma, sum, innerHessian);
    for (int h = 0; h < humps; h++) {
      crests[h].addCurvature(ofHumps, innerHessian);
    }
    double bend = 2 * weight * frequency() / (period() * period());
    double[] product = new double[inner.count()];
    for (int d = 0; d < outer.count(); d++) {
      double[] amount = amounts[d];
      Arrays.setAll(product, k -> Vectors.dot(innerHessian[k], amount));
      for (int e = 0; e < outer.count(); e++) {
        hessian[d][e] =
            Vectors.dot(product, amounts[e])
                + bend * periodChange(outer, d) * periodChange(outer, e);
      }
    }
  }

  @Override
  public void signal(double phase, double near, double[] valueSlopeCurvature) {
    Arrays.fill(valueSlopeCurvature, 0);
    valueSlopeCurvature[0] = frequency();
  }

  @Override
  public void signalAtNodes(double[] values) {
    Arrays.fill(values, 0, nodeCount(), frequency());
  }

  @Override
  public void signalGradient(double phase, double near, double[] ofValue, double[] ofSlope) {
    for (int d = 0; d < outer.count(); d++) {
      ofValue[d] = -frequency() / period() * periodChange(outer, d);
      ofSlope[d] = 0;
    }
  }

  /** A damping ratio counts for little, since it has a corner where a joint starts to slip. */
  @Override
  public void weights(double[] z, double[] w) {
    int size = free.basis().size();
    free.weights(z, w);
    w[size] = 1 / (Math.pow(8 * Math.PI / z[size - 1], 2) + z[size] * z[size]);
  }

  @Override
  public double[] transfer(Basis from, double[] z) {
    double[] moved = Arrays.copyOf(free.transfer(((Extended) from).inner, z), basis().size());
    moved[moved.length - 1] = z[from.size() - 1];
    return moved;
  }

  /** They would be those of a machine with a negative damping, which nobody has. */
  @Override
  public Multipliers multipliers() {
    return Multipliers.UNKNOWN;
  }

  @Override
  public Discretisation fork() {
    return new AtAmplitude(free.fork(), measure, held);
  }

  @Override
  public Discretisation scaledTo(Orbit typical) {
    return new AtAmplitude(free.scaledTo(plain(typical)), measure, held);
  }

  @Override
  public Basis basis() {
    return new Extended(free.basis());
  }

  @Override
  public void use(Basis basis) {
    free.use(((Extended) basis).inner);
  }

  @Override
  public Basis adapt(double tolerance) {
    return new Extended(free.adapt(tolerance));
  }

  @Override
  public double distance(Orbit first, Orbit second) {
    return free.distance(plain(first), plain(second));
  }

  @Override
  public double distanceFromShorter(Orbit candidate) {
    return free.distanceFromShorter(plain(candidate));
  }

  @Override
  public Orbit twice(Orbit once) {
    return extended(free.twice(plain(once)), once.theta()[ParameterSpace.SWEEP]);
  }

  @Override
  public List<Orbit> restingStates(double[] given) {
    return List.of();
  }

  /** Of the {@link #plain} orbits. */
  @Override
  public StateSpace states() {
    return free.states();
  }

  @Override
  public String method() {
    return free.method();
  }

  @Override
  public ParameterSpace parameters() {
    return free.parameters();
  }

  @Override
  public boolean selfExcited() {
    return free.selfExcited();
  }

  @Override
  public double error() {
    return free.error();
  }

  @Override
  public double oscillation(double[] z) {
    return free.oscillation(z);
  }

  @Override
  public double period() {
    return free.period();
  }

  @Override
  public int nodeCount() {
    return free.nodeCount();
  }

  @Override
  public double nodePhase(int node) {
    return free.nodePhase(node);
  }

  @Override
  public double nodeWeight(int node) {
    return free.nodeWeight(node);
  }

  @Override
  public List<String> stateNames() {
    return free.stateNames();
  }

  @Override
  public void state(double phase, double[] state) {
    free.state(phase, state);
  }
}
