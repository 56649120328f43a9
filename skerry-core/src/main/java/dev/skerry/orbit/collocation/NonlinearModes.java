package dev.skerry.orbit.collocation;

import dev.skerry.linear.DenseLu;
import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The free oscillations that can ride on a forced orbit at one of its harmonics. Each adds a cos θ
 * to the coordinates of second order, with amplitudes a at which stiffness balances inertia. That
 * is one equation for each coordinate, cheap enough to solve from many starts.
 */
final class NonlinearModes {
  private static final int MOST_STARTS = 40;
  private static final int MOST_ITERATIONS = 12;

  /** Amplitudes are scanned from a sixteenth of the typical size, doubling this many times. */
  private static final int DOUBLINGS = 22;

  private final Orbit base;
  private final CurrentOrbit orbit;
  private final int harmonic;
  private final double frequency;
  private final double lead;
  private final int[] positions;
  private final int[] velocities;

  /** For each state, the number of its coordinate; −1 if that is not of second order. */
  private final int[] owners;

  private final double[][] states;
  private final double[] cosines;
  private final double[] sines;
  private final double[] baseForces;
  private final double[] x;
  private final double[] rates;
  private final double[] entries;
  private final double[] imbalance;
  private final double[] slopes;

  /**
   * For θ = 2π (harmonic · phase + lead).
   *
   * @param orbit a workspace that stands at the base orbit
   */
  NonlinearModes(CurrentOrbit orbit, Orbit base, int harmonic, double lead) {
    this.orbit = orbit;
    this.base = base;
    this.harmonic = harmonic;
    this.lead = lead;
    OdeModel model = orbit.model;
    int[] successors = model.successors();
    frequency = 2 * Math.PI * harmonic / orbit.period;
    positions =
        Chains.of(successors).stream().filter(c -> c.length == 2).mapToInt(c -> c[0]).toArray();
    velocities = Arrays.stream(positions).map(j -> successors[j]).toArray();
    owners = new int[successors.length];
    Arrays.fill(owners, -1);
    for (int c = 0; c < positions.length; c++) {
      owners[positions[c]] = c;
      owners[velocities[c]] = c;
    }
    int phases = 4 * (harmonic + model.repeats()) + 1;
    states = new double[phases][successors.length];
    cosines = new double[phases];
    sines = new double[phases];
    Interpolant cursor = new Interpolant();
    for (int p = 0; p < phases; p++) {
      cursor.read(orbit.mesh, base.z(), (double) p / phases, states[p], 0);
      cosines[p] = Math.cos(angle((double) p / phases));
      sines[p] = Math.sin(angle((double) p / phases));
    }
    x = new double[successors.length];
    rates = new double[successors.length];
    entries = new double[orbit.field.jacobianPattern().size()];
    imbalance = new double[positions.length];
    slopes = new double[positions.length * positions.length];
    baseForces = new double[positions.length];
    balance(new double[positions.length]);
    System.arraycopy(imbalance, 0, baseForces, 0, positions.length);
  }

  private double angle(double phase) {
    return 2 * Math.PI * (harmonic * phase + lead);
  }

  /** The distinct sets of amplitudes that random starts lead to; a and −a count as one. */
  List<double[]> find(StateScales scales, RandomGenerator random) {
    double[] sizes =
        IntStream.range(0, positions.length)
            .mapToDouble(c -> nonlinearSize(c, scales.typical(positions[c])))
            .toArray();
    long nonlinear = Arrays.stream(sizes).filter(size -> size > 0).count();
    List<double[]> modes = new ArrayList<>();
    for (int start = 0; start < Math.min(MOST_STARTS, 3 * nonlinear * nonlinear); start++) {
      double[] a = new double[sizes.length];
      for (int c = 0; c < a.length; c++) {
        int sign = c == start % a.length ? 1 : random.nextInt(3) - 1;
        a[c] = sign * sizes[c] * Math.exp(random.nextDouble(-1, 1));
      }
      double[] mode = converge(a, sizes);
      if (mode != null && modes.stream().noneMatch(known -> same(known, mode, sizes))) {
        modes.add(mode);
      }
    }
    return modes;
  }

