package dev.skerry.steady;

import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.marching.Flow;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Motion.Fate;
import dev.skerry.marching.Selection;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the motions that can last: it marches starts, follows what is new across the range and the
 * domain, and climbs to the peaks. Tasks run in batches and are merged in order, so the result does
 * not depend on the threads.
 */
public final class SteadySearch {
  private static final String STAGE = "steady motions";

  /** Bounds on the work, in operations: for the starts, and for following what they find. */
  private static final double STARTING_WORK = 6e9;

  private static final double FOLLOWING_WORK = 1.5e11;

  private static final int FEWEST_STARTS = 64;
  private static final int USUAL_STARTS = 1024;
  private static final double USUAL_MEMORY = 35;
  private static final int MOST_STARTS = 8192;
  private static final int STARTS_IN_A_TASK = 8;

  final Terrain terrain;
  final List<Atlas> atlases;

  /** The starts that were marched, each with what it came to. */
  final List<Trial> trials = new ArrayList<>();

  final List<Motion> escapes = new ArrayList<>();
  final List<Doubt> doubts = new ArrayList<>();

  /** For each atlas, where some realisation has no stable orbit. */
  final List<List<Interval>> unstable = new ArrayList<>();

  private final Subject subject;
  private long work;

  record Trial(Motion start, Motion end) {}

  record Task(Atlas atlas, Motion motion) {
    /** The first step of a climb to the motion's greatest height. */
    Climb climb(Explorer explorer, boolean sweeps) {
      return new Climb(
              explorer, atlas.radius(), sweeps, Climb.height(motion, atlas.yardstick()), motion)
          .alongGradient();
    }
  }

  private record Report(List<Motion> followed, List<Motion> met, long work) {}

  private SteadySearch(Subject subject) {
    this.subject = subject;
    terrain = Terrain.of(subject);
    atlases = subject.levels().stream().map(level -> new Atlas(terrain, level)).toList();
  }

  /** Does the search. */
  public static SteadyFindings run(Subject subject) {
    subject.workers().report(STAGE, 0);
    SteadySearch search = new SteadySearch(subject);
    search.leaveKnownOrbits();
    search.startBlindly();
    search.findInstability();
    new RoomUnderEnvelope(search).explore();
    search.carryInwards();
    search.sharpen();
    return new SteadyFindings(search);
  }

  private void leaveKnownOrbits() {
    List<Motion> seeds = Seeds.toLeave(terrain);
    List<Motion> first = Selection.spread(seeds, 2 * STARTS_IN_A_TASK);
    leave(first, 1);
    int affordable = (int) Math.min(MOST_STARTS, STARTING_WORK / 2 * first.size() / (work + 1));
    List<Motion> others = Selection.spread(seeds, Math.max(affordable, FEWEST_STARTS / 2));
    leave(others, -1);
    leave(others.stream().filter(seed -> !first.contains(seed)).toList(), 1);
    follow();
  }

  private void leave(List<Motion> orbits, int side) {
    for (Trial trial : march(orbits, (explorer, orbit) -> explorer.leave(orbit, side))) {
      if (trial.end.fate() == Fate.RUNAWAY && trial.start.laps() > 0) {
        escapes.add(trial.end);
      }
    }
  }

