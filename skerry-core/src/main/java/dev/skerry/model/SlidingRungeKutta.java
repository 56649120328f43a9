package dev.skerry.model;

/** Equal steps, after each of which the barriers push the sliders. */
public final class SlidingRungeKutta implements RungeKutta {
  private final RungeKutta held;
  private final Sliders sliders;
  private final double[] levels;
  private double phaseStep;

  private SlidingRungeKutta(RungeKutta held, Sliders sliders) {
    this.held = held;
    this.sliders = sliders;
    levels = new double[Sliders.OUTPUTS * sliders.count()];
  }

  /** Steps through a model's field, with its sliders moved too if it has any. */
  public static RungeKutta of(OdeModel model, RungeKutta held) {
    Sliders sliders = model.sliders();
    return sliders == null ? held : new SlidingRungeKutta(held, sliders);
  }

  @Override
  public void bind(double[] q, double length, int steps) {
    held.bind(q, length, steps);
    sliders.barriers().bind(q);
    phaseStep = 1.0 / steps;
  }

  @Override
  public double step(double[] state, int index) {
    double signal = held.step(state, index);
    sliders.push(state, (index + 1) * phaseStep, levels);
    return signal;
  }

  @Override
  public int work() {
    return held.work() + 20 * sliders.count();
  }
}
