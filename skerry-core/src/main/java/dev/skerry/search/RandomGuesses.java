package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.response.Realisations;
import java.util.List;

/**
 * Guesses of many sizes and shapes, spread over the range. Each forcing period allows more
 * subharmonics.
 */
final class RandomGuesses implements Search {
  private static final int TRIES = 16;

  private boolean asked;

  @Override
  public List<Candidate.Guess> fromBranches(Known known, List<Branch> fresh) {
    int count =
        asked
            ? 0
            : TRIES * Math.min(known.context().workspace().discretisation().states().repeats(), 4);
    asked = true;
    return Realisations.randomGuesses(known.context(), known.reference().response(), count, 1)
        .stream()
        .map(Candidate.Guess::new)
        .toList();
  }
}