  /** Goes on beyond the usual number of starts for as long as they keep raising an edge. */
  private void startBlindly() {
    // The lighter the damping, the more motions there are, each in a narrower window.
    double lightness = Math.max(1, Math.min(3, terrain.pace().memory() / USUAL_MEMORY));
    long spent = 0;
    int lastRise = 0;
    for (int done = 0; !subject.cancelled(); ) {
      double wanted =
          Math.max(
              lightness * USUAL_STARTS,
              lastRise == 0 ? 0 : Math.min(MOST_STARTS, 2 * USUAL_STARTS + 3 * lastRise));
      double allowed =
          STARTING_WORK * Math.max(lightness, lastRise == 0 ? 1 : 3 * lastRise > done ? 4 : 2);
      if (done >= wanted || (done >= FEWEST_STARTS && spent > allowed)) {
        return;
      }
      List<Motion> found = atlases.get(atlases.size() - 1).motions();
      double affordable = Math.min(Math.min(done, 256), (allowed - spent) * done / (spent + 1));
      List<Motion> starts =
          IntStream.range(
                  done,
                  done
                      + Math.max(
                          (int) affordable, done == 0 ? FEWEST_STARTS : 2 * STARTS_IN_A_TASK))
              .mapToObj(index -> Seeds.blind(terrain, atlases, found, index))
              .toList();
      done += starts.size();
      double[] before = edge(2);
      long workBefore = work;
      march(starts, (explorer, start) -> explorer.launch(start, atlases)).stream()
          .filter(trial -> trial.end.isRotation())
          .forEach(trial -> escapes.add(trial.start.leftFrom(trial.start.state())));
      spent += work - workBefore;
      double[] after = edge(0);
      double rise = 0.03 * atlases.get(atlases.size() - 1).yardstick();
      if (IntStream.range(0, after.length).anyMatch(bin -> after[bin] > before[bin] + rise)) {
        lastRise = done;
      }
      follow();
    }
  }

  /** At each station of the outermost atlas, the highest within so many bins. */
  private double[] edge(int bins) {
    Stations stations = subject.stations();
    Atlas atlas = atlases.get(atlases.size() - 1);
    double[] edge = new double[stations.count()];
    Arrays.setAll(
        edge,
        bin ->
            IntStream.rangeClosed(bin - bins, bin + bins)
                .filter(stations::has)
                .mapToDouble(near -> atlas.edge(stations.at(near)))
                .max()
                .orElseThrow());
    return edge;
  }

  List<Trial> march(List<Motion> starts, BiFunction<Explorer, Motion, Motion> how) {
    List<List<Motion>> tasks = new ArrayList<>();
    for (int from = 0; from < starts.size(); from += STARTS_IN_A_TASK) {
      tasks.add(starts.subList(from, Math.min(from + STARTS_IN_A_TASK, starts.size())));
    }
    List<Motion> ends =
        run(
            tasks,
            (explorer, task) -> {
              List<Motion> reached = new ArrayList<>();
              for (Motion start : task) {
                reached.add(explorer.checked(how.apply(explorer, start), atlases));
              }
              explorer.met.addAll(reached);
              return reached;
            });
    List<Trial> marched =
        IntStream.range(0, starts.size())
            .mapToObj(i -> new Trial(starts.get(i), ends.get(i)))
            .toList();
    trials.addAll(marched);
    return marched;
  }

  /** Runs tasks, gives the atlases what they met, and returns what they return. */
  <T> List<Motion> run(List<T> tasks, BiFunction<Explorer, T, List<Motion>> task) {
    List<Motion> returned = new ArrayList<>();
    for (Report report : reports(tasks, task)) {
      report.met.forEach(this::add);
      returned.addAll(report.followed);
    }
    return returned;
  }

  private <T> List<Report> reports(List<T> tasks, BiFunction<Explorer, T, List<Motion>> task) {
    List<Report> reports =
        subject
            .workers()
            .map(
                tasks,
                item -> {
                  Explorer explorer = new Explorer(terrain);
                  List<Motion> followed = task.apply(explorer, item);
                  return new Report(followed, explorer.met, explorer.work());
                });
    reports.forEach(report -> work += report.work);
    return reports;
  }

  void add(Motion motion) {
    atlases.forEach(atlas -> atlas.add(motion, false));
  }

