package dev.skerry.marching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A run of turns: the places in the chart at which they ended, and the metric over them. */
public final class Passage {
  /** The longest cycle that is solved; a longer one is marched like a motion without a period. */
  private static final int MOST_LAPS = 16;

  /** Returns that scatter by more than this are no cycle yet. */
  private static final double GATHERED = 0.35;

  private static final int SAMPLES = 48;

  public final Flow.End end;
  final double metric;
  final double signalSwing;
  final double turnTime;

  /** Whether the metric has grown with whole turns of an angle. */
  final boolean slipped;

  private final List<double[]> places = new ArrayList<>();
  private int highest;

  /** Marches a state on by so many turns, or until one does not return. */
  public Passage(Flow flow, double[] state, int turns) {
    Reading reading = flow.reading;
    double high = Double.NEGATIVE_INFINITY;
    double low = Double.POSITIVE_INFINITY;
    double squares = 0;
    double weights = 0;
    double time = 0;
    Flow.End last = Flow.End.RETURNED;
    double[] start = state.clone();
    boolean slips = false;
    places.add(flow.chart.place(state));
    reading.restart();
    for (int turn = 0; turn < turns && last == Flow.End.RETURNED; turn++) {
      reading.clear();
      boolean stopped = turn % 16 == 0 && flow.subject.cancelled();
      last = stopped ? Flow.End.STALLED : flow.turnWithinBounds(state);
      slips = slips || flow.slipped(start, state);
      places.add(flow.chart.place(state));
      if (reading.high() > high) {
        high = reading.high();
        highest = turn;
      }
      low = Math.min(low, reading.low());
      // A window that fades at both ends keeps part of a beat from biasing the mean.
      double weight = (turn + 1.0) * (turns - turn);
      squares += weight * reading.squares();
      weights += weight * reading.time();
      time += reading.time();
    }
    end = last;
    slipped = slips;
    metric = Reading.metric(flow.subject.measure(), low, high, squares / weights);
    signalSwing = high - low;
    turnTime = time / turns();
  }

  int turns() {
    return places.size() - 1;
  }

  /** The place so many turns before the one with the highest crest. */
  double[] beforeHighest(int turns) {
    return places.get(Math.max(highest - turns, 0));
  }

  /** The lengths of the cycles that the last returns seem to gather on, rising. */
  List<Integer> likelyLaps() {
    List<Integer> likely = new ArrayList<>();
    double allowed = GATHERED;
    for (int laps = 1; laps <= Math.min(MOST_LAPS, Math.max(1, turns() / 4)); laps++) {
      double scatter = scatter(laps, allowed);
      if (scatter < allowed) {
        likely.add(laps);
        allowed = 0.3 * scatter;
      }
    }
    return likely;
  }

  /** How far the last returns lie from a cycle of so many laps; or a bound, once it is passed. */
  double scatter(int laps, double bound) {
    double[] centre = centre(laps);
    int count = recent(laps);
    double sum = 0;
    for (int n = 0; n < count && sum < bound * bound * count; n++) {
      sum += Chart.squaredDistance(places.get(turns() - n * laps), centre);
    }
    return sum < bound * bound * count ? Math.sqrt(sum / count) : bound;
  }

  /** Whether a cycle of so many laps draws the returns in. On a torus they keep their stride. */
  boolean closesIn(int laps) {
    return stride(turns(), laps) < 0.9 * stride(2 * laps, laps) + 1e-3 * laps;
  }

  /** How far the places of the cycle that ends at a turn are from those of the one before. */
  private double stride(int turn, int laps) {
    return IntStream.range(0, laps)
        .mapToDouble(
            back -> Chart.distance(places.get(turn - back), places.get(turn - back - laps)))
        .sum();
  }

  /** The mean of the last returns that are whole cycles before the end. */
  double[] centre(int laps) {
    return mean(recent(laps), laps);
  }

  private int recent(int laps) {
    return Math.min(turns() / laps + 1, Math.max(5, Math.max(16, turns() / 3) / laps));
  }

  private double[] mean(int count, int stride) {
    double[] mean = new double[places.get(0).length];
    for (int n = 0; n < count; n++) {
      double[] place = places.get(turns() - n * stride);
      for (int j = 0; j < mean.length; j++) {
        mean[j] += place[j] / count;
      }
    }
    return mean;
  }

  /** The root mean square of the distance of the returns from the nearest of some places. */
  double distanceFrom(List<double[]> targets) {
    int count = Math.min(SAMPLES * targets.size(), turns());
    double sum = 0;
    for (int n = 0; n < count; n++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (double[] target : targets) {
        double[] place = places.get(turns() - (int) ((long) n * turns() / count));
        nearest = Math.min(nearest, Chart.squaredDistance(place, target));
      }
      sum += nearest;
    }
    return Math.sqrt(sum / count);
  }

  /** The distance of the last return from the nearest of some places. */
  double lastDistanceFrom(List<double[]> targets) {
    double nearest = Double.POSITIVE_INFINITY;
    for (double[] target : targets) {
      nearest = Math.min(nearest, Chart.distance(places.get(turns()), target));
    }
    return nearest;
  }

  /** How widely the returns are spread about their mean. */
  double spread() {
    double[] mean = mean(turns(), 1);
    double sum = 0;
    for (int n = 1; n <= turns(); n++) {
      sum += Chart.squaredDistance(places.get(n), mean);
    }
    return Math.sqrt(sum / turns());
  }

  /** Whether the returns creep one way, as they do where a cycle has just ceased to exist. */
  boolean creeps() {
    List<Integer> likely = likelyLaps();
    int laps = likely.isEmpty() ? 1 : likely.get(likely.size() - 1);
    double path = 0;
    int n = turns();
    for (; n >= laps; n -= laps) {
      path += Chart.distance(places.get(n), places.get(n - laps));
    }
    return Chart.distance(places.get(turns()), places.get(n)) > 0.7 * path;
  }
}
