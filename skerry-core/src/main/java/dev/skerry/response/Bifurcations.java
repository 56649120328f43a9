package dev.skerry.response;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Multipliers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the bifurcations of response curves, and makes them nodes of those curves. */
public final class Bifurcations {
  private static final int MOST_HALVINGS = 7;

  /** A test function this small at both ends of a step is rounding noise. */
  private static final double NOISE = 1e-8;

  /** A side branch that slides on to its parent ends up to this far past their branch point. */
  private static final double OVERSHOOT = 0.15;

  /** Multipliers this close together are a double one, which rounding has split. */
  private static final double DOUBLE = 1e-4;

  /** Of a bracket: as near to a branch point as Newton's method is asked to go. */
  private static final double CLOSE = 0.06;

  private final ResponseProblem problem;
  private final List<BifurcationPoint> events = new ArrayList<>();
  private final IdentityHashMap<Branch, Branch> marked = new IdentityHashMap<>();

  Bifurcations(ResponseProblem problem) {
    this.problem = problem;
  }

  /** All that were found, each once, by rising swept value. */
  List<BifurcationPoint> events() {
    return events.stream()
        .filter(event -> !isPartOfBranchPoint(event))
        .filter(event -> !restatesDoubling(event))
        .sorted(Comparator.comparingDouble(e -> e.point().at()))
        .toList();
  }

  /** A branch of twice the period ends at the doubling that its parent has listed already. */
  private boolean restatesDoubling(BifurcationPoint event) {
    double near = 1e-4 * problem.sweepScale();
    return event.kind() == BifurcationPoint.Kind.BRANCH
        && events.stream()
            .filter(other -> other.kind() == BifurcationPoint.Kind.PERIOD_DOUBLING)
            .anyMatch(other -> Math.abs(other.point().at() - event.point().at()) < near)
        && problem.discretisation.retraces(event.point().orbit());
  }

  /** A side branch leaves a pitchfork so steeply that rounding can make it seem to turn. */
  private boolean isPartOfBranchPoint(BifurcationPoint fold) {
    Solution point = fold.point();
    return fold.kind() == BifurcationPoint.Kind.FOLD
        && events.stream()
            .filter(event -> event.kind() == BifurcationPoint.Kind.BRANCH)
            .map(BifurcationPoint::point)
            .anyMatch(
                root ->
                    Math.abs(root.at() - point.at()) < 1e-5 * problem.sweepScale()
                        && Math.abs(root.metric() - point.metric())
                            < 1e-4 * Math.abs(root.metric()));
  }

  /** Records the bifurcations of a branch, and returns it with a node at each. */
  Branch mark(Branch branch) {
    return marked.computeIfAbsent(branch, this::scan);
  }

  /**
   * Where a cycle has all but shrunk to rest, or all but stands by a saddle, the swept parameter
   * has converged and a multiplier is one to within its error: there, every test is noise.
   */
  static boolean isAtOpenEnd(OrbitProblem problem, Branch branch, Solution point) {
    return isNear(problem, point, branch.first(), branch.firstEnding())
        || isNear(problem, point, branch.last(), branch.lastEnding());
  }

  private static boolean isNear(OrbitProblem problem, Solution point, Solution end, Ending ending) {
    boolean lastSwing = ending == Ending.HOMOCLINIC && point.period() > 0.93 * end.period();
    return (lastSwing || Math.abs(point.at() - end.at()) < 3e-5 * problem.sweepScale())
        && (ending == Ending.REST
            ? point.oscillation() < 30 * Walker.RESTING
            : ending == Ending.HOMOCLINIC && Homoclinic.lingers(problem.discretisation, point));
  }

  private Branch scan(Branch branch) {
    int known = events.size();
    List<Step<Solution>> steps = new ArrayList<>();
    int last = branch.steps().size() - 1;
    for (int i = 0; i <= last; i++) {
      // The multiplier at +1 and the turn at a pitchfork belong to the branch point.
      if ((i == 0 && branch.firstEnding() == Ending.BRANCH)
          || (i == last && branch.lastEnding() == Ending.BRANCH)) {
        Solution end = i == 0 ? branch.first() : branch.last();
        add(
            new BifurcationPoint(
                BifurcationPoint.Kind.BRANCH, end, nearestTo(1, end.multipliers()) < 0.01),
            OVERSHOOT);
        scanShortOf(branch.steps().get(i), i == 0, steps);
      } else {
        scan(branch.steps().get(i), 0, steps);
      }
    }
    events
        .subList(known, events.size())
        .removeIf(event -> isAtOpenEnd(problem, branch, event.point()));
    return branch.withSteps(steps);
  }

