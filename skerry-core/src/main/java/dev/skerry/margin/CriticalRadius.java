package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import dev.skerry.response.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A locally nearest realisation at which the response changes shape, with the response on either
 * side of it.
 *
 * @param opensOutwards for a birth, whether the isola exists at larger radii
 */
public record CriticalRadius(
    Solution point, boolean opensOutwards, Response before, Response at, Response after) {
  /** How far before and after the critical radius the response is shown, relative to it. */
  private static final double ASIDE = 0.03;

  /** The radius. */
  public double radius() {
    return point.radius();
  }

  /** Whether it is an isolated point rather than a crossing. */
  public boolean birth() {
    return point.margin().shape() > 0;
  }

  /**
   * The points of the folds' paths that are stationary in the swept parameter, by rising radius.
   */
  public static List<Solution> locate(Context context, List<Branch> foldPaths, double upTo) {
    MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
    List<Solution> points = new ArrayList<>();
    for (Branch path : foldPaths) {
      for (Solution point : on(problem, path, upTo)) {
        if (point.radius() > 1e-6 * context.typicalRadius()
            && point.radius() <= upTo
            && context.range().holds(point.at())
            && points.stream().noneMatch(other -> same(problem, other, point))) {
          points.add(point);
        }
      }
    }
    points.sort(Comparator.comparingDouble(point -> point.radius()));
    return points;
  }

  /** Those on one path, leaving out the steps that are well beyond a radius. */
  public static List<Solution> on(MarginProblem problem, Branch path, double upTo) {
    ToDoubleFunction<Solution> slope = node -> node.margin().sweepGradient();
    List<Solution> points = new ArrayList<>();
    for (Step<Solution> step : path.steps()) {
      if (Branch.changesSign(step, slope)
          && Math.min(step.from().radius(), step.to().radius()) <= 1.3 * upTo) {
        Solution point = problem.locator.zero(step, slope);
        double swing = Math.abs(slope.applyAsDouble(step.from()) - slope.applyAsDouble(step.to()));
        if (Math.abs(slope.applyAsDouble(point)) < 1e-3 * swing) {
          points.add(point);
        }
      }
    }
    return points;
  }

  private static boolean same(MarginProblem problem, Solution first, Solution second) {
    double apart = Domain.length(Vectors.plus(place(first), -1, place(second)));
    return Math.abs(first.at() - second.at()) < 1e-3 * problem.sweepScale()
        && apart < 1e-3 * first.radius()
        && problem.discretisation.distance(first.orbit(), second.orbit()) < 1e-2;
  }

  private static double[] place(Solution point) {
    return Domain.coordinates(point.theta());
  }

  /** Follows the response around a point, staying clear of the others. */
  public static CriticalRadius around(
      Context context, Realisations realisations, Solution point, List<Solution> all) {
    double radius = point.radius();
    double nearest = ASIDE;
    for (Solution other : all) {
      double apart = Domain.length(Vectors.plus(place(other), -1, place(point))) / radius;
      nearest = apart > 1e-4 ? Math.min(nearest, apart / 2) : nearest;
    }
    double aside = nearest;
    List<Response> responses =
        context
            .workers()
            .map(
                List.of(-1, 0, 1),
                side -> {
                  MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
                  boolean isolated = side == 0 && point.margin().shape() > 0;
                  List<Orbit> guesses =
                      isolated
                          ? List.of()
                          : unfold(problem, point, side == 0 ? aside : side * aside);
                  return realisations.followMarked(
                      Domain.theta(place(point), 1 + side * aside), guesses);
                });
    MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
    boolean outwards = !unfold(problem, point, aside).isEmpty();
    return new CriticalRadius(
        point, outwards, responses.get(0), responses.get(1), responses.get(2));
  }

  /** The vertices of the conic that the response is near the point, at a slightly other radius. */
  private static List<Orbit> unfold(MarginProblem problem, Solution point, double growth) {
    problem.enter(point);
    int size = problem.size();
    if (!problem.linearise(point.u(), new double[size], new double[size])) {
      return List.of();
    }
    int a = Reduction.KERNEL;
    int sweep = Reduction.FIRST_PARAMETER;
    double[] amounts = new double[problem.reduction.count()];
    double level = 0;
    double[] e = place(point);
    for (int j = 0; j < e.length; j++) {
      amounts[problem.firstAxis + j] = growth * e[j];
      level += problem.lagrangian.gradient[problem.firstAxis + j] * growth * e[j];
    }
    double[][] hessian = problem.lagrangian.hessian;
    double[] scales = problem.scales;
    double p = hessian[a][a] * scales[a] * scales[a];
    double q = hessian[a][sweep] * scales[a] * scales[sweep];
    double r = hessian[sweep][sweep] * scales[sweep] * scales[sweep];
    List<Orbit> guesses = new ArrayList<>();
    for (int quarter = 0; quarter < 4; quarter++) {
      double angle = Math.atan2(2 * q, p - r) / 2 + quarter * Math.PI / 2;
      double x = Math.cos(angle);
      double y = Math.sin(angle);
      double distance =
          Math.min(0.3, Math.sqrt(-2 * level / (p * x * x + 2 * q * x * y + r * y * y)));
      if (distance > 0) {
        amounts[a] = distance * x * scales[a];
        amounts[sweep] = distance * y * scales[sweep];
        double[] change = new double[size];
        problem.combine(amounts, change);
        double[] theta = point.theta().clone();
        theta[ParameterSpace.SWEEP] += amounts[sweep];
        guesses.add(new Orbit(point.basis(), Vectors.plus(point.u(), 1, change), theta));
      }
    }
    return guesses;
  }
}
