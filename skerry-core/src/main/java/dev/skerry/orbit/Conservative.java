package dev.skerry.orbit;

import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.PointFunction;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Tells a model that neither loses nor gains energy, and so has no cycle of its own amplitude: its
 * flow keeps volumes, or its accelerations do not know which way it moves.
 */
public final class Conservative {
  private static final int SAMPLES = 40;

  private Conservative() {}

  /** Whether a self-excited model is so at states of every size, all over a range. */
  public static boolean holds(OdeModel model, Interval range) {
    if (model.sliders() != null) {
      return false;
    }
    int[] successors = model.successors();
    int n = successors.length;
    int[] velocities = Arrays.stream(successors).filter(j -> j >= 0 && successors[j] < 0).toArray();
    PointFunction field = model.field();
    PointFunction.Pattern pattern = field.jacobianPattern();
    double[] slopes = new double[pattern.size()];
    double[][] rates = new double[2][n];
    double[] sizes = model.sizes();
    SplittableRandom random = new SplittableRandom(1);
    boolean keepsVolume = n % 2 == 0;
    boolean reversible = 2 * velocities.length == n;
    for (int sample = 0; sample < SAMPLES && (keepsVolume || reversible); sample++) {
      double[] q = new double[model.parameters().size() + 1];
      q[ParameterSpace.SWEEP] = range.at(random.nextDouble());
      Arrays.fill(q, ParameterSpace.FIRST_UNCERTAIN, q.length, 1e-3);
      q[q.length - 1] = 1;
      double reach = Math.pow(10, sample % 8 - 3.0);
      double[] x =
          Arrays.stream(sizes).map(size -> size * reach * random.nextDouble(-1, 1)).toArray();
      field.bind(q);
      field.jacobian(x, 0, 0, rates[0], 0, slopes, 0);
      if (!Arrays.stream(rates[0]).allMatch(Double::isFinite) && sample > 0) {
        continue;
      }
      double[] diagonal =
          IntStream.range(0, slopes.length)
              .filter(e -> pattern.rows()[e] == pattern.columns()[e])
              .mapToDouble(e -> slopes[e])
              .toArray();
      keepsVolume &=
          Math.abs(Arrays.stream(diagonal).sum())
              <= 1e-12 * Arrays.stream(diagonal).map(Math::abs).sum();
      Arrays.stream(velocities).forEach(j -> x[j] = -x[j]);
      field.value(x, 0, 0, rates[1], 0);
      reversible &=
          Arrays.stream(velocities)
              .allMatch(j -> Math.abs(rates[0][j] - rates[1][j]) <= 1e-14 * Math.abs(rates[0][j]));
    }
    return keepsVolume || reversible;
  }
}