  private void scanShortOf(Step<Solution> step, boolean atStart, List<Step<Solution>> steps) {
    double spared = 0.02 / step.length();
    Solution cut = spared < 0.8 ? problem.locator.at(step, atStart ? spared : 1 - spared) : null;
    if (cut == null) {
      steps.add(step);
    } else if (atStart) {
      steps.add(problem.locator.between(step.from(), cut));
      scan(problem.locator.between(cut, step.to()), 0, steps);
    } else {
      scan(problem.locator.between(step.from(), cut), 0, steps);
      steps.add(problem.locator.between(cut, step.to()));
    }
  }

  private void scan(Step<Solution> step, int depth, List<Step<Solution>> steps) {
    Solution from = step.from();
    Solution to = step.to();
    Step<Solution> bracket = step.branchPoint();
    Locator.Located<Solution> foldPoint = foldIn(step);
    boolean fold = foldPoint != null;
    boolean doubling = crosses(step, Bifurcations::doublingTest);
    boolean torus = crosses(step, Bifurcations::torusTest);
    int explained =
        (fold ? 1 : 0) + (bracket != null ? 1 : 0) + (doubling ? 1 : 0) + (torus ? 2 : 0);
    int change = Math.abs(from.multipliers().unstableCount() - to.multipliers().unstableCount());
    double[] turns = Branch.sweep(step).turns();
    boolean hidden =
        change > explained && from.multipliers().trusted() && to.multipliers().trusted();
    if ((hidden || turns.length == 2) && bracket == null && depth < MOST_HALVINGS) {
      Solution middle = problem.locator.at(step, hidden ? 0.5 : (turns[0] + turns[1]) / 2);
      if (middle != null) {
        problem.split(step, List.of(middle)).forEach(part -> scan(part, depth + 1, steps));
        return;
      }
    }
    List<BifurcationPoint> found = new ArrayList<>();
    if (bracket != null) {
      found.add(new BifurcationPoint(BifurcationPoint.Kind.BRANCH, branchPoint(problem, bracket)));
    }
    if (foldPoint != null) {
      found.add(new BifurcationPoint(BifurcationPoint.Kind.FOLD, foldPoint));
    }
    Locator.Located<Solution> doublingPoint = doublingIn(problem, step);
    if (doublingPoint != null) {
      found.add(new BifurcationPoint(BifurcationPoint.Kind.PERIOD_DOUBLING, doublingPoint));
    }
    if (torus) {
      Stream.ofNullable(pairCrossingIn(problem, step)).forEach(found::add);
    }
    found.forEach(event -> add(event, event.kind() == BifurcationPoint.Kind.BRANCH ? 1e-2 : 1e-6));
    steps.addAll(problem.split(step, found.stream().map(BifurcationPoint::point).toList()));
  }

  /** The period doubling inside a step. */
  static Locator.@Nullable Located<Solution> doublingIn(OrbitProblem problem, Step<Solution> step) {
    if (!crosses(step, Bifurcations::doublingTest)) {
      return null;
    }
    // The test also changes sign where a multiplier passes infinity.
    Locator.Located<Solution> point = problem.locator.locate(step, Bifurcations::doublingTest);
    return Math.abs(doublingTest(point.node())) < (point.solved() ? 1e-3 : 0.5) ? point : null;
  }

