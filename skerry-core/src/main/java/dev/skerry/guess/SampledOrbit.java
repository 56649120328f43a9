package dev.skerry.guess;

import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A periodic motion that was found in time, as a guess for any discretisation.
 *
 * @param theta its realisation and swept value
 * @param period its own; for a forced model a whole number of forcing periods
 * @param names the states that it gives; any other starts from zero
 * @param stateAt the state at a share of the period, from t = 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record SampledOrbit(
    double[] theta, double period, List<String> names, DoubleFunction<double[]> stateAt) {
  private static final int MOST_LAPS = 64;

  /** On a basis for this many harmonics of the forcing, over as many laps as hold whole periods. */
  public Orbit on(Discretisation discretisation, int harmonics) {
    StateSpace space = discretisation.states();
    double lap = space.period(still(space.coarse(1, 1), discretisation)) / period;
    int laps =
        IntStream.range(1, MOST_LAPS)
            .filter(n -> Math.abs(Math.IEEEremainder(n * lap, 1)) < 1e-6)
            .findFirst()
            .orElse(1);
    long turns = Math.max(1, Math.round(laps * lap));
    Basis basis = space.coarse(harmonics * laps * space.repeats(), laps);
    int[] columns = space.names().stream().mapToInt(names::indexOf).toArray();
    return space.sampled(
        basis,
        still(basis, discretisation),
        phase -> {
          double[] state = stateAt.apply(turns * phase % 1);
          return Arrays.stream(columns).mapToDouble(j -> j < 0 ? 0 : state[j]).toArray();
        });
  }

  private Orbit still(Basis basis, Discretisation discretisation) {
    double[] z = new double[basis.size()];
    z[z.length - 1] = discretisation.selfExcited() ? period : 0;
    return new Orbit(basis, z, theta);
  }
}
