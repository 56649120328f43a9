package dev.skerry.steady;

import dev.skerry.marching.KnownOrbit;
import dev.skerry.marching.Motion;
import dev.skerry.marching.PeriodicLevel;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The highest motion of each sort in each bin, within one radius, where the stable periodic curves
 * do not already say as much. Tasks read it; it changes only between them.
 */
final class Atlas {
  /** In yardsticks: a gain that is worth following, and one that a transient could fake. */
  private static final double GAIN = 0.005;

  private static final double RISE = 0.02;

  /** In yardsticks: a motion this far below the edge could reach it in another realisation. */
  private static final double CONTENDS = 0.12;

  /** An orbit with no larger multiplier may be stable in another realisation. */
  private static final double CURABLE = 1.5;

  static final Comparator<Motion> BY_METRIC = Comparator.comparingDouble(Motion::metric);

  final PeriodicLevel periodic;
  private final Subject subject;
  private final Stations stations;

  /** Keeps rounding errors from counting where the response is zero. */
  private final double leastYardstick;

  private final List<Map<Integer, Motion>> bins = new ArrayList<>();
  private final List<Motion> atProbes = new ArrayList<>();
  private final List<Motion> open = new ArrayList<>();
  private final List<Motion> stableOrbits = new ArrayList<>();
  private final List<KnownOrbit> unstableOrbits;
  private final DoubleSummaryStatistics metrics = new DoubleSummaryStatistics();

  Atlas(Terrain terrain, PeriodicLevel periodic) {
    subject = terrain.subject();
    leastYardstick = 1e-3 * terrain.typicalSignal();
    this.periodic = periodic;
    stations = subject.stations();
    Stream.generate(TreeMap<Integer, Motion>::new).limit(stations.count()).forEach(bins::add);
    subject.orbits().stream()
        .filter(KnownOrbit::stable)
        .map(subject::motionOf)
        .forEach(this::addSolved);
    unstableOrbits =
        subject.orbits().stream()
            .filter(
                orbit ->
                    !orbit.stable() && orbit.growth() < CURABLE && holds(subject.motionOf(orbit)))
            .toList();
  }

  /** Keeps a stable orbit that continuation has solved. */
  void addSolved(Motion orbit) {
    if (holds(orbit)) {
      stableOrbits.add(orbit);
      metrics.accept(orbit.metric());
    }
  }

  double radius() {
    return periodic.radius();
  }

  boolean holds(Motion motion) {
    return subject.radiusOf(motion) <= radius() * (1 + 1e-6);
  }

  /** What differences of the metric are measured against. */
  double yardstick() {
    return metrics.getCount() == 0
        ? leastYardstick
        : Math.max(
            Math.max(metrics.getMax() - metrics.getMin(), 0.5 * Math.abs(metrics.getMax())),
            leastYardstick);
  }

  /** The highest that is known at a value of the swept parameter or in its bin. */
  double edge(double at) {
    double edge = periodic.stable().at(at);
    for (Motion motion : bins.get(stations.binOf(at)).values()) {
      edge = Math.max(edge, motion.metric());
    }
    return edge;
  }

  double clearlyAbove(double at) {
    return edge(at) + RISE * yardstick();
  }

  boolean wouldRise(Motion motion) {
    return holds(motion) && motion.metric() > clearlyAbove(motion.at());
  }

  boolean contends(Motion motion) {
    return motion.metric() > edge(motion.at()) - CONTENDS * yardstick();
  }

  /** Whether a motion is clearly higher than all of its sort that are known there. */
  boolean gains(Motion motion) {
    // The highest crest of a short run of chaos is partly luck.
    double gain = motion.fate() == Motion.Fate.APERIODIC ? 3 * GAIN : GAIN;
    return motion.lasts() && holds(motion) && motion.metric() > bar(motion) + gain * yardstick();
  }

  private double bar(Motion motion) {
    Motion holder = bins.get(stations.binOf(motion.at())).get(motion.sort());
    double bar = holder == null ? Double.NEGATIVE_INFINITY : holder.metric();
    return subject.isResponse(motion) ? Math.max(bar, solvedBar(motion)) : bar;
  }

  /** A little above the stable curves, whose lines cut corners; more so after coarse steps. */
  private double solvedBar(Motion motion) {
    return periodic.stable().at(motion.at()) + (motion.confirmed() ? 1e-3 : 2 * GAIN) * yardstick();
  }

  /**
   * Keeps a motion if it is the highest of its sort in its bin.
   *
   * @param followed whether it has been followed along the range already
   */
  void add(Motion motion, boolean followed) {
    if (!motion.lasts() || !holds(motion)) {
      return;
    }
    if (stations.probes().contains(motion.at())
        && (!subject.isResponse(motion) || motion.metric() > solvedBar(motion))) {
      atProbes.add(motion);
    }
    if (motion.metric() > bar(motion)) {
      boolean gains = gains(motion);
      Motion former = bins.get(stations.binOf(motion.at())).put(motion.sort(), motion);
      boolean wasOpen = open.removeIf(other -> other.equals(former));
      if (!followed && (gains || wasOpen)) {
        open.add(motion);
      }
      metrics.accept(motion.metric());
    }
  }

  /** Forgets a motion that did not last after all. */
  void retract(Motion motion) {
    bins.get(stations.binOf(motion.at())).values().remove(motion);
    atProbes.remove(motion);
    open.remove(motion);
  }

