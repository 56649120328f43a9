package dev.skerry.equilibrium;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Course;
import dev.skerry.continuation.Follower;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Path;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Stop;
import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.DenseProblem.Solution;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One curve of equilibria over the swept range, and what its eigenvalues do along it. */
final class EquilibriumBranch {
  private static final double SLOPE_STEP = 1e-6;
  private static final double FARTHEST = 1e9;

  /** Where a complex pair crosses the imaginary axis. */
  final List<Equilibrium> hopfPoints = new ArrayList<>();

  /** Where a complex pair comes closest to the axis without crossing, ends included. */
  final List<Equilibrium> nearMisses = new ArrayList<>();

  private final EquilibriumProblem problem;
  private final Corrector<Solution> corrector;
  private final Locator<Solution> locator;
  private final int states;
  private final List<Step<Solution>> steps = new ArrayList<>();

  /** Follows the branch through an equilibrium both ways. It is empty if that is singular. */
  EquilibriumBranch(
      OdeModel model, double[] state, double[] theta, Interval sweep, BooleanSupplier cancelled) {
    problem = new EquilibriumProblem(ScaledField.around(model, state, theta), theta, sweep);
    corrector = new Corrector<>(problem);
    locator = new Locator<>(problem);
    states = state.length;
    Solution seed = corrector.pin(problem.unknowns(state, theta[ParameterSpace.SWEEP]), states, 1);
    if (seed == null) {
      return;
    }
    double size = Math.max(1, largestState(seed));
    List<ToDoubleFunction<Solution>> boundaries =
        List.of(
            node -> node.u()[states] - sweep.from(),
            node -> sweep.to() - node.u()[states],
            node -> FARTHEST * size - largestState(node));
    Course<Solution> course = new Course<>(boundaries, step -> closing(step, seed), 3000);
    Follower<Solution> follower = new Follower<>(problem, 1e-4, cancelled);
    for (Solution start : List.of(seed, seed.reversed())) {
      Path<Solution> path = follower.follow(start, course, 0.01);
      steps.addAll(path.steps());
      path.steps().forEach(this::scan);
      if (path.stop() == Stop.FINISHED) {
        break;
      }
      for (int k = 0; k < states; k++) {
        noteNearMiss(path.end(), k);
      }
    }
  }

  private double largestState(Solution node) {
    return Arrays.stream(node.u(), 0, states).map(Math::abs).max().orElseThrow();
  }

  private @Nullable Solution closing(Step<Solution> step, Solution seed) {
    return !Arrays.equals(step.from().u(), seed.u()) && passes(step, seed.u()) ? step.to() : null;
  }

  private boolean passes(Step<Solution> step, double[] u) {
    return Arrays.stream(step.cubic(states).crossings(u[states]))
        .anyMatch(x -> Vectors.distance(u, step.point(x), corrector.weights(u)) < 1e-3);
  }

  boolean contains(double[] state, double at) {
    double[] u = problem.unknowns(state, at);
    return steps.stream().anyMatch(step -> passes(step, u));
  }

  /** The equilibria at a value of the swept parameter, each with its least stable mode. */
  List<Equilibrium> at(double value) {
    List<Equilibrium> found = new ArrayList<>();
    for (Step<Solution> step : steps) {
      for (double fraction : step.cubic(states).crossings(value)) {
        Solution node = locator.pinned(step, fraction, states, value);
        if (node != null) {
          found.add(problem.equilibrium(node.u(), 0));
        }
      }
    }
    return found;
  }

  /**
   * A growth rate that turns within a step may cross zero twice there, so it is split at the turn.
   */
  private void scan(Step<Solution> step) {
    Spectrum from = problem.spectrum(step.from().u());
    Spectrum afterFrom = ahead(step.from());
    Spectrum to = problem.spectrum(step.to().u());
    Spectrum afterTo = ahead(step.to());
    for (int mode = 0; mode < states; mode++) {
      int k = mode;
      double startSlope = afterFrom.growth(k) - from.growth(k);
      double endSlope = afterTo.growth(k) - to.growth(k);
      boolean unstable = from.excess(k) > 0;
      boolean turns =
          startSlope > 0 != endSlope > 0
              && Math.abs(startSlope) + Math.abs(endSlope) > 1e-14 * from.fastest();
      if (unstable != to.excess(k) > 0) {
        locate(step, k);
      } else if (turns && unstable != startSlope > 0) {
        Solution turn =
            locator.zero(
                step, node -> ahead(node).growth(k) - problem.spectrum(node.u()).growth(k));
        if (unstable == problem.spectrum(turn.u()).excess(k) > 0) {
          noteNearMiss(turn, k);
        } else {
          locate(locator.between(step.from(), turn), k);
          locate(locator.between(turn, step.to()), k);
        }
      }
    }
  }

  private Spectrum ahead(Solution node) {
    return problem.spectrum(Vectors.plus(node.u(), SLOPE_STEP, node.tangent()));
  }

  private void locate(Step<Solution> step, int k) {
    Solution node = locator.zero(step, near -> problem.spectrum(near.u()).excess(k));
    Equilibrium crossing = problem.equilibrium(node.u(), k);
    if (Math.abs(crossing.growth()) < 1e-3 * crossing.frequency()) {
      hopfPoints.add(crossing);
    }
  }

  private void noteNearMiss(Solution node, int k) {
    Equilibrium equilibrium = problem.equilibrium(node.u(), k);
    if (equilibrium.frequency() > 0) {
      nearMisses.add(equilibrium);
    }
  }
}
