package dev.skerry.orbit.harmonic;

import dev.skerry.linear.DenseLu;
import dev.skerry.linear.Eigenvalues;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.FirstOrderBalance;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Equilibria;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.condensation.Bands;
import dev.skerry.orbit.fourier.Grid;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes first guesses at orbits, for Newton's method to correct. */
final class Starts {
  private static final int MOST_ITERATIONS = 80;
  private static final int MOST_SAMPLED = 60;

  /** A guess can do without the harmonics below this share of its largest. */
  private static final double FAINT = 1e-3;

  private final BalanceModel model;
  private final Harmonics shortest;
  private final int kept;

  Starts(BalanceModel model, Harmonics shortest) {
    this.model = model;
    this.shortest = shortest;
    kept = shortest.coordinates();
  }

  List<Orbit> resting(double[] theta, Bands bands) {
    List<double[]> means =
        model instanceof FirstOrderBalance first && model.sliders() == null
            ? new Equilibria(first.equations()).all(theta)
            : new StaticBalance(theta, bands).all();
    List<Orbit> orbits = new ArrayList<>();
    for (double[] mean : means) {
      double[] z = shortest.from(shortest.upTo(0), withPeriod(mean));
      orbits.add(new Orbit(shortest, z, theta.clone()));
    }
    return orbits;
  }

  /** The series through the states of another discretisation's orbit. */
  Orbit sampled(Discretisation source, Orbit given) {
    source.use(given.basis());
    source.load(given.z(), given.theta());
    Harmonics wide = shortest.upTo(Math.max(MOST_SAMPLED, shortest.highest()));
    Grid grid = new Grid(wide.samples());
    List<String> names = source.stateNames();
    double[] state = new double[names.size()];
    int moving = kept - model.loads();
    double[] values = new double[grid.samples * moving];
    for (int n = 0; n < grid.samples; n++) {
      source.state(grid.phase(n), state);
      for (int j = 0; j < moving; j++) {
        values[n * moving + j] = model.kept(j, names, state);
      }
    }
    double[] z = new double[wide.size()];
    int highest = shortest.highest();
    for (int j = 0; j < moving; j++) {
      grid.analyse(values, j, moving, wide.highest(), z, wide.index(j, 0));
      double largest = 1e-9 * wide.amplitude(z, j, 0);
      for (int h = 1; h <= wide.highest(); h++) {
        largest = Math.max(largest, wide.amplitude(z, j, h));
        highest = wide.amplitude(z, j, h) > FAINT * largest ? Math.max(highest, h) : highest;
      }
    }
    if (wide.selfExcited()) {
      z[z.length - 1] = source.period();
    }
    Harmonics basis = wide.upTo(highest);
    return new Orbit(basis, basis.from(wide, z), given.theta().clone());
  }

  private double[] withPeriod(double[] mean) {
    double[] z = Arrays.copyOf(mean, kept + 1);
    z[kept] = 1;
    return z;
  }

  /** The balance of the means alone, solved from starts of every size. */
  private final class StaticBalance {
    private final double[] theta;
    private final CurrentSeries orbit;
    private final Linearisation linearisation;
    private final double[] tangent = new double[kept * kept];

    private StaticBalance(double[] theta, Bands bands) {
      this.theta = theta;
      orbit = new CurrentSeries(model, shortest.upTo(0), bands.pencil().count());
      linearisation = new Linearisation(orbit, bands);
    }

    /** Those with a positive tangent stiffness come first; the zero state stands in for none. */
    private List<double[]> all() {
      List<double[]> found = new ArrayList<>();
      int stable = 0;
      SplittableRandom random = new SplittableRandom(1);
      for (int start = -1; start < 100; start++) {
        double size = start < 0 ? 0 : Math.pow(10, Math.floorDiv(start, 4) / 2.0 - 9);
        double[] mean = near(random.doubles(kept, -1, 1).map(x -> size * x).toArray());
        if (mean != null && found.stream().noneMatch(other -> isSame(mean, other))) {
          found.add(isStiff() ? stable++ : found.size(), mean);
        }
      }
      return found.isEmpty() ? List.of(new double[kept]) : found;
    }

    private double @Nullable [] near(double[] mean) {
      int[] pivots = new int[kept];
      for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double[][] rows = new double[kept][orbit.basis.size()];
        orbit.load(withPeriod(mean), theta);
        if (!linearisation.assemble(rows)) {
          return null;
        }
        Arrays.setAll(tangent, e -> rows[e / kept][e % kept]);
        double[] factors = tangent.clone();
        if (DenseLu.factor(factors, kept, pivots) == 0) {
          return null;
        }
        double[] step = Arrays.copyOf(linearisation.residual(), kept);
        DenseLu.solve(factors, kept, pivots, step);
        Arrays.setAll(mean, j -> mean[j] - step[j]);
        if (norm(step) <= 1e-9 * norm(mean) + 1e-15) {
          return Double.isFinite(norm(mean)) ? mean : null;
        }
      }
      return null;
    }

    private boolean isStiff() {
      double[] real = new double[kept];
      return new Eigenvalues(kept).compute(tangent, real, new double[kept])
          && Arrays.stream(real).allMatch(value -> value > 0);
    }

    private boolean isSame(double[] one, double[] other) {
      double[] apart = new double[kept];
      Arrays.setAll(apart, j -> one[j] - other[j]);
      return norm(apart) <= 1e-6 * norm(one) + 1e-13;
    }

    private double norm(double[] mean) {
      return Arrays.stream(mean, 0, kept - model.loads()).map(Math::abs).sum();
    }
  }
}
