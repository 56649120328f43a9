package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.response.Context;
import java.util.List;

/**
 * Recognises a second, failed passage along a whole margin. It may have come from the other side,
 * and in a canard or along a ridge its orbits depend on the mesh, but its realisations and metrics
 * agree.
 */
public final class DuplicateMargins {
  private static final int SAMPLES = 8;

  private DuplicateMargins() {}

  /** Whether a margin stops short, and shows nothing that a whole one does not. */
  public static boolean isOne(Branch branch, List<Branch> others, Context context, double radius) {
    return !isWhole(branch)
        && others.stream()
            .filter(DuplicateMargins::isWhole)
            .anyMatch(
                whole ->
                    branch.nodes().stream().allMatch(node -> passes(whole, node, context, radius)));
  }

  /**
   * Whether a whole margin has the ends and the course of another. Where the metric is nearly flat,
   * the error of a mesh moves the worst realisation, so that two passages share few points.
   */
  public static boolean retraces(
      Branch branch, Branch other, MarginProblem problem, double radius) {
    return branch
                .ends(Ending.RANGE)
                .filter(end -> other.ends(Ending.RANGE).anyMatch(own -> isSame(end, own, problem)))
                .count()
            == 2
        && branch.nodes().stream().allMatch(node -> passes(other, node, problem.context, radius));
  }

  private static boolean isSame(Solution end, Solution other, MarginProblem problem) {
    return Math.abs(end.at() - other.at()) < 1e-6 * problem.sweepScale()
        && end.margin().index() == other.margin().index()
        && end.scalar(Scalars.ETA) * other.scalar(Scalars.ETA) > 0
        && problem.discretisation.distance(end.orbit(), other.orbit()) < 1e-3;
  }

  private static boolean isWhole(Branch branch) {
    return branch.firstEnding().proper() && branch.lastEnding().proper();
  }

  private static boolean passes(Branch whole, Solution node, Context context, double radius) {
    for (Step<Solution> step : whole.steps()) {
      double[] before = null;
      boolean near =
          Math.abs(step.from().at() - node.at()) < (step.length() + 1e-2) * context.range().span();
      for (int k = 0; k <= SAMPLES && near; k++) {
        double[] here = offset(step, (double) k / SAMPLES, node, context, radius);
        if (before != null && Vectors.distanceToSegment(before, here) < 1) {
          return true;
        }
        before = here;
      }
    }
    return false;
  }

  /** From a node to a point of a step, in units of what counts as the same. */
  private static double[] offset(
      Step<Solution> step, double fraction, Solution node, Context context, double radius) {
    double[] offset = Branch.theta(step, fraction);
    for (int j = ParameterSpace.FIRST_UNCERTAIN; j < offset.length; j++) {
      offset[j] = (offset[j] - node.theta()[j]) / (0.03 * radius);
    }
    offset[0] = (offset[0] - node.at()) / (1e-3 * context.range().span());
    offset[1] =
        (Branch.metric(step).at(fraction) - node.metric()) / (2e-4 * context.typicalMetric());
    return offset;
  }
}
