package dev.skerry.equilibrium;

import dev.skerry.model.Angles;
import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.orbit.collocation.Guesses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A simulation that runs until the motion nearly repeats. It compares the states at the crests of
 * one of them, so it needs no idea of the period, and orbits with several crests are found too.
 */
final class Settling {
  private static final double TOLERANCE = 1e-6;
  private static final int MOST_STEPS = 6000;
  private static final int MOST_CRESTS_IN_A_PERIOD = 40;

  /** The share of its own size below which a swing is the integrator's noise. */
  private static final double AT_REST = 1e-4;

  /** The distance, in typical swings, from which no motion is expected back. */
  private static final double ESCAPED = 1e7;

  /** A crest, with the extremes of every state since the one before. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Crest(double time, double[] state, double[] low, double[] high) {}

  private final TimeIntegration integration;
  private final Angles angles;
  private final double[] theta;
  private final double[] scale;
  private final double[] origin;
  private final int watched;
  private final List<Crest> crests = new ArrayList<>();
  private double[] state;
  private double[] low;
  private double[] high;
  private double time;
  private double slope;
  private int steps;
  private boolean over;
  private double leastMiss;
  private int returnsFrom;
  private int returnsTo;

  /**
   * Prepares it.
   *
   * @param scale a typical swing of each state
   * @param watched the state whose crests are compared
   */
  Settling(OdeModel model, double[] theta, double[] start, double[] scale, int watched) {
    integration = new TimeIntegration(model, theta, TOLERANCE, MOST_STEPS);
    angles = model.angles();
    this.theta = theta;
    this.scale = scale;
    this.watched = watched;
    origin = start;
    state = start;
    low = start.clone();
    high = start.clone();
  }

  /**
   * Runs on until a turn closes to within a share of its size, and returns that turn.
   *
   * @return null if the motion dies away or escapes, or if the steps run out
   */
  @Nullable Orbit nextTurn(double closure, Guesses guesses) {
    if (steps >= MOST_STEPS || over) {
      return null;
    }
    leastMiss = Double.POSITIVE_INFINITY;
    double rate = integration.fastestRate(time, state);
    TimeIntegration.End end =
        integration.advance(
            state,
            time,
            time + 1e9 / (rate > 0 ? rate : 1),
            step -> observe(step) && leastMiss > closure);
    state = end.state();
    time = end.time();
    over |= end.stop() == TimeIntegration.Stop.ARRIVED;
    over |= end.stop() == TimeIntegration.Stop.BROKE_DOWN;
    return over || leastMiss > closure ? null : turn(guesses);
  }

  /** Whether the steps ran out on motion that neither fades nor grows nor closes, as in chaos. */
  boolean wanders() {
    if (over || steps < MOST_STEPS) {
      return false;
    }
    int third = crests.size() / 3;
    if (third < 10) {
      return false;
    }
    double before = spread(crests.subList(third, 2 * third));
    double lately = spread(crests.subList(2 * third, 3 * third));
    List<Crest> last = crests.subList(crests.size() - 10, crests.size());
    double swing = last.get(9).high()[watched] - last.get(9).low()[watched];
    boolean monotonic =
        IntStream.range(1, 10)
                .mapToDouble(i -> Math.signum(height(last.get(i)) - height(last.get(i - 1))))
                .distinct()
                .count()
            == 1;
    return !monotonic && lately > 0.01 * swing && lately > 0.7 * before;
  }

  private double height(Crest crest) {
    return angles.wrapped(crest.state())[watched];
  }

  private double spread(List<Crest> stretch) {
    DoubleSummaryStatistics heights =
        stretch.stream().mapToDouble(this::height).summaryStatistics();
    return heights.getMax() - heights.getMin();
  }

  private boolean observe(TimeIntegration.Step step) {
    double[] next = step.state(step.to());
    widen(next, next, low, high);
    double nextSlope = rise(step.to(), next);
    if (slope > 0 && nextSlope <= 0) {
      double at = crestWithin(step);
      crests.add(new Crest(at, step.state(at), low, high));
      low = next.clone();
      high = next.clone();
      compareCrests();
    }
    slope = nextSlope;
    for (int j = 0; j < next.length; j++) {
      over |= Math.abs(next[j] - origin[j]) > ESCAPED * scale[j];
    }
    return ++steps < MOST_STEPS && !over;
  }

  private double rise(double when, double[] x) {
    return integration.rate(when, x)[watched] * angles.slopeOfSine(watched, x[watched]);
  }

  private double crestWithin(TimeIntegration.Step step) {
    double before = step.from();
    double after = step.to();
    for (int halving = 0; halving < 16; halving++) {
      double middle = (before + after) / 2;
      if (rise(middle, step.state(middle)) > 0) {
        before = middle;
      } else {
        after = middle;
      }
    }
    return after;
  }

  private void compareCrests() {
    int newest = crests.size() - 1;
    Crest last = crests.get(newest);
    double[] least = last.state().clone();
    double[] greatest = last.state().clone();
    int oldest = Math.max(0, newest - MOST_CRESTS_IN_A_PERIOD);
    double bar = Double.POSITIVE_INFINITY;
    for (int earlier = newest - 1; earlier >= oldest; earlier--) {
      widen(crests.get(earlier + 1).low(), crests.get(earlier + 1).high(), least, greatest);
      double miss = 0;
      boolean moves = false;
      double[] apart = angles.apart(last.state(), crests.get(earlier).state());
      for (int j = 0; j < least.length; j++) {
        double noise = AT_REST * (scale[j] + (angles.turn(j) > 0 ? 0 : Math.abs(last.state()[j])));
        double swing = greatest[j] - least[j];
        moves |= swing > noise;
        miss = Math.max(miss, Math.abs(apart[j]) / Math.max(swing, noise));
      }
      over |= !moves && newest - earlier == Math.min(newest, 4);
      // A longer turn has to close far better, or it is the shorter one travelled several times.
      if (moves && miss < bar && miss < leastMiss) {
        leastMiss = miss;
        returnsFrom = earlier;
        returnsTo = newest;
      }
      bar = Math.min(bar, miss < 0.02 ? 0 : miss / 30);
    }
  }

  private static void widen(double[] lower, double[] higher, double[] least, double[] greatest) {
    Arrays.setAll(least, j -> Math.min(least[j], lower[j]));
    Arrays.setAll(greatest, j -> Math.max(greatest[j], higher[j]));
  }

  private Orbit turn(Guesses guesses) {
    double period = crests.get(returnsTo).time() - crests.get(returnsFrom).time();
    return new Trace(integration, crests.get(returnsFrom).state(), period).orbit(guesses, theta);
  }
}
