package dev.skerry.orbit;

import dev.skerry.continuation.Vectors;
import dev.skerry.linear.DenseLu;
import dev.skerry.linear.Eigenvalues;
import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The equilibria of a model with its forcing averaged out, by damped Newton iterations from starts
 * of every size. Lengths are taken in the model's own sizes, so units do not matter.
 */
public final class Equilibria {
  private static final int MOST = 12;
  private static final int ROUNDS = 16;
  private static final int MOST_ITERATIONS = 60;
  private static final int RELAXATIONS = 30;

  /** A step is halved if it makes the next one this much longer, as it does up an exponential. */
  private static final double LARGEST_GROWTH = 4;

  private final OdeModel model;
  private final PointFunction field;
  private final double[] sizes;
  private final double[] home;
  private final int states;
  private final int phases;
  private final double[] rates;
  private final double[] entries;

  /** In units of the sizes, as the Jacobian is. */
  private final double[] mean;

  private final double[] jacobian;

  /** A workspace for this model. */
  public Equilibria(OdeModel model) {
    this.model = model;
    field = model.field();
    sizes = model.sizes();
    states = sizes.length;
    home = Arrays.copyOf(model.region().start(), states);
    phases = model.selfExcited() ? 1 : 8 * model.repeats() + 5;
    rates = new double[states];
    entries = new double[field.jacobianPattern().size()];
    mean = new double[states];
    jacobian = new double[states * states];
  }

  /**
   * Those in the model's region: stable ones first, then those nearest to its start. Copies whole
   * turns apart are listed once. If there is none, as for a free body, the start stands in.
   */
  public List<double[]> all(double[] theta) {
    bind(theta);
    List<double[]> found = new ArrayList<>();
    for (double[] start : starts(theta)) {
      Optional.ofNullable(admitted(converge(start, 0), theta)).ifPresent(found::add);
    }
    if (found.stream().noneMatch(this::isStable)) {
      for (double[] start : List.of(home, Vectors.plus(home, 0.3, sizes))) {
        Optional.ofNullable(admitted(relax(start), theta)).ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingDouble(root -> (float) distance(root, home)));
    List<double[]> distinct = new ArrayList<>();
    for (double[] root : found) {
      if (distinct.size() < MOST && distinct.stream().noneMatch(known -> equivalent(known, root))) {
        distinct.add(root);
      }
    }
    distinct.sort(Comparator.comparing(root -> !isStable(root)));
    return distinct.isEmpty() ? List.of(home.clone()) : distinct;
  }

  /**
   * The equilibrium that Newton's method reaches from a state, if that is in the model's region.
   */
  public double @Nullable [] near(double[] state, double[] theta) {
    bind(theta);
    average(state);
    return admitted(largest(mean) == 0 ? state : converge(state, 0), theta);
  }

  /** How far apart two states are, in the model's sizes and without whole turns. */
  public double distance(double[] first, double[] second) {
    double[] apart = model.angles().apart(first, second);
    return Math.sqrt(
        IntStream.range(0, states).mapToDouble(j -> Math.pow(apart[j] / sizes[j], 2)).sum());
  }

  private List<double[]> starts(double[] theta) {
    double[] zero = new double[states];
    double[] centre = model.region().admits(zero, 0, theta) ? zero : home;
    List<double[]> starts = new ArrayList<>(List.of(zero, home));
    SplittableRandom random = new SplittableRandom(1);
    int[] successors = model.successors();
    for (int attempt = 0; attempt < 6 * ROUNDS; attempt++) {
      int round = attempt / 6;
      int kind = attempt % 6;
      double reach = Math.pow(10, -5 + 0.55 * round);
      double[] x = centre.clone();
      for (int j = 0; j < states; j++) {
        // Alike in all states, positive as concentrations are, or of any sign.
        x[j] +=
            reach * sizes[j] * (kind < 2 ? 1 - 2 * kind : random.nextDouble(kind == 2 ? 0 : -3, 3));
      }
      Arrays.stream(successors).filter(j -> j >= 0).forEach(j -> x[j] = 0);
      starts.add(x);
    }
    return starts;
  }

  private double @Nullable [] admitted(double @Nullable [] root, double[] theta) {
    return root != null && model.region().admits(root, 0, theta)
        ? model.angles().wrapped(root)
        : null;
  }

  private void bind(double[] theta) {
    double[] q = Arrays.copyOf(theta, theta.length + (model.selfExcited() ? 1 : 0));
    Arrays.fill(q, theta.length, q.length, 1);
    field.bind(q);
  }

  private void average(double[] x) {
    Arrays.fill(mean, 0);
    Arrays.fill(jacobian, 0);
    double[] swing = new double[states];
    PointFunction.Pattern pattern = field.jacobianPattern();
    for (int k = 0; k < phases; k++) {
      field.jacobian(x, 0, (double) k / phases, rates, 0, entries, 0);
      for (int j = 0; j < states; j++) {
        mean[j] += rates[j] / phases;
        swing[j] = Math.max(swing[j], Math.abs(rates[j]));
      }
      for (int e = 0; e < entries.length; e++) {
        int row = pattern.rows()[e];
        int column = pattern.columns()[e];
        if (column < states) {
          jacobian[row * states + column] += entries[e] * sizes[column] / (sizes[row] * phases);
        }
      }
    }
    for (int j = 0; j < states; j++) {
      mean[j] = Math.abs(mean[j]) < 1e-13 * swing[j] ? 0 : mean[j] / sizes[j];
    }
  }

  /**
   * Implicit Euler steps that grow, which follow the motion where Newton's method has no footing.
   */
  private double @Nullable [] relax(double[] start) {
    double[] x = start;
    average(x);
    double pull = largest(jacobian) + largest(mean);
    for (int step = 0; step < RELAXATIONS && Double.isFinite(pull); step++) {
      double[] next = converge(x, pull);
      x = next == null ? x : next;
      pull *= next == null ? 5 : 0.25;
    }
    return converge(x, 0);
  }

  /** A zero of f(x) − pull · (x − start), with Deuflhard's test of each step. */
  private double @Nullable [] converge(double[] start, double pull) {
    double[] factors = new double[jacobian.length];
    int[] pivots = new int[states];
    double[] x = start.clone();
    residual(x, start, pull);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (largest(mean) == 0) {
        // Far out, a field may be zero only because it underflows.
        return iteration > 0 || size(x) == 0 || Arrays.equals(x, home) ? x : null;
      }
      Arrays.setAll(factors, n -> jacobian[n] - (n % (states + 1) == 0 ? pull : 0));
      if (!Double.isFinite(largest(mean)) || DenseLu.factor(factors, states, pivots) == 0) {
        return null;
      }
      DenseLu.solve(factors, states, pivots, mean);
      double length = largest(mean);
      double[] step = IntStream.range(0, states).mapToDouble(j -> -mean[j] * sizes[j]).toArray();
      double[] next = Vectors.plus(x, 1, step);
      if (size(next) < 1e-9 * size(x)) {
        Arrays.fill(next, 0);
      } else if (isNegligible(step, next)) {
        return next;
      }
      for (double share = 0.5; ; share /= 2) {
        residual(next, start, pull);
        double[] following = mean.clone();
        DenseLu.solve(factors, states, pivots, following);
        if (largest(following) < LARGEST_GROWTH * length) {
          break;
        }
        if (!(share * length > 1e-8 * size(x) && share > 1e-18)) {
          return null;
        }
        next = Vectors.plus(x, share, step);
      }
      x = next;
    }
    return null;
  }

