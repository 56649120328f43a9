package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The curves along which the radius changes: expansions, and the paths of folds and of peaks. They
 * seed the margins at every radius, and the critical points lie on them. Folds and peaks are
 * followed far beyond the domain, because a path that turns out there comes back on an isola.
 */
public final class Rays {
  private static final int MOST_STEPS = 1000;
  private static final int MOST_STEPS_FAR_OUT = 300;
  private static final int STATIONS = 14;
  private static final int MOST_PEAKS = 12;
  private static final int MOST_FOLD_PATHS = 80;

  /** A curve, with the question that it answers. */
  public record Ray(Question question, Branch branch) {}

  private record Launch(Question question, Solution orbit, int side, double radius) {}

  private final Context context;
  private final double reach;
  private final double far;
  private final List<Ray> rays = new ArrayList<>();
  private final List<Branch> foldPaths = new ArrayList<>();
  private final IdentityHashMap<BifurcationPoint, List<Branch>> pathsOfFold =
      new IdentityHashMap<>();
  private final List<Solution> unfollowed = new ArrayList<>();
  private int searchedForFolds;

  /** For a study that must overlook nothing within the reach. */
  public Rays(Context context, double reach) {
    this.context = context;
    this.reach = reach;
    far = Math.max(1.5 * reach, 0.9 / Domain.largestStretch(context.parameters()));
  }

  /** All so far, in the order in which they were added. */
  public List<Ray> all() {
    return List.copyOf(rays);
  }

  public List<Branch> foldPaths() {
    return foldPaths;
  }

  /** The two paths that lead out from a fold of the reference curve; none if it cannot move. */
  public List<Branch> pathsOf(BifurcationPoint fold) {
    return pathsOfFold.getOrDefault(fold, List.of());
  }

  /** Follows every ray that starts on the reference curve. */
  public void launchFrom(ReferenceResponse reference) {
    List<Launch> launches = expansions(reference, reach);
    Landmarks landmarks =
        new Landmarks(
            ResponseProblem.inSweep(context.workspace(), reference.response().theta(), false));
    for (int kind = 1; kind >= -1; kind -= 2) {
      List<Solution> extrema = new ArrayList<>();
      for (Branch branch : reference.branches()) {
        extrema.addAll(landmarks.extrema(branch, kind, Double.NEGATIVE_INFINITY));
      }
      extrema.sort(Comparator.comparingDouble(node -> -node.oscillation()));
      extrema.stream()
          .limit(MOST_PEAKS)
          .forEach(node -> addBothSides(Question.PEAK, node, far, launches));
    }
    List<BifurcationPoint> folds =
        reference.events().stream().filter(e -> e.kind() == BifurcationPoint.Kind.FOLD).toList();
    int firstFold = launches.size();
    folds.forEach(fold -> addBothSides(Question.FOLD, fold.point(), far, launches));
    List<List<Ray>> followed = context.workers().map("expansion", launches, this::follow);
    for (int i = 0; i < followed.size(); i++) {
      for (Ray ray : followed.get(i)) {
        add(ray);
        if (i >= firstFold) {
          pathsOfFold
              .computeIfAbsent(folds.get((i - firstFold) / 2), f -> new ArrayList<>())
              .add(ray.branch());
        }
      }
    }
  }

  /** Follows the folds that these points lead to, and those on the rays so far. */
  public void branchOut(List<Orbit> dampedCriticalPoints) {
    context.workers().map(dampedCriticalPoints, this::undamp).forEach(this::followFoldsFrom);
    followNewFolds();
  }

  /** Follows folds far outside the range, which a wide tolerance can still bring into it. */
  public void launchFromOuter(List<Solution> folds) {
    List<Launch> launches = new ArrayList<>();
    folds.forEach(fold -> addBothSides(Question.FOLD, fold, 1.001 * reach, launches));
    context.workers().map(launches, this::follow).forEach(found -> found.forEach(this::add));
  }

  /** The least radius within the reach at which the path of a fold was lost inside the range. */
  public @Nullable Solution firstLost() {
    return Stream.concat(
            unfollowed.stream(),
            foldPaths.stream().flatMap(path -> Unresolved.endsOf(path, context.range()).stream()))
        .filter(end -> end.radius() < reach)
        .min(Comparator.comparingDouble(end -> end.radius()))
        .orElse(null);
  }

  /** Adds expansions out to a radius beyond the reach. */
  public void expandTo(ReferenceResponse reference, double radius) {
    context
        .workers()
        .map(expansions(reference, radius), this::follow)
        .forEach(r -> r.forEach(this::add));
    followNewFolds();
  }

  private static List<Launch> expansions(ReferenceResponse reference, double radius) {
    List<Launch> launches = new ArrayList<>();
    for (Branch branch : reference.branches()) {
      List<Solution> nodes = branch.nodes();
      int last = nodes.size() - 1;
      int stations = Math.min(last, Math.max(Math.min(STATIONS, 2 + last / 5), last / 12));
      for (int i = 0; i <= stations; i++) {
        int index = i * last / Math.max(1, stations);
        // A branch point is no place to start from.
        index += i == 0 && last > 0 && branch.firstEnding() == Ending.BRANCH ? 1 : 0;
        index -= i == stations && last > 0 && branch.lastEnding() == Ending.BRANCH ? 1 : 0;
        addBothSides(Question.EXPANSION, nodes.get(index), 1.001 * radius, launches);
      }
    }
    return launches;
  }

