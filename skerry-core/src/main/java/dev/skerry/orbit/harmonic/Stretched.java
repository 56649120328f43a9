package dev.skerry.orbit.harmonic;

import dev.skerry.model.PointFunction;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A function of the model as seen from a phase that spans several of the model's periods. Each
 * derivative in that phase is larger by their number.
 */
final class Stretched implements PointFunction {
  private final PointFunction inner;
  private final int laps;
  private final double[] ofVariable;
  private final double[] ofOutput;
  private final double[] channels;
  private final double[] outputWeights;

  /**
   * Wraps a function of the orbit's inputs, or of none.
   *
   * @param outputOrder the order of the derivative that each output multiplies
   */
  Stretched(
      PointFunction inner,
      int laps,
      int channelCount,
      CurrentSeries orbit,
      int outputs,
      IntUnaryOperator outputOrder) {
    this.inner = inner;
    this.laps = laps;
    channels = new double[channelCount];
    outputWeights = new double[outputs];
    ofOutput = new double[outputs];
    ofVariable = new double[channelCount + orbit.q.length + 1];
    Arrays.setAll(ofOutput, i -> Math.pow(laps, -outputOrder.applyAsInt(i)));
    Arrays.setAll(
        ofVariable,
        i ->
            Math.pow(
                laps,
                i < Math.min(channelCount, orbit.channels) ? -Math.floorDiv(i, orbit.kept) : 0));
    ofVariable[ofVariable.length - 1] = laps;
  }

  @Override
  public Pattern jacobianPattern() {
    return inner.jacobianPattern();
  }

  @Override
  public Pattern hessianPattern() {
    return inner.hessianPattern();
  }

  @Override
  public void bind(double[] q) {
    inner.bind(q);
  }

  @Override
  public void value(double[] x, int at, double phase, double[] y, int yAt) {
    inner.value(shrunk(x, at), 0, laps * phase, y, yAt);
    scaleOutputs(y, yAt);
  }

  @Override
  public void jacobian(
      double[] x, int at, double phase, double[] y, int yAt, double[] entries, int entriesAt) {
    inner.jacobian(shrunk(x, at), 0, laps * phase, y, yAt, entries, entriesAt);
    scaleOutputs(y, yAt);
    Pattern pattern = jacobianPattern();
    for (int e = 0; e < pattern.size(); e++) {
      entries[entriesAt + e] *= ofOutput[pattern.rows()[e]] * ofVariable[pattern.columns()[e]];
    }
  }

  @Override
  public void hessian(
      double[] x, int at, double phase, double[] weights, int weightsAt, double[] entries) {
    System.arraycopy(weights, weightsAt, outputWeights, 0, outputWeights.length);
    scaleOutputs(outputWeights, 0);
    inner.hessian(shrunk(x, at), 0, laps * phase, outputWeights, 0, entries);
    Pattern pattern = hessianPattern();
    for (int e = 0; e < pattern.size(); e++) {
      entries[e] *= ofVariable[pattern.rows()[e]] * ofVariable[pattern.columns()[e]];
    }
  }

  private double[] shrunk(double[] x, int at) {
    for (int i = 0; i < channels.length; i++) {
      channels[i] = x[at + i] * ofVariable[i];
    }
    return channels;
  }

  private void scaleOutputs(double[] y, int yAt) {
    for (int i = 0; i < ofOutput.length; i++) {
      y[yAt + i] *= ofOutput[i];
    }
  }
}
