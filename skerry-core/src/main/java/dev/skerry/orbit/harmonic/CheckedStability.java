package dev.skerry.orbit.harmonic;

import dev.skerry.linear.Eigenvalues;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.condensation.RitzBases;
import dev.skerry.orbit.condensation.RitzBasis;
import dev.skerry.work.Cancellation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The Floquet multipliers of the current orbit, on ever more shapes and time steps until two
 * results in a row agree. They are trusted only if, besides,
 *
 * <ul>
 *   <li>they agree with the sign of the balance's determinant, which knows the whole structure;
 *   <li>for a stable orbit, no mode too fast for the steps grows under the forces' mean slopes, and
 *       the modes outside the basis are passive.
 * </ul>
 */
final class CheckedStability {
  private static final int MOST_ROUNDS = 9;
  private static final int MOST_STEPS = 2000;

  /** Two moduli agree if their logarithms differ by this share of their size, or by the floor. */
  private static final double AGREEMENT = 0.25;

  private static final double FLOOR = 2e-6;

  /** The turn, in radians, up to which a step follows a mode without damping it. */
  private static final double RESOLVED = 2.5;

  private final CurrentSeries orbit;
  private final Signal signal;
  private final Linearisation linearisation;
  private final RitzBases bases;
  private final double[] forces;
  private final double[] slopes;

  CheckedStability(
      CurrentSeries orbit, Signal signal, Linearisation linearisation, RitzBases bases) {
    this.orbit = orbit;
    this.signal = signal;
    this.linearisation = linearisation;
    this.bases = bases;
    forces = new double[orbit.kept];
    slopes = new double[linearisation.meanSlopes.length];
  }

  Multipliers multipliers() {
    RitzBasis basis = bases.around(orbit.terms, mainHarmonic());
    if (basis == null) {
      return Multipliers.UNKNOWN;
    }
    int size = Math.min(basis.size(), basis.fewest() + bases.seeds());
    int steps = Math.max(6, 3 + orbit.basis.highest() / 2);
    Multipliers coarse = Multipliers.UNKNOWN;
    for (int round = 0;
        round < MOST_ROUNDS && steps <= MOST_STEPS && !Cancellation.overdue();
        round++) {
      Multipliers fine = floquet(basis, size, steps);
      if (orbit.q[ParameterSpace.DAMPING] != 0) {
        // Under an artificial damping an orbit is no result, and its multipliers only steer a
        // search.
        return fine;
      }
      boolean whole = size == basis.size();
      int next = steps + (whole ? steps : steps / 3);
      if (agree(coarse, fine) && matchesDeterminant(fine)) {
        if (fine.unstableCount() > 0) {
          return fine;
        }
        int needed = stepsForGrowingModes(basis, size, steps);
        if (needed <= steps) {
          return size == bases.coordinates || bases.passivity.holds(orbit.terms)
              ? fine
              : doubted(fine);
        }
        next = Math.max(next, needed);
      }
      coarse = fine;
      if (whole && !basis.complete()) {
        break;
      }
      size = Math.min(basis.size(), size + Math.max(bases.seeds() + 1, size / 3));
      steps = next;
    }
    return doubted(coarse);
  }

  private static Multipliers doubted(Multipliers found) {
    return new Multipliers(found.real(), found.imaginary(), false);
  }

  /** The highest harmonic in which some coordinate has half its largest amplitude. */
  private int mainHarmonic() {
    int main = orbit.model.repeats() * orbit.basis.laps();
    for (int j = 0; j < orbit.kept - orbit.model.loads(); j++) {
      double largest = 0;
      for (int h = 1; h <= orbit.basis.highest(); h++) {
        double amplitude = orbit.basis.amplitude(orbit.z, j, h);
        main = amplitude > largest / 2 ? Math.max(main, h) : main;
        largest = Math.max(largest, amplitude);
      }
    }
    return main;
  }

  private Multipliers floquet(RitzBasis basis, int size, int steps) {
    Disturbances linear =
        new Disturbances(orbit, bases, basis, size, RadauRule.FIVE_STAGES, 1.0 / steps);
    Multipliers all =
        eigenvalues(
            orbit.sliders > 0 && bases.reacting.length > 0
                ? new SlidingDisturbances(orbit, bases).across(steps, linear)
                : linear.across(steps, this::slopesAt));
    return orbit.basis.selfExcited() && all.trusted() ? withoutTrivial(all) : all;
  }

  private double[] slopesAt(double phase) {
    orbit.forces.jacobian(signal.channelsAt(phase), 0, phase, forces, 0, slopes, 0);
    return slopes;
  }

