package dev.skerry.orbit.modal;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction;
import java.util.stream.IntStream;

/** The metric's expression on a {@link ModalStructure}. Only its value is ever needed. */
final class ModalMetric extends MarchedFunction {
  private final ModalEquations equations;
  private final PointFunction metric;
  private final boolean accelerates;
  private final double[] rate;

  ModalMetric(BalanceModel model, ModalEquations equations) {
    this.equations = equations;
    metric = model.metric();
    accelerates = ModalEquations.readsAcceleration(model, metric);
    rate = new double[equations.size + equations.sliders];
  }

  @Override
  public Pattern jacobianPattern() {
    return new Pattern(new int[rate.length], IntStream.range(0, rate.length).toArray());
  }

  @Override
  public void bind(double[] q) {
    equations.bind(q);
    metric.bind(q);
  }

  @Override
  public void value(double[] x, int at, double phase, double[] y, int yAt) {
    if (accelerates) {
      equations.rate(x, at, phase, rate, 0);
    } else {
      equations.sense(x, at);
    }
    metric.value(equations.channels, 0, phase, y, yAt);
  }

  @Override
  public void jacobian(
      double[] x, int at, double phase, double[] y, int yAt, double[] entries, int entriesAt) {
    throw new UnsupportedOperationException("a modal structure is only marched");
  }
}
