package dev.skerry.margin;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.WorkLimits;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Walker;

/** The paper's second step: follows a margin along the swept parameter, at one radius. */
public final class Propagation {

  private Propagation() {}

  /**
   * The margin through a point.
   *
   * @param inwards the way into the range if the point is at one of its ends; else zero
   */
  public static Branch from(Context context, Solution seed, int inwards) {
    MarginProblem own = new MarginProblem(context.workspace(), Question.PROPAGATION);
    Walker walker =
        new Walker(own, Limit.within(context.range()), WorkLimits.MARGIN_STEPS)
            .endingAt(Ending.BRANCH, new SingularPoints(own)::reflectionIn);
    Branch branch;
    if (inwards == 0) {
      branch = walker.followBothWays(seed);
    } else {
      Branch onwards = walker.follow(seed.sweepSlope() * inwards > 0 ? seed : seed.reversed());
      branch = new Branch(onwards.steps(), seed, Ending.RANGE, onwards.lastEnding());
    }
    return new Landmarks(own).withTurns(branch);
  }
}