  private boolean isNegligible(double[] step, double[] x) {
    double least = Math.min(1, size(x));
    return Double.isFinite(size(x))
        && IntStream.range(0, states)
            .allMatch(j -> Math.abs(step[j]) <= 1e-10 * (Math.abs(x[j]) + least * sizes[j]));
  }

  private void residual(double[] x, double[] start, double pull) {
    average(x);
    for (int j = 0; j < states && pull > 0; j++) {
      mean[j] -= pull * (x[j] - start[j]) / sizes[j];
    }
  }

  /** Whether they coincide, or the field is the same around both, as along a line of equilibria. */
  private boolean equivalent(double[] known, double[] root) {
    double[] apart = model.angles().apart(root, known);
    if (size(apart) <= 1e-6 * size(root) + 1e-10) {
      return true;
    }
    for (double fraction : new double[] {0.137, 0.291}) {
      average(Vectors.plus(known, fraction, apart));
      double[] here = mean.clone();
      double[] slopes = jacobian.clone();
      average(Vectors.plus(known, 1 + fraction, apart));
      if (!(largest(Vectors.plus(mean, -1, here))
              <= 1e-6 * largest(here) + 1e-9 * largest(slopes) * size(apart)
          && largest(Vectors.plus(jacobian, -1, slopes)) <= 1e-6 * largest(slopes))) {
        return false;
      }
    }
    return true;
  }

  private boolean isStable(double[] x) {
    average(x);
    double[] real = new double[states];
    double[] imaginary = new double[states];
    return new Eigenvalues(states).compute(jacobian, real, imaginary)
        && Arrays.stream(real).allMatch(rate -> rate <= 1e-9 * largest(imaginary));
  }

  private double size(double[] state) {
    double size = 0;
    for (int j = 0; j < states; j++) {
      size = Math.max(size, Math.abs(state[j]) / sizes[j]);
    }
    return size;
  }

  private static double largest(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
