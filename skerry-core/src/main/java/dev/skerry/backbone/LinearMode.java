package dev.skerry.backbone;

import java.util.Arrays;

/**
 * An oscillating mode of the model at rest, with its joints stuck.
 *
 * @param growth the real part of its eigenvalue
 * @param turning the imaginary part
 * @param shape in the states of a {@link StateSpace}: real parts, then imaginary parts
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearMode(double growth, double turning, double[] shape) {
  /** The angular frequency without damping. */
  public double frequency() {
    return Math.hypot(growth, turning);
  }

  /** The state at a phase of an oscillation about a state of rest. */
  public double[] state(double[] rest, double amplitude, double phase) {
    double cos = amplitude * Math.cos(2 * Math.PI * phase);
    double sin = amplitude * Math.sin(2 * Math.PI * phase);
    double[] state = new double[rest.length];
    Arrays.setAll(state, j -> rest[j] + cos * shape[j] - sin * shape[rest.length + j]);
    return state;
  }
}
