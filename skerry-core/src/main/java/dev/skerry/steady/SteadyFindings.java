package dev.skerry.steady;

import dev.skerry.domain.Interval;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Motion.Fate;
import dev.skerry.marching.Selection;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.UpperEdge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a search came to, with all that is reported confirmed. */
public final class SteadyFindings {
  private static final int MOST_RETRACTIONS = 24;
  private static final int MOST_ESCAPES_TRIED = 6;
  private static final int JOINED = 4;

  private final SteadySearch search;
  private final Subject subject;
  private final Stations stations;
  private final List<SteadyLevel> levels = new ArrayList<>();
  private final Optional<Portrait> nearestViolation;
  private final Map<Motion, Motion> confirmations = new ConcurrentHashMap<>();

  SteadyFindings(SteadySearch search) {
    this.search = search;
    subject = search.terrain.subject();
    stations = subject.stations();
    confirmAhead(search.atlases.stream().flatMap(atlas -> atlas.peak().stream()));
    for (Atlas atlas : search.atlases) {
      confirmed(atlas, atlas::peak);
      settleAbovePeak(atlas);
    }
    search.follow();
    nearestViolation = Violation.nearest(search).map(this::portrait);
    List<Atlas> reported = search.atlases.stream().filter(a -> a.periodic.reported()).toList();
    List<Optional<Motion>> peaks = new ArrayList<>();
    List<List<Double>> probes = new ArrayList<>();
    confirmAhead(
        reported.stream()
            .flatMap(
                atlas ->
                    stations.probes().stream().flatMap(at -> aboveOrbits(atlas, at).stream())));
    for (Atlas atlas : reported) {
      probes.add(stations.probes().stream().map(at -> heightAtProbe(atlas, at)).toList());
      peaks.add(confirmed(atlas, atlas::peak));
    }
    levels.addAll(
        subject
            .workers()
            .map(
                IntStream.range(0, reported.size()).boxed().toList(),
                i -> level(reported.get(i), peaks.get(i), probes.get(i))));
  }

  /** What follows its motions to other parameters. */
  public Pursuit pursuit() {
    return new Pursuit(search.terrain);
  }

  /** The reference system, and then each radius that is reported. */
  public List<SteadyLevel> levels() {
    return levels;
  }

  /** The motion or escape that breaks the limit at the least radius. */
  public Optional<Portrait> nearestViolation() {
    return nearestViolation;
  }

  /** What is unresolved, within the radii that are reported or the one that the limit allows. */
  public List<Doubt> doubts() {
    double allowed =
        nearestViolation.map(v -> subject.radiusOf(v.motion())).orElse(Double.POSITIVE_INFINITY);
    double reach = Math.max(allowed, levels.get(levels.size() - 1).radius());
    return search.doubts.stream()
        .filter(doubt -> subject.radiusOf(doubt.motion()) <= reach * (1 + 1e-6))
        .toList();
  }

  /** For each radius, the stable orbit that lies furthest above its envelope, if one does. */
  public List<Motion> strays() {
    return search.atlases.stream()
        .filter(atlas -> atlas.periodic.reported())
        .flatMap(atlas -> atlas.highestStray().stream())
        .distinct()
        .toList();
  }

  /** A test of one of the {@link #levels} against further realisations. */
  public SteadyCheck check(int level) {
    return new SteadyCheck(
        search.terrain,
        search.atlases.stream().filter(a -> a.periodic.reported()).toList().get(level));
  }

  /** Motions are retracted one by one, but the first of each place can be marched side by side. */
  private void confirmAhead(Stream<Motion> motions) {
    subject.workers().map(motions.distinct().toList(), this::confirmation);
  }

  private Motion confirmation(Motion motion) {
    Motion known = confirmations.get(motion);
    Motion end = known == null ? Confirmation.of(motion, search.fine()) : known;
    confirmations.put(motion, end);
    return end;
  }

  /** The highest of some motions of an atlas that holds up; those that do not are retracted. */
  private Optional<Motion> confirmed(Atlas atlas, Supplier<Optional<Motion>> highest) {
    for (int retractions = 0; ; retractions++) {
      Optional<Motion> top = highest.get();
      if (top.isEmpty() || top.get().confirmed() || subject.cancelled()) {
        return top;
      }
      Motion end = confirmation(top.get());
      if (end.fate() == Fate.UNSETTLED || retractions == MOST_RETRACTIONS) {
        search.doubts.add(new Doubt(Doubt.Kind.UNSETTLED, atlas.radius(), top.get()));
        return top;
      }
      search.atlases.forEach(each -> each.retract(top.get()));
      search.add(end);
      double rival = highest.get().map(Motion::metric).orElse(Double.NEGATIVE_INFINITY);
      if (end.lasts() && end.metric() > rival - 0.002 * atlas.yardstick()) {
        return end.metric() < rival && highest.get().orElseThrow().confirmed()
            ? highest.get()
            : Optional.of(end);
      }
    }
  }