  void follow() {
    while (!subject.cancelled()) {
      if (work > FOLLOWING_WORK) {
        for (Atlas atlas : atlases) {
          atlas
              .highestOpen()
              .ifPresent(m -> doubts.add(new Doubt(Doubt.Kind.UNFOLLOWED, atlas.radius(), m)));
        }
        return;
      }
      List<Task> tasks = tasks(atlas -> atlas.takeOpen(6));
      if (tasks.isEmpty()) {
        return;
      }
      List<Report> reports =
          reports(tasks, (explorer, task) -> Walk.from(task.motion, explorer, task.atlas));
      for (int i = 0; i < tasks.size(); i++) {
        for (Motion motion : reports.get(i).followed) {
          for (Atlas atlas : atlases) {
            atlas.add(motion, atlas.equals(tasks.get(i).atlas));
          }
        }
        reports.get(i).met.forEach(this::add);
      }
    }
  }

  List<Task> tasks(Function<Atlas, List<Motion>> motions) {
    return atlases.stream()
        .flatMap(atlas -> motions.apply(atlas).stream().map(motion -> new Task(atlas, motion)))
        .toList();
  }

  private void findInstability() {
    List<Instability> found =
        subject
            .workers()
            .map(atlases, atlas -> new Instability(new Explorer(terrain), atlas, trials));
    List<Interval> intervals = new ArrayList<>();
    for (Instability instability : found) {
      intervals.addAll(instability.intervals);
      unstable.add(Instability.merged(intervals));
      instability.explorer.met.forEach(this::add);
      escapes.addAll(instability.escapes);
      doubts.addAll(instability.doubts);
    }
    follow();
  }

  /** How many tasks can be afforded that cost as much as so many starts each. */
  int affordable(int starts) {
    return Math.max(8, trials.size() / starts);
  }

  /** Offers each radius what the next larger one has. */
  private void carryInwards() {
    for (int i = atlases.size() - 2; i >= 0; i--) {
      Atlas inner = atlases.get(i);
      Domain domain = subject.domain(inner.radius());
      List<Motion> outer = atlases.get(i + 1).motions();
      run(
          Selection.spread(outer.stream().filter(inner::lacks).toList(), affordable(16)),
          (explorer, motion) -> {
            double[] e = Domain.coordinates(motion.theta());
            double[] inside = inner.radius() > 0 ? domain.nearest(e) : new double[e.length];
            Motion moved = explorer.move(motion, Subject.theta(motion.at(), inside));
            explorer.met.add(explorer.checked(moved, atlases));
            return List.of();
          });
      follow();
    }
  }

  /** Climbs to the peaks and at the probes; again if following what that found leads higher. */
  private void sharpen() {
    List<Motion> climbed = new ArrayList<>();
    for (int round = 0; round < 3 && !subject.cancelled(); round++) {
      int most = round == 0 ? 3 : 1;
      List<Task> summits =
          tasks(atlas -> atlas.summits(most).stream().filter(m -> !climbed.contains(m)).toList());
      summits.forEach(task -> climbed.add(task.motion));
      climbed.addAll(run(summits, (explorer, task) -> sharpened(explorer, task, true)));
      follow();
    }
    run(
        tasks(atlas -> atlas.radius() > 0 ? atlas.contendersAtProbes() : List.of()),
        (explorer, task) -> sharpened(explorer, task, false));
    follow();
  }

  private List<Motion> sharpened(Explorer explorer, Task task, boolean sweeps) {
    boolean smooth = task.motion.fate() != Fate.APERIODIC;
    Climb climb =
        task.climb(explorer, sweeps)
            .atRandom(smooth ? 60 : 20, smooth ? 1e-4 : 0.01, Double.POSITIVE_INFINITY);
    double least = task.motion.metric() - 0.03 * task.atlas.yardstick();
    List<Motion> best =
        Confirmation.lastOf(climb.trail(), motion -> motion.metric() > least, fine()).stream()
            .toList();
    explorer.met.addAll(best);
    return best;
  }

  Explorer fine() {
    return new Explorer(terrain, Flow.FINE);
  }
}
