package dev.skerry.marching;

import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import dev.skerry.orbit.TimeIntegration;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The return map of a system without forcing: a turn ends at the first crest of a watched state
 * that follows a trough.
 */
public final class FreeFlow extends Flow {
  /** How many times the usual time a turn may take. */
  private static final int PATIENCE = 8;

  /**
   * In sizes: a smaller fall is the error of adaptive steps, which gives a stiff slope any sign.
   */
  private static final double RIPPLE = 1e-3;

  private final PointFunction field;
  private final int watched;
  private final double[] rates;
  private double slope;
  private double highest;
  private double lowest;
  private boolean fallen;
  private double[] crest = {};

  FreeFlow(Subject subject, Chart chart, double tolerance) {
    super(subject, chart, tolerance);
    field = model.field();
    rates = new double[chart.dimension()];
    watched = watched(model);
  }

  /** The first state that the metric depends on. */
  public static int watched(OdeModel model) {
    return Arrays.stream(model.metric().jacobianPattern().columns())
        .filter(column -> column < model.stateNames().size())
        .min()
        .orElse(0);
  }

  @Override
  public void bind(double[] theta) {
    this.theta = theta;
    q = Arrays.copyOf(theta, theta.length + 1);
    q[theta.length] = span;
    field.bind(q.clone());
  }

  @Override
  void assumePeriod(double period) {
    q[theta.length] = period;
  }

  @Override
  void retime(End end) {
    // One brief turn, as of a spike, must not make all later ones time out.
    double time = end == End.RETURNED ? Math.max(reading.time(), span / 5) : 4 * span;
    if (end != End.RAN_AWAY && (time > 1.5 * span || time < span / 4)) {
      steps = isAdaptive() ? steps : rung(steps * time / span);
      span = time;
    }
  }

  @Override
  End turnInEqualSteps(double[] state) {
    double length = span / steps;
    stepper.bind(q, length, steps);
    double[] before = state.clone();
    begin(state);
    for (int index = 0; index < PATIENCE * steps; index++) {
      System.arraycopy(state, 0, before, 0, state.length);
      double signal = stepper.step(state, 0);
      reading.add(signal, length);
      if (passedCrest(state)) {
        // One more sample, for an extreme of the metric's expression just beyond the crest.
        reading.add(stepper.step(state, 0), 0);
        double part = root(length, time -> slopeAt(partOfStep(before, time, state)));
        reading.endAt(signal(0, partOfStep(before, part, state)), length - part);
        count(3L * index / 2 + 30);
        return End.RETURNED;
      } else if (!Double.isFinite(slope)) {
        count(index);
        return End.RAN_AWAY;
      } else if (observer != null) {
        observer.see((index + 1) * length, state, signal);
      }
    }
    count(3L * PATIENCE * steps / 2);
    return End.TIMED_OUT;
  }

  private double[] partOfStep(double[] from, double time, double[] into) {
    System.arraycopy(from, 0, into, 0, from.length);
    stepper.bind(q, time, steps);
    stepper.step(into, 0);
    return into;
  }

  @Override
  End turnAdaptively(double[] state) {
    begin(state);
    crest = new double[0];
    TimeIntegration.End end =
        integrate(
            state,
            PATIENCE * span,
            step -> {
              if (!passedCrest(step.state(step.to()))) {
                read(step, step.to());
                return true;
              }
              double from = step.from();
              double time = from + root(step.to() - from, t -> slopeAt(step.state(from + t)));
              read(step, time);
              crest = step.state(time);
              return false;
            });
    System.arraycopy(crest, 0, state, 0, crest.length);
    return switch (end.stop()) {
      case ARRIVED -> End.TIMED_OUT;
      case BROKE_DOWN -> End.RAN_AWAY;
      default -> crest.length > 0 ? End.RETURNED : End.STALLED;
    };
  }

  private void begin(double[] state) {
    highest = state[watched];
    lowest = highest;
    fallen = false;
    slope = 0;
  }

  private boolean passedCrest(double[] state) {
    boolean rose = slope > 0;
    slope = slopeAt(state);
    boolean risen = !isAdaptive() || state[watched] - lowest > RIPPLE * chart.size(watched);
    boolean passed = fallen && rose && risen && slope <= 0;
    lowest = Math.min(lowest, state[watched]);
    highest = Math.max(highest, state[watched]);
    fallen |=
        slope < 0 && (!isAdaptive() || highest - state[watched] > RIPPLE * chart.size(watched));
    return passed;
  }

  private double slopeAt(double[] state) {
    field.value(state, 0, 0, rates, 0);
    return rates[watched] * model.angles().slopeOfSine(watched, state[watched]);
  }

  /** Where a function that is positive at zero and not at an end changes sign; by secants. */
  private static double root(double end, DoubleUnaryOperator function) {
    double earlier = 0;
    double earlierValue = function.applyAsDouble(0);
    double time = end;
    for (int iteration = 0; iteration < 12 && Math.abs(time - earlier) > 1e-9 * end; iteration++) {
      double value = function.applyAsDouble(time);
      double next =
          value == earlierValue ? time : time - value * (time - earlier) / (value - earlierValue);
      earlier = time;
      earlierValue = value;
      time = Math.max(0, Math.min(end, next));
    }
    return time;
  }
}
