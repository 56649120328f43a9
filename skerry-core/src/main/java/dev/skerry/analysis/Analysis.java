package dev.skerry.analysis;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Completion;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.envelope.Inspection;
import dev.skerry.envelope.Margins;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.Rays;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.ResponseTracer;
import dev.skerry.search.Backbones;
import dev.skerry.search.DampingHomotopy;
import dev.skerry.search.Outcasts;
import dev.skerry.search.Outskirts;
import dev.skerry.search.Scouts;
import dev.skerry.work.Workers;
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
  private Context context;
  private int branchesDetoured;
  private @Nullable Solution lostFold;

  private Analysis(Context context, Request request) {
    this.context = context;
    this.request = request;
    tracer = new ResponseTracer(context.workspace(), new double[context.parameters().size()], true);
  }

  /** Does all that is asked, or as much as it can. */
  public static Findings run(Context context, Request request) {
    return new Analysis(context, request).run();
  }

  /** The branches that the model's own starts lie on, with their stability and bifurcations. */
  public static ReferenceResponse referenceCurve(Context context) {
    ResponseTracer tracer =
        new ResponseTracer(context.workspace(), new double[context.parameters().size()], true);
    tracer.addStarts();
    return ReferenceResponse.of(tracer, List.of());
  }

  /** The margins at one radius, and the critical points within it. */
  public record Core(List<Branch> margins, List<Solution> critical) {}

  /** The paper's analysis at the typical radius: no search for isolas, and no self-check. */
  public static Core core(Context unknown) {
    ReferenceResponse reference = referenceCurve(unknown);
    Context context = unknown.withTraitsOf(reference);
    Rays rays = new Rays(context, context.typicalRadius());
    rays.launchFrom(reference);
    rays.branchOut(List.of());
    Margins margins = new Margins(context, context.typicalRadius());
    exchange(context, rays, List.of(margins));
    return new Core(
        margins.branches(),
        CriticalRadius.locate(context, rays.foldPaths(), context.typicalRadius()));
  }

  private Findings run() {
    context.workers().report("reference curve", 0);
    tracer.addStarts();
    context.workers().report("isola search", 0);
    tracer.searchSpread(SPREAD_TRIES * Math.min(request.periods(), 4), 1);
    outerFolds.addAll(Outskirts.explore(context, tracer));
    for (int restart = 0; ; restart++) {
      Opening opening = open();
      if (!needsMargins(opening.reference())) {
        return findings(opening.reference(), List.of(), List.of(), null, new ArrayList<>());
      }
      Findings findings =
          withUncertainty(opening.reference(), opening.rays(), restart < MOST_RESTARTS);
      if (findings != null) {
        return findings;
      }
    }
  }

  private boolean needsMargins(ReferenceResponse reference) {
    return !request.radii().isEmpty()
        && (!reference.parts().isEmpty() || context.starts().restsStably());
  }

  /** A reference response that the detours add nothing to, and the rays that start on it. */
  private record Opening(ReferenceResponse reference, Rays rays) {}

  /** Detours go one after another and seldom add a branch, so the rays do not wait for them. */
  private Opening open() {
    for (int round = 0; ; round++) {
      tracer.addTwins();
      ReferenceResponse reference = ReferenceResponse.of(tracer, request.probes());
      context = context.withTraitsOf(reference);
      boolean mayGrow = round < MOST_RESTARTS;
      List<Branch> branches = reference.response().branches();
      List<Branch> fresh = branches.subList(branchesDetoured, branches.size());
      branchesDetoured = branches.size();
      // These guesses keep every thread busy, so the rays are saved for the detours, which do not.
      Backbones.Finds finds = Backbones.search(context.rough(), fresh);
      Optional<Rays> rays =
          context
              .workers()
              .unless(
                  () -> {
                    List<Orbit> returns = searchByDetours(fresh, finds);
                    return mayGrow && addsBranches(returns);
                  },
                  workers -> launch(reference, workers));
      if (rays.isPresent()) {
        return new Opening(reference, rays.get());
      }
    }
  }

  private List<Orbit> searchByDetours(List<Branch> branches, Backbones.Finds finds) {
    DampingHomotopy detours = new DampingHomotopy(context);
    detours.followPeaksOf(branches);
    detours.followFinds(finds);
    dampedCriticalPoints.addAll(detours.turns());
    return detours.returns();
  }

  private Rays launch(ReferenceResponse reference, Workers workers) {
    Rays rays = new Rays(context.withWorkers(workers), request.reach());
    if (needsMargins(reference)) {
      rays.launchFrom(reference);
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
  private @Nullable Findings withUncertainty(
      ReferenceResponse reference, Rays rays, boolean mayRestart) {
    Workers workers = context.workers();
    rays.branchOut(dampedCriticalPoints);
    rays.launchFromOuter(outerFolds);
    rays.followFoldsFrom(Scouts.foldsOfIsolas(context, reference, request.reach()));
    if (mayRestart && addsBranches(rays.returns())) {
      return null;
    }
    List<Margins> levels =
        request.radii().stream().map(radius -> new Margins(context, radius)).toList();
    exchange(context, rays, levels);
    List<Completion> completions =
        workers.map(
            levels,
            margins ->
                new Completion(
                    reference,
                    margins,
                    Outcasts.calmedWithin(context, tracer.outcasts(), margins.radius())));
    workers.map(completions, Completion::run);
    Scouts scouts = new Scouts(context, reference, request.reach());
    List<Optional<EnvelopeCheck>> checks =
        workers.map(levels, margins -> selfCheck(reference, scouts, margins));
    exchange(context, rays, levels);
    // A margin that was added since may show that yet another is missing.
    if (workers.map(completions, Completion::run).contains(true)) {
      exchange(context, rays, levels);
    }
    if (mayRestart && addsBranches(rays.returns())) {
      return null;
    }
    lostFold = context.workers().cancelled() ? null : rays.firstLost();
    List<CriticalRadius> critical = criticalPoints(reference, rays);
    List<Findings.Level> found =
        workers.map(
            "bifurcation ranges",
            IntStream.range(0, levels.size()).boxed().toList(),
            i ->
                new Summing(context, reference, rays, levels.get(i))
                    .level(request.probes(), critical, checks.get(i).orElse(null)));
    List<Unresolved> unresolved = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      addUnresolved(levels.get(i), found.get(i), completions.get(i).stray(), unresolved);
    }
    return findings(
        reference,
        found,
        critical.stream().filter(point -> point.radius() <= request.criticalUpTo()).toList(),
        admissible(reference, rays),
        unresolved);
  }

  /** Rays seed margins, and the folds on margins start new rays, until neither finds more. */
  private static void exchange(Context context, Rays rays, List<Margins> levels) {
    for (int round = 0; round < 4; round++) {
      List<Rays.Ray> seeds = rays.all();
      List<List<Solution>> folds =
          context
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

  private Optional<EnvelopeCheck> selfCheck(
      ReferenceResponse reference, Scouts scouts, Margins margins) {
    // The complement keeps these apart from the samples that a verification draws from that seed.
    List<double[]> places =
        Stream.concat(
                IntStream.range(0, request.checkSamples())
                    .mapToObj(
                        i -> Domain.unit(context.parameters()).random(~request.checkSeed(), i)),
                scouts.places(margins).stream())
            .toList();
    if (places.isEmpty() || context.workers().cancelled()) {
      return Optional.empty();
    }
    return Optional.of(EnvelopeCheck.selfCheck(context, reference, margins, places));
  }

  private List<CriticalRadius> criticalPoints(ReferenceResponse reference, Rays rays) {
    List<Solution> points = CriticalRadius.locate(context, rays.foldPaths(), request.reach());
    Realisations realisations = new Realisations(context, reference, List.of());
    return context
        .workers()
        .map(
            "critical points",
            points,
            point -> CriticalRadius.around(context, realisations, point, points));
  }

  private @Nullable AdmissibleRadius admissible(ReferenceResponse reference, Rays rays) {
    Double limit = request.limit();
    if (limit == null || context.workers().cancelled()) {
      return null;
    }
    context.workers().report("admissible radius", 0);
    Solution peak = reference.peak() != null ? reference.peak() : furthestPeak(reference, rays);
    return peak == null
        ? null
        : AdmissibleRadius.find(context, reference, peak, rays, limit, request.reach());
  }

  /** Where the reference system has no orbit, the rays start from the worst case within reach. */
  private @Nullable Solution furthestPeak(ReferenceResponse reference, Rays rays) {
    Margins furthest = new Margins(context, request.reach());
    furthest.grow(rays.all());
    List<Solution> escapes =
        selfCheck(reference, new Scouts(context, reference, request.reach()), furthest)
            .map(EnvelopeCheck::escapes)
            .orElse(List.of());
    Solution peak = furthest.peak();
    if (peak != null) {
      rays.followWorst(peak);
    }
    return peak != null || escapes.isEmpty() ? peak : escapes.get(0);
  }

  private static void addUnresolved(
      Margins margins,
      Findings.Level level,
      @Nullable Solution stray,
      List<Unresolved> unresolved) {
    double radius = level.radius();
    List<Unresolved> ends = margins.unresolved();
    unresolved.addAll(ends);
    Solution unpaired = ends.isEmpty() ? level.envelope().unpaired() : null;
    if (unpaired != null) {
      unresolved.add(new Unresolved(Unresolved.Part.UNPAIRED, radius, unpaired, null));
    }
    List<Solution> escapes = new ArrayList<>();
    if (stray != null) {
      // The self-check may have repaired it since.
      List<Solution> known = Stream.concat(Stream.of(stray), margins.witnesses().stream()).toList();
      Optional.ofNullable(Inspection.of(level.envelope(), margins.problem(), known).escape())
          .ifPresent(escapes::add);
    }
    EnvelopeCheck check = level.check();
    if (check != null) {
      escapes.addAll(check.escapes());
      check.unfinished().stream()
          .limit(1)
          .forEach(
              end ->
                  unresolved.add(
                      new Unresolved(
                          Unresolved.Part.REALISATION, radius, end.where(), end.ending())));
    }
    escapes.forEach(
        escape -> unresolved.add(new Unresolved(Unresolved.Part.ESCAPE, radius, escape, null)));
  }

  private Findings findings(
      ReferenceResponse reference,
      List<Findings.Level> levels,
      List<CriticalRadius> critical,
      @Nullable AdmissibleRadius admissible,
      List<Unresolved> later) {
    List<Unresolved> unresolved = reference.response().unresolved(context.range());
    if (reference.parts().isEmpty() && !context.starts().restsStably()) {
      unresolved.add(new Unresolved(Unresolved.Part.START, 0, null, null));
    }
    unresolved.addAll(later);
    if (admissible != null && !admissible.confirmed()) {
      unresolved.add(
          new Unresolved(
              Unresolved.Part.ADMISSIBLE, admissible.radius(), admissible.point(), null));
    }
    if (context.workers().cancelled()) {
      // Whatever else is amiss follows from the stop.
      unresolved.removeIf(gap -> gap.ending() == null || gap.ending() == Ending.CANCELLED);
      unresolved.add(0, new Unresolved(Unresolved.Part.RUN, 0, null, Ending.CANCELLED));
    }
    return new Findings(
        context, reference, levels, critical, admissible, unresolved, tracer.ignored(), lostFold);
  }
}
