package dev.skerry.orbit.harmonic;

import dev.skerry.linear.DenseLu;
import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.orbit.condensation.DynamicStiffness;
import dev.skerry.orbit.fourier.Grid;
import dev.skerry.orbit.fourier.Harmonics;
import dev.skerry.orbit.fourier.Nodes;
import dev.skerry.orbit.fourier.Pieces;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Estimates the error of a series, and chooses its length.
 *
 * <p>The forces are sampled on a second, finer grid that shares no phase but zero with the first.
 * What the balance left out, beyond the highest harmonic or by aliasing below it, drives the linear
 * part together with the forces' mean slopes. A harmonic that was left out but meets a resonance so
 * counts at its true size, however fast the ones before it decay.
 */
final class Truncation {
  private static final int MOST_HARMONICS = 400;
  private static final int MOST_UNKNOWNS = 2000;
  private static final int MOST_SAMPLES = 8192;

  /**
   * A channel is held to the tolerance relative to itself, down to this share of its usual size.
   */
  private static final double SMALLEST_SCALE = 1e-4;

  /** A harmonic of a force is passed over if it is this small beside the force's largest. */
  private static final double NEGLIGIBLE = 1e-10;

  /** Far beyond the series, so is one this small beside those that were left out first. */
  private static final double FAINT = 1e-3;

  private final CurrentSeries orbit;
  private final Linearisation linearisation;
  private final int kept;
  private final int[] watched;
  private final Map<Integer, Grid> grids = new HashMap<>();
  private final double[] matrix;
  private final double[] response;
  private final int[] pivots;
  private final DynamicStiffness tail;
  private final Pieces pieces = new Pieces();
  private double[] x = {};
  private long version = -1;

  /** The error that the series would have if it ended at each harmonic, and that of its samples. */
  private double[] beyond = new double[1];

  private double aliasing;

  Truncation(CurrentSeries orbit, Linearisation linearisation) {
    this.orbit = orbit;
    this.linearisation = linearisation;
    kept = orbit.kept;
    watched =
        IntStream.concat(
                IntStream.range(0, kept - orbit.model.loads()),
                Arrays.stream(orbit.metric.jacobianPattern().columns()))
            .filter(channel -> channel < orbit.channels)
            .distinct()
            .toArray();
    matrix = new double[4 * kept * kept];
    response = new double[2 * kept];
    tail = linearisation.newStiffness();
    pivots = new int[2 * kept];
  }

  double error(Scales scales) {
    return estimate(scales) ? beyond[orbit.basis.highest()] + aliasing : Double.POSITIVE_INFINITY;
  }

  Harmonics adapt(Scales scales, double tolerance, int fewest) {
    Harmonics basis = orbit.basis;
    int highest = basis.highest();
    if (!estimate(scales)) {
      return basis;
    }
    // With corners the error falls only as a power, so room to spare is dear.
    boolean rough = orbit.sliders > 0;
    if (beyond[highest] + aliasing <= tolerance) {
      int enough = Math.max(fewest, firstWithin(beyond, tolerance / (rough ? 1.6 : 20)));
      boolean wasteful = enough + 2 + enough / 8 <= highest && aliasing < tolerance / 20;
      return wasteful ? basis.upTo(enough, basis.samples() / 2 * enough / highest * 2) : basis;
    }
    int most = Math.min(MOST_HARMONICS, (MOST_UNKNOWNS / kept - 1) / 2);
    int needed =
        Math.min(firstWithin(beyond, tolerance / (rough ? 1.4 : 4)), Math.min(most, 3 * highest));
    int samples = aliasing > tolerance / 4 ? 2 * basis.samples() : basis.samples();
    return basis.upTo(Math.max(highest, needed), Math.min(samples, MOST_SAMPLES));
  }

  private static int firstWithin(double[] beyond, double bound) {
    int harmonic = 0;
    while (harmonic < beyond.length - 1 && beyond[harmonic] > bound) {
      harmonic++;
    }
    return harmonic;
  }

  /** Finds both parts of the error; false if they are not finite. */
  private boolean estimate(Scales scales) {
    if (version != orbit.version) {
      version = orbit.version;
      measure(scales);
    }
    return Double.isFinite(beyond[0] + aliasing);
  }

