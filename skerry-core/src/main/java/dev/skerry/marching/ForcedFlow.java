package dev.skerry.marching;

import dev.skerry.orbit.TimeIntegration;

/** The return map of a forced system: a turn is a period of the forcing. */
final class ForcedFlow extends Flow {
  private int boundSteps;

  ForcedFlow(Subject subject, Chart chart, double tolerance) {
    super(subject, chart, tolerance);
  }

  @Override
  public void bind(double[] theta) {
    this.theta = theta;
    q = theta;
    span = model.period(theta) / subject.turnsInPeriod();
    boundSteps = 0;
  }

  @Override
  End turnInEqualSteps(double[] state) {
    double length = span / steps;
    if (boundSteps != steps) {
      stepper.bind(q, length, steps * subject.turnsInPeriod());
      boundSteps = steps;
      reading.breakOff();
    }
    for (int index = 0; index < steps; index++) {
      double signal = stepper.step(state, index);
      reading.add(signal, length);
      if (observer != null) {
        observer.see((index + 1) * length, state, signal);
      }
    }
    count(steps);
    return End.RETURNED;
  }

  @Override
  End turnAdaptively(double[] state) {
    TimeIntegration.End end =
        integrate(
            state,
            span,
            step -> {
              read(step, step.to());
              return true;
            });
    return switch (end.stop()) {
      case ARRIVED -> End.RETURNED;
      case BROKE_DOWN -> End.RAN_AWAY;
      default -> End.STALLED;
    };
  }
}
