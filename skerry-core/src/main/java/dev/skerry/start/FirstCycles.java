package dev.skerry.start;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Solution;
import dev.skerry.equilibrium.CycleSearch.Evidence;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** Corrects guesses at the cycles of one realisation, and keeps each cycle once. */
final class FirstCycles {
  /** The oscillation, relative to the typical one, of the first cycle next to a Hopf point. */
  private static final double FIRST_OSCILLATION = 0.02;

  private final ResponseProblem problem;
  private final Discretisation discretisation;
  private final List<Solution> found = new ArrayList<>();

  FirstCycles(Workspace workspace, double[] theta) {
    problem = ResponseProblem.inSweep(workspace, theta, false);
    discretisation = workspace.discretisation();
  }

  List<Orbit> found() {
    return found.stream().map(Solution::orbit).toList();
  }

  /**
   * Whether a guess leads to a cycle. A simulation that leads to an unstable one has only passed by
   * it, as chaotic motion passes by countless others.
   */
  boolean offer(Orbit guess, Evidence evidence) {
    double at = guess.theta()[ParameterSpace.SWEEP];
    if (isKnown(guess, 0.01, evidence != Evidence.SHAPE)) {
      return true;
    }
    double[] u = problem.unknowns(guess);
    Solution cycle = problem.corrector.pin(u, problem.offset(), 2);
    if (cycle == null || cycle.oscillation() < Walker.RESTING) {
      return false;
    }
    cycle = problem.corrector.settle(cycle);
    cycle = cycle == null ? null : problem.solveHolding(cycle.orbit(), at);
    if (cycle == null
        || cycle.oscillation() < Walker.RESTING
        || (evidence.isSimulated() && !cycle.stable())
        || discretisation.retraces(cycle.orbit())) {
      return false;
    }
    return isKnown(cycle.orbit(), 1e-4, false) || found.add(cycle);
  }

  private boolean isKnown(Orbit orbit, double distance, boolean stableOnly) {
    double at = orbit.theta()[ParameterSpace.SWEEP];
    return found.stream()
        .filter(cycle -> cycle.at() == at && (cycle.stable() || !stableOnly))
        .anyMatch(cycle -> discretisation.distance(cycle.orbit(), orbit) < distance);
  }

  /** Adds the small cycle next to a Hopf point, given the oscillation of its mode by amplitude. */
  void leave(DoubleFunction<Orbit> mode) {
    double[] unit = problem.unknowns(mode.apply(1));
    double size = discretisation.oscillation(unit);
    double[] outwards = Vectors.plus(unit, -1, problem.unknowns(mode.apply(0)));
    double first = Math.max(Math.min(FIRST_OSCILLATION, 0.1 * size), 6 * Walker.RESTING);
    for (double oscillation = first; oscillation > Walker.FAINT; oscillation /= 3) {
      double[] guess = problem.unknowns(mode.apply(oscillation / size));
      Solution cycle = problem.corrector.correct(guess, outwards, 0.5, Corrector.TIGHT);
      // A branch is not followed below so faint a start, which must therefore be at the Hopf point.
      double at = mode.apply(0).theta()[ParameterSpace.SWEEP];
      if (cycle != null
          && cycle.oscillation() > oscillation / 2
          && (oscillation > 1.7 * Walker.RESTING
              || Math.abs(cycle.at() - at) < 1e-3 * problem.sweepScale())) {
        found.add(cycle);
        return;
      }
    }
  }
}
