package dev.skerry.model;

/** Equal Runge-Kutta steps of order four through a model. A workspace for one thread. */
public interface RungeKutta {
  /**
   * Sets the parameters and the step.
   *
   * @param q as in {@link PointFunction}
   * @param length the time that a step takes
   * @param steps how many of them make a forced system's period
   */
  void bind(double[] q, double length, int steps);

  /**
   * Advances a state, and returns the metric's expression at the end of the step.
   *
   * @param index which step of the period this is, from zero
   */
  double step(double[] state, int index);

  /** About how many arithmetic operations a step takes. */
  int work();
}
