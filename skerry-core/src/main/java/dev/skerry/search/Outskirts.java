package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.margin.Rays;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows forced branches far beyond the range. A range that lies inside a zone of several
 * solutions shows them as separate branches, and they join only at folds well outside it.
 */
public final class Outskirts {
  private static final int MOST_STEPS = 120;
  private static final int MOST_ENDS = 12;

  private Outskirts() {}

  /** Adds the branches that come back, and returns the folds that were passed out there. */
  public static List<Solution> explore(Context context, ResponseTracer tracer) {
    List<Solution> folds = new ArrayList<>();
    if (context.starts().discretisation().selfExcited()) {
      return folds;
    }
    Interval near = context.surroundings();
    Interval far = context.range().farAround();
    ResponseProblem problem =
        ResponseProblem.inSweep(
            context.rough().withRange(far).workspace(), tracer.response().theta(), false);
    List<Branch> walked = new ArrayList<>();
    for (int end = 0; end < Math.min(MOST_ENDS, 2 * tracer.response().branches().size()); end++) {
      Branch branch = tracer.response().branches().get(end / 2);
      Solution exit = end % 2 == 0 ? branch.first() : branch.last();
      if ((end % 2 == 0 ? branch.firstEnding() : branch.lastEnding()) != Ending.RANGE
          || new Proximity(problem, exit.orbit()).onAny(walked)) {
        continue;
      }
      int outwards = exit.at() > near.from() + near.span() / 2 ? 1 : -1;
      Solution start = problem.solveNearby(exit.orbit());
      if (start == null || (outwards > 0 ? far.to() == near.to() : far.from() == near.from())) {
        continue;
      }
      List<Limit> limits = new ArrayList<>(Limit.around(far));
      limits.add(
          new Limit(Ending.GOAL, node -> outwards * (node.at() - exit.at()) / near.span() + 0.01));
      Branch beyond =
          new Walker(problem, limits, MOST_STEPS)
              .roughly()
              .endingAt(Ending.FAR, step -> Rays.outgrown(step, start) ? step.to() : null)
              .follow(start.sweepSlope() * outwards > 0 ? start : start.reversed());
      walked.add(beyond);
      if (beyond.lastEnding() == Ending.GOAL
          && beyond.last().growth() < ResponseTracer.WILD_GROWTH) {
        tracer.addJoined(beyond.last().orbit());
      }
      folds.addAll(new Landmarks(problem).folds(beyond));
    }
    return folds;
  }
}
