package dev.skerry.equilibrium;

import static dev.skerry.model.ParameterSpace.FIRST_UNCERTAIN;
import static dev.skerry.model.ParameterSpace.SWEEP;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A Hopf point while the realisation moves along a straight line, e = e₀ + s d:
 *
 * <pre>f(ξ, λ, e) = 0,   Aᵀp = ω₀ q,   Aᵀq = −ω₀ κ p.</pre>
 *
 * <p>The frequency is ω₀ √κ. Unlike the complex eigenvalue problem, this stays regular where the
 * frequency reaches zero and the Hopf point ends (Bogdanov–Takens). The length and the phase of (p,
 * q) are free, so changes are kept orthogonal to both. The unknowns are ξ, p, q, κ, λ and s.
 */
final class HopfProblem extends DenseProblem {
  /** The index of κ. */
  final int squaredFrequency;

  /** The index of λ. */
  final int swept;

  /** The index of s. */
  final int travelled;

  private final ScaledField field;
  private final Equilibrium origin;
  private final Interval sweep;
  private final int states;
  private final double[] start;
  private final double[] theta;
  private final double[][] curvature;
  private double[] direction;

  HopfProblem(OdeModel model, Equilibrium origin, Interval sweep) {
    super(3 * origin.state().length + 3);
    this.origin = origin;
    this.sweep = sweep;
    field = new ScaledField(model, origin.scale());
    states = field.states;
    squaredFrequency = 3 * states;
    swept = squaredFrequency + 1;
    travelled = swept + 1;
    theta = origin.theta().clone();
    direction = new double[theta.length - FIRST_UNCERTAIN];
    curvature = new double[states][states + theta.length];
    double[] mode = origin.mode(model, true);
    start = Arrays.copyOf(field.scaled(origin.state()), size());
    for (int j = 0; j < states; j++) {
      start[states + j] = mode[j];
      start[2 * states + j] = -mode[states + j];
    }
    start[squaredFrequency] = 1;
    start[swept] = origin.at();
  }

  /** Sets d, and returns the unknowns at s = 0. */
  double[] towards(double[] change) {
    direction = change;
    return start.clone();
  }

  Equilibrium equilibrium(double[] u) {
    moveTo(u);
    double frequency = origin.frequency() * Math.sqrt(Math.max(u[squaredFrequency], 1e-16));
    return new Equilibrium(field.unscaled(u), theta.clone(), origin.scale(), 0, frequency);
  }

  /** The derivative of a quantity along a tangent at the start, by central differences. */
  double slope(double[] tangent, ToDoubleFunction<Equilibrium> quantity) {
    double[] w = new double[size()];
    weights(start, w);
    double h = 1e-6 / Vectors.norm(tangent, w);
    double ahead = quantity.applyAsDouble(equilibrium(Vectors.plus(start, h, tangent)));
    double behind = quantity.applyAsDouble(equilibrium(Vectors.plus(start, -h, tangent)));
    return (ahead - behind) / (2 * h);
  }

  private void moveTo(double[] u) {
    theta[SWEEP] = u[swept];
    for (int i = 0; i < direction.length; i++) {
      theta[FIRST_UNCERTAIN + i] =
          origin.theta()[FIRST_UNCERTAIN + i] + u[travelled] * direction[i];
    }
  }

  @Override
  void evaluate(double[] u, double[] values, double[][] derivative) {
    moveTo(u);
    field.evaluate(u, theta);
    for (int i = 0; i < states; i++) {
      values[i] = field.rates[i];
      copyRow(field.jacobian[i], derivative[i]);
    }
    for (int block = states; block <= 2 * states; block += states) {
      field.curvature(u, block, curvature);
      for (int i = 0; i < states; i++) {
        copyRow(curvature[i], derivative[block + i]);
        for (int j = 0; j < states; j++) {
          values[block + i] += field.jacobian[j][i] * u[block + j];
          derivative[block + i][block + j] = field.jacobian[j][i];
        }
      }
    }
    double rate = origin.frequency();
    double kappa = u[squaredFrequency];
    for (int p = states; p < 2 * states; p++) {
      int q = p + states;
      values[p] -= rate * u[q];
      derivative[p][q] = -rate;
      values[q] += rate * kappa * u[p];
      derivative[q][p] = rate * kappa;
      derivative[q][squaredFrequency] = rate * u[p];
      derivative[3 * states][p] = u[p];
      derivative[3 * states][q] = u[q];
      derivative[3 * states + 1][p] = u[q];
      derivative[3 * states + 1][q] = -kappa * u[p];
    }
  }

  private void copyRow(double[] byStateAndTheta, double[] row) {
    System.arraycopy(byStateAndTheta, 0, row, 0, states);
    row[swept] = byStateAndTheta[states + SWEEP];
    for (int i = 0; i < direction.length; i++) {
      row[travelled] += byStateAndTheta[states + FIRST_UNCERTAIN + i] * direction[i];
    }
  }

  @Override
  public void weights(double[] u, double[] w) {
    for (int j = 0; j < states; j++) {
      w[j] = relativeWeight(u[j], 2) / states;
    }
    Arrays.fill(w, states, 3 * states, 1e-4 / states);
    w[squaredFrequency] = relativeWeight(u[squaredFrequency], 1);
    w[swept] = relativeWeight(0, sweep.scaleAt(u[swept]));
    w[travelled] = 0.01;
  }

  @Override
  public boolean drifts() {
    return true;
  }

  @Override
  public double stepLimit(Step<Solution> last) {
    return 0.1;
  }
}
