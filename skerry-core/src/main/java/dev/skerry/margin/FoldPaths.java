package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Homoclinic;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The paths along which folds move furthest as the radius grows. The critical points lie on them.
 * They are followed far beyond the domain, because one that turns out there comes back on an isola.
 */
public final class FoldPaths {
  /** The curvature below which a branch counts as standing still. */
  private static final double FLAT = 1e-3;

  private final Expansion expansion;
  private final Context context;
  private final List<Branch> paths = new ArrayList<>();
  private final IdentityHashMap<BifurcationPoint, List<Branch>> ofFold = new IdentityHashMap<>();
  private final List<Solution> outer = new ArrayList<>();
  private final List<Unresolved> unfollowed = new ArrayList<>();

  public FoldPaths(Expansion expansion) {
    this.expansion = expansion;
    context = expansion.context;
  }

  public List<Branch> all() {
    return List.copyOf(paths);
  }

  /** The paths that lead out from a fold of the reference curve; none if it cannot move. */
  public List<Branch> of(BifurcationPoint fold) {
    return ofFold.getOrDefault(fold, List.of());
  }

  /** Follows those folds among the reference curve's bifurcations that are new. */
  public List<RadialPath> from(List<BifurcationPoint> events) {
    List<BifurcationPoint> folds =
        events.stream()
            .filter(
                event -> event.kind() == BifurcationPoint.Kind.FOLD && !ofFold.containsKey(event))
            .toList();
    List<List<RadialPath>> followed =
        context
            .workers()
            .map(
                folds,
                fold ->
                    isFlat(context, fold.point())
                        ? List.of()
                        : expansion.bothSides(Question.FOLD, fold.point(), expansion.far));
    for (int i = 0; i < folds.size(); i++) {
      ofFold.put(folds.get(i), followed.get(i).stream().map(RadialPath::branch).toList());
      if (followed.get(i).size() < 2
          && moves(context, folds.get(i).point())
          && !isFlat(context, folds.get(i).point())) {
        unfollowed.add(
            new Unresolved(Unresolved.Kind.FOLD_LOST, 0, folds.get(i).point(), Ending.STALLED));
      }
    }
    return kept(followed.stream().flatMap(List::stream).toList());
  }

  /**
   * Whether the swept value stands still along the branch, as in a canard or near a homoclinic
   * orbit. Every orbit there is a fold to within the tolerance, so the fold has no path of its own.
   */
  static boolean isFlat(Context context, Solution fold) {
    if (!context.starts().discretisation().selfExcited()) {
      return false;
    }
    ResponseProblem problem = ResponseProblem.inSweep(context.workspace(), fold.theta(), false);
    if (Homoclinic.lingers(problem.discretisation, fold)) {
      return true;
    }
    Solution here = problem.solveNearby(fold.orbit());
    return here != null
        && Stream.of(here, here.reversed())
            .anyMatch(
                start -> {
                  Branch onwards = new Walker(problem, List.of(), 2).follow(start);
                  double length = onwards.steps().stream().mapToDouble(Step::length).sum();
                  return length > 0
                      && Math.abs(onwards.last().at() - here.at())
                          < FLAT * length * length * problem.sweepScale()
                              + context.tolerance() * problem.sweepScale();
                });
  }

  /** Whether the uncertain parameters move a fold by more than the error of its place. */
  static boolean moves(Context context, Solution fold) {
    Discretisation discretisation = context.workspace().discretisation();
    Reduction reduction = StabilityBoundary.inAllParameters(fold);
    discretisation.use(fold.basis());
    if (!discretisation.linearise(fold.u(), fold.theta(), reduction)) {
      return true;
    }
    double[] s = reduction.defect();
    double shift =
        Domain.length(Arrays.copyOfRange(s, Reduction.FIRST_PARAMETER + 1, s.length))
            * context.typicalRadius();
    return shift
        > context.tolerance() * context.range().span() * Math.abs(s[Reduction.FIRST_PARAMETER]);
  }

