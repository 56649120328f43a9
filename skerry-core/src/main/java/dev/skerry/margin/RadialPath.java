package dev.skerry.margin;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import java.util.List;
import java.util.stream.Stream;

/** A curve along which the radius changes, with the question that it answers. */
public record RadialPath(Question question, Branch branch) {
  /** The orbits of the reference system at which it has come back to radius zero. */
  public List<Orbit> returns(double reach) {
    return Stream.of(branch.first(), branch.last())
        .filter(end -> end.radius() < 1e-6 * reach && !end.equals(branch.seed()))
        .map(Solution::orbit)
        .toList();
  }

  /** The points at which its realisation has a fold, unless it is the path of one. */
  public List<Solution> folds(Context context) {
    return question.usesMetric()
        ? FoldPaths.foldsOn(new MarginProblem(context.workspace(), question), branch)
        : List.of();
  }
}
