package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.orbit.Discretisation;
import dev.skerry.response.Twins;
import java.util.List;

/** The other side of a pitchfork that a small term or a mistuning has broken. */
final class NearSymmetries implements Search {
  @Override
  public List<Candidate.Guess> fromBranches(Known known, List<Branch> fresh) {
    Discretisation discretisation = known.context().workspace().discretisation();
    return fresh.stream()
        .flatMap(branch -> Twins.ofMostLopsided(discretisation, branch).stream())
        .map(Candidate.Guess::new)
        .toList();
  }
}
