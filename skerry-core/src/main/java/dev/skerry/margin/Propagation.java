package dev.skerry.margin;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.WorkLimits;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Walker;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
    Branch branch = follow(walker(own), seed, inwards);
    if (lost(branch).findAny().isPresent() && !own.discretisation.selfExcited()) {
      // A margin that has slid on to a loop from right beside it is that loop.
      Branch first = branch;
      branch =
          branch
              .ends(Ending.TOO_LONG)
              .map(end -> walker(own).follow(end))
              .filter(
                  loop ->
                      loop.closed()
                          && new DuplicateMargins(own, seed.radius())
                              .isFailedPassage(first, List.of(loop)))
              .findFirst()
              .or(
                  () ->
                      Optional.of(follow(walker(own).carefully(), seed, inwards))
                          .filter(again -> lost(again).count() < lost(first).count()))
              .orElse(first);
    }
    return new Landmarks(own).withTurns(branch);
  }

  private static Stream<Solution> lost(Branch margin) {
    return Stream.of(Ending.STALLED, Ending.TOO_LONG).flatMap(margin::ends);
  }

  private static Walker walker(MarginProblem own) {
    return new Walker(own, Limit.within(own.context.range()), WorkLimits.MARGIN_STEPS)
        .endingAt(Ending.BRANCH, new SingularPoints(own)::reflectionIn)
        .endingOn(List.of(), Ending.TOO_LONG);
  }

  private static Branch follow(Walker walker, Solution seed, int inwards) {
    if (inwards == 0) {
      return walker.followBothWays(seed);
    }
    Branch onwards = walker.follow(seed.sweepSlope() * inwards > 0 ? seed : seed.reversed());
    return new Branch(onwards.steps(), seed, Ending.RANGE, onwards.lastEnding());
  }
}
