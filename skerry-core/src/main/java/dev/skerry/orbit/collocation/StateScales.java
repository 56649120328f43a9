package dev.skerry.orbit.collocation;

import dev.skerry.model.OdeModel;

/** The size of each state, which makes every norm independent of units. Immutable. */
final class StateScales {
  /** How much of a state's offset from zero counts towards its size. */
  private static final double OFFSET_SHARE = 0.02;

  private static final double SMALLEST_STEP_SCALE = 0.05;

  private final double[] typical;

  private final double[] centre;

  private StateScales(double[] typical, double[] centre) {
    this.typical = typical;
    this.centre = centre;
  }

  /**
   * Takes the sizes from an orbit. A state that hardly moves there gets a share of the size of the
   * largest state of its order; if nothing moves, the nonlinearity sets the size.
   */
  static StateScales typicalOf(OdeModel model, CurrentOrbit orbit) {
    int[] successors = model.successors();
    int states = successors.length;
    double[] perOrder = model.sizes();
    for (int pass = 0; pass < Math.min(states, 8); pass++) {
      for (int j = 0; j < states; j++) {
        if (successors[j] >= 0) {
          perOrder[successors[j]] = perOrder[j] * 2 * Math.PI / orbit.period;
        }
      }
    }
    double[] typical = new double[states];
    double moving = 0;
    double largest = 0;
    for (int j = 0; j < states; j++) {
      typical[j] = size(orbit.mesh, orbit.z, j, OFFSET_SHARE);
      moving = Math.max(moving, size(orbit.mesh, orbit.z, j, 0) / perOrder[j]);
      largest = Math.max(largest, typical[j] / perOrder[j]);
    }
    double nonlinear = nonlinearSize(orbit, perOrder);
    boolean still = !(moving > 1e-9 * largest && moving > 1e-12 * nonlinear);
    for (int j = 0; j < states; j++) {
      if (still) {
        typical[j] = Math.max(typical[j], (nonlinear > 0 ? nonlinear : 1) * perOrder[j]);
      } else if (typical[j] < 1e-9 * largest * perOrder[j]) {
        typical[j] = 0.1 * largest * perOrder[j];
      }
    }
    return new StateScales(typical, mean(orbit, successors));
  }

  private static double[] mean(CurrentOrbit orbit, int[] successors) {
    Mesh mesh = orbit.mesh;
    double[] mean = new double[mesh.states];
    for (int i = 0; i < mesh.intervals; i++) {
      for (int s = 0; s < Gauss.STAGES; s++) {
        int at = mesh.offset(i) + (s + 1) * mesh.states;
        for (int j = 0; j < mesh.states; j++) {
          mean[j] += mesh.width(i) * Gauss.WEIGHTS[s] * orbit.z[at + j];
        }
      }
    }
    for (int successor : successors) {
      if (successor >= 0) {
        mean[successor] = 0;
      }
    }
    return mean;
  }

  /** The least disturbance that changes the Jacobian by a few per cent; zero if none does. */
  private static double nonlinearSize(CurrentOrbit orbit, double[] perOrder) {
    int states = perOrder.length;
    var pattern = orbit.field.jacobianPattern();
    double[] rates = new double[states];
    double[] base = new double[pattern.size()];
    double[] moved = new double[pattern.size()];
    double[] x = new double[states];
    orbit.field.jacobian(orbit.z, 0, 0.1, rates, 0, base, 0);
    for (double size = 1e-15; size < 1e12; size *= 2) {
      for (int j = 0; j < states; j++) {
        x[j] = orbit.z[j] + size * perOrder[j] / (1 + 0.7 * (j % 5));
      }
      orbit.field.jacobian(x, 0, 0.1, rates, 0, moved, 0);
      for (int e = 0; e < base.length; e++) {
        int column = pattern.columns()[e];
        if (column < states
            && !(Math.abs(moved[e] - base[e]) * perOrder[column]
                < 0.2 * perOrder[pattern.rows()[e]])) {
          return size;
        }
      }
    }
    return 0;
  }

  /** Half the range of a state, plus a share of its offset. */
  static double size(Mesh mesh, double[] z, int state, double offsetShare) {
    double low = z[state];
    double high = low;
    for (int at = state; at < mesh.offset(mesh.intervals); at += mesh.states) {
      low = z[at] < low ? z[at] : low;
      high = z[at] > high ? z[at] : high;
    }
    return (high - low + offsetShare * Math.abs(high + low)) / 2;
  }

  /** Writes the scales by which changes of this orbit are measured. */
  void of(Mesh mesh, double[] z, double[] scale) {
    of(mesh, z, SMALLEST_STEP_SCALE, scale);
  }

  /** Writes the states' sizes, but at least a share of the typical ones. */
  void of(Mesh mesh, double[] z, double leastShare, double[] scale) {
    for (int j = 0; j < typical.length; j++) {
      scale[j] = Math.max(size(mesh, z, j, OFFSET_SHARE), leastShare * typical[j]);
    }
  }

  /** The mean of the typical orbit. */
  double[] centre() {
    return centre.clone();
  }

  double typical(int state) {
    return typical[state];
  }

  double oscillation(Mesh mesh, double[] z) {
    double largest = 0;
    for (int j = 0; j < typical.length; j++) {
      largest = Math.max(largest, size(mesh, z, j, 0) / typical[j]);
    }
    return largest;
  }

  /** The model's own sizes, for a workspace that has not seen an orbit yet. */
  static StateScales unknown(OdeModel model) {
    return new StateScales(model.sizes(), new double[model.stateNames().size()]);
  }
}
