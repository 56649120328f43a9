package dev.skerry.response;

import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;

/**
 * Where the signal shrinks to nothing, as at the antiresonance of an undamped absorber. The metric
 * has a crease there, so a curve of its extrema ends, and the band reaches down to zero.
 */
public final class Vanishing {
  /** The arclength to the zero at which a curve counts as having reached it. */
  private static final double ARRIVED = 1e-5;

  /**
   * Of the typical metric. A signal that vanishes as a square, with its forcing, gets this small
   * long before that, and soon after it no longer shows a margin which way is up.
   */
  public static final double NEGLIGIBLE = 3e-7;

  /** Of the typical metric: a band that reaches down to zero from here is not visibly too wide. */
  private static final double FAINT = 1e-4;

  private Vanishing() {}

  /** The arclength after which the signal would be zero; infinite if it does not head there. */
  public static double distance(Solution node, Context context) {
    double metric = node.metric();
    boolean heads =
        metric * node.metricSlope() < 0
            && node.stationarity() != null
            && node.margin().signalSize() < 3 * Math.abs(metric)
            && Math.abs(metric) > 1e-13 * context.typicalMetric()
            && !node.margin().face().humps().isEmpty();
    return heads ? -metric / node.metricSlope() : Double.POSITIVE_INFINITY;
  }

  /** Whether an orbit of a margin, or of a path to one, has next to no signal. */
  public static boolean isFaint(Solution node, Context context) {
    return node.stationarity() != null
        && node.margin().signalSize() < FAINT * context.typicalMetric();
  }

  static boolean hasArrived(Solution node, Context context) {
    double distance = distance(node, context);
    if (Math.abs(node.metric()) < NEGLIGIBLE * context.typicalMetric()
        && distance < 1000 * ARRIVED) {
      return true;
    }
    if (distance < ARRIVED
        || !Double.isFinite(distance)
        || Math.abs(node.metric()) > FAINT * context.typicalMetric()) {
      return distance < ARRIVED;
    }
    // Down here the multipliers shrink with the metric and take up the arclength themselves.
    int at = node.basis().size();
    double speed =
        Math.abs(node.sweepSlope()) / context.range().span()
            + Math.abs(node.tangent()[at + Scalars.RADIUS]) / context.typicalRadius();
    Scalars layout = Scalars.of(node);
    for (int j = 0; j < layout.axes(); j++) {
      speed += Math.abs(node.tangent()[at + layout.place(j)]);
    }
    return distance * speed < ARRIVED;
  }

  /**
   * Whether a curve that cannot go on has as good as arrived. An antiresonance of a nonlinear
   * system leaves the higher harmonics, whose humps all draw level at once.
   */
  static boolean onlyHarmonicsRemain(Solution end, Context context) {
    return isFaint(end, context)
        && !end.margin().face().humps().isEmpty()
        && Math.abs(beyond(end) - end.at()) < 1e-3 * context.range().span();
  }

  /**
   * A swept value just past the zero that the end of a curve is about to reach, even as a fourth
   * power.
   */
  public static double beyond(Solution end) {
    return end.at() - 5 * end.metric() * end.sweepSlope() / end.metricSlope();
  }
}
