package dev.skerry.equilibrium;

import static dev.skerry.model.ParameterSpace.SWEEP;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.model.Region;
import java.util.Arrays;

/** f(ξ, λ) = 0 for one realisation. The unknowns are the scaled states, then λ. */
final class EquilibriumProblem extends DenseProblem {
  /** Eigenvalues can change where the equilibrium itself does not move at all. */
  private static final double LONGEST_STEP = 0.04;

  final ScaledField field;
  private final double[] theta;
  private final Interval sweep;
  private final int states;

  EquilibriumProblem(ScaledField field, double[] theta, Interval sweep) {
    super(field.states + 1);
    this.field = field;
    this.theta = theta.clone();
    this.sweep = sweep;
    states = field.states;
  }

  double[] unknowns(double[] state, double at) {
    double[] u = Arrays.copyOf(field.scaled(state), states + 1);
    u[states] = at;
    return u;
  }

  @Override
  void evaluate(double[] u, double[] values, double[][] derivative) {
    moveTo(u);
    for (int i = 0; i < states; i++) {
      values[i] = field.rates[i];
      System.arraycopy(field.jacobian[i], 0, derivative[i], 0, states);
      derivative[i][states] = field.jacobian[i][states + SWEEP];
    }
  }

  private void moveTo(double[] u) {
    theta[SWEEP] = u[states];
    field.evaluate(u, theta);
  }

  /** Positive within the model's bounds. */
  double room(double[] u) {
    theta[SWEEP] = u[states];
    return Region.SLACK
        + Arrays.stream(field.model.region().rooms(field.unscaled(u), 0, theta)).min().orElse(1);
  }

  /** The same point, with its angles turned to lie nearest to another. */
  double[] beside(double[] u, double[] other) {
    double[] turns = field.model.angles().whole(field.unscaled(Vectors.plus(other, -1, u)));
    return Vectors.plus(u, 1, unknowns(turns, 0));
  }

  Spectrum spectrum(double[] u) {
    moveTo(u);
    return new Spectrum(field);
  }

  /** The equilibrium at u, with its k-th mode. */
  Equilibrium equilibrium(double[] u, int k) {
    Spectrum spectrum = spectrum(u);
    return new Equilibrium(
        field.model.angles().wrapped(field.unscaled(u)),
        theta.clone(),
        field.scale(),
        spectrum.growth(k),
        spectrum.frequency(k));
  }

  @Override
  public void weights(double[] u, double[] w) {
    for (int j = 0; j < states; j++) {
      w[j] = relativeWeight(u[j], 2) / states;
    }
    w[states] = relativeWeight(0, sweep.scaleAt(u[states]));
  }

  @Override
  public double stepLimit(Step<Solution> last) {
    return LONGEST_STEP;
  }
}
