package dev.skerry.response;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.guess.Symmetries;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The branches that leave a known one: at branch points, simple or double, and at doublings. */
final class BranchSwitching {
  private static final double FIRST_STEP_ASIDE = 0.02;

  /** Into how many ways the plane of a double multiplier is divided. */
  private static final int WAYS = 12;

  /** A branch point, with the unit vectors along which new branches may leave it. */
  record Junction(Solution point, List<double[]> ways) {}

  private final ResponseProblem problem;

  BranchSwitching(ResponseProblem problem) {
    this.problem = problem;
  }

  /** The branch points of a branch; one has no ways if it is too singular to tell them. */
  List<Junction> junctionsOn(Branch branch) {
    List<Junction> junctions = new ArrayList<>();
    for (Step<Solution> step : branch.steps()) {
      if (step.branchPoint() != null) {
        junctions.add(simple(Bifurcations.branchPoint(problem, step.branchPoint())));
      } else if (Bifurcations.mayPassTogether(step)) {
        BifurcationPoint both = Bifurcations.pairCrossingIn(problem, step);
        if (both != null && both.kind() == BifurcationPoint.Kind.BRANCH) {
          junctions.add(new Junction(both.point(), waysInPlane(both.point())));
        }
      }
    }
    junctions.removeIf(junction -> Bifurcations.isAtOpenEnd(problem, branch, junction.point()));
    if (branch.firstEnding() == Ending.BRANCH) {
      junctions.add(simple(branch.first()));
    }
    if (branch.lastEnding() == Ending.BRANCH) {
      junctions.add(simple(branch.last()));
    }
    return junctions;
  }

  private Junction simple(Solution point) {
    double[] across = problem.across(point);
    return new Junction(
        point,
        across == null
            ? List.of()
            : List.of(
                across,
                Vectors.times(-1, across),
                point.tangent(),
                Vectors.times(-1, point.tangent())));
  }

  /** The symmetry that makes a multiplier double also turns its mode, which gives the second. */
  private List<double[]> waysInPlane(Solution point) {
    double[] first = mode(point.u(), point);
    if (first == null) {
      return List.of();
    }
    Orbit moved =
        new Orbit(point.basis(), Vectors.plus(point.u(), FIRST_STEP_ASIDE, first), point.theta());
    double[] w = problem.corrector.weights(point.u());
    for (Orbit image : Symmetries.images(problem.discretisation, moved).toList()) {
      double[] turned =
          Vectors.plus(problem.discretisation.transfer(image.basis(), image.z()), -1, point.u());
      turned = Vectors.times(1 / FIRST_STEP_ASIDE, Arrays.copyOf(turned, first.length));
      double[] second = Vectors.plus(turned, -Vectors.dot(turned, first, w), first);
      double sine = Vectors.norm(second, w);
      if (sine > 0.3 && Math.abs(Vectors.norm(turned, w) - 1) < 0.1) {
        return IntStream.range(0, WAYS)
            .mapToDouble(k -> 2 * Math.PI * k / WAYS)
            .mapToObj(
                angle ->
                    Vectors.plus(
                        Vectors.times(Math.cos(angle), first), Math.sin(angle) / sine, second))
            .toList();
      }
    }
    return List.of(first, Vectors.times(-1, first));
  }

  /** The unit vector along which an orbit, in the chart of a point, is least held. */
  private double @Nullable [] mode(double[] u, Solution point) {
    problem.enter(point);
    if (!problem.discretisation.linearise(u, point.theta(), problem.reduction)) {
      return null;
    }
    double[] mode = new double[u.length];
    System.arraycopy(problem.reduction.direction(Reduction.KERNEL), 0, mode, 0, problem.offset());
    return Vectors.times(1 / Vectors.norm(mode, problem.corrector.weights(u)), mode);
  }

  /** The period doublings of a branch. Taken twice, the orbit there is at a pitchfork. */
  List<Junction> doublingsOn(Branch branch) {
    return branch.steps().stream()
        .flatMap(step -> Stream.ofNullable(Bifurcations.doublingIn(problem, step)))
        .map(located -> doubled(located.node()))
        .toList();
  }

  private Junction doubled(Solution once) {
    Orbit twice = problem.discretisation.twice(once.orbit());
    double[] u = problem.unknowns(twice);
    Solution root =
        new Solution(
            twice.basis(),
            u,
            new double[u.length],
            1,
            once.theta(),
            once.metric(),
            0,
            2 * once.period(),
            once.oscillation(),
            once.multipliers().squared(),
            null);
    return new Junction(root, Stream.ofNullable(mode(u, root)).toList());
  }

  /** The first point beside a branch point in about this direction; null if Newton finds none. */
  @Nullable Solution stepAside(Solution branchPoint, double[] way) {
    Solution first = null;
    for (double h = FIRST_STEP_ASIDE; first == null && h > 1e-3; h /= 3) {
      problem.enter(branchPoint);
      first =
          problem.corrector.correct(
              Vectors.plus(branchPoint.u(), h, way), way, 10 * h, Corrector.TIGHT);
    }
    return first;
  }

  /** The step to that point. Its tangent at the branch point is that of a parabola. */
  Step<Solution> firstStep(Solution branchPoint, Solution first) {
    problem.enter(first);
    double[] chord = Vectors.plus(first.u(), -1, branchPoint.u());
    double length = Vectors.norm(chord, problem.corrector.weights(first.u()));
    double[] tangent = Vectors.plus(Vectors.times(2 / length, chord), -1, first.tangent());
    double slope = 2 * (first.metric() - branchPoint.metric()) / length - first.metricSlope();
    return problem.locator.between(branchPoint.heading(tangent, first.orientation(), slope), first);
  }

  /**
   * A branch that turns back at a branch point is the side branch of a pitchfork. It ends there,
   * since its other half may be only a shift in time of the first.
   */
  @Nullable Solution pitchforkIn(Step<Solution> step) {
    Step<Solution> bracket = step.branchPoint();
    if (bracket == null || standsBySaddle(step)) {
      return null;
    }
    Cubic sweep = Branch.sweep(bracket);
    double start = sweep.slope(0);
    double end = sweep.slope(1);
    return Math.abs(start + end) < 3 * Math.abs(start - end)
        ? Bifurcations.branchPoint(problem, bracket)
        : null;
  }

  /** Near a homoclinic orbit the swept parameter has converged, and only its noise turns. */
  private boolean standsBySaddle(Step<Solution> step) {
    return Math.abs(step.to().at() - step.from().at())
            < 1e-6 * problem.context.range().span() * step.length()
        && Homoclinic.lingers(problem.discretisation, step.to());
  }
}
