package dev.skerry.steady;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.marching.Chart;
import dev.skerry.marching.KnownOrbit;
import dev.skerry.marching.Motion;
import dev.skerry.marching.PeriodicLevel;
import dev.skerry.marching.Selection;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** The states from which marching starts. */
final class Seeds {
  /** Each bin gives this many of its unstable orbits, within each radius. */
  private static final int UNSTABLE_IN_A_BIN = 2;

  private static final double GOLDEN = 0.6180339887498949;

  private Seeds() {}

  /** The known orbits that are unstable, thinned out; then the equilibria and the hints. */
  static List<Motion> toLeave(Terrain terrain) {
    Subject subject = terrain.subject();
    List<Motion> seeds = new ArrayList<>();
    for (PeriodicLevel level : subject.levels()) {
      Map<Integer, List<Motion>> bins = new TreeMap<>();
      for (KnownOrbit orbit : level.orbits()) {
        if (!orbit.stable()) {
          bins.computeIfAbsent(subject.stations().binOf(orbit.at()), bin -> new ArrayList<>())
              .add(subject.motionOf(orbit));
        }
      }
      for (List<Motion> bin : bins.values()) {
        bin.sort(Comparator.comparingDouble(Motion::metric).reversed());
        seeds.addAll(Selection.spread(bin, UNSTABLE_IN_A_BIN));
      }
    }
    terrain.anchors().stream().filter(anchor -> anchor.laps() == 0).forEach(seeds::add);
    return seeds;
  }

  /**
   * A start for which nothing speaks: a known motion, kicked, at some station and realisation.
   *
   * @param found motions that the search has found, of which some are kicked in their turn
   */
  static Motion blind(Terrain terrain, List<Atlas> atlases, List<Motion> found, int index) {
    SplittableRandom random = new SplittableRandom(index);
    Stations stations = terrain.subject().stations();
    List<Atlas> outer = atlases.stream().filter(atlas -> atlas.periodic.reported()).toList();
    List<Atlas> among = index % 4 < 2 ? outer : atlases;
    double radius =
        among.get(index % 4 == 3 ? random.nextInt(among.size()) : among.size() - 1).radius();
    Domain domain = terrain.subject().domain(radius);
    double[] e =
        radius == 0
            ? new double[domain.dimension()]
            : domain.random(1, 2 * index + random.nextInt(2));
    if (index % 5 == 4 && !found.isEmpty()) {
      Motion base = found.get(random.nextInt(found.size()));
      double at = base.at() + 4 * stations.spacingAt(base.at()) * Chart.gauss(random);
      return kicked(
          terrain,
          base,
          Subject.theta(stations.at(stations.binOf(at)), e),
          0.6 * random.nextDouble(),
          random);
    }
    double at =
        index % 3 == 2
            ? stations.at(stations.binOf(whereOrbitsCrowd(terrain, index)))
            : anyStation(terrain, index);
    return kicked(terrain, Subject.theta(at, e), random);
  }

  /** The swept values of a sequence that covers the stations evenly, wherever it is cut off. */
  static double anyStation(Terrain terrain, int index) {
    Stations stations = terrain.subject().stations();
    return stations.at((int) (index * GOLDEN % 1 * stations.count()));
  }

  /** Solved orbits crowd where the response is intricate, and so do other motions. */
  static double whereOrbitsCrowd(Terrain terrain, int index) {
    return terrain.anchors().get((int) (index * GOLDEN % 1 * terrain.anchors().size())).at();
  }

  /** An anchor kicked hard, at some realisation within a radius. */
  static Motion hard(Terrain terrain, double at, double radius, int index) {
    SplittableRandom random = new SplittableRandom(~(long) index);
    Subject subject = terrain.subject();
    Domain domain = subject.domain(radius);

    double[] e = radius == 0 ? new double[domain.dimension()] : domain.random(2, index);
    List<Motion> near = terrain.anchorsNear(at, 3);
    Motion base = near.get(random.nextInt(near.size()));
    // From the state of rest as often as from an orbit, whose own mode would otherwise always lead.
    double[] from = random.nextBoolean() ? base.state() : terrain.chart().centre();
    return kicked(
        terrain,
        base.from(base.theta(), from),
        Subject.theta(at, e),
        random.nextDouble(0.3, 0.9),
        random);
  }

  /** One of some orbits, knocked lightly, in a realisation on the way from its own to any other. */
  static Motion beside(Terrain terrain, List<Motion> orbits, double radius, int index) {
    SplittableRandom random = new SplittableRandom(index);
    Motion orbit = orbits.get((int) (index * GOLDEN % 1 * orbits.size()));
    double[] own = Domain.coordinates(orbit.theta());
    double[] way = Vectors.plus(terrain.subject().domain(radius).random(3, index), -1, own);
    double[] e = Vectors.plus(own, random.nextDouble(), way);
    return kicked(terrain, orbit, Subject.theta(orbit.at(), e), 0.3 * random.nextDouble(), random);
  }

  /** An anchor near a θ, kicked. */
  static Motion kicked(Terrain terrain, double[] theta, SplittableRandom random) {
    List<Motion> near = terrain.anchorsNear(theta[0], 3);
    Motion base = near.get(random.nextInt(near.size()));
    return kicked(terrain, base, theta, Math.pow(random.nextDouble(), 0.7), random);
  }

  private static Motion kicked(
      Terrain terrain, Motion base, double[] theta, double strength, SplittableRandom random) {
    double[] state = terrain.chart().kicked(base.state(), strength, random);
    return base.from(theta, terrain.subject().admissible(base.state(), state, theta));
  }
}
