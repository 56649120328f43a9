package dev.skerry.equilibrium;

import static dev.skerry.model.ParameterSpace.FIRST_UNCERTAIN;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Course;
import dev.skerry.continuation.Follower;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Path;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Stop;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.DenseProblem.Solution;
import dev.skerry.model.OdeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * What becomes of a Hopf point as the realisation moves in a straight line.
 *
 * @param extremes its start, every turn in the swept parameter, and its end
 */
record HopfPath(List<Equilibrium> extremes, End end) {
  enum End {
    ARRIVED,
    /** It met another Hopf point, or lost its frequency. */
    VANISHED,
    /** It went far beyond the swept range. */
    ESCAPED,
    LOST
  }

  /** How many widths of the range a Hopf point is followed beyond it. */
  private static final double BEYOND = 10;

  /** Just short of zero frequency, where a symmetric system has a branch point as well. */
  private static final double STANDSTILL = 1e-7;

  static HopfPath follow(OdeModel model, Interval sweep, Equilibrium from, double[] target) {
    HopfProblem problem = new HopfProblem(model, from, sweep);
    double[] change = new double[target.length];
    Arrays.setAll(change, i -> target[i] - from.theta()[FIRST_UNCERTAIN + i]);
    Solution start = new Corrector<>(problem).pin(problem.towards(change), problem.travelled, 0.1);
    if (start == null) {
      return new HopfPath(List.of(from), End.LOST);
    }
    double middle = (sweep.from() + sweep.to()) / 2;
    List<ToDoubleFunction<Solution>> boundaries =
        List.of(
            node -> 1 - node.u()[problem.travelled],
            node -> BEYOND * sweep.span() - Math.abs(node.u()[problem.swept] - middle),
            node -> node.tangent()[problem.travelled],
            node -> node.u()[problem.squaredFrequency] - STANDSTILL);
    Path<Solution> path =
        new Follower<>(problem, 1e-3, () -> false)
            .follow(start, new Course<>(boundaries, step -> null, 1000));
    List<Equilibrium> extremes = new ArrayList<>(List.of(from));
    Locator<Solution> locator = new Locator<>(problem);
    ToDoubleFunction<Solution> drift = node -> node.tangent()[problem.swept];
    for (Step<Solution> step : path.steps()) {
      double product = drift.applyAsDouble(step.from()) * drift.applyAsDouble(step.to());
      if (product < -1e-20 * sweep.span() * sweep.span()) {
        extremes.add(problem.equilibrium(locator.zero(step, drift).u()));
      }
    }
    extremes.add(problem.equilibrium(path.end().u()));
    if (path.stop() != Stop.BOUNDARY) {
      return new HopfPath(extremes, End.LOST);
    }
    return new HopfPath(
        extremes,
        switch (path.boundary()) {
          case 0 -> End.ARRIVED;
          case 1 -> End.ESCAPED;
          default -> End.VANISHED;
        });
  }

  /** ∂λ/∂e of a Hopf point. */
  static double[] gradient(OdeModel model, Interval sweep, Equilibrium hopf) {
    return gradient(model, sweep, hopf, (problem, tangent) -> tangent[problem.swept]);
  }

  /** The derivative in e of a quantity that is taken at a Hopf point. */
  static double[] gradient(
      OdeModel model, Interval sweep, Equilibrium hopf, ToDoubleFunction<Equilibrium> quantity) {
    return gradient(model, sweep, hopf, (problem, tangent) -> problem.slope(tangent, quantity));
  }

  private static double[] gradient(
      OdeModel model,
      Interval sweep,
      Equilibrium hopf,
      ToDoubleBiFunction<HopfProblem, double[]> slope) {
    HopfProblem problem = new HopfProblem(model, hopf, sweep);
    double[] gradient = new double[model.parameters().uncertainCount()];
    double[] step = new double[problem.size()];
    double[] tangent = new double[problem.size()];
    for (int i = 0; i < gradient.length; i++) {
      double[] axis = new double[gradient.length];
      axis[i] = 1;
      if (problem.linearise(problem.towards(axis), step, tangent)) {
        gradient[i] = slope.applyAsDouble(problem, tangent) / tangent[problem.travelled];
      }
    }
    return gradient;
  }

  Equilibrium last() {
    return extremes.get(extremes.size() - 1);
  }

  /** The point that is furthest up (+1) or down (−1) the swept parameter; the last, in a tie. */
  Equilibrium furthest(int side) {
    return extremes.stream().reduce((a, b) -> side * a.at() > side * b.at() ? a : b).orElseThrow();
  }
}
