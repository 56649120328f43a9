package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.margin.Question;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Solves guesses at resonances that no branch of the reference system shows. Near the backbone of
 * any nonlinear mode there are forced orbits at some artificial damping, so Newton's method
 * converges from afar once that damping is free. The folds found there lead to where an isola is
 * born on that backbone.
 */
public final class FreeDamping {
  private static final int MOST_STEPS = 40;

  private final Context context;
  private final List<Branch> walked = new ArrayList<>();
  private final List<Orbit> undamped = new ArrayList<>();

  /** For guesses at one swept value, many of which lead to the same curve. For one thread. */
  public FreeDamping(Context context) {
    this.context = context.coarse();
  }

  /** What one guess leads to. */
  public static List<Candidate> solve(Context context, Candidate.DampedGuess guess) {
    return new FreeDamping(context).solve(guess);
  }

  /** The orbits of the reference system, or the fold at some damping, that are new with a guess. */
  public List<Candidate> solve(Candidate.DampedGuess guess) {
    ResponseProblem problem = ResponseProblem.inDamping(context.workspace(), guess.orbit().theta());
    Solution rough = problem.solveNear(guess.orbit(), 20);
    if (rough == null
        || rough.oscillation() < Walker.RESTING
        || rough.growth() > ResponseTracer.WILD_GROWTH
        || fellBack(problem.discretisation, guess, rough.orbit())) {
      return List.of();
    }
    problem.recordMultipliers(false);
    Solution start = problem.corrector.settle(rough);
    if (start == null || new Proximity(problem, start.orbit()).onAny(walked)) {
      return List.of();
    }
    double sign = Math.signum(damping(start));
    // Towards no added damping, until that is passed or the curve turns away from it.
    Branch branch =
        walk(
            problem,
            sign * dampingSlope(start) < 0 ? start : start.reversed(),
            node -> Math.min(sign * damping(node), -sign * dampingSlope(node)));
    if (branch.lastEnding() != Ending.FAR) {
      return List.of();
    }
    Step<Solution> last = branch.steps().get(branch.steps().size() - 1);
    List<Candidate> finds = new ArrayList<>(undampedIn(problem, last));
    if (!finds.isEmpty()) {
      // Over the crest of the damping lies the other flank of the same resonance.
      Solution flank = sign > 0 ? last.from().reversed() : last.to();
      double most = Math.PI / (2 * flank.period());
      walk(problem, flank, node -> Math.min(damping(node), most - damping(node)))
          .steps()
          .forEach(step -> finds.addAll(undampedIn(problem, step)));
    } else if (Branch.scalar(last, Scalars.DAMPING).crossings(0).length == 0) {
      problem.recordMultipliers(true);
      Arrays.stream(Branch.scalar(last, Scalars.DAMPING).turns())
          .boxed()
          .flatMap(turn -> Stream.ofNullable(problem.locator.at(last, turn)))
          .filter(fold -> fold.growth() < ResponseTracer.WILD_GROWTH)
          .forEach(fold -> finds.add(new Candidate.DampedStart(Question.FOLD_IN_DAMPING, fold)));
    }
    return finds;
  }

  /** Follows the curve to the first point past where the monitor is positive. */
  private Branch walk(ResponseProblem problem, Solution start, ToDoubleFunction<Solution> monitor) {
    Branch branch =
        new Walker(problem, List.of(new Limit(Ending.FAR, monitor)), MOST_STEPS)
            .roughly()
            .follow(start);
    walked.add(branch);
    return branch;
  }

  private List<Candidate> undampedIn(ResponseProblem problem, Step<Solution> step) {
    List<Candidate> finds = new ArrayList<>();
    for (double fraction : Branch.scalar(step, Scalars.DAMPING).crossings(0)) {
      double[] theta = step.from().theta().clone();
      theta[ParameterSpace.DAMPING] = 0;
      Orbit orbit = new Orbit(step.from().basis(), step.point(fraction), theta);
      if (undamped.stream()
          .allMatch(known -> problem.discretisation.distance(known, orbit) > 0.02)) {
        undamped.add(orbit);
        finds.add(new Candidate.Guess(orbit));
      }
    }
    return finds;
  }

  private static double damping(Solution node) {
    return node.theta()[ParameterSpace.DAMPING];
  }

  private static double dampingSlope(Solution node) {
    return node.tangent()[node.basis().size() + ParameterSpace.DAMPING];
  }

  /** Whether the guess has only returned to the branch that it was made from. */
  private static boolean fellBack(
      Discretisation discretisation, Candidate.DampedGuess guess, Orbit found) {
    return discretisation.distance(guess.base(), found)
        < 0.3 * discretisation.distance(guess.base(), guess.orbit());
  }
}
