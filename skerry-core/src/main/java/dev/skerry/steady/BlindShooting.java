package dev.skerry.steady;

import dev.skerry.marching.Cycle;
import dev.skerry.marching.Motion;
import dev.skerry.marching.PeriodicLevel;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import dev.skerry.response.ResponseTracer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Newton's method on the return map from thousands of kicked states. It assumes no shape, so it
 * finds the forced orbits in which several modes swing at different harmonics. Such isolas multiply
 * as the damping falls, and so do the shots.
 */
public final class BlindShooting {
  private static final double SHOTS_BY_SQUARED_MEMORY = 0.3;
  private static final int MOST_SHOTS = 8192;
  private static final int SHOTS_IN_A_TASK = 32;
  private static final int TASKS_IN_A_BATCH = 8;
  private static final double MOST_WORK = 8e9;
  private static final int MOST_OFFERED = 8;

  /** Of the peak: an orbit that is less far outside the bands may only have coarse steps. */
  private static final double OUTSIDE = 0.01;

  private record Volley(List<Cycle> strays, long work) {}

  private BlindShooting() {}

  /** The least unstable of the orbits that lie outside the envelope of the largest radius. */
  public static List<Motion> strays(Subject subject) {
    // A stuck slider may stand anywhere, so each orbit would come with a family of others.
    if (subject.model().selfExcited()
        || subject.model().sliders() != null
        || subject.orbits().isEmpty()) {
      return List.of();
    }
    Terrain terrain = Terrain.of(subject);
    double need = Math.pow(terrain.pace().memory(), 2);
    // The more states, the more a shot costs and the fewer hit: only small models get many more.
    double cheapness = Math.pow(2.0 / Math.max(2, terrain.chart().dimension()), 3);
    return Stream.concat(
            volleys(terrain, SHOTS_BY_SQUARED_MEMORY * need, MOST_WORK, Seeds::anyStation),
            volleys(terrain, cheapness * need, MOST_WORK / 2, Seeds::whereOrbitsCrowd))
        .sorted(Comparator.comparingDouble(Cycle::growth))
        .limit(MOST_OFFERED)
        .map(Cycle::motion)
        .toList();
  }

  private static Stream<Cycle> volleys(
      Terrain terrain, double shots, double mostWork, ToDoubleBiFunction<Terrain, Integer> aim) {
    Subject subject = terrain.subject();
    int tasks = (int) Math.ceil(Math.min(MOST_SHOTS, shots) / SHOTS_IN_A_TASK);
    List<Cycle> strays = new ArrayList<>();
    long work = 0;
    for (int done = 0; done < tasks && work < mostWork && !subject.cancelled(); ) {
      int end = Math.min(tasks, done + (done == 0 ? 2 : TASKS_IN_A_BATCH));
      for (Volley volley :
          subject
              .workers()
              .map(
                  IntStream.range(done, end).boxed().toList(),
                  task -> volley(terrain, task, aim))) {
        strays.addAll(volley.strays);
        work += volley.work;
      }
      done = end;
    }
    return strays.stream();
  }

  private static Volley volley(
      Terrain terrain, int task, ToDoubleBiFunction<Terrain, Integer> aim) {
    Subject subject = terrain.subject();
    PeriodicLevel level =
        subject.levels().stream()
            .filter(PeriodicLevel::reported)
            .reduce((inner, outer) -> outer)
            .orElseThrow();
    Explorer explorer = new Explorer(terrain, 5 * terrain.pace().tolerance());
    Explorer finer = new Explorer(terrain, terrain.pace().tolerance() / 10);
    List<Cycle> strays = new ArrayList<>();
    for (int shot = task * SHOTS_IN_A_TASK;
        shot < (task + 1) * SHOTS_IN_A_TASK && !subject.cancelled();
        shot++) {
      explorer
          .shoot(Seeds.hard(terrain, aim.applyAsDouble(terrain, shot), level.radius(), shot))
          .filter(orbit -> isStray(orbit, level))
          .flatMap(orbit -> finer.solve(orbit.motion()))
          .filter(orbit -> isStray(orbit, level))
          .ifPresent(strays::add);
    }
    return new Volley(strays, explorer.work() + finer.work());
  }

  private static boolean isStray(Cycle orbit, PeriodicLevel level) {
    Motion motion = orbit.motion();
    return Math.pow(orbit.growth(), motion.laps()) < ResponseTracer.HOPELESS_GROWTH
        && level.outside().applyAsDouble(motion.at(), motion.metric()) > OUTSIDE;
  }
}
