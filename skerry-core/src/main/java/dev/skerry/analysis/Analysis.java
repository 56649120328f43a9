package dev.skerry.analysis;

import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole study, in order: reference curve, rays, margins, self-check, critical points. */
public final class Analysis {
  private static final int SPREAD_TRIES = 16;
  private static final int MOST_RESTARTS = 3;

  private final Request request;
  private final ResponseTracer tracer;
  private final List<Orbit> dampedCriticalPoints = new ArrayList<>();
  private final List<Solution> outerFolds = new ArrayList<>();
  private Setting setting;
  private int branchesDetoured;
  private @Nullable Solution lostFold;

  private Analysis(Setting setting, Request request) {
    this.setting = setting;
    this.request = request;
    tracer = new ResponseTracer(setting.workspace(), new double[setting.parameters().size()], true);
  }

  /** Does all that is asked, or as much as it can. */
  public static Findings run(Setting setting, Request request) {
    return new Analysis(setting, request).run();
  }

  /** The branches that the model's own starts lie on, with their stability and bifurcations. */
  public static Baseline referenceCurve(Setting setting) {
    ResponseTracer tracer =
        new ResponseTracer(setting.workspace(), new double[setting.parameters().size()], true);
    tracer.addStarts();
    return Baseline.of(tracer, List.of());
  }

  /** The margins at one radius, and the critical points within it. */
  public record Core(List<Track> margins, List<Solution> critical) {}

  /** The paper's analysis at the typical radius: no search for isolas, and no self-check. */
  public static Core core(Setting unknown) {
    Baseline baseline = referenceCurve(unknown);
    Setting setting = unknown.withTraitsOf(baseline);
    Rays rays = new Rays(setting, setting.typicalRadius());
    rays.launchFrom(baseline);
    rays.branchOut(List.of());
    Margins margins = new Margins(setting, setting.typicalRadius());
    exchange(setting, rays, List.of(margins));
    return new Core(
        margins.tracks(), Critical.locate(setting, rays.foldPaths(), setting.typicalRadius()));
  }

  private Findings run() {
    setting.workers().report("reference curve", 0);
    tracer.addStarts();
    setting.workers().report("isola search", 0);
    tracer.searchSpread(SPREAD_TRIES * Math.min(request.periods(), 4), 1);
    outerFolds.addAll(Outskirts.explore(setting, tracer));
    for (int restart = 0; ; restart++) {
      Opening opening = open();
      if (!needsMargins(opening.baseline())) {
        return findings(opening.baseline(), List.of(), List.of(), null, new ArrayList<>());
      }
      Findings findings =
          withUncertainty(opening.baseline(), opening.rays(), restart < MOST_RESTARTS);
      if (findings != null) {
        return findings;
      }
    }
  }

  private boolean needsMargins(Baseline baseline) {
    return !request.radii().isEmpty()
        && (!baseline.parts().isEmpty() || setting.starts().restsStably());
  }

  /** A reference response that the detours add nothing to, and the rays that start on it. */
  private record Opening(Baseline baseline, Rays rays) {}

  /** Detours go one after another and seldom add a branch, so the rays do not wait for them. */
  private Opening open() {
    for (int round = 0; ; round++) {
      tracer.addTwins();
      Baseline baseline = Baseline.of(tracer, request.probes());
      setting = setting.withTraitsOf(baseline);
      boolean mayGrow = round < MOST_RESTARTS;
      List<Track> branches = baseline.response().branches();
      List<Track> fresh = branches.subList(branchesDetoured, branches.size());
      branchesDetoured = branches.size();
      // These guesses keep every thread busy, so the rays are saved for the detours, which do not.
      Backbones.Finds finds = Backbones.search(setting.rough(), fresh);
      Optional<Rays> rays =
          setting
              .workers()
              .unless(
                  () -> {
                    List<Orbit> returns = searchByDetours(fresh, finds);
                    return mayGrow && addsBranches(returns);
                  },
                  workers -> launch(baseline, workers));
      if (rays.isPresent()) {
        return new Opening(baseline, rays.get());
      }
    }
  }