  /**
   * Where two multipliers pass the unit circle together inside a step: a complex pair, or a double
   * one at ±1, as the symmetry of a ring has it.
   */
  static @Nullable BifurcationPoint pairCrossingIn(OrbitProblem problem, Step<Solution> step) {
    if (!crosses(step, Bifurcations::torusTest)) {
      return null;
    }
    Locator.Located<Solution> point = problem.locator.locate(step, Bifurcations::torusTest);
    Multipliers multipliers = point.node().multipliers();
    boolean both =
        Math.abs(
                step.from().multipliers().unstableCount() - step.to().multipliers().unstableCount())
            >= 2;
    if (both && nearestTo(1, multipliers) < DOUBLE) {
      return new BifurcationPoint(BifurcationPoint.Kind.BRANCH, point);
    } else if (both && nearestTo(-1, multipliers) < DOUBLE) {
      return new BifurcationPoint(BifurcationPoint.Kind.PERIOD_DOUBLING, point);
    }
    // Two real multipliers whose product is one also zero the test, and mean nothing.
    return nearestComplexToCircle(multipliers) < (point.solved() || !both ? 1e-4 : 0.5)
        ? new BifurcationPoint(BifurcationPoint.Kind.TORUS, point)
        : null;
  }

  /** Whether two real multipliers may pass +1 together inside a step. */
  static boolean mayPassTogether(Step<Solution> step) {
    return Math.abs(aboveOne(step.from().multipliers()) - aboveOne(step.to().multipliers())) >= 2;
  }

  /** How many multipliers are real, but for rounding, and above one. */
  public static int aboveOne(Multipliers multipliers) {
    return (int)
        IntStream.range(0, multipliers.count())
            .filter(i -> Math.abs(multipliers.imaginary()[i]) < DOUBLE && multipliers.real()[i] > 1)
            .count();
  }

  /**
   * In a canard, and near a homoclinic orbit, the swept parameter stands still to within the
   * tolerance and its slope has no sign. There the multiplier that passes +1 tells the fold.
   */
  private Locator.@Nullable Located<Solution> foldIn(Step<Solution> step) {
    boolean selfExcited = problem.discretisation.selfExcited();
    if (Branch.changesSign(step, Solution::sweepSlope) && turnsVisibly(step)) {
      Locator.Located<Solution> turn = problem.locator.locate(step, Solution::sweepSlope);
      if (!selfExcited
          || !turn.node().multipliers().trusted()
          || Math.abs(foldTest(turn.node())) < 0.01) {
        return turn;
      }
    }
    boolean passes =
        selfExcited
            && step.branchPoint() == null
            && crosses(step, Bifurcations::foldTest)
            && Math.abs(foldTest(step.from()) - foldTest(step.to())) > 1e-3;
    Locator.Located<Solution> point =
        passes ? problem.locator.locate(step, Bifurcations::foldTest) : null;
    return point != null && Math.abs(foldTest(point.node())) < 0.01 ? point : null;
  }

  private boolean turnsVisibly(Step<Solution> step) {
    double slope = Math.max(Math.abs(step.from().sweepSlope()), Math.abs(step.to().sweepSlope()));
    boolean nearRest =
        problem.context.starts().canRest()
            && step.to().oscillation() < 30 * Walker.RESTING
            && Math.abs(foldTest(step.from())) + Math.abs(foldTest(step.to())) < 1e-4;
    return slope > problem.context.tolerance() * problem.sweepScale() && !nearRest;
  }

  private static boolean crosses(Step<Solution> step, ToDoubleFunction<Solution> test) {
    return step.from().multipliers().trusted()
        && step.to().multipliers().trusted()
        && Branch.changesSign(step, test)
        && Math.abs(test.applyAsDouble(step.from()) - test.applyAsDouble(step.to())) > NOISE;
  }

  private void add(BifurcationPoint event, double near) {
    Solution point = event.point();
    for (BifurcationPoint other : events) {
      if (other.kind() == event.kind()
          && Math.abs(other.point().at() - point.at()) < near * problem.sweepScale()
          && problem.discretisation.distance(other.point().orbit(), point.orbit()) < near) {
        return;
      }
    }
    events.add(event);
  }

