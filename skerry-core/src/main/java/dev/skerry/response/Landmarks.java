package dev.skerry.response;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves for the points of a curve that results name: its ends, turns, peaks and probes. */
public final class Landmarks {
  private final OrbitProblem problem;
  private final List<Solution> unsolved = new ArrayList<>();

  public Landmarks(OrbitProblem problem) {
    this.problem = problem;
  }

  /** The points beside which a probe's orbit or a peak could not be solved. */
  public List<Unresolved> unresolved(double radius) {
    return unsolved.stream()
        .map(node -> new Unresolved(Unresolved.Kind.VALUE_NOT_SOLVED, radius, node))
        .toList();
  }

  /** The solutions on a step at a swept value. */
  public List<Solution> at(Step<Solution> step, double value) {
    List<Solution> found = new ArrayList<>();
    for (double fraction : Branch.sweep(step).crossings(value)) {
      Solution node = problem.locator.pinned(step, fraction, step.from().basis().size(), value);
      if (node != null) {
        found.add(node);
      }
    }
    return found;
  }

  /** Every distinct solution on the curves at a swept value, by rising metric. */
  public List<Solution> at(List<Branch> branches, double value) {
    List<Solution> found = new ArrayList<>();
    for (Branch branch : branches) {
      List<Solution> candidates = new ArrayList<>();
      for (Step<Solution> step : branch.steps()) {
        List<Solution> solved = at(step, value);
        candidates.addAll(solved);
        // At a fold or a branch point the swept value cannot be held, but a node stands there.
        if (solved.size() < Branch.sweep(step).crossings(value).length
            && Stream.of(step.from(), step.to())
                .noneMatch(node -> Math.abs(node.at() - value) < 1e-8 * problem.sweepScale())) {
          unsolved.add(step.from());
        }
      }
      for (Solution node : branch.nodes()) {
        if (Math.abs(node.at() - value) < 1e-8 * problem.sweepScale()) {
          candidates.add(node);
        }
      }
      for (Solution node : candidates) {
        if (found.stream().noneMatch(other -> same(other, node))) {
          found.add(node);
        }
      }
    }
    found.sort(Comparator.comparingDouble(Solution::metric));
    return found;
  }

  private boolean same(Solution first, Solution second) {
    return problem.discretisation.distance(first.orbit(), second.orbit())
        < 1e-5 + 30 * problem.context.tolerance();
  }

  /** The parts of a curve that lie within a range. */
  public List<Branch> clip(Branch branch, Interval range) {
    if (branch.steps().isEmpty()) {
      return range.holds(branch.seed().at()) ? List.of(branch) : List.of();
    }
    List<List<Step<Solution>>> runs = new ArrayList<>();
    runs.add(new ArrayList<>());
    for (Step<Solution> whole : branch.steps()) {
      List<Solution> cuts = new ArrayList<>(at(whole, range.from()));
      cuts.addAll(at(whole, range.to()));
      for (Step<Solution> step : problem.split(whole, cuts)) {
        List<Step<Solution>> run = runs.get(runs.size() - 1);
        if (range.holds(Branch.sweep(step).at(0.5))) {
          run.add(step);
        } else if (!run.isEmpty() || runs.size() == 1) {
          runs.add(new ArrayList<>());
        }
      }
    }
    int last = runs.size() - 1;
    if (branch.closed() && last > 0) {
      runs.get(last).addAll(runs.get(0));
      runs.get(0).clear();
    }
    List<Branch> parts = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      List<Step<Solution>> run = runs.get(i);
      if (run.stream().mapToDouble(Step::length).sum() > 1e-7) {
        Ending first = i == 0 ? branch.firstEnding() : Ending.RANGE;
        Ending end = i == last && !(branch.closed() && i > 0) ? branch.lastEnding() : Ending.RANGE;
        parts.add(new Branch(run, run.get(0).from(), first, end));
      }
    }
    return parts;
  }

  /** The curve with a node wherever the swept parameter turns. */
  public Branch withTurns(Branch branch) {
    List<Step<Solution>> steps = new ArrayList<>();
    for (Step<Solution> step : branch.steps()) {
      List<Solution> turns = new ArrayList<>();
      Cubic sweep = Branch.sweep(step);
      for (double fraction : sweep.turns()) {
        double nearerEnd = sweep.at(fraction < 0.5 ? 0 : 1);
        Solution node =
            Math.abs(sweep.at(fraction) - nearerEnd) > 1e-8 * problem.sweepScale()
                ? problem.locator.at(step, fraction)
                : null;
        if (node != null) {
          turns.add(node);
        }
      }
      steps.addAll(problem.split(step, turns));
    }
    return branch.withSteps(steps);
  }

  /** The points at which the swept parameter turns. */
  public List<Solution> folds(Branch branch) {
    return branch.steps().stream()
        .filter(step -> Branch.changesSign(step, Solution::sweepSlope))
        .map(step -> problem.locator.zero(step, Solution::sweepSlope))
        .toList();
  }

  /** The local maxima (side 1) or minima (side −1) of the metric that reach at least a level. */
  public List<Solution> extrema(Branch branch, int side, double level) {
    List<Solution> found = new ArrayList<>();
    for (Step<Solution> step : branch.steps()) {
      Cubic metric = Branch.metric(step);
      double start = side * metric.slope(0);
      double end = side * metric.slope(1);
      double bound = Math.max(side * metric.at(0) + start, side * metric.at(1) - end);
      if (!(start > 0 && end <= 0 && bound >= level && start - end > 1e-12 * Math.abs(bound))) {
        continue;
      }
      if (start - end < problem.context.tolerance() * Math.abs(bound) * step.length()) {
        // On a plateau the slope is noise, which has no zero to find.
        found.add(step.to());
      } else {
        Locator.Located<Solution> top = problem.locator.locate(step, Solution::metricSlope);
        double expected = side * metric.at(Arrays.stream(metric.turns()).findFirst().orElse(1));
        found.add(top.node());
        if (!top.solved()
            && expected - Math.max(level, side * top.node().metric()) > 1e-4 * Math.abs(expected)) {
          unsolved.add(top.node());
        }
      }
    }
    return found;
  }

  /** The highest point of the curves. */
  public @Nullable Solution peak(List<Branch> branches) {
    List<Solution> candidates = new ArrayList<>();
    branches.forEach(branch -> candidates.add(branch.highest()));
    double level = candidates.stream().mapToDouble(Solution::metric).max().orElse(0);
    // A solved peak goes before a node beside it that the discretisation's error makes higher.
    double slack = problem.context.tolerance() * Math.abs(level);
    Comparator<Solution> height = Comparator.comparingDouble(Solution::metric);
    return branches.stream()
        .flatMap(branch -> extrema(branch, 1, level - slack).stream())
        .filter(node -> node.metric() >= level - slack)
        .max(height)
        .or(() -> candidates.stream().max(height))
        .orElse(null);
  }
}
