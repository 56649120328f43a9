package dev.skerry.orbit.harmonic;

import dev.skerry.model.BalanceModel;
import dev.skerry.orbit.condensation.DynamicStiffness;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.Arrays;

/** The typical size of each channel, which makes every norm independent of units. Immutable. */
final class Scales {
  /** How much of a coordinate's mean counts towards its size. */
  private static final double MEAN_SHARE = 0.02;

  private static final double SMALLEST_STEP_SCALE = 0.05;

  private final int order;
  private final int kept;
  private final int moving;
  private final double[] typical;
  private final double[] means;

  /** Unit sizes, for a workspace that has not seen an orbit yet. */
  Scales(BalanceModel model, int kept) {
    this.kept = kept;
    order = model.order();
    moving = kept - model.loads();
    typical = new double[model.channels()];
    means = new double[kept];
    Arrays.setAll(typical, channel -> Harmonics.gain(model.repeats(), channel / kept));
  }

  /**
   * Takes the sizes from an orbit. A coordinate that hardly moves there gets a share of the size of
   * the largest; if nothing moves, the forces' nonlinearity sets the size.
   */
  Scales(CurrentSeries orbit, Linearisation linearisation) {
    this(orbit.model, orbit.kept);
    Arrays.setAll(means, j -> orbit.basis.real(orbit.z, j, 0));
    double swing = 0;
    double largest = 0;
    for (int j = 0; j < moving; j++) {
      swing = Math.max(swing, size(orbit.basis, orbit.z, j, 0));
      largest = Math.max(largest, size(orbit.basis, orbit.z, j, MEAN_SHARE));
    }
    double nonlinear = nonlinearSize(orbit, linearisation);
    boolean still = !(swing > 1e-9 * largest && swing > 1e-12 * nonlinear);
    for (int channel = 0; channel < typical.length; channel++) {
      double own = size(orbit.basis, orbit.z, channel, MEAN_SHARE);
      double gain = typical[channel];
      if (still) {
        typical[channel] = Math.max(own, (nonlinear > 0 ? nonlinear : 1) * gain);
      } else {
        typical[channel] = own < 1e-9 * largest * gain ? 0.1 * largest * gain : own;
      }
    }
  }

  /** The least disturbance that changes a force's slope by a few per cent of the stiffness. */
  private double nonlinearSize(CurrentSeries orbit, Linearisation linearisation) {
    var pattern = orbit.forces.jacobianPattern();
    DynamicStiffness linear = linearisation.stiffness(1);
    double[] forces = new double[kept];
    double[] base = new double[pattern.size()];
    double[] moved = new double[pattern.size()];
    double[] first = Arrays.copyOf(orbit.samples(), orbit.inputs);
    double[] x = first.clone();
    orbit.forces.jacobian(first, 0, 0.1, forces, 0, base, 0);
    for (double size = 1e-15; size < 1e12 && linear.update(orbit.terms, 1); size *= 2) {
      for (int channel = 0; channel < typical.length; channel++) {
        x[channel] = first[channel] + size * typical[channel] / (1 + 0.7 * (channel % 5));
      }
      orbit.forces.jacobian(x, 0, 0.1, forces, 0, moved, 0);
      for (int e = 0; e < base.length; e++) {
        int channel = pattern.columns()[e];
        double stiffness = linear.magnitude[pattern.rows()[e] * (kept + 1)];
        if (channel < typical.length
            && !(Math.abs(moved[e] - base[e]) * typical[channel] < 0.03 * stiffness)) {
          return size;
        }
      }
    }
    return 0;
  }

  /** The amplitude of the sine that has a channel's power, plus a share of its mean. */
  private static double size(Harmonics basis, double[] z, int channel, double meanShare) {
    int coordinate = channel % basis.coordinates();
    int derivative = channel / basis.coordinates();
    double squared = 0;
    for (int h = 1; h <= basis.highest(); h++) {
      int at = basis.index(coordinate, h);
      double gain = Harmonics.gain(h, derivative);
      squared += gain * gain * (z[at] * z[at] + z[at + 1] * z[at + 1]);
    }
    double mean = derivative == 0 ? Math.abs(basis.real(z, coordinate, 0)) : 0;
    return Math.sqrt(squared) + meanShare * mean;
  }

  /** The size by which changes of a channel of this orbit are measured. */
  double of(Harmonics basis, double[] z, int channel) {
    return of(basis, z, channel, SMALLEST_STEP_SCALE);
  }

  /** A channel's size, but at least a share of the typical one. */
  double of(Harmonics basis, double[] z, int channel, double leastShare) {
    return Math.max(size(basis, z, channel, MEAN_SHARE), leastShare * typical[channel]);
  }

  double mean(int coordinate) {
    return means[coordinate];
  }

  double typical(int coordinate) {
    return typical[coordinate];
  }

  double oscillation(Harmonics basis, double[] z) {
    double largest = 0;
    for (int j = 0; j < moving; j++) {
      largest = Math.max(largest, size(basis, z, j, 0) / typical[j]);
    }
    return largest;
  }

  /** The mean square of the states, each over its size. Loads are no states. */
  void weights(Harmonics basis, double[] z, double[] w) {
    Arrays.fill(w, 0, basis.size(), 0);
    for (int derivative = 0; derivative < order; derivative++) {
      for (int j = 0; j < moving; j++) {
        double scale = of(basis, z, derivative * kept + j);
        for (int h = 0; h <= basis.highest(); h++) {
          double gain = Harmonics.gain(h, derivative) / scale;
          double weight = gain * gain / (order * moving * (h == 0 ? 1 : 2));
          basis.add(w, j, h, weight, weight);
        }
      }
    }
    if (basis.selfExcited()) {
      w[basis.size() - 1] = 1 / (z[basis.size() - 1] * z[basis.size() - 1]);
    }
  }
}
