package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.response.Context;
import dev.skerry.response.Detachment;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows forced branches far beyond the range. A range that lies inside a zone of several
 * solutions shows them as separate branches, and they join only at folds well outside it.
 */
final class BeyondRange implements Search {
  private static final int MOST_ENDS = 12;

  private final List<Branch> walked = new ArrayList<>();

  @Override
  public List<Candidate> fromBranches(Known known, List<Branch> fresh) {
    List<Candidate> candidates = new ArrayList<>();
    for (Branch branch : known.forced() ? fresh : List.<Branch>of()) {
      if (branch.firstEnding() == Ending.RANGE) {
        follow(known.context(), branch.first(), candidates);
      }
      if (branch.lastEnding() == Ending.RANGE) {
        follow(known.context(), branch.last(), candidates);
      }
    }
    return candidates;
  }

  private void follow(Context context, Solution exit, List<Candidate> candidates) {
    ResponseProblem far = Detachment.farProblem(context, exit.theta());
    if (walked.size() >= MOST_ENDS || new Proximity(far, exit.orbit()).onAny(walked)) {
      return;
    }
    Interval near = context.surroundings();
    int outwards = exit.at() > near.from() + near.span() / 2 ? 1 : -1;
    Limit back =
        new Limit(Ending.GOAL, node -> outwards * (node.at() - exit.at()) / near.span() + 0.01);
    Branch beyond = Detachment.beyond(context, far, exit, List.of(back));
    if (beyond != null) {
      walked.add(beyond);
      if (beyond.lastEnding() == Ending.GOAL
          && beyond.last().growth() < ResponseTracer.WILD_GROWTH) {
        candidates.add(new Candidate.Guess(beyond.last().orbit(), true));
      }
      new Landmarks(far).folds(beyond).forEach(fold -> candidates.add(new Candidate.Fold(fold)));
    }
  }
}
