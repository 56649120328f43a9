package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the error of the current orbit and makes meshes that spread it evenly.
 *
 * <p>The estimate is the defect, polynomial slope minus vector field, at the ends of each interval,
 * where it is largest; it is taken for every state and for the metric. A mesh must also resolve the
 * linearised dynamics, which the multipliers and adjoints follow even where the orbit does not.
 */
final class MeshAdapter {
  static final int FEWEST_INTERVALS = 6;
  private static final int MOST_INTERVALS = 1500;
  private static final double ROOM = 8;
  private static final double RADIANS_PER_INTERVAL = 2.5;
  private static final double FASTEST_RESOLVED = 150;

  private final CurrentOrbit orbit;
  private final int states;
  private final Pattern pattern;

  private final @Nullable Layers layers;
  private final double[] scale;
  private final double[] rates;
  private final double[] entries;
  private final double[] metricEntries;
  private final double[] dense;
  private final double[] signal = new double[1];
  private final double[] stateErrors;
  private double[] errors = new double[0];
  private double pace;

  MeshAdapter(CurrentOrbit orbit) {
    this.orbit = orbit;
    states = orbit.mesh.states;
    pattern = orbit.field.jacobianPattern();

    OdeModel.Switches switches = orbit.model.switchDepths();
    layers = switches == null ? null : new Layers(orbit, switches);
    scale = new double[states];
    rates = new double[states];
    stateErrors = new double[states];
    entries = new double[pattern.size()];
    metricEntries = new double[orbit.metric.jacobianPattern().size()];
    dense = new double[states * states];
  }

  double error(StateScales scales) {
    Mesh mesh = orbit.mesh;
    if (errors.length < mesh.intervals) {
      errors = new double[2 * mesh.intervals];
    }
    Arrays.fill(errors, 0);
    scales.of(mesh, orbit.z, 1e-3, scale);
    double signalSize = 0;
    for (int i = 0; i < mesh.intervals; i++) {
      orbit.metric.value(orbit.z, mesh.offset(i), mesh.start(i), signal, 0);
      signalSize = Math.max(signalSize, Math.abs(signal[0]));
    }
    pace = 1;
    double largest = 0;
    for (int i = 0; i < mesh.intervals; i++) {
      differentiateAt(i, 0);
      orbit.metric.jacobian(orbit.z, mesh.offset(i), mesh.start(i), signal, 0, metricEntries, 0);
      int before = (i + mesh.intervals - 1) % mesh.intervals;
      largest = Math.max(largest, estimate(i, Gauss.SLOPES[0], signalSize));
      largest = Math.max(largest, estimate(before, Gauss.SLOPES[Gauss.POINTS], signalSize));
      double traceOfSquare = 0;
      for (int e = 0; e < entries.length; e++) {
        int column = pattern.columns()[e];
        traceOfSquare +=
            column < states ? entries[e] * dense[column * states + pattern.rows()[e]] : 0;
      }
      pace += mesh.width(i) * Math.abs(traceOfSquare);
    }
    pace = Math.sqrt(pace);
    return layers == null ? largest : Math.max(largest, layers.raiseErrors(errors));
  }

  private void differentiateAt(int interval, int node) {
    Mesh mesh = orbit.mesh;
    int at = mesh.offset(interval) + node * states;
    orbit.field.jacobian(orbit.z, at, mesh.phase(interval, node), rates, 0, entries, 0);
    for (int e = 0; e < entries.length; e++) {
      if (pattern.columns()[e] < states) {
        dense[pattern.rows()[e] * states + pattern.columns()[e]] = entries[e];
      }
    }
  }

