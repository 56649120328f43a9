package dev.skerry.response;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where branches of twice the period begin. Taken twice, the orbit there is at a pitchfork. */
final class Doublings {
  /** A cascade has no end, and each generation is about a fifth as wide as the one before. */
  static final int MOST_GENERATIONS = 3;

  private Doublings() {}

  /** The period doublings of a branch, each taken twice and heading along the new branch. */
  static List<Solution> rootsOn(ResponseProblem problem, Branch branch) {
    List<Solution> roots = new ArrayList<>();
    for (Step<Solution> step : branch.steps()) {
      Solution point = Bifurcations.doublingIn(problem, step);
      Solution root = point == null ? null : root(problem, point);
      if (root != null) {
        roots.add(root);
      }
    }
    return roots;
  }

  private static @Nullable Solution root(ResponseProblem problem, Solution point) {
    Orbit twice = problem.discretisation.twice(point.orbit());
    if (twice == null) {
      return null;
    }
    double[] u = problem.unknowns(twice);
    if (!problem.discretisation.linearise(u, point.theta(), problem.reduction)) {
      return null;
    }
    Multipliers multipliers = problem.discretisation.multipliers();
    double[] mode = new double[u.length];
    System.arraycopy(problem.reduction.direction(Reduction.KERNEL), 0, mode, 0, problem.offset());
    return new Solution(
        twice.basis(),
        u,
        Vectors.times(1 / Vectors.norm(mode, problem.corrector.weights(u)), mode),
        1,
        point.theta(),
        point.metric(),
        0,
        2 * point.period(),
        point.oscillation(),
        multipliers,
        null);
  }
}
