package dev.skerry.orbit.harmonic;

import dev.skerry.model.PointFunction;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.ProjectedHessian;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.Arrays;
import java.util.function.Supplier;

/** Reads channels and one output of a function, with its derivatives, at any phase. */
final class Signal {
  /** A crest that stands where a slip ends is read before that, whichever way its phase rounds. */
  private static final double EARLIER = 1e-9;

  /** The channels that the function reads. */
  final int[] read;

  /** The function's inputs and outputs at the phase last read. */
  final double[] inputs;

  final double[] values;

  private final CurrentSeries orbit;
  private final Supplier<PointFunction> function;
  private final int phaseColumn;
  private final Pattern jacobianPattern;
  private final Pattern hessianPattern;
  private final int[] sliders;
  private final double[] x;
  private final double[] weights;
  private final double[] jacobian;
  private final double[] hessian;

  /** By variable: its derivative in the phase, the signal's gradient, and that of its slope. */
  private final double[] velocity;

  private final double[] gradient;
  private final double[] slopeGradient;
  private int output;
  private double[] cos = new double[0];
  private double[] sin = new double[0];

  /** For the metric's expression. */
  Signal(CurrentSeries orbit) {
    this(orbit, () -> orbit.metric, 1);
  }

  Signal(CurrentSeries orbit, Supplier<PointFunction> function, int outputs) {
    this.orbit = orbit;
    this.function = function;
    phaseColumn = orbit.inputs + orbit.q.length;
    jacobianPattern = function.get().jacobianPattern();
    hessianPattern = function.get().hessianPattern();
    read =
        Arrays.stream(jacobianPattern.columns())
            .filter(column -> column < orbit.channels)
            .distinct()
            .toArray();
    sliders =
        Arrays.stream(jacobianPattern.columns()).map(orbit::sliderOf).filter(j -> j >= 0).toArray();
    x = new double[orbit.inputs];
    inputs = new double[orbit.inputs];
    values = new double[outputs];
    weights = new double[outputs];
    jacobian = new double[jacobianPattern.size()];
    hessian = new double[hessianPattern.size()];
    velocity = new double[phaseColumn + 1];
    gradient = new double[phaseColumn + 1];
    slopeGradient = new double[phaseColumn + 1];
    velocity[phaseColumn] = 1;
  }

  /** Chooses the output. */
  void select(int index) {
    weights[output] = 0;
    output = index;
  }

  /** Whether the function reads the place of a slider. */
  boolean remembers() {
    return sliders.length > 0;
  }

  /** Sets the phase of {@link #channel}. */
  void moveTo(double phase) {
    int highest = orbit.basis.highest();
    if (cos.length <= highest) {
      cos = new double[2 * highest + 2];
      sin = new double[2 * highest + 2];
    }
    double stepCos = Math.cos(2 * Math.PI * phase);
    double stepSin = Math.sin(2 * Math.PI * phase);
    cos[0] = 1;
    for (int h = 1; h <= highest; h++) {
      cos[h] = cos[h - 1] * stepCos - sin[h - 1] * stepSin;
      sin[h] = sin[h - 1] * stepCos + cos[h - 1] * stepSin;
    }
  }

  /** A channel of z. Adding the number of kept coordinates to a channel differentiates it. */
  double channel(double[] z, int channel) {
    int at = orbit.basis.index(channel % orbit.kept, 0);
    int order = channel / orbit.kept;
    double sum = order == 0 ? z[at] : 0;
    for (int h = 1; h <= orbit.basis.highest(); h++) {
      double re = z[at + 2 * h - 1];
      double im = z[at + 2 * h];
      sum += Harmonics.derivedReal(h, order, re * cos[h] - im * sin[h], re * sin[h] + im * cos[h]);
    }
    return sum;
  }

  /** All channels of the current point; they last until the next call. */
  double[] channelsAt(double phase) {
    moveTo(phase);
    for (int channel = 0; channel < orbit.channels; channel++) {
      x[channel] = channel(orbit.z, channel);
    }
    return x;
  }

  private void evaluate(double phase, double hessianWeight) {
    moveTo(phase);
    for (int channel : read) {
      inputs[channel] = channel(orbit.z, channel);
      velocity[channel] = channel(orbit.z, channel + orbit.kept);
    }
    if (remembers()) {
      orbit.paths().write(phase - EARLIER, inputs, 0);
    }
    for (int slider : sliders) {
      inputs[orbit.placeOf(slider)] = hold(slider, phase).place;
    }
    function.get().jacobian(inputs, 0, phase, values, 0, jacobian, 0);
    Arrays.fill(gradient, 0);
    for (int e = 0; e < jacobian.length; e++) {
      if (jacobianPattern.rows()[e] == output) {
        gradient[jacobianPattern.columns()[e]] = jacobian[e];
      }
    }
    weights[output] = hessianWeight;
    function.get().hessian(inputs, 0, phase, weights, 0, hessian);
    Arrays.fill(slopeGradient, 0);
    for (int e = 0; e < hessian.length; e++) {
      int row = hessianPattern.rows()[e];
      int column = hessianPattern.columns()[e];
      slopeGradient[row] += hessian[e] * velocity[column];
      slopeGradient[column] += row == column ? 0 : hessian[e] * velocity[row];
    }
  }

