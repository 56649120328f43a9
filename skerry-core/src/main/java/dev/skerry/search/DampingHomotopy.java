package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.margin.Rays;
import dev.skerry.margin.Seeds;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The search for isolas by way of an artificial damping. An isola that is far from every known
 * branch joins one of them at some other damping. So each peak is followed as the damping changes:
 * where its path returns to no added damping lies another orbit of the reference system, and where
 * it turns, an isola is born or merges.
 */
public final class DampingHomotopy {
  private static final int MOST_PEAKS = 4;
  private static final int MOST_FOLDS = 4;
  private static final int MOST_STEPS = 250;

  private final Context context;
  private final Workspace workspace;
  private final List<Orbit> returns = new ArrayList<>();
  private final List<Solution> turns = new ArrayList<>();
  private final List<Branch> paths = new ArrayList<>();

  public DampingHomotopy(Context context) {
    this.context = context;
    workspace = context.workspace();
  }

  /** Follows the highest peaks of these branches. */
  public void followPeaksOf(List<Branch> branches) {
    List<Solution> peaks = new ArrayList<>();
    for (Branch branch : branches) {
      ResponseProblem problem = ResponseProblem.inSweep(workspace, branch.seed().theta(), false);
      // With a metric that is negative, such as a minimum, resonances are troughs.
      int side = context.measure() == Metric.Kind.MIN ? -1 : 1;
      peaks.addAll(new Landmarks(problem).extrema(branch, side, Double.NEGATIVE_INFINITY));
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.oscillation()));
    // A few at a time, since a path often passes through the peaks that are left.
    List<Solution> left = new ArrayList<>(peaks.subList(0, Math.min(MOST_PEAKS, peaks.size())));
    while (!left.isEmpty()) {
      List<Solution> next = left.subList(0, Math.min(paths.isEmpty() ? 1 : 2, left.size()));
      follow(Question.DETOUR, List.copyOf(next));
      next.clear();
      left.removeIf(peak -> isOnKnownPath(peak));
    }
  }

  /** Follows the first few folds that were found on other backbones. */
  public void followFinds(Backbones.Finds finds) {
    returns.addAll(finds.returns());
    int known = paths.size();
    // One at a time, since each path may pass through the folds that are left.
    for (Solution fold : finds.folds()) {
      if (paths.size() < known + MOST_FOLDS && !isOnKnownPath(fold)) {
        follow(Question.FOLD_DETOUR, List.of(fold));
      }
    }
  }

  private void follow(Question question, List<Solution> points) {
    for (Harvest harvest : context.workers().map(points, point -> from(question, point))) {
      returns.addAll(harvest.returns());
      turns.addAll(harvest.turns());
      paths.addAll(harvest.paths());
    }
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

  /** Guesses at orbits of the reference system. */
  public List<Orbit> returns() {
    return returns;
  }

  /** Critical points of the reference system with some artificial damping, and their twins. */
  public List<Orbit> turns() {
    Discretisation discretisation = workspace.discretisation();
    List<Orbit> all = new ArrayList<>(turns.stream().map(Solution::orbit).toList());
    for (Solution turn : turns) {
      for (Orbit twin : discretisation.twins(turn.orbit())) {
        if (all.stream().allMatch(known -> discretisation.distance(known, twin) > 0.02)) {
          all.add(twin);
        }
      }
    }
    return all;
  }

  private record Harvest(List<Orbit> returns, List<Solution> turns, List<Branch> paths) {}

  private Harvest from(Question question, Solution peak) {
    Harvest harvest = new Harvest(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    MarginProblem problem = problem(context, question, peak);
    Solution start = new Seeds(problem).atOwnDamping(peak.orbit());
    if (start == null) {
      return harvest;
    }
    Branch branch =
        Walker.followBothWays(context, start, own -> walker(problem(own, question, peak), peak));
    for (Step<Solution> step : branch.steps()) {
      for (double fraction : Branch.scalar(step, Scalars.RADIUS).crossings(0)) {
        double[] theta = new double[peak.theta().length];
        theta[ParameterSpace.SWEEP] = Branch.sweep(step).at(fraction);
        harvest.returns().add(new Orbit(step.from().basis(), step.point(fraction), theta));
      }
    }
    harvest.paths().add(branch);
    harvest
        .turns()
        .addAll(
            question.usesMetric()
                ? Rays.foldsOn(problem, branch)
                : CriticalRadius.on(problem, branch, Double.POSITIVE_INFINITY));
    return harvest;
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
    return new Walker(problem, limits, MOST_STEPS)
        .roughly()
        .endingAt(Ending.FAR, step -> Rays.outgrown(step, peak) ? step.to() : null);
  }
}
