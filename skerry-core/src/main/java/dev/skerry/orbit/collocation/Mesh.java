package dev.skerry.orbit.collocation;

import dev.skerry.orbit.Basis;
import java.util.Arrays;

/**
 * A division of the period. The unknowns are, interval by interval and node by node, the states;
 * then the period, if it is unknown.
 */
final class Mesh implements Basis {
  final int states;
  final int intervals;
  final boolean selfExcited;

  /** How fast the linearised dynamics were when the mesh was made; zero if it was not fitted. */
  final double pace;

  /** How many of a forced model's response periods it spans; more than one after a doubling. */
  final int laps;

  private final double[] ends;

  Mesh(double[] ends, int states, boolean selfExcited, double pace) {
    this(ends, states, selfExcited, pace, 1);
  }

  Mesh(double[] ends, int states, boolean selfExcited, double pace, int laps) {
    this.laps = laps;
    this.ends = ends;
    this.states = states;
    this.intervals = ends.length - 1;
    this.selfExcited = selfExcited;
    this.pace = pace;
  }

  static Mesh uniform(int intervals, int states, boolean selfExcited) {
    return uniform(intervals, states, selfExcited, 1);
  }

  static Mesh uniform(int intervals, int states, boolean selfExcited, int laps) {
    double[] ends = new double[intervals + 1];
    Arrays.setAll(ends, i -> (double) i / intervals);
    return new Mesh(ends, states, selfExcited, 0, laps);
  }

  /** Two of these, end to end. */
  Mesh twice() {
    double[] both = new double[2 * intervals + 1];
    Arrays.setAll(both, i -> i < intervals ? ends[i] / 2 : (1 + ends[i - intervals]) / 2);
    return new Mesh(both, states, selfExcited, 2 * pace, selfExcited ? 1 : 2 * laps);
  }

  /** The same division, later by a share of the period; the end nearest to zero moves there. */
  @Override
  public Mesh delayed(double delay) {
    double[] later = new double[intervals + 1];
    int nearest = find(1 - delay);
    nearest += 1 - delay - start(nearest) > width(nearest) / 2 ? 1 : 0;
    for (int i = 1; i < intervals; i++) {
      later[i] = (ends[(nearest + i) % intervals] + delay) % 1;
    }
    later[intervals] = 1;
    return new Mesh(later, states, selfExcited, pace, laps);
  }

  @Override
  public int laps() {
    return laps;
  }

  @Override
  public int size() {
    return offset(intervals) + (selfExcited ? 1 : 0);
  }

  /** Where an interval's unknowns start. */
  int offset(int interval) {
    return interval * Gauss.POINTS * states;
  }

  double start(int interval) {
    return ends[interval];
  }

  double width(int interval) {
    return ends[interval + 1] - ends[interval];
  }

  /** The phase of a node; node zero is the start of the interval. */
  double phase(int interval, int node) {
    return ends[interval] + width(interval) * Gauss.NODES[node];
  }

  /** The interval that holds a phase in [0, 1]. */
  int find(double phase) {
    int found = Arrays.binarySearch(ends, phase);
    return Math.max(0, Math.min(intervals - 1, found >= 0 ? found : -found - 2));
  }

  /** The same, sooner if it is this one. */
  int find(double phase, int likely) {
    return likely < intervals && ends[likely] <= phase && phase < ends[likely + 1]
        ? likely
        : find(phase);
  }

  /** The sum over an interval's nodes of the weights times one state. */
  double combine(double[] z, int interval, int state, double[] weights) {
    int at = offset(interval) + state;
    return (weights[0] * z[at]
            + weights[1] * z[at + states]
            + weights[2] * z[at + 2 * states]
            + weights[3] * z[at + 3 * states])
        + (weights[4] * z[at + 4 * states]
            + weights[5] * z[at + 5 * states]
            + weights[6] * z[at + 6 * states]);
  }
}
