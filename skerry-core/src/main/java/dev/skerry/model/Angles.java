package dev.skerry.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * The shifts of the states that leave the equations as they are: whole turns of each angle, or of
 * several together. States that differ by such a shift are the same state, and an orbit that gains
 * one in a period is a rotation. Immutable; nobody writes to its arrays.
 */
public final class Angles {
  /** Those of a model without any. */
  public static final Angles NONE = new Angles(List.of(), new double[0], shift -> false);

  /** Puts the edge of the principal turn just beyond the upright position, where orbits gather. */
  private static final double OFF_CENTRE = 0.02;

  private final List<double[]> shifts;
  private final double[] start;
  private final Predicate<double[]> changesMetric;
  private final double[] turns;

  /** The rows of the pseudo-inverse of the shifts. */
  private final double[][] counters;

  public Angles(List<double[]> shifts, double[] start, Predicate<double[]> changesMetric) {
    this.shifts = List.copyOf(shifts);
    this.start = start;
    this.changesMetric = changesMetric;
    turns = new double[start.length];
    for (int j = 0; j < turns.length; j++) {
      for (double[] shift : shifts) {
        if (shift[j] != 0 && (turns[j] == 0 || Math.abs(shift[j]) < turns[j])) {
          turns[j] = Math.abs(shift[j]);
        }
      }
      // A geared angle makes several turns in one shift.
      double whole = Math.rint(turns[j] / (2 * Math.PI));
      turns[j] =
          whole > 1 && Math.abs(turns[j] / whole - 2 * Math.PI) < 1e-9 ? 2 * Math.PI : turns[j];
    }
    counters = new double[shifts.size()][start.length];
    if (!shifts.isEmpty()) {
      RealMatrix inTurns = MatrixUtils.createRealMatrix(start.length, shifts.size());
      for (int k = 0; k < shifts.size(); k++) {
        inTurns.setColumn(k, perTurn(shifts.get(k)));
      }
      RealMatrix inverse = new QRDecomposition(inTurns).getSolver().getInverse();
      Arrays.setAll(counters, k -> perTurn(inverse.getRow(k)));
    }
  }

  private double[] perTurn(double[] vector) {
    return IntStream.range(0, turns.length)
        .mapToDouble(j -> turns[j] == 0 ? 0 : vector[j] / turns[j])
        .toArray();
  }

  /** The same among this many states, of which the further ones are no angles. */
  public Angles among(int states) {
    List<double[]> longer = shifts.stream().map(shift -> Arrays.copyOf(shift, states)).toList();
    return isEmpty() ? this : new Angles(longer, Arrays.copyOf(start, states), changesMetric);
  }

  /** Whether no state is an angle. */
  public boolean isEmpty() {
    return shifts.isEmpty();
  }

  /** The least shifts, of which all others are whole multiples and sums. */
  public List<double[]> shifts() {
    return shifts;
  }

  /** One turn of a state, in its own units; zero if it is no angle. */
  public double turn(int state) {
    return isEmpty() ? 0 : turns[state];
  }

  /** The shift that is nearest to a change of state. */
  public double[] whole(double[] change) {
    return nearest(change, 0);
  }

  private double[] nearest(double[] change, double bias) {
    double[] whole = new double[change.length];
    for (int k = 0; k < counters.length; k++) {
      double count = -bias;
      for (int j = 0; j < whole.length; j++) {
        count += counters[k][j] == 0 ? 0 : counters[k][j] * change[j];
      }
      for (int j = 0; j < whole.length; j++) {
        whole[j] += shifts.get(k)[j] == 0 ? 0 : Math.rint(count) * shifts.get(k)[j];
      }
    }
    return whole;
  }

  /** Takes the nearest shift from a change of state, in place and without allocating. */
  public void unwind(double[] change) {
    for (int k = 0; k < counters.length; k++) {
      double count = 0;
      for (int j = 0; j < change.length; j++) {
        count += counters[k][j] * change[j];
      }
      for (int j = 0; j < change.length; j++) {
        change[j] -= Math.rint(count) * shifts.get(k)[j];
      }
    }
  }

  /** The first state less the second, without whole turns. */
  public double[] apart(double[] first, double[] second) {
    double[] change = less(first, second);
    unwind(change);
    return change;
  }

  /** The shift by which a state lies away from the turn around the start. */
  public double[] excess(double[] state) {
    return isEmpty() ? new double[state.length] : nearest(less(state, start), OFF_CENTRE);
  }

  /** The same state within half a turn of the start. */
  public double[] wrapped(double[] state) {
    return less(state, excess(state));
  }

  /** Those shifts that the metric does not tell. */
  public Angles unseen() {
    return metricGrows()
        ? new Angles(shifts.stream().filter(changesMetric.negate()).toList(), start, changesMetric)
        : this;
  }

  /** The slope of a function of a state that has crests even while it rotates: its sine. */
  public double slopeOfSine(int state, double value) {
    return turn(state) == 0 ? 1 : Math.cos(2 * Math.PI * value / turn(state));
  }

  /** Whether the metric's expression changes with a whole turn of some angle. */
  public boolean metricGrows() {
    return shifts.stream().anyMatch(changesMetric);
  }

  /**
   * Whether the metric's expression changes with this shift, and so has no bound on its rotation.
   */
  public boolean metricGrows(double[] shift) {
    return changesMetric.test(shift);
  }

  private static double[] less(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, j -> a[j] - b[j]);
    return difference;
  }
}
