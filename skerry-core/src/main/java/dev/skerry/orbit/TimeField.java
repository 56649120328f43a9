package dev.skerry.orbit;

import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Sliders;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A model's vector field in physical time, dx/dt = f(x, t), at fixed θ. For one thread. */
final class TimeField {
  private static final int POWER_ITERATIONS = 12;

  private final OdeModel model;
  private final PointFunction field;
  private final PointFunction.Pattern pattern;
  private final int size;
  private final double[] entries;
  private final double[] value;
  private double period = 1;

  /** Null if there are none. */
  final @Nullable Sliders sliders;

  TimeField(OdeModel model) {
    this.model = model;
    field = model.field();
    sliders = model.sliders();
    pattern = field.jacobianPattern();
    size = model.stateNames().size();
    entries = new double[pattern.size()];
    value = new double[size];
  }

  void bind(double[] theta) {
    // With a period of 1 the phase is the time.
    double[] q = Arrays.copyOf(theta, theta.length + 1);
    q[theta.length] = 1;
    period = model.selfExcited() ? 1 : model.period(theta);
    field.bind(q);
    if (sliders != null) {
      sliders.barriers().bind(q);
    }
  }

  /** The time in which the phase gains one. */
  double period() {
    return period;
  }

  /** The derivative column of the phase. */
  int phaseColumn() {
    return size + model.parameters().size() + (model.selfExcited() ? 1 : 0);
  }

  int size() {
    return size;
  }

  /** The longest step that cannot pass over the forcing unseen. */
  double longestStep() {
    return model.selfExcited() ? Double.POSITIVE_INFINITY : period / (8 * model.repeats());
  }

  void rate(double time, double[] x, double[] rate) {
    field.value(x, 0, time / period, rate, 0);
    for (int i = 0; i < size; i++) {
      rate[i] /= period;
    }
  }

  /** Writes ∂f/∂x by rows. */
  void jacobian(double time, double[] x, double[] matrix) {
    field.jacobian(x, 0, time / period, value, 0, entries, 0);
    Arrays.fill(matrix, 0);
    for (int k = 0; k < entries.length; k++) {
      if (pattern.columns()[k] < size) {
        matrix[pattern.rows()[k] * size + pattern.columns()[k]] += entries[k] / period;
      }
    }
  }

  /**
   * Estimates the spectral radius of ∂f/∂x by power iteration. The growth is averaged over an even
   * number of products, since a complex pair makes it alternate.
   */
  double fastestRate(double time, double[] x) {
    field.jacobian(x, 0, time / period, value, 0, entries, 0);
    double[] vector = model.sizes();
    Arrays.setAll(vector, i -> vector[i] * Math.cos(1 + 2.4 * i));
    double logGrowth = 0;
    for (int iteration = 0; iteration < 2 * POWER_ITERATIONS; iteration++) {
      Arrays.fill(value, 0);
      for (int k = 0; k < entries.length; k++) {
        if (pattern.columns()[k] < size) {
          value[pattern.rows()[k]] += entries[k] * vector[pattern.columns()[k]];
        }
      }
      double norm = Arrays.stream(value).map(Math::abs).max().orElse(0);
      if (!(norm > 0) || Double.isInfinite(norm)) {
        return 0;
      }
      Arrays.setAll(vector, i -> value[i] / norm);
      if (iteration >= POWER_ITERATIONS) {
        logGrowth += Math.log(norm);
      }
    }
    return Math.exp(logGrowth / POWER_ITERATIONS) / period;
  }
}