  /** Takes the highest motions that are still to be followed, far enough apart not to collide. */
  List<Motion> takeOpen(int most) {
    open.sort(BY_METRIC.reversed());
    List<Motion> taken = new ArrayList<>();
    for (Motion motion : open) {
      if (taken.size() < most && taken.stream().noneMatch(other -> near(other, motion, 30))) {
        taken.add(motion);
      }
    }
    open.removeAll(taken);
    return taken;
  }

  /** The highest motion that is still to be followed. */
  Optional<Motion> highestOpen() {
    return open.stream().filter(this::contends).max(BY_METRIC);
  }

  private boolean near(Motion one, Motion other, int bins) {
    return one.sort() == other.sort()
        && Math.abs(stations.binOf(one.at()) - stations.binOf(other.at())) <= bins;
  }

  /** All that it keeps, by rising swept value. */
  List<Motion> motions() {
    return bins.stream().flatMap(bin -> bin.values().stream()).toList();
  }

  /** The highest motion in a bin. One that is under a stable curve may outlast that curve. */
  Optional<Motion> highestIn(int bin) {
    return bins.get(bin).values().stream().max(BY_METRIC);
  }

  /** The highest motion that was found at exactly this value, which is a probe. */
  Optional<Motion> atProbe(double at) {
    return atProbes.stream().filter(motion -> motion.at() == at).max(BY_METRIC);
  }

  /** The highest motion of all. An orbit of the continuation is exact, so it wins a near tie. */
  Optional<Motion> peak() {
    Optional<Motion> solved = stableOrbits.stream().max(BY_METRIC);
    double bar = solved.map(Motion::metric).orElse(Double.NEGATIVE_INFINITY);
    return motions().stream()
        .filter(motion -> motion.metric() > bar + 1e-4 * yardstick())
        .max(BY_METRIC)
        .or(() -> solved);
  }

  /** The highest motions of separate families that might lead above the peak. */
  List<Motion> summits(int most) {
    double bar = peak().map(Motion::metric).orElse(0.0) - CONTENDS * yardstick();
    List<Motion> summits = new ArrayList<>();
    Stream<Motion> interior =
        stableOrbits.stream().filter(this::liesUnderUnstable).max(BY_METRIC).stream();
    Stream.concat(motions().stream(), interior)
        .filter(motion -> motion.metric() >= bar)
        .sorted(BY_METRIC.reversed())
        .forEachOrdered(
            motion -> {
              if (summits.size() < most && summits.stream().noneMatch(s -> near(s, motion, 6))) {
                summits.add(motion);
              }
            });
    return summits;
  }

  /** Whether the envelope is higher near an orbit, so that higher stable ones may lie between. */
  boolean liesUnderUnstable(Motion orbit) {
    int bin = stations.binOf(orbit.at());
    for (int near = bin - 2; near <= bin + 2; near++) {
      if (stations.has(near)
          && periodic.envelope().top(near) > periodic.stable().top(near) + 2 * GAIN * yardstick()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the envelope is well above all that is known to last in a bin. */
  boolean leavesRoom(int bin) {
    double at = stations.at(bin);
    return periodic.envelope().at(at) > clearlyAbove(at);
  }

  /** The highest stable orbit of the continuation in a bin or the next ones. */
  Optional<Motion> highestStableOrbitNear(int bin) {
    return stableOrbits.stream()
        .filter(orbit -> Math.abs(stations.binOf(orbit.at()) - bin) <= 1)
        .max(BY_METRIC)
        .map(orbit -> orbit.from(orbit.theta(), orbit.state()));
  }

  /**
   * Of the unstable orbits in a bin or the next ones that are above its edge, the least unstable.
   */
  Optional<Motion> calmestAbove(int bin) {
    double bar = clearlyAbove(stations.at(bin));
    return unstableOrbits.stream()
        .filter(orbit -> Math.abs(stations.binOf(orbit.at()) - bin) <= 2 && orbit.metric() > bar)
        .min(
            Comparator.comparingDouble(
                orbit -> orbit.growth() + 0.02 * Math.abs(stations.binOf(orbit.at()) - bin)))
        .map(subject::motionOf);
  }

  /** Whether a motion of a larger radius would add something, if it were as high in this one. */
  boolean lacks(Motion outer) {
    return !subject.isResponse(outer)
        && !holds(outer)
        && contends(outer)
        && !bins.get(stations.binOf(outer.at())).containsKey(outer.sort());
  }

  /** For each probe, the highest motion that was found there, if it could be on the edge. */
  List<Motion> contendersAtProbes() {
    return stations.probes().stream()
        .flatMap(at -> atProbe(at).stream())
        .filter(this::contends)
        .toList();
  }

  /** The orbits near the edge at which a curve loses its stability. */
  List<Motion> lastStableOrbits() {
    List<KnownOrbit> orbits = periodic.orbits();
    return IntStream.range(1, orbits.size())
        .filter(i -> orbits.get(i - 1).stable() != orbits.get(i).stable())
        .mapToObj(i -> subject.motionOf(orbits.get(orbits.get(i).stable() ? i : i - 1)))
        .filter(this::contends)
        .map(orbit -> orbit.from(orbit.theta(), orbit.state()))
        .toList();
  }

  /** The highest orbit of the envelope's sort that is above the envelope. */
  Optional<Motion> highestStray() {
    return motions().stream()
        .filter(subject::isResponse)
        .filter(
            orbit -> {
              int bin = stations.binOf(orbit.at());
              double top = Math.max(periodic.envelope().top(bin), periodic.stable().top(bin));
              return orbit.metric() > top + (orbit.confirmed() ? 1 : 2) * GAIN * yardstick();
            })
        .max(BY_METRIC);
  }
}