  /** Largest first. What is below the rounding of the largest is noise, and counts as zero. */
  private static Multipliers eigenvalues(DMatrixRMaj map) {
    int size = map.numRows;
    Multipliers found = new Multipliers(new double[size], new double[size], true);
    if (!new Eigenvalues(size).compute(map.data, found.real(), found.imaginary())) {
      return Multipliers.UNKNOWN;
    }
    double noise = 1e-12 * IntStream.range(0, size).mapToDouble(found::modulus).max().orElse(0);
    for (int i = 0; i < size; i++) {
      if (found.modulus(i) < noise) {
        found.real()[i] = 0;
        found.imaginary()[i] = 0;
      }
    }
    return largestFirst(found, -1);
  }

  private static Multipliers largestFirst(Multipliers found, int omitted) {
    int[] order =
        IntStream.range(0, found.count())
            .filter(i -> i != omitted)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -found.modulus(i)))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Multipliers(
        Arrays.stream(order).mapToDouble(i -> found.real()[i]).toArray(),
        Arrays.stream(order).mapToDouble(i -> found.imaginary()[i]).toArray(),
        found.trusted());
  }

  /** Near a fold two multipliers are close to one, and only their product is accurate. */
  private static Multipliers withoutTrivial(Multipliers all) {
    Integer[] nearest = IntStream.range(0, all.count()).boxed().toArray(Integer[]::new);
    Arrays.sort(nearest, Comparator.comparingDouble(i -> fromOne(all, i)));
    int trivial = nearest[0];
    int other = nearest[Math.min(1, nearest.length - 1)];
    double miss = fromOne(all, trivial);
    if (all.imaginary()[trivial] != 0) {
      all.real()[other] = Math.pow(all.modulus(trivial), 2);
      all.imaginary()[other] = 0;
    } else if (all.imaginary()[other] == 0 && fromOne(all, other) < 0.1) {
      all.real()[other] *= all.real()[trivial];
    }
    Multipliers rest = largestFirst(all, trivial);
    return miss < 0.05 || all.modulus(0) > 1e6 ? rest : doubted(rest);
  }

  private static double fromOne(Multipliers found, int index) {
    return Math.hypot(found.real()[index] - 1, found.imaginary()[index]);
  }

  /** Compares the moduli that decide: those outside the unit circle, and the next. */
  private static boolean agree(Multipliers coarse, Multipliers fine) {
    if (!coarse.trusted() || !fine.trusted()) {
      return false;
    }
    for (int i = 0; i <= fine.unstableCount() && i < Math.min(coarse.count(), fine.count()); i++) {
      double growth = Math.log(Math.max(fine.modulus(i), 0.5));
      double change = Math.abs(growth - Math.log(Math.max(coarse.modulus(i), 0.5)));
      if (change > Math.max(AGREEMENT * Math.abs(growth), FLOOR)) {
        return false;
      }
    }
    return true;
  }

  /** The determinant is negative if an odd number of real multipliers is above one. */
  private boolean matchesDeterminant(Multipliers found) {
    int sign = 1;
    for (int i = 0; i < found.count(); i++) {
      if (fromOne(found, i) < 1e-3 || found.modulus(i) > 1e6) {
        return true;
      }
      sign = found.imaginary()[i] == 0 && found.real()[i] > 1 ? -sign : sign;
    }
    return orbit.basis.selfExcited()
        || sign == linearisation.determinantSign()
        || (sign < 0 && found.unstableCount() > 0 && !bases.passivity.holds(orbit.terms));
  }

  /** The steps that resolve every mode that grows under the mean slopes. */
  private int stepsForGrowingModes(RitzBasis basis, int size, int steps) {
    DMatrixRMaj map =
        new Disturbances(orbit, bases, basis, size, RadauRule.ONE_STAGE, 1.0 / steps)
            .across(1, phase -> linearisation.meanSlopes);
    Multipliers euler = eigenvalues(map);
    double needed = euler.trusted() ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < euler.count() && euler.modulus(i) > 1e-7; i++) {
      // An implicit Euler step multiplies a mode of exponent λ by 1 / (1 − λ step).
      double squared = Math.pow(euler.modulus(i), 2);
      double growth = 1 - euler.real()[i] / squared;
      double rate = Math.hypot(growth, euler.imaginary()[i] / squared);
      needed =
          growth > 1e-7 * (1 + rate * rate) ? Math.max(needed, steps * rate / RESOLVED) : needed;
    }
    return (int) Math.min(Math.ceil(needed), MOST_STEPS + 1);
  }
}
