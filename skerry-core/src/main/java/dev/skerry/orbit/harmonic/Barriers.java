package dev.skerry.orbit.harmonic;

import static dev.skerry.model.Sliders.GRIP;
import static dev.skerry.model.Sliders.INPUTS;
import static dev.skerry.model.Sliders.OUTPUTS;

import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.fourier.Grid;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Locates where the barriers of the current orbit's sliders turn, and where they pass a level. */
final class Barriers {
  /**
   * The share of the slip force over which the loop's corners are rounded. Where an element begins
   * to slip, the sharp law has no gradient and a margin would end. There the force changes by an
   * eighth of this share, and elsewhere its harmonics change by the square.
   */
  static final double ROUNDING = 1e-3;

  private static final double PRECISION = 1e-13;
  private static final int MOST_ITERATIONS = 60;

  /**
   * An extremum of one of a slider's {@link Sliders#barriers}.
   *
   * @param levels all of that slider's outputs there
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Turn(double phase, int slider, int side, boolean peak, double curvature, double[] levels) {
    double level() {
      return levels[side];
    }

    int output() {
      return OUTPUTS * slider + side;
    }
  }

  final Signal signal;

  private final CurrentSeries orbit;
  private final int outputs;
  private final Pattern pattern;
  private final double[] local = new double[3];

  /** At each sample of the orbit's grid. */
  private double[] values = {};

  private double[] slopes = {};
  private double[] entries = {};
  private double[] velocities = {};

  /** The last turn found in each cell. The sliders of one joint all turn together. */
  private double[] guesses = {};

  Barriers(CurrentSeries orbit) {
    this.orbit = orbit;
    outputs = OUTPUTS * orbit.sliders;
    signal = new Signal(orbit, orbit::barriers, outputs);
    pattern = orbit.barriers().jacobianPattern();
  }

  /** Samples the barriers of the current point. */
  void sample() {
    Grid grid = orbit.grid;
    double[] x = orbit.gridSamples();
    if (guesses.length < grid.samples) {
      guesses = new double[2 * grid.samples];
      values = new double[guesses.length * outputs];
      slopes = new double[values.length];
      entries = new double[guesses.length * pattern.size()];
      velocities = new double[guesses.length * orbit.channels];
    }
    Arrays.fill(guesses, Double.NaN);
    Arrays.fill(slopes, 0, grid.samples * outputs, 0);
    for (int channel : signal.read) {
      grid.synthesise(
          orbit.basis, orbit.z, channel + orbit.kept, velocities, channel, orbit.channels);
    }
    setWidths(x);
    for (int n = 0, at = 0; n < grid.samples; n++) {
      orbit
          .barriers()
          .jacobian(x, n * orbit.inputs, grid.phase(n), values, n * outputs, entries, at);
      for (int e = 0; e < pattern.size(); e++, at++) {
        int column = pattern.columns()[e];
        double rate = column == orbit.inputs + orbit.q.length ? 1 : 0;
        rate = column < orbit.channels ? velocities[n * orbit.channels + column] : rate;
        slopes[n * outputs + pattern.rows()[e]] += rate * entries[at];
      }
    }
  }

  private void setWidths(double[] x) {
    int samples = orbit.grid.samples;
    for (int n = 0; n < samples; n++) {
      orbit.barriers().value(x, n * orbit.inputs, orbit.grid.phase(n), values, n * outputs);
    }
    for (int j = 0; j < orbit.sliders; j++) {
      double sum = 0;
      for (int n = 0; n < samples; n++) {
        sum += Math.max(values[n * outputs + OUTPUTS * j + GRIP], 0);
      }
      int input = orbit.channels + INPUTS * j + GRIP;
      signal.inputs[input] = ROUNDING * sum / samples;
      for (int n = 0; n < samples; n++) {
        x[n * orbit.inputs + input] = signal.inputs[input];
      }
    }
  }

  /** The width of a slider's corners. */
  double width(int slider) {
    return signal.inputs[orbit.channels + INPUTS * slider + GRIP];
  }

  /** The mean of a slider's displacement. */
  double mean(int slider) {
    double sum = 0;
    for (int n = 0; n < orbit.grid.samples; n++) {
      sum += values[n * outputs + OUTPUTS * slider + Sliders.DISPLACEMENT];
    }
    return sum / orbit.grid.samples;
  }

