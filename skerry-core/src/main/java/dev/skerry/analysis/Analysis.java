package dev.skerry.analysis;

import dev.skerry.analysis.WorkList.Item;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.envelope.SelfCheck;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.margin.FoldPaths;
import dev.skerry.margin.RadialPath;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Workspace;
import dev.skerry.search.Candidate;
import dev.skerry.search.DampingHomotopy;
import dev.skerry.search.FreeDamping;
import dev.skerry.search.Search;
import dev.skerry.work.Workers;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole study, as one work list. A candidate that is new is followed, and what its curve shows is
 * added to the list, until the list is empty. Nothing starts anew when a late find adds a branch.
 */
public final class Analysis {
  /** The origin of all that the model's own starts lead to. */
  private static final String STARTS = "starts";

  private static final String SAMPLES = "samples";
  private static final String OFFERS = "offers";

  private final Request request;
  private final List<Search> searches;
  private final Workers workers;
  private final WorkList work = new WorkList();
  private final ResponseTracer tracer;
  private final DampingHomotopy homotopy;
  private Context context;
  private ReferenceResponse reference;
  private int branchesSearched = -1;
  private int branchesExpanded;
  private @Nullable Uncertainty uncertainty;

  /** Follows the branches that the model's own starts lie on; {@link #findings} does the rest. */
  public Analysis(Context context, Request request, List<Search> searches) {
    this.context = context;
    this.request = request;
    this.searches = searches;
    workers = context.workers();
    workers.report("reference curve", 0);
    tracer = new ResponseTracer(context.workspace(), new double[context.parameters().size()], true);
    tracer.addStarts();
    tracer.addTwins();
    reference = ReferenceResponse.of(tracer, request.probes());
    homotopy = new DampingHomotopy(context.withTraitsOf(reference));
  }

  /** The branches that the model's own starts lie on, with their stability and bifurcations. */
  public ReferenceResponse reference() {
    return reference;
  }

  /** Works until the list is empty or the run is stopped, and sums up. It may be asked again. */
  public Findings findings() {
    finish();
    AdmissibleRadius admissible = null;
    if (uncertainty != null && request.limit() != null && !workers.cancelled()) {
      workers.report("admissible radius", 0);
      admissible = AdmissibleRadius.find(uncertainty, reference, request.limit(), this::follow);
    }
    return new Conclusion(context.withTraitsOf(reference), request, reference)
        .of(uncertainty, admissible, work.finds());
  }

  /**
   * Adds an orbit that was found by other means, of any realisation. If its branch is new, the next
   * {@link #findings} hold it: in the envelopes whose domain has it, and in the reference response
   * if it reaches there. One of several laps is added too, so offer only what the envelope should
   * hold.
   *
   * @return false if Newton's method finds no orbit near it
   */
  public boolean offer(SampledOrbit motion) {
    Workspace workspace = context.rough().workspace();
    Solution orbit = ResponseProblem.inSweep(workspace, motion.theta(), false).solve(motion);
    if (orbit != null) {
      ResponseTracer own = new ResponseTracer(workspace, motion.theta(), false);
      own.addJoined(orbit.orbit());
      work.add(
          OFFERS,
          List.of(
              new Candidate.Guess(orbit.orbit()),
              new Candidate.Witnesses(own.response().nodesWithin(context.range()))));
    }
    return orbit != null;
  }

  private void follow(List<RadialPath> paths) {
    work.add(STARTS, seeds(paths));
    finish();
  }

  /** Each step does nothing, and says so, unless it has work; the earliest that has goes first. */
  private void finish() {
    boolean busy = true;
    while (busy && !workers.cancelled()) {
      busy =
          followGuesses()
              || searchBranches()
              || solveDamped()
              || followDamping()
              || expand()
              || (uncertainty != null && followUncertain(uncertainty));
    }
  }

  private boolean followGuesses() {
    List<Item<Candidate.Guess>> guesses = work.take(Candidate.Guess.class);
    // A doubled branch comes with its parent, but not the other way round.
    for (Item<Candidate.Guess> item :
        guesses.stream()
            .sorted(Comparator.comparingInt(guess -> guess.candidate().orbit().basis().laps()))
            .toList()) {
      Orbit orbit = item.candidate().orbit();
      if (item.candidate().joined() ? tracer.addJoined(orbit) : tracer.addFind(orbit)) {
        work.credit(item.origin());
      }
    }
    if (!guesses.isEmpty()) {
      tracer.addTwins();
      reference = ReferenceResponse.of(tracer, request.probes());
    }
    return !guesses.isEmpty();
  }

  private boolean searchBranches() {
    List<Branch> branches = reference.response().branches();
    if (branchesSearched == branches.size()) {
      return false;
    }
    workers.report("isola search", 0);
    List<Branch> fresh = branches.subList(Math.max(0, branchesSearched), branches.size());
    branchesSearched = branches.size();
    context = uncertainty == null ? context.withTraitsOf(reference) : context;
    Search.Known known = new Search.Known(context, reference, request.reach());
    List<List<? extends Candidate>> proposed =
        workers.map(searches, search -> search.fromBranches(known, fresh));
    for (int i = 0; i < searches.size(); i++) {
      work.add(searches.get(i).name(), proposed.get(i));
    }
    return true;
  }

