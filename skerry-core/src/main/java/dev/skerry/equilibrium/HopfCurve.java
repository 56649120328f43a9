package dev.skerry.equilibrium;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Course;
import dev.skerry.continuation.Follower;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Path;
import dev.skerry.continuation.Step;
import dev.skerry.curve.Ending;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.DenseProblem.Solution;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Hopf points in the plane of the swept parameter and the only uncertain coordinate.
 *
 * @param points in order, all solved, and close enough to join with straight lines
 * @param first why it ends there; {@link Ending#BRANCH} where the frequency falls to zero
 */
public record HopfCurve(List<Equilibrium> points, Ending first, Ending last) {
  private static final double STANDSTILL = 1e-7;
  private static final int MOST_STEPS = 2000;
  private static final int DIVISIONS = 4;

  /** Follows both ways from a Hopf point, to the edges of a window. */
  public static HopfCurve through(
      OdeModel model,
      Equilibrium hopf,
      Interval sweep,
      Interval across,
      BooleanSupplier cancelled) {
    HopfProblem problem = new HopfProblem(model, hopf, sweep);
    // The problem weighs its distance lightly, so the window is many of them wide.
    double[] unknowns = problem.towards(new double[] {across.span() / 20});
    Solution start = new Corrector<>(problem).pin(unknowns, problem.travelled, 0.1);
    if (start == null) {
      return new HopfCurve(List.of(hopf), Ending.STALLED, Ending.STALLED);
    }
    HopfCurve up = leg(problem, start, sweep, across, cancelled);
    if (up.last == Ending.CLOSED) {
      return new HopfCurve(up.points, Ending.CLOSED, Ending.CLOSED);
    }
    HopfCurve down = leg(problem, start.reversed(), sweep, across, cancelled);
    List<Equilibrium> points = new ArrayList<>(down.points.subList(1, down.points.size()));
    Collections.reverse(points);
    points.addAll(up.points);
    return new HopfCurve(points, down.last, up.last);
  }

  private static HopfCurve leg(
      HopfProblem problem,
      Solution start,
      Interval sweep,
      Interval across,
      BooleanSupplier cancelled) {
    ToDoubleFunction<Solution> other =
        node -> problem.equilibrium(node.u()).theta()[ParameterSpace.FIRST_UNCERTAIN];
    List<ToDoubleFunction<Solution>> boundaries =
        List.of(
            node -> node.u()[problem.squaredFrequency] - STANDSTILL,
            node -> node.u()[problem.swept] - sweep.from(),
            node -> sweep.to() - node.u()[problem.swept],
            node -> other.applyAsDouble(node) - across.from(),
            node -> across.to() - other.applyAsDouble(node));
    Locator<Solution> locator = new Locator<>(problem);
    Equilibrium home = problem.equilibrium(start.u());
    ToDoubleFunction<Solution> travelled = node -> node.u()[problem.travelled];
    Function<Step<Solution>, @Nullable Solution> closing =
        step -> {
          if (travelled.applyAsDouble(step.from()) * travelled.applyAsDouble(step.to()) >= -1e-14) {
            return null;
          }
          Solution level = locator.zero(step, travelled);
          return problem.equilibrium(level.u()).matches(home, sweep, 1e-5) ? level : null;
        };
    Path<Solution> path =
        new Follower<>(problem, 1e-3, cancelled)
            .follow(start, new Course<>(boundaries, closing, MOST_STEPS));
    List<Equilibrium> points = new ArrayList<>(List.of(home));
    for (Step<Solution> step : path.steps()) {
      for (int k = 1; k <= DIVISIONS; k++) {
        Solution node = k == DIVISIONS ? step.to() : locator.at(step, (double) k / DIVISIONS);
        if (node != null) {
          points.add(problem.equilibrium(node.u()));
        }
      }
    }
    Ending ending =
        switch (path.stop()) {
          case BOUNDARY -> path.boundary() == 0 ? Ending.BRANCH : Ending.RANGE;
          case FINISHED -> Ending.CLOSED;
          default -> Ending.valueOf(path.stop().name());
        };
    return new HopfCurve(points, Ending.START, ending);
  }
}
