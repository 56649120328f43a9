package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Realisations;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A locally nearest realisation at which the response changes shape, with the response on either
 * side of it.
 *
 * @param enters whether a detached branch comes in there through an end of the range
 * @param opensOutwards for a birth, whether the isola exists at larger radii
 * @param copies how many such points there are, by symmetry
 * @param classified whether the responses could be followed to show what changes
 */
public record CriticalRadius(
    Solution point,
    boolean enters,
    boolean opensOutwards,
    int copies,
    boolean classified,
    Response before,
    Response at,
    Response after) {
  /** How far before and after the critical radius the response is shown, relative to it. */
  private static final double ASIDE = 0.03;

  /** The radius. */
  public double radius() {
    return point.radius();
  }

  /** Whether it is an isolated point rather than a crossing. */
  public boolean birth() {
    return enters || point.margin().shape() > 0;
  }

  /** How many more isolas there are beyond it. */
  public int isolasGained() {
    return after.isolas().size() - before.isolas().size();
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

  /** All that lie on the paths of folds within a radius, by rising radius. */
  public static List<CriticalRadius> find(
      Context context, ReferenceResponse reference, List<Branch> foldPaths, double upTo) {
    List<Solution> stationary = locate(context, foldPaths, upTo);
    List<Solution> all = new ArrayList<>(stationary);
    all.addAll(entries(context, foldPaths, upTo));
    List<List<Solution>> images = new ArrayList<>();
    for (Solution point : all) {
      images.stream()
          .filter(known -> mirrors(context, known.get(0), point))
          .findFirst()
          .ifPresentOrElse(
              known -> known.add(point), () -> images.add(new ArrayList<>(List.of(point))));
    }

    return context
        .workers()
        .map(
            "critical points",
            images,
            alike -> {
              Solution point = Collections.max(alike, Comparator.comparingDouble(Solution::metric));
              return around(
                  context, reference, point, !stationary.contains(point), alike.size(), all);
            })
        .stream()
        .filter(critical -> !critical.enters || critical.isolasGained() > 0)
        .sorted(Comparator.comparingDouble(CriticalRadius::radius))
        .toList();
  }

  private static boolean mirrors(Context context, Solution first, Solution second) {
    return Math.abs(first.radius() - second.radius()) < 2e-4 * first.radius()
        && Math.abs(first.at() - second.at()) < 1e-4 * context.range().span()
        && first.margin().shape() > 0 == second.margin().shape() > 0;
  }

  /** Where the tip of a branch comes in through an end of the range as the radius grows. */
  private static List<Solution> entries(Context context, List<Branch> foldPaths, double upTo) {
    MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
    List<Solution> points = new ArrayList<>();
    for (int inwards : new int[] {1, -1}) {
      double end = inwards > 0 ? context.range().from() : context.range().to();
      foldPaths.stream()
          .flatMap(path -> path.steps().stream())
          .filter(step -> Math.min(step.from().radius(), step.to().radius()) <= upTo)
          .flatMap(step -> new Landmarks(problem).at(step, end).stream())
          .forEach(
              fold -> {
                double moves =
                    fold.sweepSlope() * fold.tangent()[fold.basis().size() + Scalars.RADIUS];
                if (fold.radius() <= upTo
                    && inwards * moves > 0
                    && inwards * tip(problem, fold) > 0
                    && points.stream().noneMatch(other -> same(problem, other, fold))) {
                  points.add(fold);
                }
              });
    }
    return points;
  }

  /** Positive if a fold is where its branch reaches furthest up in the swept parameter. */
  private static double tip(MarginProblem problem, Solution fold) {
    problem.enter(fold);
    return problem.linearise(fold.u(), new double[problem.size()], new double[problem.size()])
        ? problem.lagrangian.hessian[Reduction.KERNEL][Reduction.KERNEL]
            * problem.lagrangian.gradient[Reduction.FIRST_PARAMETER]
        : 0;
  }

  /** Follows the response around a point, staying clear of the others. */
  private static CriticalRadius around(
      Context context,
      ReferenceResponse reference,
      Solution point,
      boolean enters,
      int copies,
      List<Solution> all) {
    double aside =
        all.stream()
            .mapToDouble(
                other ->
                    Domain.length(Vectors.plus(place(other), -1, place(point))) / point.radius())
            .filter(apart -> apart > 2e-4)
            .map(apart -> apart / 2)
            .reduce(ASIDE, Math::min);
    MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
    List<Orbit> inner = enters ? List.of(point.orbit()) : unfold(problem, point, -aside);
    List<Orbit> outer = enters ? inner : unfold(problem, point, aside);
    boolean isolated = !enters && point.margin().shape() > 0;
    // These are only counted and drawn, so a loose tolerance will do unless they are very close.
    Realisations realisations =
        new Realisations(
            aside * point.radius() > 3e-4 ? context.rough() : context, reference, List.of());
    List<Response> responses =
        context
            .workers()
            .map(
                List.of(-1, 0, 1),
                side ->
                    realisations.followMarked(
                        Domain.theta(place(point), 1 + side * aside),
                        side < 0 ? inner : side == 0 && isolated ? List.of() : outer));
    // The shape of a birth says all; at a crossing the isolas on both sides must be counted.
    boolean classified =
        isolated
            ? inner.size() + outer.size() > 0
            : !inner.isEmpty()
                && !outer.isEmpty()
                && responses.get(0).unresolved().isEmpty()
                && responses.get(2).unresolved().isEmpty();
    return new CriticalRadius(
        point,
        enters,
        !outer.isEmpty(),
        copies,
        classified,
        responses.get(0),
        responses.get(1),
        responses.get(2));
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
