package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.ActiveSet;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reduced orbit equation s and the metric G at one orbit, with their derivatives along the
 * directions of a reduction. A workspace.
 */
final class Linearised {
  static final int A = Reduction.KERNEL;
  static final int SWEEP = Reduction.FIRST_PARAMETER;

  final Discretisation discretisation;
  final Reduction reduction;

  /** The size of a large change of a, and of the swept parameter. */
  final double[] scales = new double[SWEEP + 1];

  private final Metric metric;
  private final List<Crest> crests = new ArrayList<>();
  private final List<Double> shares = new ArrayList<>();

  /** The reduction's first free parameter must be the swept one. */
  Linearised(Workspace workspace, Reduction reduction) {
    this.reduction = reduction;
    discretisation = workspace.discretisation();
    metric = workspace.metric();
    scales[SWEEP] = workspace.context().range().span() / 4;
  }

  /** In every entry of θ but the artificial damping; null if the equations are too singular. */
  static @Nullable Linearised inAllParameters(Workspace workspace, Orbit orbit) {
    int[] free =
        IntStream.range(0, orbit.theta().length).filter(i -> i != ParameterSpace.DAMPING).toArray();
    Linearised point = new Linearised(workspace, new Reduction(free));
    workspace.discretisation().use(orbit.basis());
    return point.at(orbit.z(), orbit.theta()) ? point : null;
  }

  /** Moves to a point of the current basis; false if the equations are too singular there. */
  boolean at(double[] z, double[] theta) {
    if (!discretisation.linearise(z, theta, reduction)) {
      return false;
    }
    double[] w = new double[discretisation.basis().size()];
    discretisation.weights(z, w);
    scales[A] = 1 / Vectors.norm(Arrays.copyOf(reduction.direction(A), w.length), w);
    return true;
  }

  /** The gradient of G, taken on the highest humps. */
  double[] metricGradient() {
    crests.clear();
    shares.clear();
    Metric.leaders(metric.survey()).forEach(hump -> hold(hump.sign(), hump.phase(), 1));
    return heldGradient();
  }

  /** The same with the humps that a margin holds level, in their shares. */
  double[] metricGradient(Solution margin) {
    crests.clear();
    shares.clear();
    Scalars layout = Scalars.of(margin);
    List<ActiveSet.Held> held = margin.margin().face().humps();
    for (int h = 0; h < held.size(); h++) {
      hold(held.get(h).sign(), margin.scalar(layout.phase(h)), margin.scalar(layout.share(h)));
    }
    return heldGradient();
  }

  private void hold(int sign, double phase, double share) {
    Crest crest = new Crest(discretisation, reduction.count(), 0);
    crest.find(sign, phase);
    crest.differentiate();
    crests.add(crest);
    shares.add(metric.factor() * share);
  }

  private double[] heldGradient() {
    double[] gradient = new double[reduction.count()];
    for (int h = 0; h < crests.size(); h++) {
      gradient = Vectors.plus(gradient, shares.get(h), crests.get(h).gradient());
    }
    return gradient;
  }

  /** The Hessian of G, after its gradient. */
  double[][] metricHessian() {
    SignalSum sum = new SignalSum();
    for (int h = 0; h < crests.size(); h++) {
      crests.get(h).addSamples(shares.get(h), sum);
    }
    double[][] hessian = curvature(0, sum);
    for (int h = 0; h < crests.size(); h++) {
      crests.get(h).addCurvature(shares.get(h), hessian);
    }
    return hessian;
  }

  /** The Hessian of s. */
  double[][] defectHessian() {
    return curvature(1, new SignalSum());
  }

  private double[][] curvature(double sigma, SignalSum sum) {
    double[][] hessian = new double[reduction.count()][reduction.count()];
    discretisation.curvature(sigma, sum, hessian);
    return hessian;
  }

  /**
   * The gradient of G + σ s, with the σ that makes it stationary in a, and in the swept parameter
   * unless that is held. At a peak the rest is the derivative of its height, however it moves.
   */
  double[] lagrangianGradient(double[] metricGradient, boolean sweepHeld) {
    double[] s = reduction.defect();
    double along = 0;
    double squared = 0;
    for (int k = A; k <= (sweepHeld ? A : SWEEP); k++) {
      along += scales[k] * scales[k] * s[k] * metricGradient[k];
      squared += scales[k] * scales[k] * s[k] * s[k];
    }
    return Vectors.plus(metricGradient, -along / squared, s);
  }

  /** A gradient along the directions as one in θ, without the swept parameter. */
  double[] inTheta(double[] gradient) {
    double[] spread = new double[discretisation.parameters().size()];
    for (int k = SWEEP + 1; k < gradient.length; k++) {
      spread[reduction.free()[k - SWEEP]] = gradient[k];
    }
    return spread;
  }
}
