package dev.skerry.design;

import dev.skerry.curve.Solution;
import dev.skerry.orbit.Reduction;
import java.util.Arrays;
import java.util.List;

/** What makes a point of a response curve special: one equation or two, besides s = 0. */
interface Condition {
  /** The swept parameter stays where it is. */
  Condition HELD =
      (point, z, theta) -> {
        double[] row = new double[point.reduction.count()];
        row[Linearised.SWEEP] = 1;
        return List.of(row);
      };

  /** s_a = 0. */
  Condition FOLD = (point, z, theta) -> flat(point, Linearised.A);

  /** s_a = s_λ = 0: branches cross, or an isola is a single point. */
  Condition SINGULAR = (point, z, theta) -> flat(point, Linearised.A, Linearised.SWEEP);

  /** s_λ G_a = s_a G_λ: the metric is stationary along the curve. */
  Condition PEAK = (point, z, theta) -> List.of(stationary(point));

  /**
   * Each equation as a reduction has s: its value after the correction, then its slopes. The point
   * has been moved to z and θ.
   */
  List<double[]> rows(Linearised point, double[] z, double[] theta);

  /** Hears of the solution from which the next ones are sought. */
  default void enter(Solution node) {}

  private static List<double[]> flat(Linearised point, int... directions) {
    double[][] hessian = point.defectHessian();
    for (int k : directions) {
      hessian[k][Reduction.CORRECTION] += point.reduction.defect()[k];
    }
    return Arrays.stream(directions).mapToObj(k -> hessian[k]).toList();
  }

  private static double[] stationary(Linearised point) {
    int a = Linearised.A;
    int sweep = Linearised.SWEEP;
    double[] s = point.reduction.defect();
    double[] g = point.metricGradient();
    double[][] ofG = point.metricHessian();
    double[][] ofS = point.defectHessian();
    double[] row = new double[s.length];
    Arrays.setAll(
        row,
        k ->
            s[sweep] * ofG[a][k]
                + g[a] * ofS[sweep][k]
                - s[a] * ofG[sweep][k]
                - g[sweep] * ofS[a][k]);
    row[Reduction.CORRECTION] += s[sweep] * g[a] - s[a] * g[sweep];
    return row;
  }
}