  private boolean solveDamped() {
    Map<Double, List<Item<Candidate.DampedGuess>>> bySweep =
        work.take(Candidate.DampedGuess.class).stream()
            .collect(
                Collectors.groupingBy(
                    item -> item.candidate().orbit().theta()[ParameterSpace.SWEEP],
                    LinkedHashMap::new,
                    Collectors.toList()));
    workers
        .map(
            List.copyOf(bySweep.values()),
            guesses -> {
              FreeDamping solver = new FreeDamping(context);
              return guesses.stream()
                  .flatMap(
                      item ->
                          solver.solve(item.candidate()).stream()
                              .map(find -> new Item<>(item.origin(), find)))
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .forEach(item -> work.add(item.origin(), List.of(item.candidate())));
    return !bySweep.isEmpty();
  }

  /** One at a time, since each path may pass through the starts that are left. */
  private boolean followDamping() {
    List<Item<Candidate.DampedStart>> starts = work.take(Candidate.DampedStart.class);
    homotopy.renew();
    starts.stream()
        .sorted(Comparator.comparing(Item::candidate, DampingHomotopy.byPromise()))
        .forEachOrdered(item -> work.add(item.origin(), homotopy.follow(item.candidate())));
    return !starts.isEmpty();
  }

  /** Starts the paths out from the reference branches that have none yet. */
  private boolean expand() {
    List<Branch> branches = reference.response().branches();
    if (request.radii().isEmpty()
        || (reference.parts().isEmpty() && !context.starts().restsStably())
        || (uncertainty != null && branchesExpanded == branches.size())) {
      return false;
    }
    if (uncertainty == null) {
      uncertainty = new Uncertainty(context, request);
    }
    List<Branch> fresh =
        reference.parts().stream()
            .filter(
                part -> branches.subList(branchesExpanded, branches.size()).contains(part.whole()))
            .map(ReferenceResponse.Part::branch)
            .toList();
    branchesExpanded = branches.size();
    work.add(STARTS, seeds(uncertainty.expansion().from(fresh)));
    work.add(STARTS, seeds(uncertainty.folds().from(reference.events())));
    work.add(
        STARTS, fresh.stream().map(branch -> new Candidate.Witnesses(branch.nodes())).toList());
    return true;
  }

  private boolean followUncertain(Uncertainty levels) {
    FoldPaths folds = levels.folds();
    return work.follow(
            Candidate.DampedCritical.class,
            workers,
            critical -> folds.undamped(critical.orbit()).stream().map(Candidate.Fold::new).toList())
        || followFolds(folds)
        || propagate(levels)
        || repair(levels)
        || searchMargins(levels)
        || visit(levels);
  }

  private boolean followFolds(FoldPaths folds) {
    return work.follow(
        Candidate.Fold.class,
        fold ->
            seeds(
                fold.point().stationarity() == null
                    ? folds.fromOuter(fold.point())
                    : folds.through(fold.point())));
  }

  /** Paths seed margins; they also show folds, and may come back on a new reference branch. */
  private boolean propagate(Uncertainty levels) {
    List<Item<Candidate.Seed>> seeds = work.take(Candidate.Seed.class);
    List<List<Solution>> folds = workers.map(seeds, item -> item.candidate().path().folds(context));
    for (int i = 0; i < seeds.size(); i++) {
      RadialPath path = seeds.get(i).candidate().path();
      work.add(seeds.get(i).origin(), folds.get(i).stream().map(Candidate.Fold::new).toList());
      work.add(
          seeds.get(i).origin(),
          path.returns(request.reach()).stream().map(Candidate.Guess::new).toList());
    }
    seeds.stream()
        .collect(
            Collectors.groupingBy(
                Item::origin,
                LinkedHashMap::new,
                Collectors.mapping(item -> item.candidate().path(), Collectors.toList())))
        .forEach(
            (origin, paths) -> {
              if (levels.propagate(origin, paths)) {
                work.credit(origin);
              }
            });
    return !seeds.isEmpty();
  }

  /** Adds the margins that the self-check shows to be missing, and takes what all new ones show. */
  private boolean repair(Uncertainty levels) {
    work.take(Candidate.Witnesses.class)
        .forEach(item -> levels.require(item.origin(), item.candidate().orbits()));
    levels.repair().forEach(work::credit);
    List<Candidate> shown = levels.fromNewMargins();
    work.add(STARTS, shown);
    return !shown.isEmpty();
  }

  private boolean searchMargins(Uncertainty levels) {
    List<Margins> grown = levels.grown();
    Search.Known known = new Search.Known(context, reference, request.reach());
    for (Margins margins : grown) {
      // The complement keeps these apart from the samples that a verification draws from that seed.
      work.add(
          SAMPLES,
          Candidate.Visit.at(
              margins,
              IntStream.range(0, request.checkSamples())
                  .mapToObj(i -> Domain.unit(context.parameters()).random(~request.checkSeed(), i))
                  .toList()));
      searches.forEach(search -> work.add(search.name(), search.fromMargins(known, margins)));
    }
    return !grown.isEmpty();
  }

  private boolean visit(Uncertainty levels) {
    List<Item<Candidate.Visit>> visits = work.take(Candidate.Visit.class);
    workers.map(
        levels.checks(),
        check -> {
          check.sample(
              reference,
              visits.stream()
                  .filter(item -> item.candidate().radius() == check.margins().radius())
                  .map(
                      item ->
                          new SelfCheck.Sample(
                              item.origin(),
                              item.candidate().place(),
                              item.origin().equals(SAMPLES) ? 0 : 0.1))
                  .toList());
          return check;
        });
    return !visits.isEmpty();
  }

  private static List<Candidate.Seed> seeds(List<RadialPath> paths) {
    return paths.stream().map(Candidate.Seed::new).toList();
  }
}
