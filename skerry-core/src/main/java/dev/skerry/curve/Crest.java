package dev.skerry.curve;

import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.SignalSum;
import java.util.Arrays;

/**
 * The top of one hump of the signal, and its derivatives along the directions of a reduction. The
 * phase of the top is solved for, so the height is smooth in the orbit. A reusable workspace.
 */
public final class Crest {
  private static final double LONGEST_STRIDE = 0.04;

  private final Discretisation discretisation;
  private final double flat;
  private final double[] local = new double[3];
  private final double[] gradient;
  private final double[] slopeGradient;

  private double[] values = new double[0];

  /** For the RMS: the gradient of the signal at each node. */
  private double[][] samples = new double[0][];

  private int sign;
  private double phase;
  private double near = Double.NaN;
  private double height;
  private double curvature;

  /** For this many directions; a top with less curvature than {@code flat} does not move. */
  public Crest(Discretisation discretisation, int directions, double flat) {
    this.discretisation = discretisation;
    this.flat = flat;
    gradient = new double[directions];
    slopeGradient = new double[directions];
  }

  public double phase() {
    return phase;
  }

  public double height() {
    return height;
  }

  /** The derivatives of the height, as {@link #differentiate} left them. */
  public double[] gradient() {
    return gradient;
  }

  /** Forgets the piece of the basis that was last read, so that no result depends on the past. */
  public void forget() {
    near = Double.NaN;
  }

  /** Climbs from a phase to the top of its hump; with sign 0, takes the RMS. */
  public void find(int humpSign, double from) {
    sign = humpSign;
    phase = from;
    if (sign == 0) {
      takeRootMeanSquare();
      return;
    }
    read(phase);
    double stride = LONGEST_STRIDE;
    for (int iteration = 0; iteration < 60; iteration++) {
      height = sign * local[0];
      curvature = sign * local[2];
      double slope = sign * local[1];
      double move = curvature < 0 ? -slope / curvature : Math.signum(slope) * stride;
      move = Math.max(-stride, Math.min(stride, move));
      if (!(Math.abs(move) > 1e-11) || Math.abs(slope) < 1e-13 * Math.abs(height)) {
        return;
      }
      read(phase + move);
      if (sign * local[0] >= height - 1e-13 * Math.abs(height)) {
        phase += move;
      } else {
        stride = Math.abs(move) / 3;
        read(phase);
      }
    }
  }

  private void read(double at) {
    if (!(Math.abs(at - near) < 1e-3)) {
      near = at;
    }
    discretisation.signal(at, near, local);
  }

  private void takeRootMeanSquare() {
    int count = discretisation.nodeCount();
    if (values.length < count) {
      values = new double[2 * count];
    }
    discretisation.signalAtNodes(values);
    double square = 0;
    for (int node = 0; node < count; node++) {
      square += discretisation.nodeWeight(node) * values[node] * values[node];
    }
    height = Math.sqrt(square);
    curvature = 0;
  }

  /** Computes the gradient of the height that was last found. */
  public void differentiate() {
    if (sign != 0) {
      discretisation.signalGradient(phase, near, gradient, slopeGradient);
      for (int k = 0; k < gradient.length; k++) {
        gradient[k] *= sign;
        slopeGradient[k] *= sign;
      }
      return;
    }
    Arrays.fill(gradient, 0);
    if (samples.length < values.length) {
      samples = new double[values.length][gradient.length];
    }
    for (int node = 0; node < discretisation.nodeCount() && height > flat; node++) {
      discretisation.signalGradient(node, samples[node], slopeGradient);
      double weight = discretisation.nodeWeight(node) * values[node] / height;
      for (int k = 0; k < gradient.length; k++) {
        gradient[k] += weight * samples[node][k];
      }
    }
  }

  /** How far the top moves for a combination of the directions. */
  public double shift(double[] amounts) {
    double slope = 0;
    for (int k = 0; k < amounts.length; k++) {
      slope += slopeGradient[k] * amounts[k];
    }
    return curvature < -flat ? -slope / curvature : 0;
  }

  /** Adds the samples whose curvature is part of that of a multiple of the height. */
  public void addSamples(double multiple, SignalSum sum) {
    if (sign != 0) {
      sum.add(multiple * sign, phase, near);
      return;
    }
    for (int node = 0; node < discretisation.nodeCount() && height > flat; node++) {
      sum.addAtNode(
          multiple * discretisation.nodeWeight(node) * values[node] / height,
          discretisation.nodePhase(node),
          node);
    }
  }

  /** Adds the rest of that curvature: from the moving top, or from the square and its root. */
  public void addCurvature(double multiple, double[][] hessian) {
    if (sign != 0 && curvature < -flat) {
      addSquare(-multiple / curvature, slopeGradient, hessian);
    } else if (sign == 0 && height > flat) {
      for (int node = 0; node < discretisation.nodeCount(); node++) {
        addSquare(multiple * discretisation.nodeWeight(node) / height, samples[node], hessian);
      }
      addSquare(-multiple / height, gradient, hessian);
    }
  }

  private static void addSquare(double multiple, double[] vector, double[][] hessian) {
    for (int i = 0; i < vector.length; i++) {
      double[] row = hessian[i];
      double factor = multiple * vector[i];
      for (int j = 0; j != vector.length; j++) {
        row[j] += factor * vector[j];
      }
    }
  }
}