  /** Follows a fold far outside the range, which a wide tolerance can still bring into it. */
  public List<RadialPath> fromOuter(Solution fold) {
    if (outer.stream()
        .anyMatch(
            known ->
                Math.abs(known.at() - fold.at()) < 1e-3 * context.range().span()
                    && Math.abs(known.metric() - fold.metric()) < 1e-2 * Math.abs(fold.metric()))) {
      return List.of();
    }
    outer.add(fold);
    return kept(expansion.bothSides(Question.FOLD, fold, 1.001 * expansion.reach));
  }

  /**
   * Trades the artificial damping of a critical point for uncertainty, which gives a fold or none.
   */
  public List<Solution> undamped(Orbit critical) {
    MarginProblem problem = new MarginProblem(context.workspace(), Question.CRITICAL);
    double damping = critical.theta()[ParameterSpace.DAMPING];
    Limit undamped = new Limit(Ending.GOAL, node -> node.scalar(Scalars.DAMPING) / damping);
    for (int side = 1; side >= -1; side -= 2) {
      Solution start = new Seeds(problem).atCentre(critical, side);
      if (start != null && start.tangent()[start.basis().size() + Scalars.DAMPING] * damping < 0) {
        // Where the damping cancels that of the model, the path only runs off to ever larger
        // orbits.
        Limit runaway = new Limit(Ending.FAR, node -> 4 * start.oscillation() - node.oscillation());
        Branch branch =
            expansion
                .walker(problem, start, expansion.far, List.of(undamped, runaway))
                .follow(start);
        return branch.lastEnding() == Ending.GOAL ? List.of(branch.last()) : List.of();
      }
    }
    return List.of();
  }

  /** Follows the path through a fold on another curve of the margin problem, unless it is known. */
  public List<RadialPath> through(Solution fold) {
    MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
    if (context.workers().cancelled()
        || new Proximity(problem, fold.orbit()).onAny(paths)
        || isFlat(context, fold)) {
      return List.of();
    }
    boolean room = paths.size() < WorkLimits.FOLD_PATHS + 2 * ofFold.size();
    Solution start = room ? new Seeds(problem).adopt(fold) : null;
    if (start == null) {
      if (!room || (!new SingularPoints(problem).isAtBranchPoint(fold) && moves(context, fold))) {
        unfollowed.add(
            new Unresolved(
                Unresolved.Kind.FOLD_LOST,
                fold.radius(),
                fold,
                room ? Ending.STALLED : Ending.TOO_LONG));
      }
      return List.of();
    }
    if (new Proximity(problem, start.orbit()).onAny(paths)) {
      return List.of();
    }
    double radius = Math.max(expansion.far, 1.01 * start.radius());
    return kept(
        List.of(
            new RadialPath(
                Question.FOLD,
                expansion.walker(problem, start, radius, List.of()).followBothWays(start))));
  }

  private List<RadialPath> kept(List<RadialPath> added) {
    added.forEach(path -> paths.add(path.branch()));
    return added;
  }

  /** The points of a curve at which the realisation has a fold. */
  public static List<Solution> foldsOn(MarginProblem problem, Branch branch) {
    ToDoubleFunction<Solution> eta = node -> node.scalar(Scalars.ETA);
    return branch.steps().stream()
        .filter(step -> Branch.changesSign(step, eta) && step.branchPoint() == null)
        .map(step -> problem.locator.zero(step, eta))
        .filter(node -> Math.abs(eta.applyAsDouble(node)) < 1e-4)
        .toList();
  }

  /** Where paths were lost, within the range and the reach; the nearest first. */
  public List<Unresolved> unresolved() {
    Stream<Unresolved> ends =
        paths.stream()
            .flatMap(
                path ->
                    Unresolved.endsOf(Unresolved.Kind.FOLD_LOST, 0, path, context.range()).stream())
            .map(end -> end.as(end.kind(), Objects.requireNonNull(end.where()).radius()));
    return Stream.concat(unfollowed.stream(), ends)
        .filter(
            lost ->
                lost.radius() < expansion.reach
                    && context.range().holds(Objects.requireNonNull(lost.where()).at()))
        .sorted(Comparator.comparingDouble(Unresolved::radius))
        .toList();
  }
}
