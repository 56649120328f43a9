package dev.skerry.analysis;

import dev.skerry.continuation.Step;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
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
final class Rays {
  private static final int MOST_STEPS = 1000;
  private static final int MOST_STEPS_FAR_OUT = 300;
  private static final int STATIONS = 14;
  private static final int MOST_PEAKS = 12;
  private static final int MOST_FOLD_PATHS = 80;

  /** A curve, with the question that it answers. */
  record Ray(Question question, Track track) {}

  private record Launch(Question question, Solution orbit, int side, double radius) {}

  private final Setting setting;
  private final double reach;
  private final double far;
  private final List<Ray> rays = new ArrayList<>();
  private final List<Track> foldPaths = new ArrayList<>();
  private final IdentityHashMap<Event, List<Track>> pathsOfFold = new IdentityHashMap<>();
  private final List<Solution> unfollowed = new ArrayList<>();
  private int searchedForFolds;

  /** For a study that must overlook nothing within the reach. */
  Rays(Setting setting, double reach) {
    this.setting = setting;
    this.reach = reach;
    far = Math.max(1.5 * reach, 0.9 / Domain.largestStretch(setting.parameters()));
  }

  /** All so far, in the order in which they were added. */
  List<Ray> all() {
    return List.copyOf(rays);
  }

  List<Track> foldPaths() {
    return foldPaths;
  }

  /** The two paths that lead out from a fold of the reference curve; none if it cannot move. */
  List<Track> pathsOf(Event fold) {
    return pathsOfFold.getOrDefault(fold, List.of());
  }

  /** Follows every ray that starts on the reference curve. */
  void launchFrom(Baseline baseline) {
    List<Launch> launches = expansions(baseline, reach);
    Landmarks landmarks =
        new Landmarks(
            ResponseProblem.inSweep(setting.workspace(), baseline.response().theta(), false));
    for (int kind = 1; kind >= -1; kind -= 2) {
      List<Solution> extrema = new ArrayList<>();
      for (Track track : baseline.tracks()) {
        extrema.addAll(landmarks.extrema(track, kind, Double.NEGATIVE_INFINITY));
      }
      extrema.sort(Comparator.comparingDouble(node -> -node.oscillation()));
      extrema.stream()
          .limit(MOST_PEAKS)
          .forEach(node -> addBothSides(Question.PEAK, node, far, launches));
    }
    List<Event> folds =
        baseline.events().stream().filter(e -> e.kind() == Event.Kind.FOLD).toList();
    int firstFold = launches.size();
    folds.forEach(fold -> addBothSides(Question.FOLD, fold.point(), far, launches));
    List<List<Ray>> followed = setting.workers().map("expansion", launches, this::follow);
    for (int i = 0; i < followed.size(); i++) {
      for (Ray ray : followed.get(i)) {
        add(ray);
        if (i >= firstFold) {
          pathsOfFold
              .computeIfAbsent(folds.get((i - firstFold) / 2), f -> new ArrayList<>())
              .add(ray.track());
        }
      }
    }
  }

  /** Follows the folds that these points lead to, and those on the rays so far. */
  void branchOut(List<Orbit> dampedCriticalPoints) {
    setting.workers().map(dampedCriticalPoints, this::undamp).forEach(this::followFoldsFrom);
    followNewFolds();
  }

  /** Follows folds far outside the range, which a wide tolerance can still bring into it. */
  void launchFromOuter(List<Solution> folds) {
    List<Launch> launches = new ArrayList<>();
    folds.forEach(fold -> addBothSides(Question.FOLD, fold, 1.001 * reach, launches));
    setting.workers().map(launches, this::follow).forEach(found -> found.forEach(this::add));
  }

  /** The least radius within the reach at which the path of a fold was lost inside the range. */
  @Nullable Solution firstLost() {
    return Stream.concat(
            unfollowed.stream(),
            foldPaths.stream().flatMap(path -> Fault.endsOf(path, setting.range()).stream()))
        .filter(end -> end.radius() < reach)
        .min(Comparator.comparingDouble(end -> end.radius()))
        .orElse(null);
  }

  /** Adds expansions out to a radius beyond the reach. */
  void expandTo(Baseline baseline, double radius) {
    setting
        .workers()
        .map(expansions(baseline, radius), this::follow)
        .forEach(r -> r.forEach(this::add));
    followNewFolds();
  }

