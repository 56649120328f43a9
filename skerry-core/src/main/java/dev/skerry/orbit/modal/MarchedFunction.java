package dev.skerry.orbit.modal;

import dev.skerry.model.PointFunction;

/** A function that is only marched, never continued, and so needs no second derivatives. */
abstract class MarchedFunction implements PointFunction {
  @Override
  public final Pattern hessianPattern() {
    throw new UnsupportedOperationException("a modal structure is only marched");
  }

  @Override
  public final void hessian(
      double[] x, int at, double phase, double[] weights, int weightsAt, double[] entries) {
    throw new UnsupportedOperationException("a modal structure is only marched");
  }
}