  /** The branch point in a short bracket. */
  static Solution branchPoint(OrbitProblem problem, Step<Solution> bracket) {
    // On the side branch of a pitchfork the multiplier only touches +1, but the curve turns.
    if (Branch.changesSign(bracket, Solution::sweepSlope)) {
      Cubic sweep = Branch.sweep(bracket);
      return nearly(problem, bracket, sweep.slope(0), sweep.slope(1));
    }
    double before = nearestTo(1, bracket.from().multipliers());
    double after = -nearestTo(1, bracket.to().multipliers());
    // The multiplier bends even over so short a bracket, so the line is drawn again close by.
    double x = before / (before - after);
    Solution left = x > CLOSE ? problem.locator.at(bracket, x - CLOSE) : null;
    Solution right = x < 1 - CLOSE ? problem.locator.at(bracket, x + CLOSE) : null;
    if (left != null && right != null && foldTest(left) * foldTest(right) < 0) {
      double zero =
          x + CLOSE * (foldTest(left) + foldTest(right)) / (foldTest(left) - foldTest(right));
      return nearly(problem, bracket, zero, zero - 1);
    }
    return nearly(problem, bracket, before, after);
  }

  /** Newton's method has no footing at the branch point itself, so the cubic stands in for it. */
  private static Solution nearly(
      OrbitProblem problem, Step<Solution> bracket, double before, double after) {
    double x = before == after ? 0.5 : before / (before - after);
    Solution from = bracket.from();
    double[] u = bracket.point(x);
    double[] theta = from.theta().clone();
    theta[ParameterSpace.SWEEP] = u[from.basis().size()];
    problem.enter(from);
    problem.discretisation.load(u, theta);
    Metric metric = problem.workspace.metric();
    Solution nearer = x < 0.5 ? from : bracket.to();
    return new Solution(
        from.basis(),
        u,
        Vectors.times(1 / bracket.fromSpeed(), bracket.direction(x)),
        from.orientation(),
        theta,
        metric.metric(metric.survey()),
        nearer.metricSlope(),
        problem.discretisation.period(),
        nearer.oscillation(),
        withUnit(nearer.multipliers()),
        null);
  }

  /** The same multipliers, with the real one that is next to +1 moved on to it. */
  private static Multipliers withUnit(Multipliers near) {
    double least = Math.min(0.05, nearestTo(1, near));
    double[] real =
        IntStream.range(0, near.count())
            .mapToDouble(
                i ->
                    Math.hypot(near.real()[i] - 1, near.imaginary()[i]) <= least
                            && near.imaginary()[i] == 0
                        ? 1
                        : near.real()[i])
            .toArray();
    return new Multipliers(real, near.imaginary(), near.trusted());
  }

  public static double nearestTo(double real, Multipliers multipliers) {
    double least = 1;
    for (int i = 0; i < multipliers.count(); i++) {
      least = Math.min(least, Math.hypot(multipliers.real()[i] - real, multipliers.imaginary()[i]));
    }
    return least;
  }

  /** Has the sign of Π(1 − μ), and the size of its least factor. */
  static double foldTest(Solution node) {
    return passing(1, node.multipliers());
  }

  /** Has the sign of Π(1 + μ), and the size of its least factor. */
  static double doublingTest(Solution node) {
    return passing(-1, node.multipliers());
  }

  private static double passing(int unit, Multipliers multipliers) {
    int sign = 1;
    for (int i = 0; i < multipliers.count(); i++) {
      sign *= multipliers.imaginary()[i] == 0 && unit * multipliers.real()[i] > 1 ? -1 : 1;
    }
    return sign * nearestTo(unit, multipliers);
  }

  /** Has the sign of Π(μᵢμⱼ − 1) over all pairs, and the size of its least real factor. */
  static double torusTest(Solution node) {
    double[] real = node.multipliers().real();
    double[] imaginary = node.multipliers().imaginary();
    int sign = 1;
    double least = 1;
    for (int i = 0; i < real.length; i++) {
      for (int j = i; j < real.length; j++) {
        if (j == i ? imaginary[i] > 0 : imaginary[i] == 0 && imaginary[j] == 0) {
          double factor = 1 - real[i] * real[j] - imaginary[i] * imaginary[j];
          sign *= factor < 0 ? -1 : 1;
          least = Math.min(least, Math.abs(factor));
        }
      }
    }
    return sign * least;
  }

  private static double nearestComplexToCircle(Multipliers multipliers) {
    double least = 1;
    for (int i = 0; i < multipliers.count(); i++) {
      if (multipliers.imaginary()[i] > 0) {
        least = Math.min(least, Math.abs(multipliers.modulus(i) - 1));
      }
    }
    return least;
  }
}
