package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.response.ReferenceResponse;
import java.util.List;

/**
 * The reference branches that an analysis of the same model has found under another metric. A
 * resonance that leads to an isola may show in that metric alone.
 */
public final class KnownBranches implements Search {
  private List<Branch> waiting;

  public KnownBranches(ReferenceResponse found) {
    waiting = found.response().branches();
  }

  @Override
  public List<Candidate.Guess> fromBranches(Known known, List<Branch> fresh) {
    List<Branch> branches = waiting;
    waiting = List.of();
    return branches.stream()
        .map(branch -> new Candidate.Guess(branch.seed().orbit(), true))
        .toList();
  }
}
