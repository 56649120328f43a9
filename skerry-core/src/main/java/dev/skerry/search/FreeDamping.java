package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.margin.Question;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Solves guesses at resonances that no branch of the reference system shows. Near the backbone of
 * any nonlinear mode there are forced orbits at some artificial damping, so Newton's method
 * converges from afar once that damping is free. The folds found there lead to where an isola is
 * born on that backbone.
 */
public final class FreeDamping {
  private static final int MOST_STEPS = 40;

  private FreeDamping() {}

  private static double damping(Solution node) {
    return node.theta()[ParameterSpace.DAMPING];
  }

  private static double dampingSlope(Solution node) {
    return node.tangent()[node.basis().size() + ParameterSpace.DAMPING];
  }

  /** The orbits of the reference system, or the fold at some damping, that a guess leads to. */
  public static List<Candidate> solve(Context context, Candidate.DampedGuess guess) {
    List<Candidate> finds = new ArrayList<>();
    ResponseProblem problem =
        ResponseProblem.inDamping(context.rough().workspace(), guess.orbit().theta());
    Solution rough = problem.solveNear(guess.orbit(), 20);
    if (rough == null
        || rough.oscillation() < Walker.RESTING
        || rough.growth() > ResponseTracer.WILD_GROWTH
        || fellBack(problem.discretisation, guess, rough.orbit())) {
      return finds;
    }
    Solution start = problem.corrector.settle(rough);
    if (start == null) {
      return finds;
    }
    double sign = Math.signum(damping(start));
    // Towards no added damping, until that is reached or the curve turns away from it.
    List<Limit> limits =
        List.of(
            new Limit(Ending.GOAL, node -> sign * damping(node)),
            new Limit(Ending.START, node -> -sign * dampingSlope(node)));
    Branch branch =
        new Walker(problem, limits, MOST_STEPS)
            .roughly()
            .follow(sign * dampingSlope(start) < 0 ? start : start.reversed());
    if (branch.lastEnding() == Ending.GOAL) {
      finds.add(new Candidate.Guess(branch.last().orbit()));
      otherFlank(problem, branch.last()).map(Candidate.Guess::new).ifPresent(finds::add);
    } else if (branch.lastEnding() == Ending.START
        && branch.last().growth() < ResponseTracer.WILD_GROWTH) {
      finds.add(new Candidate.DampedStart(Question.FOLD_IN_DAMPING, branch.last()));
    }
    return finds;
  }

  /** Whether the guess has only returned to the branch that it was made from. */
  private static boolean fellBack(
      Discretisation discretisation, Candidate.DampedGuess guess, Orbit found) {
    return discretisation.distance(guess.base(), found)
        < 0.3 * discretisation.distance(guess.base(), guess.orbit());
  }

  /** Over the crest of the damping lies the other flank of the same resonance. */
  private static Optional<Orbit> otherFlank(ResponseProblem problem, Solution flank) {
    double most = Math.PI / (2 * flank.period());
    List<Limit> limits =
        List.of(
            new Limit(Ending.GOAL, FreeDamping::damping),
            new Limit(Ending.FAR, node -> most - damping(node)));
    Branch over =
        new Walker(problem, limits, MOST_STEPS)
            .roughly()
            .follow(dampingSlope(flank) > 0 ? flank : flank.reversed());
    return over.lastEnding() == Ending.GOAL ? Optional.of(over.last().orbit()) : Optional.empty();
  }
}
