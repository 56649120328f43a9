package dev.skerry.marching;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.Angles;
import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Region;
import dev.skerry.model.RungeKutta;
import dev.skerry.orbit.TimeIntegration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The return map of a model at one θ, which takes a state through one turn. Steps are equal, and as
 * few as step doubling allows; where that would take too many, they are adaptive. A workspace for
 * one thread.
 */
public abstract sealed class Flow permits ForcedFlow, FreeFlow {
  /** How a turn ended. */
  public enum End {
    RETURNED,
    /** Without forcing: no crest came. */
    TIMED_OUT,
    RAN_AWAY,
    /** The adaptive steps ran out, or the run was cancelled. */
    STALLED
  }

  /** Sees every step. */
  public interface Observer {
    void see(double timeInTurn, double[] state, double signal);
  }

  /** The tolerance at which a cycle is confirmed. */
  public static final double FINE = 1e-6;

  /** The loosest for a motion without a period, whose metric is far less sharply defined. */
  public static final double FINE_FOR_LONG = 1e-5;

  /** With more equal steps in a turn than this, adaptive ones are cheaper. */
  static final int MOST_STEPS = 8192;

  static final int ADAPTIVE = Integer.MAX_VALUE;

  private static final int FEWEST_STEPS = 16;
  private static final int TURNS_FITTED = 16;

  private static final int MOST_ADAPTIVE_STEPS = 20_000;
  private static final int SAMPLES_IN_ADAPTIVE_STEP = 4;

  /** What an adaptive step costs, in equal ones. */
  private static final int ADAPTIVE_WORK = 60;

  /** Steps are fitted to a state this far off the motion, so that they resolve silent modes. */
  private static final double DISTURBANCE = 0.03;

  private static final double LEAST_SWING = 1e-3;

  /** Of its typical size: by how much the error of the steps may take a state beyond a bound. */
  private static final double BEYOND_BOUND = 1e-4;

  public final Subject subject;
  public final OdeModel model;
  public final Chart chart;
  final RungeKutta stepper;
  public final Reading reading = new Reading();
  double[] theta = {};
  double[] q = {};

  /** The time of a turn; without forcing, about. */
  public double span = 1;

  int steps = FEWEST_STEPS;
  double tolerance;
  public @Nullable Observer observer;

  /** Whole turns that are taken from the state after each turn, as the metric cannot tell. */
  private final Angles unseen;

  private final PointFunction metric;
  private final double[] value = new double[1];
  private double swing = 1;
  private long work;

  Flow(Subject subject, Chart chart, double tolerance) {
    this.subject = subject;
    this.chart = chart;
    this.tolerance = tolerance;
    model = subject.model();
    stepper = model.rungeKutta();
    metric = model.metric();
    unseen = model.angles().unseen();
  }

  /** With this error allowed in a turn, against the swing of the motion. */
  public static Flow of(Subject subject, Chart chart, double tolerance) {
    return subject.model().selfExcited()
        ? new FreeFlow(subject, chart, tolerance)
        : new ForcedFlow(subject, chart, tolerance);
  }

  /** Takes up the θ of a motion, with the steps that it needed. */
  public final void start(Motion motion) {
    span = motion.turnTime();
    steps = motion.steps() > 0 ? motion.steps() : 2 * FEWEST_STEPS;
    bind(motion.theta());
  }

  /** Moves to another θ, with the same steps. */
  public abstract void bind(double[] theta);

  /** Tells a metric that depends on the period what that is. */
  void assumePeriod(double period) {}

  abstract End turnInEqualSteps(double[] state);

  abstract End turnAdaptively(double[] state);

  /** Takes the time of the last turn as the measure for the next. */
  void retime(End end) {}

  /** Advances a state by a turn, and adds that to the {@link #reading}. */
  public final End turn(double[] state) {
    End end = isAdaptive() ? turnAdaptively(state) : turnInEqualSteps(state);
    if (!unseen.isEmpty()) {
      System.arraycopy(unseen.wrapped(state), 0, state, 0, state.length);
    }
    return end == End.STALLED || chart.holds(state) ? end : End.RAN_AWAY;
  }

  /** The same, but a motion that passes a bound of the states has run away. */
  final End turnWithinBounds(double[] state) {
    Region region = model.region();
    if (region.bounds().isEmpty()) {
      return turn(state);
    }
    DoubleSummaryStatistics rooms = new DoubleSummaryStatistics();
    observer =
        (time, now, signal) ->
            Arrays.stream(region.rooms(now, time / (span * subject.turnsInPeriod()), theta))
                .forEach(rooms);
    End end = turn(state);
    observer = null;
    return rooms.getMin() < -BEYOND_BOUND ? End.RAN_AWAY : end;
  }

  /** A state moved this far in the chart, but kept within the bounds and on the constraints. */
  public final double[] nudged(double[] state, double distance) {
    return subject.admissible(state, chart.nudged(state, distance), theta);
  }

  /** The copy of a state, by whole turns that the metric cannot tell, nearest to another. */
  public final double[] beside(double[] state, double[] other) {
    return unseen.isEmpty() ? state : Vectors.plus(other, 1, unseen.apart(state, other));
  }

  /** The copy of a state from which the motion swings about the turn around the model's start. */
  final double[] turnedBack(double[] state) {
    if (model.angles().isEmpty()) {
      return state;
    }
    Excursion excursion = new Excursion(state);
    observer = excursion;
    turn(state.clone());
    observer = null;
    double[] middle = IntStream.range(0, state.length).mapToDouble(excursion::middle).toArray();
    return unseen.wrapped(Vectors.plus(state, -1, model.angles().excess(middle)));
  }