  /**
   * The amplitude at which a coordinate, moving alone, has changed its stiffness by half of its
   * inertia, or by half of all that it can; zero if it is linear.
   */
  private double nonlinearSize(int coordinate, double typical) {
    double inertia = frequency * frequency * orbit.period;
    double[] a = new double[positions.length];
    double[] changes = new double[DOUBLINGS];
    double first = 0;
    double largest = 0;
    for (int k = 0; k < DOUBLINGS && largest < inertia; k++) {
      a[coordinate] = Math.scalb(typical, k - 4);
      balance(a);
      double stiffness = imbalance[coordinate] / a[coordinate];
      first = k == 0 ? stiffness : first;
      changes[k] = Math.abs(stiffness - first);
      largest = changes[k] > largest ? changes[k] : largest;
    }
    for (int k = 0; k < DOUBLINGS && largest > 1e-6 * inertia; k++) {
      if (changes[k] >= Math.min(largest, inertia) / 2) {
        return Math.scalb(typical, k - 4) / Math.sqrt(2);
      }
    }
    return 0;
  }

  private double @Nullable [] converge(double[] a, double[] sizes) {
    int[] pivots = new int[a.length];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      balance(a);
      double size = norm(a, sizes);
      if (size < 0.05 || DenseLu.factor(slopes, a.length, pivots) == 0) {
        return null;
      }
      DenseLu.solve(slopes, a.length, pivots, imbalance);
      double step = norm(imbalance, sizes) / size;
      for (int c = 0; c < a.length; c++) {
        a[c] -= Math.min(1, 0.5 / step) * imbalance[c];
      }
      if (step < 0.03) {
        return a;
      }
    }
    return null;
  }

  private static double norm(double[] a, double[] sizes) {
    double largest = 0;
    for (int c = 0; c < a.length; c++) {
      largest = sizes[c] > 0 ? Math.max(largest, Math.abs(a[c]) / sizes[c]) : largest;
    }
    return largest;
  }

  private static boolean same(double[] first, double[] second, double[] sizes) {
    double[] apart = new double[first.length];
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (int c = 0; c < apart.length; c++) {
        apart[c] = first[c] - sign * second[c];
      }
      if (norm(apart, sizes) < 0.2 * norm(first, sizes)) {
        return true;
      }
    }
    return false;
  }

  /** Writes what is left of each coordinate's equation in phase with cos θ, and its slopes in a. */
  private void balance(double[] a) {
    Pattern pattern = orbit.field.jacobianPattern();
    int count = a.length;
    Arrays.fill(slopes, 0);
    for (int c = 0; c < count; c++) {
      slopes[c * count + c] = frequency * frequency * orbit.period;
      imbalance[c] = slopes[c * count + c] * a[c] - baseForces[c];
    }
    for (int p = 0; p < states.length; p++) {
      System.arraycopy(states[p], 0, x, 0, x.length);
      add(a, cosines[p], sines[p]);
      orbit.field.jacobian(x, 0, (double) p / states.length, rates, 0, entries, 0);
      double weight = 2 * cosines[p] / states.length;
      for (int c = 0; c < count; c++) {
        imbalance[c] += weight * rates[velocities[c]];
      }
      for (int e = 0; e < entries.length; e++) {
        int row = owners[pattern.rows()[e]];
        int state = pattern.columns()[e];
        int column = state < x.length ? owners[state] : -1;
        if (row >= 0 && column >= 0 && velocities[row] == pattern.rows()[e]) {
          double motion = state == positions[column] ? cosines[p] : -frequency * sines[p];
          slopes[row * count + column] += weight * entries[e] * motion;
        }
      }
    }
  }

  private void add(double[] a, double cosine, double sine) {
    for (int c = 0; c < a.length; c++) {
      x[positions[c]] += a[c] * cosine;
      x[velocities[c]] -= a[c] * frequency * sine;
    }
  }

  /** The base orbit with an oscillation added, ahead by this share of its cycle. */
  Orbit orbit(double[] a, double shift) {
    Mesh mesh = (Mesh) base.basis();
    Interpolant cursor = new Interpolant();
    return Guesses.sampled(
        Mesh.uniform(4 + 3 * Math.max(harmonic, orbit.model.repeats()), mesh.states, false),
        phase -> {
          cursor.read(mesh, base.z(), phase, x, 0);
          double angle = angle(phase) + 2 * Math.PI * shift;
          add(a, Math.cos(angle), Math.sin(angle));
          return x;
        },
        orbit.period,
        base.theta());
  }
}
