package dev.skerry.model;

/** Runge-Kutta steps that call a model's field once for each stage. */
final class StagedRungeKutta implements RungeKutta {
  private static final double[] NODES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};

  private final OdeModel model;
  private final PointFunction field;
  private final PointFunction metric;
  private final double[] stage;
  private final double[] rate;
  private final double[] change;
  private double phaseStep;

  StagedRungeKutta(OdeModel model) {
    this.model = model;
    field = model.field();
    metric = model.metric();
    stage = new double[model.stateNames().size()];
    rate = new double[stage.length];
    change = new double[stage.length];
  }

  @Override
  public void bind(double[] q, double length, int steps) {
    field.bind(q);
    metric.bind(q);
    phaseStep = model.selfExcited() ? length / q[q.length - 1] : 1.0 / steps;
  }

  @Override
  public double step(double[] state, int index) {
    for (int s = 0; s < NODES.length; s++) {
      for (int j = 0; j < stage.length; j++) {
        stage[j] = s == 0 ? state[j] : state[j] + NODES[s] * phaseStep * rate[j];
      }
      field.value(stage, 0, (index + NODES[s]) * phaseStep, rate, 0);
      for (int j = 0; j < stage.length; j++) {
        change[j] = (s == 0 ? 0 : change[j]) + WEIGHTS[s] * phaseStep * rate[j];
      }
    }
    for (int j = 0; j < stage.length; j++) {
      state[j] += change[j];
    }
    metric.value(state, 0, (index + 1) * phaseStep, rate, 0);
    return rate[0];
  }

  @Override
  public int work() {
    return NODES.length * (60 + 6 * stage.length + 3 * field.jacobianPattern().size());
  }
}
