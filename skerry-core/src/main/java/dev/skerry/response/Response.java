package dev.skerry.response;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import java.util.ArrayList;
import java.util.List;

/**
 * The response curves of one realisation.
 *
 * @param theta the realisation
 * @param branches as followed, which is some way beyond the range
 * @param isolas those of the branches that are closed, detached, and at least partly in the range
 * @param overflows whether there are more branches than are followed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Response(
    double[] theta, List<Branch> branches, List<Branch> isolas, boolean overflows) {
  /** The solved points within a range. */
  public List<Solution> nodesWithin(Interval range) {
    List<Solution> nodes = new ArrayList<>();
    for (Branch branch : branches) {
      branch.nodes().stream().filter(node -> range.holds(node.at())).forEach(nodes::add);
    }
    return nodes;
  }

  /** Whether an isola has a stable part. */
  public boolean hasStableIsola() {
    return isolas.stream().flatMap(isola -> isola.nodes().stream()).anyMatch(Solution::stable);
  }

  /** The same, with a node at each bifurcation, where stability can change. */
  Response marked(Bifurcations bifurcations) {
    List<Branch> marked = branches.stream().map(bifurcations::mark).toList();
    return new Response(
        theta,
        marked,
        isolas.stream().map(isola -> marked.get(branches.indexOf(isola))).toList(),
        overflows);
  }

  /** Where branches stop short within a range. */
  public List<Unresolved> unresolved(Interval range) {
    List<Unresolved> unresolved = new ArrayList<>();
    branches.forEach(
        branch -> Unresolved.addEnds(Unresolved.Part.REFERENCE, 0, branch, range, unresolved));
    if (overflows) {
      unresolved.add(new Unresolved(Unresolved.Part.BRANCHES, 0, null, null));
    }
    return unresolved;
  }
}
