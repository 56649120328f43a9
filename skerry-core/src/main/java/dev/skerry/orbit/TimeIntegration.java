package dev.skerry.orbit;

import dev.skerry.model.OdeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a model forwards in physical time at fixed θ. A workspace for one thread.
 *
 * <p>Each state's error is measured against the largest magnitude that the state has had, so the
 * units do not matter. Steps are explicit until stability, rather than accuracy, limits them; then
 * they are implicit for as long as that pays.
 */
public final class TimeIntegration {
  /** Why an integration ended. */
  public enum Stop {
    /** It reached the end time. */
    ARRIVED,
    /** The listener ended it. */
    HALTED,
    /** It used up its steps. */
    STEP_LIMIT,
    /** The state grew without bound, or left the domain of the equations. */
    BROKE_DOWN
  }

  /** One accepted step. It is valid only during the call that hands it over. */
  public interface Step {
    /** The time at its start. */
    double from();

    /** The time at its end. */
    double to();

    /** The state at a time within the step, in a new array. */
    double[] state(double time);
  }

  /** Where an integration ended, why, and after how many steps. */
  @SuppressWarnings("ArrayRecordComponent")
  public record End(double time, double[] state, Stop stop, int steps) {}

  /** The states at evenly spaced times, both ends included; fewer if it ended early. */
  public record Samples(List<double[]> states, End end) {}

  private static final int STEPS_BETWEEN_CHECKS = 40;

  /** The step times the fastest rate; the explicit method is stable up to about 6. */
  private static final double STIFF = 4;

  /** Against the largest state: below this, a state is taken for rounding noise. */
  private static final double LEAST_SCALE = 1e-6;

  private static final double UNBOUNDED = 1e100;

  private final TimeField field;
  private final double[] units;
  private final double tolerance;
  private final int mostSteps;
  private final TimeStepper explicit;
  private @Nullable TimeStepper implicit;

  /** With a relative tolerance of 1e-9, and at most a million steps in each integration. */
  public TimeIntegration(OdeModel model, double[] theta) {
    this(model, theta, 1e-9, 1_000_000);
  }

  /** θ never includes the period. The limit on steps holds for each integration by itself. */
  public TimeIntegration(OdeModel model, double[] theta, double tolerance, int mostSteps) {
    this.tolerance = tolerance;
    this.mostSteps = mostSteps;
    field = new TimeField(model);
    units = model.sizes();
    field.bind(theta);
    explicit = new ExplicitStepper(field, tolerance);
  }

  /** Moves to another θ. */
  public void bind(double[] theta) {
    field.bind(theta);
  }

  /** dx/dt, in a new array. */
  public double[] rate(double time, double[] state) {
    double[] rate = new double[state.length];
    field.rate(time, state, rate);
    return rate;
  }

  /** An estimate of the largest magnitude among the eigenvalues of ∂f/∂x, in 1/time. */
  public double fastestRate(double time, double[] state) {
    return field.fastestRate(time, state);
  }

  /** Integrates from one time to a later one. */
  public End advance(double[] start, double from, double to) {
    return advance(start, from, to, step -> true);
  }

  /** Integrates, and hands each step to a listener, which returns false to halt after it. */
  public End advance(double[] start, double from, double to, Predicate<Step> listener) {
    return new Run(start, from, to, listener).finish();
  }

  /** Integrates, and keeps the state at the ends of this many equal intervals. */
  public Samples sample(double[] start, double from, double to, int intervals) {
    return sample(start, from, to, intervals, step -> {});
  }

  /** The same, handing each step to a listener as well. */
  public Samples sample(
      double[] start, double from, double to, int intervals, Consumer<Step> listener) {
    List<double[]> states = new ArrayList<>();
    states.add(start.clone());
    double spacing = (to - from) / intervals;
    End end =
        advance(
            start,
            from,
            to,
            step -> {
              listener.accept(step);
              while (states.size() < intervals && from + states.size() * spacing <= step.to()) {
                states.add(step.state(from + states.size() * spacing));
              }
              return true;
            });
    while (end.stop() == Stop.ARRIVED && states.size() <= intervals) {
      states.add(end.state());
    }
    return new Samples(states, end);
  }

  private TimeStepper stepper(boolean stiff) {
    if (!stiff) {
      return explicit;
    }
    if (implicit == null) {
      implicit = new RadauStepper(field, tolerance);
    }
    return implicit;
  }

  /** One integration: it hears the steppers' steps, and changes between them. */
  private final class Run {
    private final double to;
    private final Predicate<Step> listener;
    private final double[] scales;
    private final @Nullable Reversals reversals;
    private double[] state;
    private double time;
    private double lastStep;
    private double lastCheck;
    private int steps;
    private boolean stiff;
    private @Nullable Stop stop;

    Run(double[] start, double from, double to, Predicate<Step> listener) {
      this.to = to;
      this.listener = listener;
      reversals = field.sliders == null ? null : new Reversals(field, field.sliders);
      state = reversals == null ? start.clone() : reversals.start(from, start);
      time = from;
      lastCheck = from;
      scales = new double[start.length];
      double span = Math.min(to - from, field.longestStep());
      lastStep = 0.1 / Math.max(field.fastestRate(from, start), 10 / span);
      widenScales(start);
      // From rest, only the forcing tells how large the states will be.
      for (int k = 0; k < 4 && Arrays.stream(scales).allMatch(scale -> scale == 0); k++) {
        double[] rate = rate(from + 0.31 * k * span, start);
        widenScales(Arrays.stream(rate).map(entry -> entry * lastStep).toArray());
      }
    }

    End finish() {
      while (stop == null) {
        if (to - time <= 2048 * Math.ulp(to)) {
          return new End(to, state, Stop.ARRIVED, steps);
        }
        int before = steps;
        boolean moved = stepper(stiff).run(state, time, to, lastStep, scales, this::accept);
        if (!moved || steps == before) {
          stop = Stop.BROKE_DOWN;
        }
      }
      return new End(time, state, stop, steps);
    }

    private boolean accept(Step taken) {
      Step step = reversals == null ? taken : reversals.upToFirst(taken);
      double[] next = step.state(step.to());
      if (!(step.to() > step.from()) || !(largest(next) < UNBOUNDED)) {
        stop = Stop.BROKE_DOWN;
        return false;
      }
      state = next;
      time = step.to();
      lastStep = taken.to() - taken.from();
      steps++;
      widenScales(state);
      if (!listener.test(step)) {
        stop = Stop.HALTED;
      } else if (steps >= mostSteps && time < to) {
        stop = Stop.STEP_LIMIT;
      }
      return stop == null
          && (steps % STEPS_BETWEEN_CHECKS != 0 || keepsMethod())
          && !Reversals.endsSlip(step);
    }

    private boolean keepsMethod() {
      double meanStep = (time - lastCheck) / STEPS_BETWEEN_CHECKS;
      lastCheck = time;
      boolean wasStiff = stiff;
      stiff = meanStep * field.fastestRate(time, state) > STIFF;
      return stiff == wasStiff;
    }

    private void widenScales(double[] sizes) {
      double least = 0;
      for (int i = 0; i < scales.length; i++) {
        least = Math.max(least, LEAST_SCALE * Math.abs(sizes[i]) / units[i]);
      }
      for (int i = 0; i < scales.length; i++) {
        scales[i] = Math.max(scales[i], Math.max(least * units[i], Math.abs(sizes[i])));
      }
    }
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double entry : vector) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