  /** The gradient of that mean, laid out like {@link Signal#gradientAt}. */
  double[] meanGradient(int slider) {
    Harmonics basis = orbit.basis;
    double[] gradient = new double[basis.size() + orbit.q.length];
    double[] block = new double[basis.width()];
    for (int e = 0; e < pattern.size(); e++) {
      int column = pattern.columns()[e];
      if (pattern.rows()[e] != OUTPUTS * slider + Sliders.DISPLACEMENT
          || column == orbit.inputs + orbit.q.length) {
        continue;
      }
      orbit.grid.analyse(entries, e, pattern.size(), basis.highest(), block, 0);
      if (column >= orbit.inputs) {
        gradient[basis.size() + column - orbit.inputs] += block[0];
      }
      for (int h = 0; h <= basis.highest() && column < orbit.channels; h++) {
        double re = h == 0 ? block[0] : block[2 * h - 1] / 2;
        double im = h == 0 ? 0 : -block[2 * h] / 2;
        int order = column / orbit.kept;
        basis.add(
            gradient,
            column % orbit.kept,
            h,
            Harmonics.derivedReal(h, order, re, im),
            -Harmonics.derivedImaginary(h, order, re, im));
      }
    }
    return gradient;
  }

  /** The turns of one of a slider's outputs, by rising phase. */
  List<Turn> turns(int slider, int side) {
    List<Turn> turns = new ArrayList<>();
    int output = OUTPUTS * slider + side;
    int samples = orbit.grid.samples;
    signal.select(output);
    for (int n = 0; n < samples; n++) {
      int here = n * outputs + output;
      int next = (n + 1) % samples * outputs + output;
      double from = orbit.grid.phase(n);
      double to = orbit.grid.phase(n + 1);
      boolean rises = slopes[here] > 0;
      if (rises != slopes[next] > 0) {
        double secant = from + slopes[here] / (slopes[here] - slopes[next]) / samples;
        guesses[n] = root(1, 0, from, to, !rises, Double.isNaN(guesses[n]) ? secant : guesses[n]);
        turns.add(turn(guesses[n], slider, side, rises));
        continue;
      }
      double dip =
          from + dip(slopes[here], slopes[next], samples * (values[next] - values[here])) / samples;
      if (dip > from && dip < to && slopeAt(dip) > 0 != rises) {
        turns.add(turn(root(1, 0, from, dip, !rises, (from + dip) / 2), slider, side, rises));
        turns.add(turn(root(1, 0, dip, to, rises, (dip + to) / 2), slider, side, !rises));
      }
    }
    return turns;
  }

  /**
   * Where in a cell a cubic's slope is nearest to zero, if it may pass zero and come back; NaN if
   * not. Two turns are born together, and the force must not jump when a sample first sees them.
   */
  private static double dip(double first, double last, double mean) {
    double bend = 3 * (first + last) - 6 * mean;
    double share = (first - last + bend) / (2 * bend);
    double least = first - bend * share * share;
    return least / (first + last) < 0.1 ? share : Double.NaN;
  }

  private double slopeAt(double phase) {
    signal.read(phase, local);
    return local[1];
  }

  /** At the root last found. */
  private Turn turn(double phase, int slider, int side, boolean peak) {
    double[] levels = Arrays.copyOfRange(signal.values, OUTPUTS * slider, OUTPUTS * (slider + 1));
    return new Turn(phase, slider, side, peak, local[2], levels);
  }

  /**
   * Adds the phase at which an output passes a level between two turns of its slider, if it does.
   */
  void addCrossing(Turn from, Turn to, int side, double level, List<Double> phases) {
    double first = from.levels()[side] - level;
    double last = to.levels()[side] - level;
    if (first * last < 0) {
      double length = to.phase() - from.phase() + (to.phase() < from.phase() ? 1 : 0);
      double guess = from.phase() + length * Math.acos((first + last) / (last - first)) / Math.PI;
      signal.select(OUTPUTS * from.slider() + side);
      phases.add(root(0, level, from.phase(), from.phase() + length, first < 0, guess) % 1);
    }
  }

  /** Newton's method within a bracket, for a derivative of the selected output. */
  private double root(
      int order, double level, double from, double to, boolean rises, double guess) {
    double low = from;
    double high = to;
    double phase = guess;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      signal.read(phase, local);
      double excess = local[order] - level;
      double step = -excess / local[order + 1];
      low = excess > 0 != rises ? phase : low;
      high = excess > 0 == rises ? phase : high;
      if (Math.abs(step) < PRECISION || high - low < PRECISION) {
        break;
      }
      phase = phase + step > low && phase + step < high ? phase + step : (low + high) / 2;
    }
    return phase;
  }
}
