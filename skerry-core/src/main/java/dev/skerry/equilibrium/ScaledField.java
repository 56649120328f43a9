package dev.skerry.equilibrium;

import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;

/**
 * The vector field of a self-excited model in states ξ = x / scale, which are free of units. A
 * workspace for one thread. Derivative columns are the states, then θ.
 */
final class ScaledField {
  /** The most that balancing changes a size: an entry that is only rounding would ask for any. */
  private static final double WIDEST = 1e3;

  final OdeModel model;
  final int states;
  final double[] rates;
  final double[][] jacobian;

  private final PointFunction field;
  private final double[] scale;
  private final double[] q;
  private final double[] x;
  private final double[] entries;
  private final double[] curvatures;
  private final double[] weights;

  ScaledField(OdeModel model, double[] scale) {
    this.model = model;
    this.scale = scale;
    field = model.field();
    states = scale.length;
    q = new double[model.parameters().size() + 1];
    q[q.length - 1] = 1;
    x = new double[states];
    rates = new double[states];
    weights = new double[states];
    jacobian = new double[states][states + q.length - 1];
    entries = new double[field.jacobianPattern().size()];
    curvatures = new double[field.hessianPattern().size()];
  }

  /**
   * Scales that suit a state: in the proportions that balance the Jacobian there, and as large as a
   * disturbance must be to change that Jacobian markedly.
   */
  static ScaledField around(OdeModel model, double[] state, double[] theta) {
    double[] scale = model.sizes();
    ScaledField field = new ScaledField(model, scale);
    field.evaluate(state, theta);
    double[] proportions = new double[scale.length];
    Arrays.fill(proportions, 1);
    balance(field.stateJacobian(), proportions);
    Arrays.setAll(scale, j -> proportions[j] * scale[j]);
    double size = field.nonlinearSize(field.scaled(state), theta);
    Arrays.setAll(scale, j -> size * scale[j]);
    return field;
  }

  private static void balance(double[] a, double[] scale) {
    int n = scale.length;
    for (int sweep = 0; sweep < 30 * n; sweep++) {
      int i = sweep % n;
      double row = 0;
      double column = 0;
      for (int j = 0; j < n; j++) {
        row += j == i ? 0 : Math.abs(a[i * n + j]) * scale[j] / scale[i];
        column += j == i ? 0 : Math.abs(a[j * n + i]) * scale[i] / scale[j];
      }
      if (row > 0 && column > 0 && Double.isFinite(row / column)) {
        scale[i] = Math.max(1 / WIDEST, Math.min(WIDEST, scale[i] * Math.sqrt(row / column)));
      }
    }
  }

  private double nonlinearSize(double[] centre, double[] theta) {
    evaluate(centre, theta);
    double[] base = stateJacobian();
    // The slowest row sets the bar for itself, so that a stiff one does not hide its nonlinearity.
    double[] bar = new double[states];
    for (int e = 0; e < base.length; e++) {
      bar[e / states] = Math.max(bar[e / states], 0.2 * Math.abs(base[e]));
    }
    double[] moved = new double[states];
    for (double size = 1e-15; size < 1e12; size *= 2) {
      for (int j = 0; j < states; j++) {
        moved[j] = centre[j] + size / (1 + 0.7 * (j % 5));
      }
      evaluate(moved, theta);
      for (int e = 0; e < base.length; e++) {
        double change = Math.abs(jacobian[e / states][e % states] - base[e]);
        if (bar[e / states] > 0 && !(change < bar[e / states])) {
          return size;
        }
      }
    }
    return 1;
  }

  /** The size of each state. */
  double[] scale() {
    return scale;
  }

  double[] scaled(double[] state) {
    double[] scaled = new double[states];
    Arrays.setAll(scaled, j -> state[j] / scale[j]);
    return scaled;
  }

  /** The model's own state, from the leading entries of u. */
  double[] unscaled(double[] u) {
    double[] state = new double[states];
    Arrays.setAll(state, j -> u[j] * scale[j]);
    return state;
  }

  /** Fills {@link #rates} and {@link #jacobian} at the state that leads u. */
  void evaluate(double[] u, double[] theta) {
    System.arraycopy(theta, 0, q, 0, q.length - 1);
    field.bind(q);
    for (int j = 0; j < states; j++) {
      x[j] = u[j] * scale[j];
    }
    field.jacobian(x, 0, 0, rates, 0, entries, 0);
    for (int j = 0; j < states; j++) {
      rates[j] /= scale[j];
    }
    Pattern pattern = field.jacobianPattern();
    for (int e = 0; e < entries.length; e++) {
      int row = pattern.rows()[e];
      int column = pattern.columns()[e];
      if (column < jacobian[row].length) {
        jacobian[row][column] = entries[e] * columnScale(column) / scale[row];
      }
    }
  }

  /** A copy of the Jacobian's state columns, row by row. */
  double[] stateJacobian() {
    double[] square = new double[states * states];
    for (int i = 0; i < states; i++) {
      System.arraycopy(jacobian[i], 0, square, i * states, states);
    }
    return square;
  }

  /** Writes the derivative of Aᵀp, for A the state Jacobian and p starting at {@code u[at]}. */
  void curvature(double[] u, int at, double[][] derivative) {
    for (int j = 0; j < states; j++) {
      weights[j] = u[at + j] / scale[j];
      Arrays.fill(derivative[j], 0);
    }
    field.hessian(x, 0, 0, weights, 0, curvatures);
    Pattern pattern = field.hessianPattern();
    for (int e = 0; e < curvatures.length; e++) {
      int row = pattern.rows()[e];
      int column = pattern.columns()[e];
      if (row < states && column < derivative[row].length) {
        derivative[row][column] = curvatures[e] * scale[row] * columnScale(column);
        if (column < states) {
          derivative[column][row] = derivative[row][column];
        }
      }
    }
  }

  private double columnScale(int column) {
    return column < states ? scale[column] : 1;
  }
}
