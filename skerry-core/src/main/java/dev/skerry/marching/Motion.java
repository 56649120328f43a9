package dev.skerry.marching;

import dev.skerry.model.ParameterSpace;
import java.util.Arrays;

/**
 * What a start came to. A <em>turn</em> is a period of the forcing or, without one, the time
 * between two crests of a state.
 *
 * @param state at the start of a turn
 * @param laps the turns after which it repeats; zero unless it is a cycle
 * @param turnTime how long a turn takes, on average
 * @param steps how many steps a turn needed, as a first guess for a motion nearby; zero if unknown
 * @param confirmed whether it was solved by continuation, or has passed {@link Confirmation}
 */
public record Motion(
    Fate fate,
    double[] theta,
    double[] state,
    double metric,
    int laps,
    double turnTime,
    int steps,
    boolean confirmed) {

  /** Where a start can lead. */
  public enum Fate {
    /** A stable periodic orbit. */
    CYCLE,
    /** A bounded motion that neither repeats nor fades. */
    APERIODIC,
    /** A stable equilibrium. */
    REST,
    /** It grows without bound, or leaves the states in which the model holds. */
    RUNAWAY,
    /** Nothing was established in the time allowed. */
    UNSETTLED
  }

  /** The value of the swept parameter. */
  public double at() {
    return theta[ParameterSpace.SWEEP];
  }

  /** The same θ at another value of the swept parameter. */
  public double[] thetaAt(double at) {
    double[] moved = theta.clone();
    moved[ParameterSpace.SWEEP] = at;
    return moved;
  }

  /** The arguments of a self-excited model, whose last is the period. */
  double[] thetaAndTurnTime() {
    double[] q = Arrays.copyOf(theta, theta.length + 1);
    q[theta.length] = turnTime;
    return q;
  }

  public boolean lasts() {
    return fate != Fate.RUNAWAY && fate != Fate.UNSETTLED;
  }

  /** A number that motions of one sort share: the laps of a cycle, or zero, or −1 for rest. */
  public int sort() {
    return fate == Fate.REST ? -1 : laps;
  }

  public Motion with(Fate other) {
    return new Motion(other, theta, state, metric, laps, turnTime, steps, false);
  }

  public Motion from(double[] otherTheta, double[] otherState) {
    return new Motion(fate, otherTheta, otherState, metric, laps, turnTime, steps, false);
  }

  /** The escape from this orbit that begins at a state. */
  public Motion leftFrom(double[] start) {
    return from(theta, start).with(Fate.RUNAWAY);
  }

  /** A runaway that lasts: an angle goes on turning, and the metric grows with it. */
  Motion asRotation() {
    return new Motion(Fate.RUNAWAY, theta, state, Double.MAX_VALUE, 0, turnTime, steps, false);
  }

  public boolean isRotation() {
    return metric == Double.MAX_VALUE;
  }

  public Motion inAdaptiveSteps() {
    return new Motion(fate, theta, state, metric, laps, turnTime, Flow.ADAPTIVE, false);
  }

  Motion unmeasured() {
    return new Motion(fate, theta, state, Double.NEGATIVE_INFINITY, laps, turnTime, steps, false);
  }

  public Motion asConfirmed() {
    return new Motion(fate, theta, state, metric, laps, turnTime, steps, true);
  }
}
