package dev.skerry.steady;

import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.marching.Cycle;
import dev.skerry.marching.Motion;
import dev.skerry.marching.PeriodicLevel;
import dev.skerry.marching.Selection;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import dev.skerry.model.ParameterSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the intervals in which some realisation has no stable periodic orbit or equilibrium. */
final class Instability {
  private static final int GUESSES = 6;
  private static final int STATIONS_SEARCHED = 16;
  private static final int TRIES_IN_A_BIN = 4;
  private static final int HALVINGS = 5;

  final Explorer explorer;
  final List<Interval> intervals = new ArrayList<>();

  /** Where there is no such orbit: the starts that ran away, and those that came to nothing. */
  final List<Motion> escapes = new ArrayList<>();

  final List<Doubt> doubts = new ArrayList<>();

  private final Terrain terrain;
  private final Stations stations;
  private final Atlas atlas;
  private final PeriodicLevel level;

  /** Looks where no stable curve runs, and where a start led to something else than an orbit. */
  Instability(Explorer explorer, Atlas atlas, List<SteadySearch.Trial> trials) {
    this.explorer = explorer;
    this.atlas = atlas;
    level = atlas.periodic;
    terrain = explorer.terrain;
    Subject subject = terrain.subject();
    stations = subject.stations();
    List<double[]> suspects = new ArrayList<>();
    for (int bin = 0; bin < stations.count(); bin++) {
      if (level.stable().at(stations.at(bin)) == Double.NEGATIVE_INFINITY) {
        suspects.add(subject.referenceAt(stations.at(bin)));
      }
    }
    trials.stream()
        .filter(trial -> atlas.holds(trial.start()) && !subject.isPeriodic(trial.end()))
        .forEach(trial -> suspects.add(trial.start().theta()));
    int[] tries = new int[stations.count()];
    for (double[] theta : suspects) {
      double at = theta[ParameterSpace.SWEEP];
      double[] e = Domain.coordinates(theta);
      if (intervals.stream().noneMatch(interval -> interval.holds(at))
          && tries[stations.binOf(at)]++ < TRIES_IN_A_BIN
          && lacksStableOrbit(at, e)) {
        intervals.add(new Interval(end(at, e, -1), end(at, e, 1)));
      }
    }
  }

  /** Intervals that overlap as one, rising. */
  static List<Interval> merged(List<Interval> intervals) {
    List<Interval> merged = new ArrayList<>();
    for (Interval next :
        intervals.stream().sorted(Comparator.comparingDouble(Interval::from)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && next.from() <= merged.get(last).to()) {
        Interval former = merged.get(last);
        merged.set(last, new Interval(former.from(), Math.max(former.to(), next.to())));
      } else {
        merged.add(next);
      }
    }
    return List.copyOf(merged);
  }

  /** Goes on with whichever realisation gets furthest: the given one, or one at an extreme. */
  private double end(double from, double[] e, int direction) {
    double end = reach(from, e, direction);
    for (double before = Double.NaN; end != before && level.radius() > 0; ) {
      before = end;
      for (double[] other : extremes(end)) {
        double beyond = stations.clamped(end + direction * stations.spacingAt(end) / 16);
        if (beyond != end && lacksStableOrbit(beyond, other)) {
          end = reach(beyond, other, direction);
        }
      }
    }
    double reached = end;
    return level.bifurcations().stream()
        .map(theta -> theta[0])
        .filter(at -> Math.abs(at - reached) < stations.spacingAt(reached) / 8)
        .min(Comparator.comparingDouble(at -> Math.abs(at - reached)))
        .map(stations::clamped)
        .orElse(end);
  }

  private List<double[]> extremes(double at) {
    return Stream.concat(
            level.bifurcations().stream()
                .sorted(Comparator.comparingDouble(theta -> Math.abs(theta[0] - at)))
                .limit(6)
                .map(Domain::coordinates),
            terrain.subject().domain(level.radius()).poles().stream().limit(12))
        .toList();
  }

  /** How far one realisation has no stable orbit: by stations, and then by halving. */
  private double reach(double from, double[] e, int direction) {
    double end = from;
    for (int halvings = 0; halvings <= HALVINGS; ) {
      double next = stations.clamped(end + direction * stations.spacingAt(end) / (1 << halvings));
      boolean lacks = next != end && lacksStableOrbit(next, e);
      end = lacks ? next : end;
      halvings += lacks && halvings == 0 ? 0 : 1;
    }
    return end;
  }

  /** Tries the known orbits nearby as guesses, and marches from the lowest and the highest. */
  private boolean lacksStableOrbit(double at, double[] e) {
    double[] theta = Subject.theta(at, e);
    List<Motion> near =
        terrain.anchorsNear(at, GUESSES).stream()
            .sorted(Atlas.BY_METRIC)
            .map(anchor -> anchor.from(theta, anchor.state()))
            .toList();
    List<Motion> guesses = new ArrayList<>(Selection.spread(near, GUESSES));
    guesses.add(near.get(near.size() - 1));
    // A flat, low branch has few solved points, and those of a resonance above it crowd them out.
    terrain.anchors().stream()
        .filter(
            anchor ->
                anchor.laps() > 0
                    && Math.abs(anchor.at() - at) < STATIONS_SEARCHED * stations.spacingAt(at))
        .min(Comparator.comparingDouble(anchor -> Math.abs(anchor.metric())))
        .ifPresent(lowest -> guesses.add(lowest.from(theta, lowest.state())));
    if (terrain.subject().cancelled()) {
      return false;
    }
    for (Motion guess : guesses) {
      Optional<Cycle> stable = explorer.solve(guess).filter(Cycle::stable);
      if (stable.isPresent()) {
        explorer.met.add(stable.get().motion());
        return false;
      }
    }
    List<Motion> ends = new ArrayList<>();
    for (Motion start : List.of(near.get(0), near.get(near.size() - 1))) {
      Motion end = explorer.checked(explorer.leave(start, ends.isEmpty() ? 1 : -1), List.of(atlas));
      explorer.met.add(end);
      if (end.lasts()) {
        return !terrain.subject().isPeriodic(end);
      }
      ends.add(end);
    }
    return !settlesAtLast(ends);
  }

  /** Notes an escape, or that nothing is known here, unless a longer run ends on an orbit. */
  private boolean settlesAtLast(List<Motion> ends) {
    Motion doubtful =
        ends.stream().filter(end -> end.fate() == Motion.Fate.UNSETTLED).findFirst().orElse(null);
    if (doubtful == null) {
      escapes.add(ends.get(0));
      return false;
    } else if (doubts.size() >= TRIES_IN_A_BIN) {
      return false;
    }
    Motion end = explorer.settle(doubtful, terrain.pace().toConfirm());
    explorer.met.add(end);
    if (!end.lasts()) {
      doubts.add(new Doubt(Doubt.Kind.NO_MOTION, atlas.radius(), doubtful));
    }
    return terrain.subject().isPeriodic(end);
  }
}
