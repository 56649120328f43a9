package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How far a bifurcation of the reference curve can move within a radius.
 *
 * @param canVanish whether some realisation within the radius does not have it
 */
public record BifurcationRange(
    BifurcationPoint event, Solution from, Solution to, boolean canVanish) {
  /** From the two paths that lead out of a fold, each up to the radius or until it turns back. */
  public static BifurcationRange ofFold(
      Workspace workspace, BifurcationPoint fold, List<Branch> paths, double radius) {
    MarginProblem problem = new MarginProblem(workspace, Question.FOLD);
    List<Solution> reached = new ArrayList<>(List.of(fold.point()));
    boolean vanishes = false;
    for (Branch path : paths) {
      vanishes |= !followOut(problem, path, radius, reached);
    }
    if (workspace.discretisation().selfExcited() && (vanishes || paths.size() < 2)) {
      // Along a canard every orbit is nearly a fold, and only the multiplier singles one out.
      BifurcationRange byMultiplier = ofStabilityLoss(workspace, fold, radius);
      if (!byMultiplier.canVanish()) {
        return byMultiplier;
      }
      reached.addAll(List.of(byMultiplier.from(), byMultiplier.to()));
      vanishes = true;
    }
    return spanning(fold, reached, vanishes);
  }

  /** Adds the solved points on the way out; whether the fold survives. */
  private static boolean followOut(
      MarginProblem problem, Branch path, double radius, List<Solution> reached) {
    ToDoubleFunction<Solution> outwards =
        node -> node.tangent()[node.basis().size() + Scalars.RADIUS];
    for (Step<Solution> step : path.steps()) {
      if (outwards.applyAsDouble(step.from()) < 0) {
        return false;
      }
      double[] crossings = Branch.scalar(step, Scalars.RADIUS).crossings(radius);
      if (crossings.length > 0) {
        int index = step.from().basis().size() + Scalars.RADIUS;
        Solution end = problem.locator.pinned(step, crossings[0], index, radius);
        reached.add(end == null ? step.from() : end);
        return true;
      } else if (outwards.applyAsDouble(step.to()) < 0) {
        reached.add(problem.locator.zero(step, outwards));
        return false;
      }
      reached.add(step.to());
    }
    return path.lastEnding() == Ending.FAR;
  }

  /** From the multiplier that lies on the unit circle there. */
  public static BifurcationRange ofStabilityLoss(
      Workspace workspace, BifurcationPoint event, double radius) {
    StabilityBoundary boundary = new StabilityBoundary(workspace, event);
    List<Solution> reached =
        List.of(event.point(), boundary.furthest(-1, radius), boundary.furthest(1, radius));
    return spanning(event, reached, boundary.wasLost());
  }

  private static BifurcationRange spanning(
      BifurcationPoint event, List<Solution> points, boolean canVanish) {
    Comparator<Solution> bySweep = Comparator.comparingDouble(Solution::at);
    return new BifurcationRange(
        event, Collections.min(points, bySweep), Collections.max(points, bySweep), canVanish);
  }
}
