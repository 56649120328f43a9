package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A multiplier is −1, or the product of a pair is one: a period doubling or a torus point. The
 * condition itself is exact, and its slopes, which only steer, are differenced.
 */
final class UnitCircle implements Condition {
  private static final double DIFFERENCE = 1e-6;

  /** Two multipliers by their mean and product, which stay smooth where they meet. */
  record Pair(double mean, double product) {
    /** Positive if they are complex. */
    double discriminant() {
      return product - mean * mean;
    }
  }

  private final Discretisation probe;
  private final Reduction unreduced = new Reduction();
  private final boolean torus;
  private double mean = Double.NaN;

  UnitCircle(Context context, boolean torus) {
    probe = context.workspace().discretisation();
    this.torus = torus;
  }

  @Override
  public void enter(Solution node) {
    mean = critical(node.multipliers(), Double.NaN).mean();
  }

  /** The pair whose product is nearest to one, and whose mean is near this one unless it is NaN. */
  static Pair critical(Multipliers all, double mean) {
    double[] real = all.real();
    double[] imaginary = all.imaginary();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < real.length; i++) {
      for (int j = i; j < real.length; j++) {
        if (j == i ? imaginary[i] > 0 : imaginary[i] == 0 && imaginary[j] == 0) {
          pairs.add(
              new Pair((real[i] + real[j]) / 2, real[i] * real[j] + imaginary[i] * imaginary[j]));
        }
      }
    }
    ToDoubleFunction<Pair> distance =
        pair ->
            Math.abs(pair.product() - 1)
                + (Double.isNaN(mean) ? 0 : Math.abs(pair.mean() - mean) / 2);
    return pairs.stream()
        .min(Comparator.comparingDouble(distance))
        .orElse(new Pair(Double.NaN, Double.NaN));
  }

  @Override
  public List<double[]> rows(Linearised point, double[] z, double[] theta) {
    Reduction reduction = point.reduction;
    probe.use(point.discretisation.basis());
    double[] w = new double[probe.basis().size()];
    probe.weights(z, w);
    double[] corrected =
        Vectors.plus(Arrays.copyOf(z, w.length), 1, reduction.direction(Reduction.CORRECTION));
    double[] row = new double[reduction.count()];
    double miss = miss(corrected, theta);
    row[Reduction.CORRECTION] = miss;
    for (int k = Linearised.A; k < row.length; k++) {
      double[] direction = Arrays.copyOf(reduction.direction(k), w.length);
      double own = k == Linearised.A ? 0 : k == Linearised.SWEEP ? 1 / point.scales[k] : 1;
      double h = DIFFERENCE / Math.hypot(Vectors.norm(direction, w), own);
      double[] moved = theta.clone();
      if (k >= Linearised.SWEEP) {
        moved[reduction.free()[k - Linearised.SWEEP]] += h;
      }
      row[k] = (miss(Vectors.plus(corrected, h, direction), moved) - miss) / h;
    }
    return List.of(row);
  }

  private double miss(double[] z, double[] theta) {
    Multipliers all =
        probe.linearise(z, theta, unreduced) ? probe.multipliers() : Multipliers.UNKNOWN;
    if (torus) {
      return critical(all, mean).product() - 1;
    }
    // Π(1 + μ) is smooth where multipliers meet. Each factor is scaled to stay near one.
    double product = all.count() > 0 ? 1 : Double.NaN;
    for (int i = 0; i < all.count(); i++) {
      double real = 1 + all.real()[i];
      double factor = all.imaginary()[i] == 0 ? real : Math.hypot(real, all.imaginary()[i]);
      product *= factor / Math.hypot(1, all.modulus(i));
    }
    return product;
  }
}