  /** Whether an angle that the metric tells has gone on by more than a whole turn. */
  final boolean slipped(double[] from, double[] to) {
    double[] turns = model.angles().whole(Vectors.times(0.5, Vectors.plus(to, -1, from)));
    return Arrays.stream(turns).anyMatch(turn -> turn != 0) && model.angles().metricGrows(turns);
  }

  public final boolean isAdaptive() {
    return steps > MOST_STEPS;
  }

  /** The largest half swing of a state at the last calibration, in the chart's units. */
  public final double swing() {
    return swing;
  }

  /** The arithmetic done so far. Bounds on it, unlike those on time, give the same on any run. */
  public final long work() {
    return work;
  }

  final void count(long equalSteps) {
    work += equalSteps * stepper.work();
  }

  /**
   * Fits the steps to the turn from a state; to confirm a motion, to those that follow too. A diode
   * may conduct in one turn of many, and steps that suit the others then make up a motion.
   */
  public final void calibrate(double[] state) {
    fit(state);

    double[] later = state.clone();
    for (int turn = 1; turn < TURNS_FITTED && tolerance <= FINE_FOR_LONG; turn++) {
      double length = span / steps;
      if (isAdaptive()
          || turn(later) != End.RETURNED
          || Chart.distance(chart.place(beside(later, state)), chart.place(state))
              < DISTURBANCE * swing) {
        return;
      }
      fit(later);
      steps = Math.max(steps, rung(0.999 * span / length));
    }
  }

  private void fit(double[] state) {
    double[] start = knocked(state);
    for (int failures = 0; failures < 3; ) {
      double[] coarse = start.clone();
      End end = survey(coarse);
      double time = reading.time();
      if (isAdaptive()) {
        retime(end);
        return;
      }
      double[] fine = start.clone();
      steps *= 2;
      reading.restart();
      End finer = turnInEqualSteps(fine);
      steps /= 2;
      double error =
          Chart.distance(chart.place(coarse), chart.place(beside(fine, coarse))) / swing
              + Math.abs(time / reading.time() - 1);
      if (end == End.RAN_AWAY || finer != end || !chart.holds(fine)) {
        failures += chart.holds(fine) || stepsAreUnstable(start) ? 0 : 1;
        steps = rung(3.0 * steps);
      } else if (error <= tolerance) {
        double needed = 1.15 * steps * Math.max(Math.pow(error / tolerance, 0.25), 0.4);
        steps = Math.min(steps, rung(needed));
        retime(end);
        return;
      } else {
        steps = rung(1.05 * steps * Math.min(Math.pow(error / tolerance, 0.25), 4));
      }
    }
  }

  /** Positions stay: moved by a share of its size, a stiff mode would swing far beyond it. */
  private double[] knocked(double[] state) {
    double[] moved = chart.nudged(state, DISTURBANCE * Math.min(swing, 1));
    int[] successors = model.successors();
    Arrays.setAll(moved, j -> successors[j] < 0 ? moved[j] : state[j]);
    return subject.admissible(state, moved, theta);
  }

  /** As they are at first in a very long turn, near a homoclinic orbit. */
  private boolean stepsAreUnstable(double[] state) {
    return span / steps * new TimeIntegration(model, theta).fastestRate(0, state) > 2;
  }

  /** Few numbers of steps are used, as each needs a table of the forcing. */
  static int rung(double least) {
    for (int octave = 1; octave * FEWEST_STEPS <= MOST_STEPS; octave *= 2) {
      for (int steps : new int[] {FEWEST_STEPS, 20, 26}) {
        if (steps * octave >= least) {
          return steps * octave > MOST_STEPS ? ADAPTIVE : steps * octave;
        }
      }
    }
    return ADAPTIVE;
  }

  /** A turn that also measures the swing. */
  public final End survey(double[] state) {
    Excursion excursion = new Excursion(state);
    Observer other = observer;
    observer = excursion;
    reading.restart();
    End end = turn(state);
    observer = other;
    if (end != End.RAN_AWAY) {
      swing = LEAST_SWING;
      for (int j = 0; j < state.length; j++) {
        swing = Math.max(swing, excursion.halfSwing(j) / chart.size(j));
      }
    }
    return end;
  }

  /** The metric's expression, at a time since the start of a turn. */
  public final double signal(double time, double[] state) {
    metric.bind(q);
    metric.value(state, 0, time / (span * subject.turnsInPeriod()), value, 0);
    return value[0];
  }

  /** Integrates adaptively until a time, or until a listener returns false. */
  final TimeIntegration.End integrate(
      double[] state, double until, Predicate<TimeIntegration.Step> listener) {
    TimeIntegration.End end =
        new TimeIntegration(model, theta, tolerance / 100, MOST_ADAPTIVE_STEPS)
            .advance(state, 0, until, step -> listener.test(step) && !subject.cancelled());
    count((long) ADAPTIVE_WORK * end.steps());
    System.arraycopy(end.state(), 0, state, 0, state.length);
    if (end.stop() == TimeIntegration.Stop.BROKE_DOWN) {
      Arrays.fill(state, Double.NaN);
    }
    return end;
  }

  /** Reads an adaptive step up to a time. */
  final void read(TimeIntegration.Step step, double until) {
    double spacing = (until - step.from()) / SAMPLES_IN_ADAPTIVE_STEP;
    reading.breakOff();
    for (int n = 1; n <= SAMPLES_IN_ADAPTIVE_STEP; n++) {
      double time = step.from() + n * spacing;
      double[] state = step.state(time);
      double signal = signal(time, state);
      reading.add(signal, spacing);
      if (observer != null) {
        observer.see(time, state, signal);
      }
    }
  }
}
