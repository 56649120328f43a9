package dev.skerry.guess;

import dev.skerry.continuation.Vectors;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Random guesses at detached orbits, of up to many times the typical size. */
public final class RandomOrbits {
  private static final double LARGEST_GAIN = 40;
  private static final int PHASES = 16;

  private RandomOrbits() {}

  /**
   * The known orbit, either magnified and shifted in time, which keeps its mode shape, or with one
   * harmonic of a random shape added.
   */
  public static Orbit near(Discretisation discretisation, Orbit known, RandomGenerator random) {
    StateSpace space = discretisation.states();
    boolean free = discretisation.selfExcited();
    boolean magnify = random.nextInt(free ? 1 : 3) == 0;
    double gain = Math.exp(random.nextDouble(Math.log(free ? 0.1 : 0.7), Math.log(LARGEST_GAIN)));
    double shift = free ? 0 : random.nextDouble();
    int repeats = space.repeats();
    int harmonic = 1 + random.nextInt(random.nextInt(4) == 0 ? 3 * repeats : repeats);
    double[] mean = new double[space.successors().length];
    for (double[] sample : space.samples(known, PHASES * repeats)) {
      Arrays.setAll(mean, j -> mean[j] + sample[j] / (PHASES * repeats));
    }
    if (magnify) {
      double[] state = new double[mean.length];
      boolean keepsBasis = free || known.basis().laps() > 1;
      return space.sampled(
          keepsBasis ? known.basis() : space.coarse(repeats + 1, 1),
          known,
          phase -> {
            space.read(known, (phase + shift) % 1, state);
            Arrays.setAll(state, j -> mean[j] + gain * (state[j] - mean[j]));
            return state;
          });
    }
    Oscillation oscillation = new Oscillation(space, known, harmonic, shift);
    double[] amplitudes =
        space.coordinates().stream()
            .mapToDouble(chain -> gain * space.typical(chain[0]) * random.nextDouble(-1, 1))
            .toArray();
    if (harmonic < repeats && known.basis().laps() == 1) {
      amplitudes =
          onBackbone(
              space.field(known, harmonic),
              oscillation,
              mean,
              amplitudes,
              harmonic,
              PHASES * repeats);
    }
    return oscillation.riding(amplitudes, 1);
  }

  /**
   * The multiple of the amplitudes at which a free oscillation has that frequency. A subharmonic
   * response is such an oscillation locked to the forcing, and can be far larger than the others.
   */
  private static double[] onBackbone(
      StateSpace.Field field,
      Oscillation oscillation,
      double[] mean,
      double[] amplitudes,
      int harmonic,
      int phases) {
    double[][] along = new double[phases][mean.length];
    double[][] ahead = new double[phases][mean.length];
    for (int p = 0; p < phases; p++) {
      double angle = oscillation.angle((double) p / phases);
      oscillation.add(amplitudes, Math.cos(angle), Math.sin(angle), along[p]);
      oscillation.add(amplitudes, -Math.sin(angle), Math.cos(angle), ahead[p]);
    }
    double[] rates = new double[mean.length];
    double best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (double gain = 0.03; gain < 1e4; gain *= 1.2) {
      double imbalance = 0;
      for (int p = 0; p < phases; p++) {
        field.rates(Vectors.plus(mean, gain, along[p]), (double) p / phases, rates);
        for (int j = 0; j < rates.length; j++) {
          double squared = along[p][j] * along[p][j] + ahead[p][j] * ahead[p][j];
          imbalance +=
              ahead[p][j] * (rates[j] / gain - 2 * Math.PI * harmonic * ahead[p][j]) / squared;
        }
      }
      if (Math.abs(imbalance) < least) {
        least = Math.abs(imbalance);
        best = gain;
      }
    }
    return Vectors.times(best, amplitudes);
  }
}