  void read(double phase, double[] valueSlopeCurvature) {
    evaluate(phase, 1);
    valueSlopeCurvature[0] = values[output];
    valueSlopeCurvature[1] = gradient[phaseColumn];
    valueSlopeCurvature[2] = slopeGradient[phaseColumn];
    for (int channel : read) {
      valueSlopeCurvature[1] += gradient[channel] * velocity[channel];
      valueSlopeCurvature[2] +=
          slopeGradient[channel] * velocity[channel]
              + gradient[channel] * channel(orbit.z, channel + 2 * orbit.kept);
    }
  }

  void gradients(double phase, Reduction reduction, double[] ofValue, double[] ofSlope) {
    evaluate(phase, 1);
    for (int d = 0; d < reduction.count(); d++) {
      double[] direction = reduction.direction(d);
      int parameter = d - Reduction.FIRST_PARAMETER;
      ofValue[d] = parameter < 0 ? 0 : gradient[orbit.inputs + reduction.free()[parameter]];
      ofSlope[d] = parameter < 0 ? 0 : slopeGradient[orbit.inputs + reduction.free()[parameter]];
      double period = orbit.basis.selfExcited() ? direction[orbit.basis.size() - 1] : 0;
      ofValue[d] += period == 0 ? 0 : gradient[phaseColumn - 1] * period;
      ofSlope[d] += period == 0 ? 0 : slopeGradient[phaseColumn - 1] * period;
      for (int channel : read) {
        double change = channel(direction, channel);
        ofValue[d] += gradient[channel] * change;
        ofSlope[d] +=
            slopeGradient[channel] * change
                + gradient[channel] * channel(direction, channel + orbit.kept);
      }
    }
    for (int slider : sliders) {
      double[] changes = new double[reduction.count()];
      hold(slider, phase).changes(reduction, changes);
      for (int d = 0; d < changes.length; d++) {
        ofValue[d] += gradient[orbit.placeOf(slider)] * changes[d];
        ofSlope[d] += slopeGradient[orbit.placeOf(slider)] * changes[d];
      }
    }
  }

  private Hold hold(int slider, double phase) {
    return orbit.paths().seen(slider, phase - EARLIER);
  }

  /** The derivatives in the function's own variables; they last until the next call. */
  double[] slopes(double phase) {
    evaluate(phase, 0);
    return gradient;
  }

  /** The derivatives in z, then in q, which takes that in an unknown period. Sliders are held. */
  double[] gradientAt(double phase) {
    evaluate(phase, 0);
    double[] sum = new double[orbit.basis.size() + orbit.q.length];
    addGradient(1, sum);
    System.arraycopy(gradient, orbit.inputs, sum, orbit.basis.size(), orbit.q.length);
    return sum;
  }

  /** Adds a weighted sample's gradient in z to c, and its own Hessian to the sum. */
  void accumulate(
      double factor, double phase, Reduction reduction, double[] c, ProjectedHessian sum) {
    addHessian(factor, phase, reduction, sum);
    addGradient(factor, c);
    int size = orbit.basis.size();
    double byPeriod = factor * gradient[phaseColumn - 1];
    for (int slider : sliders) {
      Hold hold = hold(slider, phase);
      double weight = factor * gradient[orbit.placeOf(slider)];
      double[] slopes = hold.gradient();
      hold.weight += weight;
      byPeriod += weight * slopes[slopes.length - 1];
      for (int i = 0; i < size; i++) {
        c[i] += weight * slopes[i];
      }
    }
    if (orbit.basis.selfExcited()) {
      c[size - 1] += byPeriod;
    }
  }

  /** Adds the function's own Hessian at a phase, weighted, to the sum. */
  void addHessian(double factor, double phase, Reduction reduction, ProjectedHessian sum) {
    evaluate(phase, factor);
    for (int channel : read) {
      for (int d = 0; d < reduction.count() && hessian.length > 0; d++) {
        sum.changes[channel][d] = channel(reduction.direction(d), channel);
      }
    }
    for (int slider : sliders) {
      hold(slider, phase).changes(reduction, sum.changes[orbit.placeOf(slider)]);
    }
    sum.add(hessianPattern, hessian);
  }

  private void addGradient(double factor, double[] c) {
    for (int channel : read) {
      int order = channel / orbit.kept;
      double slope = factor * gradient[channel];
      for (int h = 0; h <= orbit.basis.highest(); h++) {
        double re = Harmonics.derivedReal(h, order, cos[h], sin[h]);
        double im = Harmonics.derivedImaginary(h, order, cos[h], sin[h]);
        orbit.basis.add(c, channel % orbit.kept, h, slope * re, -slope * im);
      }
    }
  }
}