  private double estimate(int interval, double[] slopeWeights, double signalSize) {
    Mesh mesh = orbit.mesh;
    double reach = Gauss.DEFECT_TO_ERROR * mesh.width(interval);
    for (int j = 0; j < states; j++) {
      double defect =
          mesh.combine(orbit.z, interval, j, slopeWeights) / mesh.width(interval) - rates[j];
      // A stiff state answers a defect with defect / rate, not with its integral.
      stateErrors[j] = reach * defect / (1 + reach * Math.max(0, -dense[j * states + j]));
      errors[interval] = Math.max(errors[interval], Math.abs(stateErrors[j]) / scale[j]);
    }
    double signalError = 0;
    double uncancelled = Double.MIN_NORMAL;
    int[] columns = orbit.metric.jacobianPattern().columns();
    for (int e = 0; e < columns.length; e++) {
      if (columns[e] < states) {
        signalError += metricEntries[e] * stateErrors[columns[e]];
        uncancelled += Math.abs(metricEntries[e]) * scale[columns[e]];
      }
    }
    double relative = Math.abs(signalError) / Math.max(signalSize, 1e-3 * uncancelled);
    errors[interval] = Math.max(errors[interval], relative);
    return errors[interval];
  }

  Mesh adapt(StateScales scales, double tolerance) {
    Mesh mesh = orbit.mesh;
    double error = error(scales);
    boolean fitted = pace < 1.25 * mesh.pace && pace > 0.6 * mesh.pace;
    if (!Double.isFinite(error) || (error <= tolerance && fitted && error > tolerance / 300)) {
      return mesh;
    }
    double[] density = new double[mesh.intervals];
    for (int i = 0; i < mesh.intervals; i++) {
      double needed = Math.pow(errors[i] * ROOM / tolerance, 1.0 / Gauss.POINTS);
      density[i] = Math.max(FEWEST_INTERVALS, Math.min(needed, 5) / mesh.width(i));
      density[i] = Math.max(density[i], 0.4 / mesh.width(i));
    }
    if (error <= tolerance
        && fitted
        && mesh.intervals <= 1.3 * Math.max(FEWEST_INTERVALS, pace / 3)) {
      return mesh;
    }
    resolveDynamics(density, tolerance);
    if (layers != null) {
      layers.raiseDensity(density);
    }
    grade(density);
    Spacing spacing = Spacing.of(mesh, density).symmetricIfCheap(orbit.model.repeats());
    int count = spacing.count(MOST_INTERVALS);
    boolean thrifty = count > 0.8 * mesh.intervals;
    if ((error <= tolerance && fitted && thrifty)
        || (count > 0.98 * MOST_INTERVALS && mesh.intervals > 0.98 * MOST_INTERVALS)) {
      return mesh;
    }
    return new Mesh(spacing.ends(count), states, mesh.selfExcited, pace, mesh.laps);
  }

  /** The phase of a mode is good to the twelfth power of its turn in an interval. */
  private void resolveDynamics(double[] density, double tolerance) {
    double radians = RADIANS_PER_INTERVAL * Math.max(1, Math.pow(tolerance / 1e-6, 1.0 / 12));
    int stride = states <= 2 ? 1 : Math.max(2, density.length / 8);
    LocalModes modes = new LocalModes(states);
    for (int i = 0; i < density.length; i += stride) {
      differentiateAt(i, 3);
      modes.add(dense);
    }
    double[] needed = modes.rates(tolerance < 5e-4 ? FASTEST_RESOLVED : FASTEST_RESOLVED / 4);
    Arrays.setAll(density, i -> Math.max(density[i], needed[i / stride] / radians));
  }

  /** Lets the spacing grow only gradually, so that features can drift between remeshings. */
  private void grade(double[] density) {
    // Layers bring their own room to drift in.
    double widening = layers == null ? 0.3 : 0.6;
    int count = density.length;
    for (int pass = 0; pass < 4 * count; pass++) {
      int i = pass < 2 * count ? pass % count : count - 1 - pass % count;
      int neighbour = (i + (pass < 2 * count ? count - 1 : 1)) % count;
      double apart = (orbit.mesh.width(i) + orbit.mesh.width(neighbour)) / 2;
      density[i] = Math.max(density[i], 1 / (1 / density[neighbour] + widening * apart));
    }
  }
}
