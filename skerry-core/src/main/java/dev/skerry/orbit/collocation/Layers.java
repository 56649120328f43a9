package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import java.util.Arrays;

/**
 * Puts mesh points on the thin layers in which an orbit passes a smoothed switch. The states can be
 * accurate on a mesh that steps over a layer, but their gradients then jump from node to node.
 */
final class Layers {
  /** An interval in a layer that spans this many widths misses its gradient by {@link #ERROR}. */
  private static final double SPAN = 7;

  private static final double ERROR = 1e-6;
  private static final double AIMED_SPAN = 4.5;

  /** A new mesh is fine within this many widths of a switch, so that the layer can move. */
  private static final double PADDING = 30;

  private final CurrentOrbit orbit;
  private final PointFunction depths;
  private final double[] depth;
  private final double[] low;
  private final double[] high;

  Layers(CurrentOrbit orbit, OdeModel.Switches switches) {
    this.orbit = orbit;
    depths = switches.depths();
    depth = new double[switches.count()];
    low = new double[depth.length];
    high = new double[depth.length];
  }

  /** Raises each interval's error to that of the layers in it, and returns the largest. */
  double raiseErrors(double[] errors) {
    depths.bind(orbit.q);
    double largest = 0;
    for (int i = 0; i < orbit.mesh.intervals; i++) {
      survey(i);
      for (int k = 0; k < depth.length; k++) {
        // A smoothed switch flattens out exponentially.
        double error = ERROR * Math.pow(span(k) / SPAN, Gauss.POINTS) * Math.exp(-distance(k));
        if (distance(k) < PADDING) {
          errors[i] = Math.max(errors[i], Math.min(error, 1));
          largest = Math.max(largest, errors[i]);
        }
      }
    }
    return largest;
  }

  /** Raises the density of intervals around each layer. */
  void raiseDensity(double[] density) {
    for (int i = 0; i < density.length; i++) {
      survey(i);
      for (int k = 0; k < depth.length; k++) {
        if (distance(k) < PADDING) {
          density[i] =
              Math.max(density[i], Math.min(span(k) / AIMED_SPAN, 5) / orbit.mesh.width(i));
        }
      }
    }
  }

  private double span(int k) {
    return high[k] - low[k];
  }

  private double distance(int k) {
    return Math.max(0, Math.max(low[k], -high[k]));
  }

  private void survey(int interval) {
    Mesh mesh = orbit.mesh;
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (int node = 0; node < Gauss.POINTS; node++) {
      include(mesh.offset(interval) + node * mesh.states, mesh.phase(interval, node));
    }
    include(mesh.offset((interval + 1) % mesh.intervals), mesh.start(interval + 1));
  }

  private void include(int at, double phase) {
    depths.value(orbit.z, at, orbit.mesh.laps * phase, depth, 0);
    for (int k = 0; k < depth.length; k++) {
      low[k] = Math.min(low[k], depth[k]);
      high[k] = Math.max(high[k], depth[k]);
    }
  }
}