  /** A start that never settled and stayed above the peak must not pass for nothing. */
  private void settleAbovePeak(Atlas atlas) {
    DoublePredicate above =
        metric ->
            metric
                > atlas
                    .peak()
                    .map(peak -> atlas.clearlyAbove(peak.at()))
                    .orElse(Double.NEGATIVE_INFINITY);
    Iterator<Motion> unsettled =
        search.trials.stream()
            .map(SteadySearch.Trial::end)
            .filter(end -> end.fate() == Fate.UNSETTLED && atlas.holds(end))
            .sorted(Atlas.BY_METRIC.reversed())
            .filter(end -> above.test(end.metric()))
            .iterator();
    for (int tried = 0; unsettled.hasNext() && !subject.cancelled(); tried++) {
      Motion end = Confirmation.of(unsettled.next(), search.fine());
      search.add(end);
      if (tried == MOST_RETRACTIONS || (end.fate() == Fate.UNSETTLED && above.test(end.metric()))) {
        search.doubts.add(new Doubt(Doubt.Kind.UNSETTLED, atlas.radius(), end));
        return;
      }
    }
  }

  private double heightAtProbe(Atlas atlas, double at) {
    double solved = atlas.periodic.stable().at(at);
    return confirmed(atlas, () -> aboveOrbits(atlas, at))
        .map(motion -> Math.max(motion.metric(), solved))
        .orElse(solved);
  }

  private static Optional<Motion> aboveOrbits(Atlas atlas, double probe) {
    return atlas
        .atProbe(probe)
        .filter(motion -> motion.metric() > atlas.periodic.stable().at(probe));
  }

  private SteadyLevel level(Atlas atlas, Optional<Motion> peak, List<Double> probes) {
    double ceiling = peak.map(Motion::metric).orElse(Double.NEGATIVE_INFINITY);
    UpperEdge edge = DrawnEdge.of(atlas, stations);
    peak.ifPresent(top -> edge.add(top.at(), top.metric(), top.at(), top.metric()));
    List<Motion> escapes = search.escapes.stream().filter(atlas::holds).toList();
    Optional<Portrait> escape =
        Selection.spread(
                escapes.stream()
                    .sorted(
                        Comparator.comparing((Motion m) -> !m.confirmed())
                            .thenComparingDouble(subject::radiusOf))
                    .toList(),
                MOST_ESCAPES_TRIED)
            .stream()
            .map(motion -> Confirmation.of(motion, search.fine()))
            .filter(motion -> motion.fate() == Fate.RUNAWAY)
            .findFirst()
            .map(this::portrait);
    return new SteadyLevel(
        atlas.radius(),
        peak.map(this::portrait),
        Arrays.stream(edge.grid(1e-3 * atlas.yardstick()))
            .mapToObj(at -> new double[] {at, Math.min(edge.at(at), ceiling)})
            .toList(),
        probes.stream().map(height -> Math.min(height, ceiling)).toList(),
        search.unstable.get(search.atlases.indexOf(atlas)),
        escape,
        escape.isPresent() ? spans(escapes) : List.of(),
        (int) search.trials.stream().filter(trial -> atlas.holds(trial.start())).count());
  }

  /**
   * Only some orbits are left, and only to two sides, so escapes a few stations apart are joined.
   */
  private List<Interval> spans(List<Motion> escapes) {
    return Instability.merged(escapes.stream().map(m -> widened(m.at(), m.at(), JOINED)).toList())
        .stream()
        .map(
            joined -> {
              var held =
                  escapes.stream()
                      .mapToDouble(Motion::at)
                      .filter(joined::holds)
                      .summaryStatistics();
              return widened(held.getMin(), held.getMax(), 0.5);
            })
        .toList();
  }

  private Interval widened(double from, double to, double spacings) {
    return new Interval(
        stations.clamped(from - spacings * stations.spacingAt(from)),
        stations.clamped(to + spacings * stations.spacingAt(to)));
  }

  private Portrait portrait(Motion motion) {
    return Portrait.of(motion, search.fine());
  }
}