  private static void addBothSides(
      Question question, Solution orbit, double radius, List<Launch> launches) {
    launches.add(new Launch(question, orbit, 1, radius));
    launches.add(new Launch(question, orbit, -1, radius));
  }

  private List<Ray> follow(Launch launch) {
    MarginProblem problem = new MarginProblem(context.workspace(), launch.question());
    Solution start = new Seeds(problem).atCentre(launch.orbit().orbit(), launch.side());
    return start == null
        ? List.of()
        : List.of(
            new Ray(
                launch.question(),
                walker(problem, start, launch.radius(), List.of()).follow(start)));
  }

  private Walker walker(MarginProblem problem, Solution start, double radius, List<Limit> others) {
    List<Limit> limits = new ArrayList<>(others);
    Interval range = context.range();
    boolean outer = !context.surroundings().holds(start.at());
    limits.addAll(Limit.around(outer ? range.farAround() : range.widened(0.6)));
    AtomicInteger stepsFarOut = new AtomicInteger();
    limits.add(new Limit(Ending.START, node -> node.radius() / radius));
    limits.add(new Limit(Ending.FAR, node -> 1 - node.radius() / radius));
    Walker walker = new Walker(problem, limits, MOST_STEPS).boldly();
    return (problem.question.stationaryInSweep() ? walker.roughly() : walker)
        .endingAt(
            Ending.FAR,
            step ->
                step.to().radius() > reach
                        && (stepsFarOut.incrementAndGet() > MOST_STEPS_FAR_OUT
                            || (step.to().radius() > 1.5 * reach && outgrown(step, start)))
                    ? step.to()
                    : null);
  }

  /**
   * Whether a search has strayed to orbits that are far harder or wilder than the one it started
   * from.
   */
  public static boolean outgrown(Step<Solution> step, Solution start) {
    return step.to().basis().size() > 3 * start.basis().size()
        || step.to().growth() > ResponseTracer.WILD_GROWTH * Math.max(1, start.growth());
  }

  private void add(Ray ray) {
    rays.add(ray);
    if (ray.question() == Question.FOLD) {
      foldPaths.add(ray.branch());
    }
  }

  /** Trades the artificial damping of a critical point for uncertainty. */
  private List<Solution> undamp(Orbit damped) {
    MarginProblem problem = new MarginProblem(context.workspace(), Question.CRITICAL);
    double damping = damped.theta()[ParameterSpace.DAMPING];
    Limit undamped = new Limit(Ending.GOAL, node -> node.scalar(Scalars.DAMPING) / damping);
    for (int side = 1; side >= -1; side -= 2) {
      Solution start = new Seeds(problem).atCentre(damped, side);
      if (start != null && start.tangent()[start.basis().size() + Scalars.DAMPING] * damping < 0) {
        Branch branch = walker(problem, start, far, List.of(undamped)).follow(start);
        return branch.lastEnding() == Ending.GOAL ? List.of(branch.last()) : List.of();
      }
    }
    return List.of();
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

  private void followNewFolds() {
    List<Ray> fresh =
        rays.stream().skip(searchedForFolds).filter(ray -> ray.question().usesMetric()).toList();
    searchedForFolds = rays.size();
    context
        .workers()
        .map(
            fresh,
            ray -> foldsOn(new MarginProblem(context.workspace(), ray.question()), ray.branch()))
        .forEach(this::followFoldsFrom);
  }

  /** Follows the path through each of these folds, unless it is known. */
  public void followFoldsFrom(List<Solution> folds) {
    if (folds.isEmpty()) {
      return;
    }
    MarginProblem problem = new MarginProblem(context.workspace(), Question.FOLD);
    for (Solution fold : folds) {
      if (new Proximity(problem, fold.orbit()).onAny(foldPaths)) {
        continue;
      } else if (foldPaths.size() >= MOST_FOLD_PATHS + 2 * pathsOfFold.size()) {
        unfollowed.add(fold);
        continue;
      }
      Solution start = new Seeds(problem).adopt(fold);
      if (start != null) {
        double radius = Math.max(far, 1.01 * start.radius());
        add(
            new Ray(
                Question.FOLD, walker(problem, start, radius, List.of()).followBothWays(start)));
      }
    }
  }

  /** Follows the worst point of a margin as the radius changes. */
  public void followWorst(Solution peak) {
    Interval range = context.range();
    boolean atEnd =
        Math.min(peak.at() - range.from(), range.to() - peak.at()) < 1e-7 * range.span();
    Question question = atEnd ? Question.EXPANSION : Question.PEAK;
    MarginProblem problem = new MarginProblem(context.workspace(), question);
    Solution start = peak.stationarity() == null ? null : new Seeds(problem).adopt(peak);
    if (start != null) {
      double radius = 1.01 * start.radius();
      add(new Ray(question, walker(problem, start, radius, List.of()).followBothWays(start)));
      followNewFolds();
    }
  }

  /** The orbits of the reference system at which rays have come back to radius zero. */
  public List<Orbit> returns() {
    List<Orbit> orbits = new ArrayList<>();
    for (Ray ray : rays) {
      for (Solution end : List.of(ray.branch().first(), ray.branch().last())) {
        if (end.radius() < 1e-6 * reach && !end.equals(ray.branch().seed())) {
          orbits.add(end.orbit());
        }
      }
    }
    return orbits;
  }
}