  private static List<Launch> expansions(Baseline baseline, double radius) {
    List<Launch> launches = new ArrayList<>();
    for (Track track : baseline.tracks()) {
      List<Solution> nodes = track.nodes();
      int last = nodes.size() - 1;
      int stations = Math.min(last, Math.max(Math.min(STATIONS, 2 + last / 5), last / 12));
      for (int i = 0; i <= stations; i++) {
        int index = i * last / Math.max(1, stations);
        // A branch point is no place to start from.
        index += i == 0 && last > 0 && track.firstEnding() == Ending.BRANCH ? 1 : 0;
        index -= i == stations && last > 0 && track.lastEnding() == Ending.BRANCH ? 1 : 0;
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
    MarginProblem problem = new MarginProblem(setting.workspace(), launch.question());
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
    Interval range = setting.range();
    boolean outer = !setting.surroundings().holds(start.at());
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
  static boolean outgrown(Step<Solution> step, Solution start) {
    return step.to().basis().size() > 3 * start.basis().size()
        || step.to().growth() > ResponseTracer.WILD_GROWTH * Math.max(1, start.growth());
  }

  private void add(Ray ray) {
    rays.add(ray);
    if (ray.question() == Question.FOLD) {
      foldPaths.add(ray.track());
    }
  }

  /** Trades the artificial damping of a critical point for uncertainty. */
  private List<Solution> undamp(Orbit damped) {
    MarginProblem problem = new MarginProblem(setting.workspace(), Question.CRITICAL);
    double damping = damped.theta()[ParameterSpace.DAMPING];
    Limit undamped = new Limit(Ending.GOAL, node -> node.scalar(Scalars.DAMPING) / damping);
    for (int side = 1; side >= -1; side -= 2) {
      Solution start = new Seeds(problem).atCentre(damped, side);
      if (start != null && start.tangent()[start.basis().size() + Scalars.DAMPING] * damping < 0) {
        Track track = walker(problem, start, far, List.of(undamped)).follow(start);
        return track.lastEnding() == Ending.GOAL ? List.of(track.last()) : List.of();
      }
    }
    return List.of();
  }

  /** The points of a curve at which the realisation has a fold. */
  static List<Solution> foldsOn(MarginProblem problem, Track track) {
    ToDoubleFunction<Solution> eta = node -> node.scalar(Scalars.ETA);
    return track.steps().stream()
        .filter(step -> Track.changesSign(step, eta) && step.branchPoint() == null)
        .map(step -> problem.locator.zero(step, eta))
        .filter(node -> Math.abs(eta.applyAsDouble(node)) < 1e-4)
        .toList();
  }

  private void followNewFolds() {
    List<Ray> fresh =
        rays.stream().skip(searchedForFolds).filter(ray -> ray.question().usesMetric()).toList();
    searchedForFolds = rays.size();
    setting
        .workers()
        .map(
            fresh,
            ray -> foldsOn(new MarginProblem(setting.workspace(), ray.question()), ray.track()))
        .forEach(this::followFoldsFrom);
  }

  /** Follows the path through each of these folds, unless it is known. */
  void followFoldsFrom(List<Solution> folds) {
    if (folds.isEmpty()) {
      return;
    }
    MarginProblem problem = new MarginProblem(setting.workspace(), Question.FOLD);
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
  void followWorst(Solution peak) {
    Interval range = setting.range();
    boolean atEnd =
        Math.min(peak.at() - range.from(), range.to() - peak.at()) < 1e-7 * range.span();
    Question question = atEnd ? Question.EXPANSION : Question.PEAK;
    MarginProblem problem = new MarginProblem(setting.workspace(), question);
    Solution start = peak.stationarity() == null ? null : new Seeds(problem).adopt(peak);
    if (start != null) {
      double radius = 1.01 * start.radius();
      add(new Ray(question, walker(problem, start, radius, List.of()).followBothWays(start)));
      followNewFolds();
    }
  }

  /** The orbits of the reference system at which rays have come back to radius zero. */
  List<Orbit> returns() {
    List<Orbit> orbits = new ArrayList<>();
    for (Ray ray : rays) {
      for (Solution end : List.of(ray.track().first(), ray.track().last())) {
        if (end.radius() < 1e-6 * reach && !end.equals(ray.track().seed())) {
          orbits.add(end.orbit());
        }
      }
    }
    return orbits;
  }
}
