package dev.skerry.response;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import java.util.List;

/**
 * The response curves of one realisation.
 *
 * @param theta the realisation
 * @param branches as followed, which is some way beyond the range
 * @param isolas those of the branches that are detached, and at least partly in the range
 * @param leftOut the least unstable orbit met on each branch that is too unstable to count
 * @param cascades the period doublings at which a cascade was not followed further
 */
@SuppressWarnings("ArrayRecordComponent")
public record Response(
    double[] theta,
    List<Branch> branches,
    List<Branch> isolas,
    List<Solution> leftOut,
    List<Solution> cascades,
    List<Unresolved> unresolved) {
  /** The solved points within a range. */
  public List<Solution> nodesWithin(Interval range) {
    return branches.stream()
        .flatMap(branch -> branch.nodes().stream())
        .filter(node -> range.holds(node.at()))
        .toList();
  }

  /** Whether an isola has a stable part. */
  public boolean hasStableIsola() {
    return isolas.stream().flatMap(isola -> isola.nodes().stream()).anyMatch(Solution::stable);
  }
}
