package dev.skerry.margin;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How far a bifurcation can move within a radius.
 *
 * @param event on the reference curve, or else in a realisation that has it
 * @param canVanish whether some realisation within the radius does not have it
 * @param solved false if it was lost on the way to an end
 * @param copies how many bifurcations have this range, by symmetry
 */
public record BifurcationRange(
    BifurcationPoint event,
    Solution from,
    Solution to,
    boolean canVanish,
    boolean solved,
    int copies) {
  /** The solved range of one bifurcation. */
  public BifurcationRange(BifurcationPoint event, Solution from, Solution to, boolean canVanish) {
    this(event, from, to, canVanish, true, 1);
  }

  /** How the path of a fold ends within a radius. */
  private enum Fate {
    SURVIVES,
    VANISHES,
    LOST
  }

  /** From the two paths that lead out of a fold, each up to the radius or until it turns back. */
  public static BifurcationRange ofFold(
      Workspace workspace, BifurcationPoint fold, List<Branch> paths, double radius) {
    MarginProblem problem = new MarginProblem(workspace, Question.FOLD);
    List<Solution> reached = new ArrayList<>(List.of(fold.point()));
    Set<Fate> fates = EnumSet.of(Fate.SURVIVES);
    paths.forEach(path -> fates.add(followOut(problem, path, radius, reached)));
    if (paths.size() < 2 && FoldPaths.moves(workspace.context(), fold.point())) {
      fates.add(Fate.LOST);
    }
    if (workspace.discretisation().selfExcited() && (fates.size() > 1 || paths.size() < 2)) {
      // Along a canard every orbit is nearly a fold, and only the multiplier singles one out.
      BifurcationRange byMultiplier = ofStabilityLoss(workspace, fold, radius);
      if (byMultiplier.solved() && !byMultiplier.canVanish()) {
        return byMultiplier;
      }
      reached.addAll(List.of(byMultiplier.from(), byMultiplier.to()));
      if (byMultiplier.solved()) {
        return spanning(fold, reached, true, true);
      }
    }
    return spanning(fold, reached, fates.contains(Fate.VANISHES), !fates.contains(Fate.LOST));
  }

  /** Adds the solved points on the way out. */
  private static Fate followOut(
      MarginProblem problem, Branch path, double radius, List<Solution> reached) {
    ToDoubleFunction<Solution> outwards =
        node -> node.tangent()[node.basis().size() + Scalars.RADIUS];
    for (Step<Solution> step : path.steps()) {
      if (outwards.applyAsDouble(step.from()) < 0) {
        return Fate.VANISHES;
      }
      double[] crossings = Branch.scalar(step, Scalars.RADIUS).crossings(radius);
      if (crossings.length > 0) {
        Solution end =
            problem.locator.pinned(
                step, crossings[0], step.from().basis().size() + Scalars.RADIUS, radius);
        reached.add(end == null ? step.from() : end);
        return end == null ? Fate.LOST : Fate.SURVIVES;
      } else if (outwards.applyAsDouble(step.to()) < 0) {
        reached.add(problem.locator.zero(step, outwards));
        return Fate.VANISHES;
      }
      reached.add(step.to());
    }
    // A fold that is lost beyond the swept range has left it all the same.
    boolean left =
        path.lastEnding() == Ending.FAR || !problem.context.range().holds(path.last().at());
    return left ? Fate.SURVIVES : path.lastEnding().proper() ? Fate.VANISHES : Fate.LOST;
  }

  /** From the multiplier that lies on the unit circle there. */
  public static BifurcationRange ofStabilityLoss(
      Workspace workspace, BifurcationPoint event, double radius) {
    StabilityBoundary boundary = new StabilityBoundary(workspace, event);
    List<Solution> reached =
        List.of(event.point(), boundary.furthest(-1, radius), boundary.furthest(1, radius));
    return spanning(event, reached, boundary.vanishes(), boundary.solved());
  }

  /**
   * The ranges of the folds that those of the reference curve do not account for. As the radius
   * grows, the paths sweep over every swept value at which some realisation has a fold.
   */
  public static List<BifurcationRange> ofOtherFolds(
      Workspace workspace, List<Branch> paths, List<BifurcationRange> known, double radius) {
    MarginProblem problem = new MarginProblem(workspace, Question.FOLD);
    Interval swept = workspace.context().range();
    List<BifurcationRange> covered =
        merged(
            known.stream()
                .filter(range -> range.event.kind() == BifurcationPoint.Kind.FOLD)
                .toList(),
            swept);
    double slack = 1e-5 * swept.span();
    return merged(
        paths.stream()
            .flatMap(path -> stretchesWithin(problem, path, radius).stream())
            .filter(range -> range.from.at() < swept.to() && range.to.at() > swept.from())
            .filter(
                range ->
                    covered.stream()
                        .noneMatch(
                            other ->
                                other.from.at() - slack <= Math.max(swept.from(), range.from.at())
                                    && Math.min(swept.to(), range.to.at())
                                        <= other.to.at() + slack))
            .toList(),
        swept);
  }

  private static List<BifurcationRange> stretchesWithin(
      MarginProblem problem, Branch path, double radius) {
    List<List<Solution>> stretches = new ArrayList<>();
    stretches.add(
        new ArrayList<>(path.first().radius() <= radius ? List.of(path.first()) : List.of()));
    for (Step<Solution> step : path.steps()) {
      Cubic reach = Branch.scalar(step, Scalars.RADIUS);
      for (double fraction : reach.crossings(radius)) {
        if (reach.slope(fraction) < 0) {
          stretches.add(new ArrayList<>());
        }
        Stream.ofNullable(
                problem.locator.pinned(
                    step, fraction, step.from().basis().size() + Scalars.RADIUS, radius))
            .forEach(stretches.get(stretches.size() - 1)::add);
      }
      if (step.to().radius() <= radius) {
        stretches.get(stretches.size() - 1).add(step.to());
      }
    }
    return stretches.stream()
        .filter(points -> !points.isEmpty())
        .map(
            points -> {
              Solution outermost =
                  Collections.max(points, Comparator.comparingDouble(Solution::radius));
              return spanning(
                  new BifurcationPoint(BifurcationPoint.Kind.FOLD, outermost), points, true, true);
            })
        .toList();
  }

  /** Joins those that overlap. */
  private static List<BifurcationRange> merged(List<BifurcationRange> ranges, Interval swept) {
    List<BifurcationRange> apart = new ArrayList<>();
    for (BifurcationRange next :
        ranges.stream().sorted(Comparator.comparingDouble(range -> range.from.at())).toList()) {
      int last = apart.size() - 1;
      if (last >= 0 && next.from.at() <= apart.get(last).to.at() + 1e-5 * swept.span()) {
        apart.set(
            last,
            spanning(
                next.event,
                List.of(apart.get(last).from, apart.get(last).to, next.to),
                true,
                true));
      } else {
        apart.add(next);
      }
    }
    return apart;
  }

  /** Lists the ranges of mirror images once, with their number. */
  public static List<BifurcationRange> once(List<BifurcationRange> ranges, Interval swept) {
    List<BifurcationRange> distinct = new ArrayList<>();
    for (BifurcationRange range : ranges) {
      if (distinct.stream().noneMatch(other -> range.mirrors(other, swept))) {
        int copies = (int) ranges.stream().filter(other -> range.mirrors(other, swept)).count();
        distinct.add(
            new BifurcationRange(
                range.event, range.from, range.to, range.canVanish, range.solved, copies));
      }
    }
    return distinct;
  }

  private boolean mirrors(BifurcationRange other, Interval swept) {
    double slack = 1e-5 * swept.span();
    return event.kind() == other.event.kind()
        && canVanish == other.canVanish
        && solved == other.solved
        && Math.abs(event.point().at() - other.event.point().at()) < slack
        && Math.abs(from.at() - other.from.at()) < 10 * slack
        && Math.abs(to.at() - other.to.at()) < 10 * slack;
  }

  private static BifurcationRange spanning(
      BifurcationPoint event, List<Solution> points, boolean canVanish, boolean solved) {
    Comparator<Solution> bySweep = Comparator.comparingDouble(Solution::at);
    return new BifurcationRange(
        event,
        Collections.min(points, bySweep),
        Collections.max(points, bySweep),
        canVanish,
        solved,
        1);
  }
}
