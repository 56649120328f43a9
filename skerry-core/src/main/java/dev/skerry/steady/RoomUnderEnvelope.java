package dev.skerry.steady;

import dev.skerry.marching.Motion;
import dev.skerry.marching.Selection;
import dev.skerry.marching.Stations;
import dev.skerry.steady.SteadySearch.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Looks for motions where the periodic envelope is unstable, and higher than all that is known to
 * last.
 */
final class RoomUnderEnvelope {
  private static final int STARTS_BESIDE = 8;

  private final SteadySearch search;
  private final Stations stations;

  RoomUnderEnvelope(SteadySearch search) {
    this.search = search;
    stations = search.terrain.subject().stations();
  }

  void explore() {
    stabilise();
    fillUnderUnstableMargins();
    startBesideUnstableOrbits();
    passLossesOfStability();
  }

  /** A start at each station where the highest motion known leaves room below the envelope. */
  private List<Task> whereThereIsRoom(BiFunction<Atlas, Integer, Optional<Motion>> start) {
    return search.tasks(
        atlas ->
            IntStream.range(0, atlas.radius() > 0 ? stations.count() : 0)
                .filter(atlas::leavesRoom)
                .mapToObj(bin -> start.apply(atlas, bin))
                .flatMap(Optional::stream)
                .toList());
  }

  private Optional<Motion> calmestAt(Atlas atlas, int bin) {
    return atlas
        .calmestAbove(bin)
        .map(orbit -> orbit.from(orbit.thetaAt(stations.at(bin)), orbit.state()));
  }

  /** Where both margins of a band are unstable, a realisation between them may not be. */
  private void stabilise() {
    List<Task> tasks = whereThereIsRoom(this::calmestAt);
    search
        .run(
            Selection.spread(tasks, search.affordable(4)),
            (explorer, task) ->
                new Stabilisation(explorer, task.atlas().radius())
                    .from(task.motion()).stream().toList())
        .forEach(search::add);
    search.follow();
  }

  /** An orbit that is unstable on the margins may have a beating motion beside it further in. */
  private void startBesideUnstableOrbits() {
    Atlas atlas = search.atlases.get(search.atlases.size() - 1);
    List<Motion> orbits =
        whereThereIsRoom(this::calmestAt).stream()
            .filter(task -> task.atlas().equals(atlas))
            .map(Task::motion)
            .toList();
    search.march(
        IntStream.range(0, Math.min(STARTS_BESIDE * orbits.size(), search.affordable(4)))
            .mapToObj(index -> Seeds.beside(search.terrain, orbits, atlas.radius(), index))
            .toList(),
        (explorer, start) -> explorer.launch(start, search.atlases));
    search.follow();
  }

  /** Where a margin is unstable, the highest stable orbit is inside the domain or its boundary. */
  private void fillUnderUnstableMargins() {
    List<Task> tasks = whereThereIsRoom(Atlas::highestStableOrbitNear);
    search.run(
        Selection.spread(tasks, search.affordable(4)),
        (explorer, task) -> {
          double at = stations.at(stations.binOf(task.motion().at()));
          Motion start =
              explorer.carry(task.motion(), task.motion().thetaAt(at)).orElse(task.motion());
          explorer.met.add(
              new Task(task.atlas(), start)
                  .climb(explorer, false)
                  .atRandom(3, 0.05, Double.POSITIVE_INFINITY)
                  .best());
          return List.of();
        });
    search.follow();
  }

  /**
   * Beyond where an orbit loses its stability, it may beat as high; other realisations may keep it.
   */
  private void passLossesOfStability() {
    search
        .run(
            Selection.spread(search.tasks(Atlas::lastStableOrbits), search.affordable(16)),
            (explorer, task) -> {
              Motion orbit = task.motion();
              for (double aside : new double[] {-0.05, 0.05}) {
                double at = stations.clamped(orbit.at() + aside * stations.spacingAt(orbit.at()));
                explorer.met.add(
                    explorer.checked(explorer.move(orbit, orbit.thetaAt(at)), search.atlases));
              }
              return task.atlas().radius() > 0 && task.atlas().liesUnderUnstable(orbit)
                  ? Walk.from(orbit, explorer, task.atlas())
                  : List.of();
            })
        .forEach(search::add);
    search.follow();
  }
}
