package dev.skerry.backbone;

import dev.skerry.curve.Metric;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A model without its forcing, at rest, and the small oscillations about that. For one thread. */
public final class FreeModel {
  /** The most modes that are computed. */
  public static final int MOST_MODES = 60;

  final Discretisation discretisation;
  final Metric.Kind measure;
  final double held;

  private final BalanceModel model;
  private final Orbit still;
  private final double[] rest;
  private final LinearModes modes;
  private final boolean ofVelocities;

  /**
   * For a self-excited workspace and the same model as matrices.
   *
   * @param held the value of its swept parameter
   */
  public FreeModel(
      Discretisation discretisation, BalanceModel model, Metric.Kind measure, double held) {
    this.discretisation = discretisation;
    this.model = model;
    this.measure = measure;
    this.held = held;
    double[] theta = new double[model.parameters().size()];
    theta[ParameterSpace.SWEEP] = held;
    still = discretisation.restingStates(theta).get(0);
    rest = discretisation.states().samples(still, 1)[0];
    modes = new LinearModes(model, theta, rest);
    ofVelocities =
        model.order() == 2
            || reading(model.forces(), inputs(model, rest).length + ParameterSpace.DAMPING)
                < rest.length;
  }

  private static long reading(PointFunction function, int variable) {
    return Arrays.stream(function.jacobianPattern().columns())
        .filter(column -> column == variable)
        .count();
  }

  /** Whether the swept parameter still acts when the forcing is gone. */
  public boolean dependsOnSweep() {
    int column = inputs(model, rest).length + ParameterSpace.SWEEP;
    return reading(model.forces(), column)
            + reading(model.metric(), column)
            + reading(model.coefficients(), ParameterSpace.SWEEP)
        > 0;
  }

  /** What the forces read at a state, for a period of one. */
  static double[] inputs(BalanceModel model, double[] state) {
    Sliders sliders = model.sliders();
    double[] inputs =
        new double[model.channels() + (sliders == null ? 0 : Sliders.INPUTS * sliders.count())];
    int kept = model.pencil().kept();
    for (int j = 0; j < state.length; j++) {
      inputs[j % model.order() * kept + j / model.order()] = state[j];
    }
    return inputs;
  }

  /** The same at rest, where every slider stands so that its spring is slack. */
  static double[] inputsAtRest(BalanceModel model, double[] rest, double[] q) {
    double[] inputs = inputs(model, rest);
    Sliders sliders = model.sliders();
    if (sliders != null) {
      double[] barriers = new double[Sliders.OUTPUTS * sliders.count()];
      sliders.barriers().bind(q);
      sliders.barriers().value(inputs, 0, 0, barriers, 0);
      for (int s = 0; s < sliders.count(); s++) {
        inputs[model.channels() + Sliders.INPUTS * s + Sliders.PLACE] =
            barriers[Sliders.OUTPUTS * s + Sliders.DISPLACEMENT];
      }
    }
    return inputs;
  }

  boolean hasJoints() {
    return model.sliders() != null;
  }

  /** This many of the lowest modes, or all that there are. */
  public List<LinearMode> modes(int count) {
    return modes.lowest(count);
  }

  /** The metric at rest. */
  public double resting() {
    return metric(oscillation(new LinearMode(0, 1, new double[2 * rest.length]), 0));
  }

  /** What the forces read over one period of a mode that has this amplitude, in time. */
  public List<double[]> inputsAlong(LinearMode mode, double amplitude) {
    return IntStream.range(0, 24)
        .mapToObj(n -> inputs(model, mode.state(rest, amplitude, n / 24.0)))
        .toList();
  }

  /** The least amplitude at which a mode takes the metric to a level; NaN if it never does. */
  public double amplitude(LinearMode mode, double level) {
    double resting = resting();
    DoubleUnaryOperator share =
        amplitude -> (metric(oscillation(mode, amplitude)) - resting) / (level - resting);
    double high = 1e-24;
    while (high < 1e24 && !(share.applyAsDouble(high) >= 1)) {
      high *= 8;
    }
    for (double factor = Math.sqrt(8); factor > 1.01 && high < 1e24; factor = Math.sqrt(factor)) {
      high /= share.applyAsDouble(high / factor) >= 1 ? factor : 1;
    }
    return high < 1e24 ? high : Double.NaN;
  }

  /** A mode's oscillation, with the negative damping that sustains it. */
  Orbit oscillation(LinearMode mode, double amplitude) {
    double[] z = still.z().clone();
    z[still.basis().size() - 1] = 2 * Math.PI / (ofVelocities ? mode.frequency() : mode.turning());
    double[] theta = still.theta().clone();
    theta[ParameterSpace.DAMPING] = (ofVelocities ? 2 : 1) * mode.growth();
    StateSpace states = discretisation.states();
    return states.sampled(
        states.coarse(1, 1),
        new Orbit(still.basis(), z, theta),
        phase -> mode.state(rest, amplitude, phase));
  }

  double metric(Orbit orbit) {
    discretisation.use(orbit.basis());
    discretisation.load(orbit.z(), orbit.theta());
    Metric metric = new Metric(discretisation, measure);
    return metric.metric(metric.survey());
  }

  /** A model without velocities has the negative damping on every state, where it is the decay. */
  double dampingRatio(double supply, double frequency) {
    return ofVelocities ? supply / (2 * frequency) : supply / Math.hypot(supply, frequency);
  }
}
