package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds resonances that no branch of the reference system shows. Near the backbone of any nonlinear
 * mode there are forced orbits at some artificial damping, so Newton's method converges from afar
 * once that damping is free. The folds found there lead to where an isola is born on that backbone.
 */
public final class Backbones {
  private static final int MOST_STEPS = 40;

  /**
   * What the search found.
   *
   * @param folds at some artificial damping, the least first
   * @param returns guesses at orbits of the reference system
   */
  public record Finds(List<Solution> folds, List<Orbit> returns) {}

  private Backbones() {}

  /** Tries the guesses that these branches suggest. */
  public static Finds search(Context context, List<Branch> branches) {
    Finds all = new Finds(new ArrayList<>(), new ArrayList<>());
    if (branches.isEmpty() || context.starts().discretisation().selfExcited()) {
      return all;
    }
    List<BackboneGuesses.Guess> guesses = BackboneGuesses.of(context, branches);
    for (Finds finds : context.workers().map(guesses, guess -> attempt(context, guess))) {
      all.folds().addAll(finds.folds());
      all.returns().addAll(finds.returns());
    }
    all.folds().sort(Comparator.comparingDouble(fold -> Math.abs(damping(fold)) * fold.period()));
    return all;
  }

  private static double damping(Solution node) {
    return node.theta()[ParameterSpace.DAMPING];
  }

  private static double dampingSlope(Solution node) {
    return node.tangent()[node.basis().size() + ParameterSpace.DAMPING];
  }

  private static Finds attempt(Context context, BackboneGuesses.Guess guess) {
    Finds finds = new Finds(new ArrayList<>(), new ArrayList<>());
    ResponseProblem problem = ResponseProblem.inDamping(context.workspace(), guess.orbit().theta());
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
      finds.returns().add(branch.last().orbit());
      otherFlank(problem, branch.last()).ifPresent(finds.returns()::add);
    } else if (branch.lastEnding() == Ending.START
        && branch.last().growth() < ResponseTracer.WILD_GROWTH) {
      finds.folds().add(branch.last());
    }
    return finds;
  }

  /** Whether the guess has only returned to the branch that it was made from. */
  private static boolean fellBack(
      Discretisation discretisation, BackboneGuesses.Guess guess, Orbit found) {
    return discretisation.distance(guess.base(), found)
        < 0.3 * discretisation.distance(guess.base(), guess.orbit());
  }

  /** Over the crest of the damping lies the other flank of the same resonance. */
  private static Optional<Orbit> otherFlank(ResponseProblem problem, Solution flank) {
    double most = Math.PI / (2 * flank.period());
    List<Limit> limits =
        List.of(
            new Limit(Ending.GOAL, Backbones::damping),
            new Limit(Ending.FAR, node -> most - damping(node)));
    Branch over =
        new Walker(problem, limits, MOST_STEPS)
            .roughly()
            .follow(dampingSlope(flank) > 0 ? flank : flank.reversed());
    return over.lastEnding() == Ending.GOAL ? Optional.of(over.last().orbit()) : Optional.empty();
  }
}
