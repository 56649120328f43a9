package dev.skerry.orbit.collocation;

import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.ProjectedHessian;
import dev.skerry.orbit.Reduction;
import java.util.Arrays;

/** Reads the metric's expression, and its derivatives, anywhere on the current orbit. */
final class SignalReader {
  private final CurrentOrbit orbit;
  private final int states;
  private final int phaseColumn;
  private final Interpolant cursor = new Interpolant();
  private final Pattern jacobianPattern;
  private final Pattern hessianPattern;
  private final double[] x;
  private final double[] value = new double[1];
  private final double[] weight = new double[1];
  private final double[] jacobian;
  private final double[] hessian;

  /** By variable: its derivative in the phase, the signal's gradient, and that of its slope. */
  private final double[] velocity;

  private final double[] gradient;
  private final double[] slopeGradient;

  SignalReader(CurrentOrbit orbit) {
    this.orbit = orbit;
    states = orbit.mesh.states;
    phaseColumn = states + orbit.q.length;
    jacobianPattern = orbit.metric.jacobianPattern();
    hessianPattern = orbit.metric.hessianPattern();
    x = new double[states];
    jacobian = new double[jacobianPattern.size()];
    hessian = new double[hessianPattern.size()];
    velocity = new double[phaseColumn + 1];
    gradient = new double[phaseColumn + 1];
    slopeGradient = new double[phaseColumn + 1];
    velocity[phaseColumn] = 1;
  }

  void atNodes(double[] values) {
    Mesh mesh = orbit.mesh;
    for (int i = 0; i < mesh.intervals; i++) {
      for (int s = 0; s < Gauss.STAGES; s++) {
        int at = mesh.offset(i) + (s + 1) * states;
        orbit.metric.value(orbit.z, at, mesh.phase(i, s + 1), values, i * Gauss.STAGES + s);
      }
    }
  }

  private void moveTo(double phase, double near, double hessianWeight) {
    cursor.moveTo(orbit.mesh, phase, near);
    for (int j = 0; j < states; j++) {
      x[j] = orbit.mesh.combine(orbit.z, cursor.interval, j, cursor.value);
      velocity[j] = orbit.mesh.combine(orbit.z, cursor.interval, j, cursor.slope);
    }
    differentiate(x, 0, phase);
    if (hessian.length > 0) {
      weight[0] = hessianWeight;
      orbit.metric.hessian(x, 0, phase, weight, 0, hessian);
      Arrays.fill(slopeGradient, 0);
    }
    for (int e = 0; e < hessian.length; e++) {
      int row = hessianPattern.rows()[e];
      int column = hessianPattern.columns()[e];
      slopeGradient[row] += hessian[e] * velocity[column];
      slopeGradient[column] += row == column ? 0 : hessian[e] * velocity[row];
    }
  }

  private void differentiate(double[] state, int at, double phase) {
    orbit.metric.jacobian(state, at, phase, value, 0, jacobian, 0);
    for (int e = 0; e < jacobian.length; e++) {
      gradient[jacobianPattern.columns()[e]] = jacobian[e];
    }
  }

  /** Differentiates at a quadrature node, and returns where its states stand in z. */
  private int moveToNode(int node) {
    int at = orbit.mesh.offset(node / Gauss.STAGES) + (node % Gauss.STAGES + 1) * states;
    differentiate(orbit.z, at, orbit.mesh.phase(node / Gauss.STAGES, node % Gauss.STAGES + 1));
    return at;
  }

  /** As {@link #gradients}, at a node, where nothing needs interpolating. */
  void gradientAtNode(int node, Reduction reduction, double[] ofValue) {
    int at = moveToNode(node);
    for (int d = 0; d < reduction.count(); d++) {
      double[] direction = reduction.direction(d);
      int parameter = d - Reduction.FIRST_PARAMETER;
      double sum = parameter < 0 ? 0 : gradient[states + reduction.free()[parameter]];
      sum +=
          orbit.mesh.selfExcited ? gradient[phaseColumn - 1] * direction[orbit.mesh.size() - 1] : 0;
      for (int j = 0; j != states; j++) {
        sum += gradient[j] * direction[at + j];
      }
      ofValue[d] = sum;
    }
  }

  void read(double phase, double near, double[] valueSlopeCurvature) {
    moveTo(phase, near, 1);
    double slope = gradient[phaseColumn];
    double curvature = slopeGradient[phaseColumn];
    for (int j = 0; j < states; j++) {
      slope += gradient[j] * velocity[j];
      curvature += slopeGradient[j] * velocity[j];
      if (gradient[j] != 0) {
        curvature +=
            gradient[j] * orbit.mesh.combine(orbit.z, cursor.interval, j, cursor.curvature);
      }
    }
    valueSlopeCurvature[0] = value[0];
    valueSlopeCurvature[1] = slope;
    valueSlopeCurvature[2] = curvature;
  }

  void gradients(
      double phase, double near, Reduction reduction, double[] ofValue, double[] ofSlope) {
    moveTo(phase, near, 1);
    Mesh mesh = orbit.mesh;
    for (int d = 0; d < reduction.count(); d++) {
      double[] direction = reduction.direction(d);
      boolean parameter = d >= Reduction.FIRST_PARAMETER;
      int column = parameter ? states + reduction.free()[d - Reduction.FIRST_PARAMETER] : 0;
      ofValue[d] = parameter ? gradient[column] : 0;
      ofSlope[d] = parameter ? slopeGradient[column] : 0;
      if (mesh.selfExcited) {
        ofValue[d] += gradient[phaseColumn - 1] * direction[mesh.size() - 1];
        ofSlope[d] += slopeGradient[phaseColumn - 1] * direction[mesh.size() - 1];
      }
      for (int j = 0; j < states; j++) {
        if (gradient[j] != 0 || slopeGradient[j] != 0) {
          double change = mesh.combine(direction, cursor.interval, j, cursor.value);
          double slopeChange = mesh.combine(direction, cursor.interval, j, cursor.slope);
          ofValue[d] += gradient[j] * change;
          ofSlope[d] += slopeGradient[j] * change + gradient[j] * slopeChange;
        }
      }
    }
  }

  /** Adds a weighted sample's gradient in z to c, and its own Hessian to the sum. */
  void accumulate(
      double factor,
      double phase,
      double near,
      Reduction reduction,
      double[] c,
      ProjectedHessian sum) {
    moveTo(phase, near, factor);
    Mesh mesh = orbit.mesh;
    for (int j = 0; j < states; j++) {
      for (int node = 0; node < Gauss.POINTS; node++) {
        c[mesh.offset(cursor.interval) + node * states + j] +=
            factor * gradient[j] * cursor.value[node];
      }
      for (int d = 0; d < reduction.count() && hessian.length > 0; d++) {
        sum.changes[j][d] = mesh.combine(reduction.direction(d), cursor.interval, j, cursor.value);
      }
    }
    if (mesh.selfExcited) {
      c[mesh.size() - 1] += factor * gradient[phaseColumn - 1];
    }
    sum.add(hessianPattern, hessian);
  }

  /** The same at a node. */
  void accumulateAtNode(
      double factor,
      double phase,
      int node,
      Reduction reduction,
      double[] c,
      ProjectedHessian sum) {
    if (hessian.length > 0 || orbit.mesh.selfExcited) {
      accumulate(factor, phase, phase, reduction, c, sum);
      return;
    }
    int at = moveToNode(node);
    for (int j = 0; j != states; j++) {
      c[at + j] += factor * gradient[j];
    }
  }
}
