package dev.skerry.guess;

import dev.skerry.continuation.Vectors;
import dev.skerry.linear.DenseLu;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import dev.skerry.work.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The free oscillations that can ride on a forced orbit at one of its harmonics. Each adds a cos θ
 * to the coordinates of second order, with amplitudes a at which stiffness balances inertia. That
 * is one equation for each coordinate, cheap enough to solve from many starts.
 */
public final class NonlinearModes {
  private static final int MOST_STARTS = 40;
  private static final int MOST_ITERATIONS = 12;

  /** Amplitudes are scanned from a sixteenth of the typical size, doubling this many times. */
  private static final int DOUBLINGS = 22;

  private final StateSpace space;
  private final StateSpace.Field field;
  private final Oscillation oscillation;
  private final List<int[]> coordinates;
  private final double inertia;
  private final double[][] states;
  private final double[] cosines;
  private final double[] sines;
  private final double[] state;
  private final double[] rates;
  private double[] baseForces;

  /** For θ = 2π (harmonic · phase + lead). */
  public NonlinearModes(StateSpace space, Orbit base, int harmonic, double lead) {
    this.space = space;
    field = space.field(base, harmonic);
    oscillation = new Oscillation(space, base, harmonic, lead);
    coordinates = space.coordinates();
    inertia = Math.pow(2 * Math.PI * harmonic, 2) / space.period(base);
    int phases = 4 * (harmonic + space.repeats() * base.basis().laps()) + 1;
    states = space.samples(base, phases);
    double[] angles =
        IntStream.range(0, phases)
            .mapToDouble(p -> oscillation.angle((double) p / phases))
            .toArray();
    cosines = Arrays.stream(angles).map(Math::cos).toArray();
    sines = Arrays.stream(angles).map(Math::sin).toArray();
    state = new double[states[0].length];
    rates = new double[state.length];
    baseForces = new double[coordinates.size()];
    baseForces = imbalance(baseForces);
  }

  /** Whether every coordinate is of second order, so that its inertia is known. */
  public static boolean cover(StateSpace space) {
    return space.coordinates().stream().allMatch(chain -> chain.length == 2);
  }

  /** The distinct sets of amplitudes that random starts lead to; a and −a count as one. */
  public List<double[]> find(RandomGenerator random) {
    double[] sizes =
        IntStream.range(0, coordinates.size()).mapToDouble(this::nonlinearSize).toArray();
    long nonlinear = Arrays.stream(sizes).filter(size -> size > 0).count();
    List<double[]> modes = new ArrayList<>();
    for (int start = 0;
        start < Math.min(MOST_STARTS, 3 * nonlinear * nonlinear) && !Cancellation.overdue();
        start++) {
      double[] a = new double[sizes.length];
      for (int c = 0; c < a.length; c++) {
        int sign = c == start % a.length ? 1 : random.nextInt(3) - 1;
        a[c] = sign * sizes[c] * Math.exp(random.nextDouble(-1, 1));
      }
      if (converges(a, sizes) && modes.stream().noneMatch(known -> same(known, a, sizes))) {
        modes.add(a);
      }
    }
    return modes;
  }

  private double typical(int coordinate) {
    return space.typical(coordinates.get(coordinate)[0]);
  }

  /**
   * The amplitude at which a coordinate, moving alone, has changed its stiffness by half of its
   * inertia, or by half of all that it can; zero if it is linear.
   */
  private double nonlinearSize(int coordinate) {
    double[] a = new double[coordinates.size()];
    double[] changes = new double[DOUBLINGS];
    double first = 0;
    double largest = 0;
    for (int k = 0; k < DOUBLINGS && largest < inertia; k++) {
      a[coordinate] = Math.scalb(typical(coordinate), k - 4);
      double stiffness = imbalance(a)[coordinate] / a[coordinate];
      first = k == 0 ? stiffness : first;
      changes[k] = Math.abs(stiffness - first);
      largest = changes[k] > largest ? changes[k] : largest;
    }
    for (int k = 0; k < DOUBLINGS && largest > 1e-6 * inertia; k++) {
      if (changes[k] >= Math.min(largest, inertia) / 2) {
        return Math.scalb(typical(coordinate), k - 4) / Math.sqrt(2);
      }
    }
    return 0;
  }

  /** Newton's method, in place, with differenced slopes. */
  private boolean converges(double[] a, double[] sizes) {
    int count = a.length;
    int[] pivots = new int[count];
    double[] slopes = new double[count * count];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] change = imbalance(a);
      for (int c = 0; c < count; c++) {
        double[] moved = a.clone();
        double h = 1e-6 * (Math.abs(a[c]) + typical(c));
        moved[c] += h;
        double[] beside = imbalance(moved);
        for (int row = 0; row < count; row++) {
          slopes[row * count + c] = (beside[row] - change[row]) / h;
        }
      }
      double size = norm(a, sizes);
      if (size < 0.05 || DenseLu.factor(slopes, count, pivots) == 0) {
        return false;
      }
      DenseLu.solve(slopes, count, pivots, change);
      double step = norm(change, sizes) / size;
      Arrays.setAll(a, c -> a[c] - Math.min(1, 0.5 / step) * change[c]);
      if (step < 0.03) {
        return true;
      }
    }
    return false;
  }

  private static double norm(double[] a, double[] sizes) {
    double largest = 0;
    for (int c = 0; c < a.length; c++) {
      largest = sizes[c] > 0 ? Math.max(largest, Math.abs(a[c]) / sizes[c]) : largest;
    }
    return largest;
  }

  private static boolean same(double[] first, double[] second, double[] sizes) {
    return IntStream.of(1, -1)
        .anyMatch(
            sign -> norm(Vectors.plus(first, sign, second), sizes) < 0.2 * norm(first, sizes));
  }

  /** What is left of each equation in phase with cos θ. It holds other orders at no amplitude. */
  private double[] imbalance(double[] a) {
    double[] left = Vectors.plus(Vectors.times(inertia, a), -1, baseForces);
    for (int p = 0; p < states.length; p++) {
      System.arraycopy(states[p], 0, state, 0, state.length);
      oscillation.add(a, cosines[p], sines[p], state);
      field.rates(state, (double) p / states.length, rates);
      for (int c = 0; c < a.length; c++) {
        int[] chain = coordinates.get(c);
        left[c] += chain.length == 2 ? 2 * cosines[p] / states.length * rates[chain[1]] : 0;
      }
    }
    return left;
  }
}
