package dev.skerry.equilibrium;

import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.collocation.Guesses;
import java.util.Arrays;

/**
 * An equilibrium with one of its modes singled out; a Hopf point if that mode neither grows nor
 * decays. Nobody writes to its arrays.
 *
 * @param scale the size of a disturbance of each state at which the nonlinearity matters
 * @param growth the real part of the mode's eigenvalue
 * @param frequency its imaginary part
 */
@SuppressWarnings("ArrayRecordComponent")
public record Equilibrium(
    double[] state, double[] theta, double[] scale, double growth, double frequency) {
  /** The value of the swept parameter. */
  public double at() {
    return theta[ParameterSpace.SWEEP];
  }

  /** The period of the mode. */
  public double period() {
    return 2 * Math.PI / frequency;
  }

  /** A guess at a cycle: the mode's oscillation, at this share of the scale. */
  public Orbit cycle(OdeModel model, Guesses guesses, double amplitude) {
    double[] mode = mode(model, false);
    return guesses.sampled(12, phase -> displaced(mode, amplitude, phase), period(), theta);
  }

  /** The equilibrium as an orbit with the mode's period. */
  public Orbit still(Guesses guesses) {
    return guesses.sampled(2, phase -> state, period(), theta);
  }

  /**
   * No solution, but an orbit of the size that cycles about this equilibrium are likely to have.
   */
  public Orbit typicalCycle(Guesses guesses) {
    double[] everyState = new double[2 * state.length];
    Arrays.fill(everyState, 0, state.length, 1);
    double period = 2 * Math.PI / (Math.hypot(growth, frequency) + Double.MIN_NORMAL);
    return guesses.sampled(6, phase -> displaced(everyState, 3, phase), period, theta);
  }

  /** The limit of the multipliers of the cycles that shrink to this Hopf point. */
  public Multipliers multipliers(OdeModel model) {
    Spectrum spectrum = spectrum(model);
    int critical = spectrum.nearest(growth, frequency);
    double[] real = new double[spectrum.size() - 1];
    double[] imaginary = new double[real.length];
    int turn = 1;
    for (int k = 0, i = 0; k < spectrum.size(); k++) {
      if (k == critical + 1) {
        real[i++] = 1;
      } else if (k != critical && i < real.length) {
        double modulus = Math.exp(Math.min(150, spectrum.growth(k) * period()));
        turn = spectrum.frequency(k) > 0 ? -turn : turn;
        real[i] = modulus * Math.cos(spectrum.frequency(k) * period());
        imaginary[i++] = turn * modulus * Math.sin(spectrum.frequency(k) * period()) + 0.0;
      }
    }
    return new Multipliers(real, imaginary, true);
  }

  private Spectrum spectrum(OdeModel model) {
    ScaledField field = new ScaledField(model, scale);
    field.evaluate(field.scaled(state), theta);
    return new Spectrum(field);
  }

  double[] displaced(double[] mode, double amplitude, double phase) {
    double cosine = amplitude * Math.cos(2 * Math.PI * phase);
    double sine = amplitude * Math.sin(2 * Math.PI * phase);
    double[] x = new double[state.length];
    Arrays.setAll(x, j -> state[j] + scale[j] * (cosine * mode[j] - sine * mode[x.length + j]));
    return x;
  }

  /** The mode's eigenvector in scaled states, as {@link Spectrum#eigenvector} gives it. */
  double[] mode(OdeModel model, boolean left) {
    Spectrum spectrum = spectrum(model);
    return spectrum.eigenvector(spectrum.nearest(growth, frequency), left);
  }

  /** Whether both are the same mode of the same equilibrium, to a relative tolerance. */
  boolean matches(Equilibrium other, Interval sweep, double tolerance) {
    for (int j = 0; j < state.length; j++) {
      if (Math.abs(state[j] - other.state[j]) > tolerance * (scale[j] + Math.abs(state[j]))) {
        return false;
      }
    }
    return Math.abs(at() - other.at()) <= tolerance * sweep.scaleAt(at())
        && Math.abs(frequency - other.frequency) <= tolerance * frequency;
  }
}
