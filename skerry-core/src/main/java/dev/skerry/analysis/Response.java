package dev.skerry.analysis;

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
    double[] theta, List<Track> branches, List<Track> isolas, boolean overflows) {
  /** The solved points within a range. */
  public List<Solution> nodesWithin(Interval range) {
    List<Solution> nodes = new ArrayList<>();
    for (Track branch : branches) {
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
    List<Track> marked = branches.stream().map(bifurcations::mark).toList();
    return new Response(
        theta,
        marked,
        isolas.stream().map(isola -> marked.get(branches.indexOf(isola))).toList(),
        overflows);
  }

  /** Where branches stop short within a range. */
  List<Fault> faults(Interval range) {
    List<Fault> faults = new ArrayList<>();
    branches.forEach(branch -> Fault.addEnds(Fault.Part.REFERENCE, 0, branch, range, faults));
    if (overflows) {
      faults.add(new Fault(Fault.Part.BRANCHES, 0, null, null));
    }
    return faults;
  }
}
