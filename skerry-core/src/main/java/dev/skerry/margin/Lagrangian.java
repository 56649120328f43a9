package dev.skerry.margin;

import dev.skerry.curve.ActiveSet;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Scalars;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import dev.skerry.response.Workspace;
import java.util.Arrays;

/**
 * L = σ s + η G / S and its first two derivatives along the directions of a reduction, where s is
 * the reduced orbit equation, G the metric, and S a size of G that never vanishes. A workspace.
 */
public final class Lagrangian {
  /**
   * Near a homoclinic orbit neither s nor the metric depends on a, and L_a = 0 says nothing. So L
   * pays a toll on ln T, at a rate that rises from zero at the long period to this. Margins then
   * keep a finite period, and run along the homoclinic edge of their band.
   */
  public static final double TOLL = 1e-3;

  /** The humps that make up G. */
  final Crest[] crests = new Crest[Scalars.MOST_HUMPS];

  /** The gradient of G / S at fixed S. */
  final double[] metric;

  /** The gradient of L. */
  final double[] gradient;

  final double[][] hessian;

  private final Discretisation discretisation;
  private final Reduction reduction;
  private final SignalSum sum = new SignalSum();
  private final double[] multiples = new double[Scalars.MOST_HUMPS];
  private final int factor;
  private final double floor;
  private final double longPeriod;
  private int humps;
  private double value;
  private double size;
  private double sigma;

  Lagrangian(Workspace workspace, Reduction reduction, boolean tollsLongPeriods) {
    longPeriod = tollsLongPeriods ? workspace.context().longPeriod() : Double.POSITIVE_INFINITY;
    discretisation = workspace.discretisation();
    this.reduction = reduction;
    factor = workspace.metric().factor();
    double typical = workspace.context().typicalMetric();
    floor = 1e-4 * typical;
    int count = reduction.count();
    Arrays.setAll(crests, hump -> new Crest(discretisation, count, 1e-10 * typical));
    metric = new double[count];
    gradient = new double[count];
    hessian = new double[count][count];
  }

  /** S. */
  double size() {
    return size;
  }

  /** G / S. */
  double relativeValue() {
    return value / size;
  }

  double sigma() {
    return sigma;
  }

  /** What a hump's height counts for in G / S. */
  double heightFactor() {
    return factor / size;
  }

  /** Finds the face's humps from the phases in u, and differentiates the metric. */
  void measure(ActiveSet face, double[] u, int firstShare, int firstPhase) {
    humps = face.humps().size();
    value = 0;
    for (int h = 0; h < humps; h++) {
      crests[h].find(face.humps().get(h).sign(), u[firstPhase + h]);
      crests[h].differentiate();
      value += factor * u[firstShare + h] * crests[h].height();
    }
    size = Math.sqrt(value * value + floor * floor);
    Arrays.fill(metric, 0);
    for (int h = 0; h < humps; h++) {
      multiples[h] = heightFactor() * u[firstShare + h];
      for (int k = 0; k < metric.length; k++) {
        metric[k] += multiples[h] * crests[h].gradient()[k];
      }
    }
  }

  /**
   * Takes the σ that brings the gradient nearest to a target, and computes the derivatives. The
   * scale of s changes with every factorisation, so σ cannot be an unknown that is carried along.
   *
   * @param scales the size of a large change along each direction; 0 if it has no target
   */
  void differentiate(double eta, double[] target, double[] scales) {
    double[] s = reduction.defect();
    double period = discretisation.period();
    double excess = Math.max(0, Math.log(period / longPeriod));
    double toll = TOLL * excess * excess / (1 + excess * excess) / period;
    double along = 0;
    double squared = 0;
    for (int k = Reduction.KERNEL; k < s.length; k++) {
      along +=
          scales[k] * scales[k] * s[k] * (target[k] - eta * metric[k] + toll * periodChange(k));
      squared += scales[k] * scales[k] * s[k] * s[k];
    }
    sigma = squared > 0 ? along / squared : 0;
    for (int k = 0; k < s.length; k++) {
      gradient[k] = sigma * s[k] + eta * metric[k] - toll * periodChange(k);
    }
    sum.clear();
    sum.addPeriod(-toll);
    for (int h = 0; h < humps; h++) {
      crests[h].addSamples(eta * multiples[h], sum);
    }
    discretisation.curvature(sigma, sum, hessian);
    for (int h = 0; h < humps; h++) {
      crests[h].addCurvature(eta * multiples[h], hessian);
    }
    double bend = (TOLL * 2 * excess / Math.pow(1 + excess * excess, 2) / period - toll) / period;
    for (int k = 0; k < s.length && excess > 0; k++) {
      for (int i = 0; i < s.length; i++) {
        hessian[k][i] -= bend * periodChange(k) * periodChange(i);
      }
    }
  }

  /** Matters only if the period is an unknown, and so the last of them. */
  private double periodChange(int direction) {
    return reduction.direction(direction)[discretisation.basis().size() - 1];
  }
}
