package dev.skerry.response;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import java.util.ArrayList;
import java.util.List;

/**
 * Watches one walk for ground that has been covered before. An uneven mesh rounds off a pitchfork,
 * so a side branch can slide on to its parent unnoticed, and circle it for ever if it is a loop.
 */
final class Retracing {
  private static final int STEPS_BETWEEN_LOOKS = 24;

  private final OrbitProblem problem;
  private final List<Branch> known;
  private final Ending ending;
  private final List<Step<Solution>> walked = new ArrayList<>();

  Retracing(OrbitProblem problem, List<Branch> known, Ending ending) {
    this.ending = ending;
    this.problem = problem;
    this.known = known;
  }

  /** Takes the next step of the walk; true if the walk should stop. */
  boolean noticedIn(Step<Solution> step) {
    walked.add(step);
    int last = walked.size() - 1;
    return walked.size() % STEPS_BETWEEN_LOOKS == 0
        && isCovered(walked, last)
        && isCovered(walked, last - 1)
        && isCovered(walked, last - 2);
  }

  /** The walk as far as the first of the covered points that it ends with; perhaps no step. */
  Branch trimmed(Branch walk) {
    // A side branch can slide on to its parent between two looks; a margin that does goes on for
    // long.
    if (ending != Ending.BRANCH && walk.lastEnding() != ending) {
      return walk;
    }
    List<Step<Solution>> steps = walk.steps();
    int first = steps.size() - 1;
    while (!walk.closed() && first > 0 && isCovered(steps, first - 1)) {
      first--;
    }
    // The end of a branch, and one point beside it, may well lie on another.
    if (first >= steps.size() - 2) {
      return walk;
    }
    List<Step<Solution>> fresh = steps.subList(0, first + 1);
    boolean stub = fresh.stream().allMatch(step -> isBeside(step.to(), walk.seed()));
    boolean gone = Vanishing.onlyHarmonicsRemain(steps.get(first).to(), problem.context);
    return new Branch(
        stub ? List.of() : fresh, walk.seed(), walk.firstEnding(), gone ? Ending.VANISHES : ending);
  }

  /** This near a sharp pitchfork, the error of a mesh can disguise a known curve as a new one. */
  private boolean isBeside(Solution node, Solution start) {
    return Math.abs(node.at() - start.at()) < 1e-3 * problem.sweepScale()
        && Math.abs(node.metric() - start.metric()) < 2e-3 * Math.abs(start.metric());
  }

  /** Whether a step ends on a known curve, or on an earlier part of its own. */
  private boolean isCovered(List<Step<Solution>> steps, int index) {
    Proximity end = new Proximity(problem, steps.get(index).to().orbit());
    return end.onAny(known)
        || steps.stream()
            .limit(Math.max(0, index - STEPS_BETWEEN_LOOKS / 2))
            .anyMatch(step -> !Double.isNaN(end.fractionOn(step)));
  }
}
