package dev.skerry.orbit.harmonic;

import dev.skerry.model.Angles;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.FirstOrderBalance;
import dev.skerry.model.Region;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import dev.skerry.orbit.condensation.Bands;
import dev.skerry.orbit.condensation.DynamicStiffness;
import dev.skerry.orbit.fourier.Grid;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The states of Fourier series: the kept coordinates and, in a structure, their velocities. */
record SeriesStates(BalanceModel model, Bands bands, Scales scales, Harmonics shortest)
    implements StateSpace {
  private int moving() {
    return shortest.coordinates() - model.loads();
  }

  @Override
  public int[] successors() {
    return model instanceof FirstOrderBalance first
        ? first.equations().successors()
        : IntStream.range(0, 2 * moving()).map(j -> j % 2 == 0 ? j + 1 : -1).toArray();
  }

  @Override
  public int repeats() {
    return model.repeats();
  }

  @Override
  public Angles angles() {
    return model instanceof FirstOrderBalance first ? first.equations().angles() : Angles.NONE;
  }

  @Override
  public Region region() {
    return model instanceof FirstOrderBalance first
        ? first.equations().region()
        : Region.EVERYWHERE;
  }

  @Override
  public double typical(int state) {
    return scales.typical(state / model.order());
  }

  @Override
  public double[] centre() {
    return IntStream.range(0, model.order() * moving())
        .mapToDouble(j -> j % model.order() == 0 ? scales.mean(j / model.order()) : 0)
        .toArray();
  }

  @Override
  public double period(Orbit orbit) {
    return model.selfExcited()
        ? orbit.z()[orbit.basis().size() - 1]
        : orbit.basis().laps() * model.period(orbit.theta());
  }

  @Override
  public void read(Orbit orbit, double phase, double[] state) {
    Harmonics basis = (Harmonics) orbit.basis();
    int order = model.order();
    double frequency = order == 1 ? 0 : 2 * Math.PI / period(orbit);
    Arrays.fill(state, 0);
    for (int h = 0; h <= basis.highest(); h++) {
      double cos = Math.cos(2 * Math.PI * h * phase);
      double sin = Math.sin(2 * Math.PI * h * phase);
      for (int j = 0; j < moving(); j++) {
        double re = basis.real(orbit.z(), j, h);
        double im = basis.imaginary(orbit.z(), j, h);
        state[order * j] += re * cos - im * sin;
        state[order * j + order - 1] -= h * frequency * (re * sin + im * cos);
      }
    }
  }

  @Override
  public Basis coarse(int harmonic, int laps) {
    return new Harmonics(
        Math.max(laps * shortest.highest(), harmonic + 2),
        shortest.coordinates(),
        shortest.selfExcited(),
        laps,
        0);
  }

  @Override
  public List<String> names() {
    return model.stateNames();
  }

  @Override
  public Orbit sampled(Basis basis, Orbit like, DoubleFunction<double[]> stateAt) {
    Harmonics series = (Harmonics) basis;
    Grid grid = new Grid(2 * series.highest() + 4);
    int width = model.order() * moving();
    double[] values = new double[grid.samples * width];
    for (int n = 0; n < grid.samples; n++) {
      System.arraycopy(stateAt.apply(grid.phase(n)), 0, values, n * width, width);
    }
    double[] z = series.from((Harmonics) like.basis(), like.z());
    for (int j = 0; j < moving(); j++) {
      grid.analyse(values, model.order() * j, width, series.highest(), z, series.index(j, 0));
    }
    return new Orbit(basis, z, like.theta().clone());
  }

  @Override
  public Field field(Orbit like, int harmonic) {
    CurrentSeries orbit = new CurrentSeries(model, shortest, bands.pencil().count());
    orbit.use((Harmonics) like.basis());
    orbit.load(like.z(), like.theta());
    if (model.order() == 2) {
      return condensed(orbit, harmonic);
    }
    // Any sliders stand at zero.
    double[] inputs = new double[orbit.inputs];
    return (state, phase, rates) -> {
      System.arraycopy(state, 0, inputs, 0, orbit.channels);
      orbit.forces.value(inputs, 0, phase, rates, 0);
      Arrays.setAll(rates, j -> like.basis().laps() * rates[j]);
    };
  }

  /** u″ = −ω² u + (f − S u) / m, with S the dynamic stiffness at ω, and m a mass of its size. */
  private Field condensed(CurrentSeries orbit, int harmonic) {
    DynamicStiffness linear = new DynamicStiffness(bands, model.loads());
    if (!linear.update(orbit.terms, harmonic)) {
      return (state, phase, rates) -> Arrays.fill(rates, Double.NaN);
    }
    int kept = orbit.kept;
    double omega = 2 * Math.PI * harmonic / orbit.period;
    double[] channels = new double[orbit.inputs];
    double[] forces = new double[kept];
    double[] quarterLater = new double[kept];
    return (state, phase, rates) -> {
      for (int j = 0; j < moving(); j++) {
        channels[j] = state[2 * j];
        channels[kept + j] = orbit.period * state[2 * j + 1];
        channels[2 * kept + j] = -Harmonics.gain(harmonic, 2) * state[2 * j];
      }
      orbit.forces.value(channels, 0, phase, forces, 0);
      if (model.loads() > 0) {
        orbit.forces.value(channels, 0, phase + 0.25 / harmonic, quarterLater, 0);
      }
      for (int i = 0; i < moving(); i++) {
        double net = forces[i];
        for (int j = 0; j < kept; j++) {
          net -= linear.matrix.re[i * kept + j] * (j < moving() ? state[2 * j] : forces[j]);
          net -=
              linear.matrix.im[i * kept + j]
                  * (j < moving() ? state[2 * j + 1] / omega : quarterLater[j]);
        }
        rates[2 * i] = orbit.period * state[2 * i + 1];
        rates[2 * i + 1] =
            orbit.period
                * omega
                * omega
                * (2 * net / linear.magnitude[i * (kept + 1)] - state[2 * i]);
      }
    };
  }
}