  private void measure(Scales scales) {
    Harmonics basis = orbit.basis;
    Harmonics wide =
        basis.upTo(orbit.sliders > 0 ? Math.max(4 * basis.highest() + 4, 48) : orbit.grid.samples);
    double[] missed = fineSpectrum(wide);
    linearisation.sampleForces();
    double[] negligible = new double[kept];
    for (int j = 0; j < kept; j++) {
      for (int i = 0; i < wide.width(); i++) {
        int at = wide.index(j, 0) + i;
        negligible[j] = Math.max(negligible[j], NEGLIGIBLE * Math.abs(missed[at]));
        missed[at] -= i < basis.width() ? linearisation.spectrum[basis.index(j, 0) + i] : 0;
      }
    }
    int near = 2 * basis.highest() + 8;
    double[] faint = negligible.clone();
    for (int h = basis.highest() + 1; h <= near; h++) {
      for (int j = 0; j < kept; j++) {
        faint[j] = Math.max(faint[j], FAINT * wide.amplitude(missed, j, h));
      }
    }
    double[] sizes = new double[watched.length];
    Arrays.setAll(sizes, i -> scales.of(basis, orbit.z, watched[i], SMALLEST_SCALE));
    Tail[] tails = tails();
    beyond = new double[wide.highest() + 1];
    aliasing = 0;
    for (int h = wide.highest(); h >= 0; h--) {
      for (int i = 0; i < watched.length; i++) {
        beyond[h] = Math.max(beyond[h], tails[i].size() / sizes[i]);
      }
      boolean driven = respond(wide, missed, h, h > near ? faint : negligible);
      double largest = 0;
      for (int i = 0; i < watched.length; i++) {
        int j = watched[i] % kept;
        double gain = Harmonics.gain(h, watched[i] / kept);
        double lost = driven ? Math.abs(response[j]) + Math.abs(response[kept + j]) : 0;
        if (h <= basis.highest()) {
          tails[i].add(h, gain * basis.real(orbit.z, j, h), gain * basis.imaginary(orbit.z, j, h));
        } else if (driven) {
          tails[i].add(h, gain * response[j], gain * response[kept + j]);
        }
        largest = Math.max(largest, gain * lost / sizes[i]);
      }
      aliasing += h > basis.highest() ? 0 : largest;
    }
  }

  /** With sliders, what the metric reads is judged where the metric is highest and lowest. */
  private Tail[] tails() {
    Tail[] tails = new Tail[watched.length];
    if (orbit.sliders == 0) {
      Arrays.setAll(tails, i -> Tail.everywhere());
      return tails;
    }
    Nodes nodes = orbit.nodes();
    double[] signal = new double[nodes.count()];
    int highest = 0;
    int lowest = 0;
    for (int n = 0; n < signal.length; n++) {
      orbit.metric.value(orbit.samples(), n * orbit.inputs, nodes.phase(n), signal, n);
      highest = signal[n] > signal[highest] ? n : highest;
      lowest = signal[n] < signal[lowest] ? n : lowest;
    }
    for (int i = 0; i < tails.length; i++) {
      int channel = watched[i];
      boolean read =
          Arrays.stream(orbit.metric.jacobianPattern().columns())
              .anyMatch(column -> column == channel);
      tails[i] = read ? Tail.at(nodes.phase(highest), nodes.phase(lowest)) : Tail.at();
    }
    return tails;
  }

  private double[] fineSpectrum(Harmonics wide) {
    Nodes fine = orbit.sliders > 0 ? pieces : grids.computeIfAbsent(wide.width(), Grid::new);
    int cells = Math.max(orbit.grid.samples, wide.highest()) / 2 + 1;
    x = orbit.sliders > 0 ? orbit.sample(pieces, cells, x) : orbit.synthesise(fine, x);
    double[] forces = new double[fine.count() * kept];
    for (int n = 0; n < fine.count(); n++) {
      orbit.forces.value(x, n * orbit.inputs, fine.phase(n), forces, n * kept);
    }
    double[] spectrum = new double[wide.size()];
    for (int j = 0; j < kept; j++) {
      fine.analyse(forces, j, kept, wide.highest(), spectrum, wide.index(j, 0));
    }
    return spectrum;
  }

  /** Finds the response to one harmonic, real parts first; false if there is none to speak of. */
  private boolean respond(Harmonics wide, double[] forces, int h, double[] negligible) {
    boolean driven = false;
    for (int j = 0; j < kept; j++) {
      driven |= !(wide.amplitude(forces, j, h) <= negligible[j]);
      response[j] = wide.real(forces, j, h);
      response[kept + j] = wide.imaginary(forces, j, h);
    }
    DynamicStiffness stiffness = h > orbit.basis.highest() ? tail : linearisation.stiffness(h);
    if (!driven || !stiffness.update(orbit.terms, h)) {
      return false;
    }
    Arrays.fill(matrix, 0);
    var linear = stiffness.matrix;
    for (int e = 0; e < kept * kept; e++) {
      add(e / kept, e % kept, linear.re[e], linear.im[e]);
    }
    Pattern pattern = orbit.forces.jacobianPattern();
    for (int e = 0; e < pattern.size(); e++) {
      int channel = pattern.columns()[e];
      if (channel < orbit.channels) {
        double slope = -linearisation.meanSlopes[e];
        add(
            pattern.rows()[e],
            channel % kept,
            Harmonics.derivedReal(h, channel / kept, slope, 0),
            Harmonics.derivedImaginary(h, channel / kept, slope, 0));
      }
    }
    if (DenseLu.factor(matrix, 2 * kept, pivots) == 0) {
      return false;
    }
    DenseLu.solve(matrix, 2 * kept, pivots, response);
    return true;
  }

  private void add(int row, int column, double re, double im) {
    int size = 2 * kept;
    matrix[row * size + column] += re;
    matrix[row * size + kept + column] -= im;
    matrix[(kept + row) * size + column] += im;
    matrix[(kept + row) * size + kept + column] += re;
  }
}