  private List<Orbit> searchByDetours(List<Track> branches, Backbones.Finds finds) {
    Detours detours = new Detours(setting);
    detours.followPeaksOf(branches);
    detours.followFinds(finds);
    dampedCriticalPoints.addAll(detours.turns());
    return detours.returns();
  }

  private Rays launch(Baseline baseline, Workers workers) {
    Rays rays = new Rays(setting.withWorkers(workers), request.reach());
    if (needsMargins(baseline)) {
      rays.launchFrom(baseline);
    }
    return rays;
  }

  private boolean addsBranches(List<Orbit> guesses) {
    boolean added = false;
    for (Orbit guess : guesses) {
      added |= tracer.addFind(guess);
    }
    return added;
  }

  /** Null if a ray has come back on a new branch of the reference system, and it may start anew. */
  private @Nullable Findings withUncertainty(Baseline baseline, Rays rays, boolean mayRestart) {
    Workers workers = setting.workers();
    rays.branchOut(dampedCriticalPoints);
    rays.launchFromOuter(outerFolds);
    rays.followFoldsFrom(Scouts.foldsOfIsolas(setting, baseline, request.reach()));
    if (mayRestart && addsBranches(rays.returns())) {
      return null;
    }
    List<Margins> levels =
        request.radii().stream().map(radius -> new Margins(setting, radius)).toList();
    exchange(setting, rays, levels);
    List<Completion> completions =
        workers.map(
            levels,
            margins ->
                new Completion(
                    baseline,
                    margins,
                    Outcasts.calmedWithin(setting, tracer.outcasts(), margins.radius())));
    workers.map(completions, Completion::run);
    Scouts scouts = new Scouts(setting, baseline, request.reach());
    List<Optional<Audit>> audits =
        workers.map(levels, margins -> selfCheck(baseline, scouts, margins));
    exchange(setting, rays, levels);
    // A margin that was added since may show that yet another is missing.
    if (workers.map(completions, Completion::run).contains(true)) {
      exchange(setting, rays, levels);
    }
    if (mayRestart && addsBranches(rays.returns())) {
      return null;
    }
    lostFold = setting.workers().cancelled() ? null : rays.firstLost();
    List<Critical> critical = criticalPoints(baseline, rays);
    List<Findings.Level> found =
        workers.map(
            "bifurcation ranges",
            IntStream.range(0, levels.size()).boxed().toList(),
            i ->
                new Summing(setting, baseline, rays, levels.get(i))
                    .level(request.probes(), critical, audits.get(i).orElse(null)));
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      addFaults(levels.get(i), found.get(i), completions.get(i).stray(), faults);
    }
    return findings(
        baseline,
        found,
        critical.stream().filter(point -> point.radius() <= request.criticalUpTo()).toList(),
        allowance(baseline, rays),
        faults);
  }

  /** Rays seed margins, and the folds on margins start new rays, until neither finds more. */
  private static void exchange(Setting setting, Rays rays, List<Margins> levels) {
    for (int round = 0; round < 4; round++) {
      List<Rays.Ray> seeds = rays.all();
      List<List<Solution>> folds =
          setting
              .workers()
              .map(
                  "margins",
                  levels,
                  margins -> {
                    margins.grow(seeds);
                    return margins.newFolds();
                  });
      folds.forEach(rays::followFoldsFrom);
      if (rays.all().size() == seeds.size()) {
        return;
      }
    }
  }

  private Optional<Audit> selfCheck(Baseline baseline, Scouts scouts, Margins margins) {
    // The complement keeps these apart from the samples that a verification draws from that seed.
    List<double[]> places =
        Stream.concat(
                IntStream.range(0, request.checkSamples())
                    .mapToObj(i -> Domain.random(setting.parameters(), ~request.checkSeed(), i)),
                scouts.places(margins).stream())
            .toList();
    if (places.isEmpty() || setting.workers().cancelled()) {
      return Optional.empty();
    }
    return Optional.of(Audit.selfCheck(setting, baseline, margins, places));
  }

  private List<Critical> criticalPoints(Baseline baseline, Rays rays) {
    List<Solution> points = Critical.locate(setting, rays.foldPaths(), request.reach());
    Realisations realisations = new Realisations(setting, baseline, List.of());
    return setting
        .workers()
        .map(
            "critical points",
            points,
            point -> Critical.around(setting, realisations, point, points));
  }

  private @Nullable Allowance allowance(Baseline baseline, Rays rays) {
    Double limit = request.limit();
    if (limit == null || setting.workers().cancelled()) {
      return null;
    }
    setting.workers().report("admissible radius", 0);
    Solution peak = baseline.peak() != null ? baseline.peak() : furthestPeak(baseline, rays);
    return peak == null
        ? null
        : Allowance.find(setting, baseline, peak, rays, limit, request.reach());
  }

  /** Where the reference system has no orbit, the rays start from the worst case within reach. */
  private @Nullable Solution furthestPeak(Baseline baseline, Rays rays) {
    Margins furthest = new Margins(setting, request.reach());
    furthest.grow(rays.all());
    List<Solution> escapes =
        selfCheck(baseline, new Scouts(setting, baseline, request.reach()), furthest)
            .map(Audit::escapes)
            .orElse(List.of());
    Solution peak = furthest.peak();
    if (peak != null) {
      rays.followWorst(peak);
    }
    return peak != null || escapes.isEmpty() ? peak : escapes.get(0);
  }

  private static void addFaults(
      Margins margins, Findings.Level level, @Nullable Solution stray, List<Fault> faults) {
    double radius = level.radius();
    List<Fault> ends = margins.faults();
    faults.addAll(ends);
    Solution unpaired = ends.isEmpty() ? level.envelope().unpaired() : null;
    if (unpaired != null) {
      faults.add(new Fault(Fault.Part.UNPAIRED, radius, unpaired, null));
    }
    List<Solution> escapes = new ArrayList<>();
    if (stray != null) {
      // The self-check may have repaired it since.
      List<Solution> known = Stream.concat(Stream.of(stray), margins.witnesses().stream()).toList();
      Optional.ofNullable(Inspection.of(level.envelope(), margins.problem(), known).escape())
          .ifPresent(escapes::add);
    }
    Audit audit = level.audit();
    if (audit != null) {
      escapes.addAll(audit.escapes());
      audit.unfinished().stream()
          .limit(1)
          .forEach(
              end ->
                  faults.add(new Fault(Fault.Part.REALISATION, radius, end.where(), end.ending())));
    }
    escapes.forEach(escape -> faults.add(new Fault(Fault.Part.ESCAPE, radius, escape, null)));
  }

  private Findings findings(
      Baseline baseline,
      List<Findings.Level> levels,
      List<Critical> critical,
      @Nullable Allowance allowance,
      List<Fault> later) {
    List<Fault> faults = baseline.response().faults(setting.range());
    if (baseline.parts().isEmpty() && !setting.starts().restsStably()) {
      faults.add(new Fault(Fault.Part.START, 0, null, null));
    }
    faults.addAll(later);
    if (allowance != null && !allowance.confirmed()) {
      faults.add(new Fault(Fault.Part.ADMISSIBLE, allowance.radius(), allowance.point(), null));
    }
    if (setting.workers().cancelled()) {
      // Whatever else is amiss follows from the stop.
      faults.removeIf(fault -> fault.ending() == null || fault.ending() == Ending.CANCELLED);
      faults.add(0, new Fault(Fault.Part.RUN, 0, null, Ending.CANCELLED));
    }
    return new Findings(
        setting, baseline, levels, critical, allowance, faults, tracer.ignored(), lostFold);
  }
}
