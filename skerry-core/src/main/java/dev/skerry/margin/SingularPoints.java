package dev.skerry.margin;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Bifurcations;
import dev.skerry.response.OrbitProblem;
import dev.skerry.response.ResponseProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ways on for a margin at a point where no short step converges. */
final class SingularPoints {
  private static final double[] LENGTHS = {1e-3, 5e-3, 0.02, 0.06};

  private final MarginProblem problem;

  SingularPoints(MarginProblem problem) {
    this.problem = problem;
  }

  /** As {@link OrbitProblem#leap}. */
  @Nullable Step<Solution> from(List<Step<Solution>> steps, Solution end) {
    // A fold that runs into a branch point ends there; its mirror image has a path of its own.
    Step<Solution> mirrored = problem.question.usesMetric() ? acrossPitchfork(steps, end) : null;
    if (mirrored != null) {
      return mirrored;
    }
    // A metric that the symmetry does not change gives the mirror image nothing to add.
    return isAtBranchPoint(end) ? new Step<>(end, end, 0, 0, 0, null) : straightOn(end);
  }

  /** The orbit equation has lost its slope in every direction, not only in the orbit's own. */
  boolean isAtBranchPoint(Solution end) {
    problem.enter(end);
    // A fold is singular as it is, however poorly a second multiplier near one lets that show.
    if ((problem.question.usesMetric() && nearOne(end) == 0) || !problem.reduce(end.u())) {
      return false;
    }
    if (!problem.question.usesMetric() && nearOne(end) > 1) {
      // A fold alone has one such multiplier.
      return true;
    }
    if (Math.abs(end.scalar(Scalars.ETA)) > 0.9) {
      // At a fold η would be zero, though at a sharp tip it has risen far within a hair of it.
      return true;
    }
    double[] scales = problem.scales.clone();
    double here = steepness(problem.reduction.defect(), scales);
    double[] kernel = Arrays.copyOf(problem.reduction.direction(Reduction.KERNEL), end.u().length);
    Arrays.fill(kernel, problem.offset(), kernel.length, 0);
    return problem.reduce(Vectors.plus(end.u(), 0.1 * scales[Reduction.KERNEL], kernel))
        && here < 0.3 * steepness(problem.reduction.defect(), scales);
  }

  private static double steepness(double[] slopes, double[] scales) {
    return IntStream.range(Reduction.FIRST_PARAMETER, slopes.length)
        .mapToDouble(k -> Math.abs(slopes[k] * scales[k]))
        .sum();
  }

  /**
   * The pitchfork in a step, if the margin turns back there as its own mirror image. At any other
   * turn, η or the index changes.
   */
  @Nullable Solution reflectionIn(Step<Solution> step) {
    Solution from = step.from();
    Solution to = step.to();
    if (!Branch.changesSign(step, Solution::sweepSlope)
        || slant(from) * slant(to) <= 0
        || from.margin().index() != to.margin().index()) {
      return null;
    }
    Solution turn = problem.locator.zero(step, Solution::sweepSlope);
    return isAtBranchPoint(turn) ? turn : null;
  }

  /** How many real multipliers lie at +1, as nearly as a stalled curve comes to it. */
  private static long nearOne(Solution node) {
    Multipliers multipliers = node.multipliers();
    return IntStream.range(0, multipliers.count())
        .filter(i -> multipliers.imaginary()[i] == 0 && Math.abs(multipliers.real()[i] - 1) < 5e-3)
        .count();
  }

  /** Over a jump of the discretisation, which matters where the metric is nearly flat. */
  private @Nullable Step<Solution> straightOn(Solution end) {
    for (double length : LENGTHS) {
      problem.enter(end);
      double[] guess = Vectors.plus(end.u(), length, end.tangent());
      Solution landed = problem.corrector.correct(guess, end.tangent(), 3 * length + 0.01, 1e-7);
      if (landed != null && isOnItsFace(landed)) {
        return problem.locator.between(end, landed);
      }
    }
    return null;
  }

  /**
   * Where every realisation keeps a symmetry, a margin of a symmetry-broken branch runs into the
   * pitchfork, at which all slopes of the orbit equation vanish. It goes on as the opposite margin
   * of the mirror-image branch. There η / ‖v‖ passes zero with the broken part of the orbit.
   */
  private @Nullable Step<Solution> acrossPitchfork(List<Step<Solution>> steps, Solution end) {
    if (Math.abs(slant(end)) > 1.5 || Bifurcations.nearestTo(1, end.multipliers()) > 0.05) {
      return null;
    }
    double wanted = 3e-4;
    for (int i = steps.size() - 1; i >= Math.max(0, steps.size() - 80) && wanted < 0.2; i--) {
      Solution before = steps.get(i).from();
      double apart = problem.discretisation.distance(before.orbit(), end.orbit());
      if (apart > wanted && Math.abs(slant(before)) > 3 * Math.abs(slant(end))) {
        Step<Solution> leap = toMirrorImage(before, end);
        if (leap != null) {
          return leap;
        }
        wanted = 1.5 * apart;
      }
    }
    return null;
  }

  private static double slant(Solution node) {
    double eta = node.scalar(Scalars.ETA);
    return eta / Math.sqrt(Math.max(1e-16, 1 - eta * eta));
  }

  private @Nullable Step<Solution> toMirrorImage(Solution before, Solution end) {
    problem.enter(end);
    int at = problem.offset();
    double[] u = problem.carry(before, before.u()).clone();
    if (!problem.reduce(end.u())) {
      return null;
    }
    // Only the part along the kernel breaks the symmetry; the rest comes from the parameters.
    double[] kernel = Arrays.copyOf(problem.reduction.direction(Reduction.KERNEL), u.length);
    Arrays.fill(kernel, at, kernel.length, 0);
    double[] w = problem.corrector.weights(end.u());
    double along =
        Vectors.dot(Vectors.plus(end.u(), -1, u), kernel, w) / Vectors.dot(kernel, kernel, w);
    double[] onwards = Vectors.times(along, kernel);
    ResponseProblem response = ResponseProblem.inSweep(problem.workspace, before.theta(), false);
    double[] guess =
        response.unknowns(new Orbit(end.basis(), Vectors.plus(u, 2, onwards), before.theta()));
    double[] direction = Arrays.copyOf(onwards, guess.length);
    Solution twin = response.corrector.correct(guess, direction, 0.1, Corrector.TIGHT);
    if (twin == null) {
      return null;
    }
    double half = Vectors.norm(direction, response.corrector.weights(twin.u()));
    if (problem.discretisation.distance(before.orbit(), twin.orbit()) < 0.7 * half) {
      // After a period doubling the mirror image is the same orbit, shifted in time.
      return new Step<>(end, end, 0, 0, 0, null);
    }
    System.arraycopy(twin.u(), 0, u, 0, at + 1);
    u[at + Scalars.ETA] *= -1;
    problem.enter(before);
    problem.discretisation.use(end.basis());
    Solution landed = problem.corrector.correct(u, onwards, 1, Corrector.TIGHT);
    if (landed == null || !isOnItsFace(landed)) {
      return null;
    }
    return slant(landed) * slant(before) < 0
        ? problem.locator.between(end, landed)
        : new Step<>(end, end, 0, 0, 0, null);
  }

  private boolean isOnItsFace(Solution node) {
    return problem.edges(node).stream().allMatch(edge -> edge.monitor(node) >= 0);
  }
}
