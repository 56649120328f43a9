package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.guess.Symmetries;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.FoldPaths;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.margin.Seeds;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The search for isolas by way of an artificial damping. An isola that is far from every known
 * branch joins one of them at some other damping. So each peak is followed as the damping changes:
 * where its path returns to no added damping lies another orbit of the reference system, and where
 * it turns, an isola is born or merges.
 */
public final class DampingHomotopy {

  /** Of the folds that leave over half of the damping, and of the others. */
  private static final int MOST_NEAR_FOLDS = 24;

  private static final int MOST_FOLDS = 4;
  private static final int MOST_STEPS = 250;
  private static final int STEPS_STANDING = 24;

  private final Context context;
  private final Workspace workspace;
  private final List<Branch> paths = new ArrayList<>();
  private int folds;

  public DampingHomotopy(Context context) {
    this.context = context;
    workspace = context.workspace();
  }

  /** The starts that are worth following: all peaks, then the folds by rising damping. */
  public static Comparator<Candidate.DampedStart> byPromise() {
    return Comparator.comparingDouble(
        start -> Math.abs(start.point().theta()[ParameterSpace.DAMPING]) * start.point().period());
  }

  /**
   * What the path from a start leads to; nothing if it is known, or enough folds have been tried.
   */
  public List<Candidate> follow(Candidate.DampedStart start) {
    int most = isNear(start.point()) ? MOST_NEAR_FOLDS : MOST_FOLDS;
    if (isOnKnownPath(start.point()) || (!start.question().usesMetric() && folds++ >= most)) {
      return List.of();
    }
    return from(start.question(), start.point());
  }

  /** One multiplier of a fold is 1; the next nearest to the circle shows what damping is left. */
  private static boolean isNear(Solution fold) {
    Multipliers multipliers = fold.multipliers();
    double left =
        IntStream.range(0, multipliers.count())
            .mapToDouble(i -> Math.abs(Math.log(multipliers.modulus(i))))
            .sorted()
            .skip(1)
            .findFirst()
            .orElse(0);
    return left > Math.abs(fold.theta()[ParameterSpace.DAMPING]) * fold.period() / 2;
  }

  /** Lets as many folds be tried again, as new branches bring their own. */
  public void renew() {
    folds = 0;
  }

  /** Paths are scaled by their own peaks, so only the orbits and their parameters are compared. */
  private boolean isOnKnownPath(Solution peak) {
    for (Branch path : paths) {
      for (Step<Solution> step : path.steps()) {
        for (double x :
            Branch.scalar(step, Scalars.RADIUS).crossings(peak.theta()[ParameterSpace.DAMPING])) {
          Orbit there = new Orbit(step.from().basis(), step.point(x), peak.theta());
          if (Math.abs(Branch.sweep(step).at(x) - peak.at()) < 1e-3 * context.range().span()
              && workspace.discretisation().distance(peak.orbit(), there) < 0.02) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private List<Candidate> from(Question question, Solution peak) {
    List<Candidate> finds = new ArrayList<>();
    MarginProblem problem = problem(context, question, peak);
    Solution start = new Seeds(problem).atOwnDamping(peak.orbit());
    if (start == null) {
      return finds;
    }
    Branch branch =
        Walker.followBothWays(context, start, own -> walker(problem(own, question, peak), peak));
    for (Step<Solution> step : branch.steps()) {
      for (double fraction : Branch.scalar(step, Scalars.RADIUS).crossings(0)) {
        double[] theta = new double[peak.theta().length];
        theta[ParameterSpace.SWEEP] = Branch.sweep(step).at(fraction);
        finds.add(new Candidate.Guess(new Orbit(step.from().basis(), step.point(fraction), theta)));
      }
    }
    paths.add(branch);
    if (context.parameters().uncertainCount() == 0) {
      return finds;
    }
    Discretisation discretisation = workspace.discretisation();
    List<Orbit> turns = new ArrayList<>();
    for (Solution turn :
        question.usesMetric()
            ? FoldPaths.foldsOn(problem, branch)
            : CriticalRadius.on(problem, branch, Double.POSITIVE_INFINITY)) {
      turns.add(turn.orbit());
      Symmetries.twins(discretisation, turn.orbit()).stream()
          .filter(
              twin -> turns.stream().allMatch(known -> discretisation.distance(known, twin) > 0.02))
          .forEachOrdered(turns::add);
    }
    turns.forEach(turn -> finds.add(new Candidate.DampedCritical(turn)));
    return finds;
  }

  private static double frequency(Solution peak) {
    return 2 * Math.PI / peak.period();
  }

  private static MarginProblem problem(Context context, Question question, Solution peak) {
    return new MarginProblem(context.rough().workspace(), question, 0.02 * frequency(peak));
  }

  private static Walker walker(MarginProblem problem, Solution peak) {
    double largest = 60 * Math.max(1, peak.oscillation());
    List<Limit> limits = new ArrayList<>(Limit.around(problem.context.range().widened(0.35)));
    limits.add(new Limit(Ending.FAR, node -> frequency(peak) / 4 - Math.abs(node.radius())));
    limits.add(new Limit(Ending.FAR, node -> largest - node.oscillation()));
    List<Double> dampings = new ArrayList<>();
    return new Walker(problem, limits, MOST_STEPS)
        .roughly()
        .endingAt(
            Ending.FAR,
            step -> {
              dampings.add(step.to().radius());
              return step.to().outgrows(peak) || cancels(dampings) ? step.to() : null;
            });
  }

  /**
   * Where the added damping cancels the model's own, a path only wanders among free oscillations.
   */
  private static boolean cancels(List<Double> dampings) {
    DoubleSummaryStatistics latest =
        dampings.stream()
            .skip(Math.max(0, dampings.size() - STEPS_STANDING))
            .mapToDouble(x -> x)
            .summaryStatistics();
    return latest.getCount() == STEPS_STANDING
        && latest.getMax() < 0.98 * latest.getMin()
        && latest.getMin() < 0;
  }
}
