package dev.skerry.steady;

import dev.skerry.continuation.Vectors;
import dev.skerry.marching.Cycle;
import dev.skerry.marching.KnownOrbit;
import dev.skerry.marching.Motion;
import dev.skerry.marching.PeriodicLevel;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Solves the known orbits again in a model that only approximates the one that gave them, as a
 * structure's modes do. That completes their states, and shows whether the model has converged.
 *
 * @param subject with the completed states
 * @param error how far the metrics differ, against the highest: at that, and at nine in ten others
 */
public record Transfer(Subject subject, double error) {
  private static final int MOST_SOLVED = 150;
  private static final double TOLERANCE = 1e-5;

  /** An orbit whose metric differs by more than this share of the highest is another orbit. */
  private static final double OTHER = 0.05;

  /** Does it, one level beside the other. */
  public static Transfer of(Subject rough) {
    Terrain terrain = Terrain.of(rough);
    double scale = rough.orbits().stream().mapToDouble(o -> Math.abs(o.metric())).max().orElse(1);
    List<Solved> levels =
        rough.workers().map(rough.levels(), level -> solve(terrain, level, scale));
    return new Transfer(
        rough.with(levels.stream().map(Solved::level).toList()),
        levels.stream().mapToDouble(Solved::error).max().orElse(0));
  }

  /**
   * What a motion of another model comes to in this one, from a state; empty if it does not last.
   */
  public static OptionalDouble metricOf(Motion motion, double[] state, Subject finer) {
    Explorer explorer = new Explorer(Terrain.of(finer));
    Motion end = explorer.move(motion.from(motion.theta(), state), motion.theta());
    return end.lasts() ? OptionalDouble.of(end.metric()) : OptionalDouble.empty();
  }

  private record Solved(PeriodicLevel level, double error) {}

  /** The orbits follow their curves, so what one state lacks is a guess at what the next lacks. */
  private static Solved solve(Terrain terrain, PeriodicLevel level, double scale) {
    Explorer explorer = new Explorer(terrain, TOLERANCE);
    List<KnownOrbit> solved = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    double[] lack = new double[terrain.chart().dimension()];
    int stride = 1 + level.orbits().size() / MOST_SOLVED;
    Optional<KnownOrbit> highest =
        level.orbits().stream()
            .filter(KnownOrbit::stable)
            .max(Comparator.comparingDouble(KnownOrbit::metric));
    double atHighest = 0;
    for (KnownOrbit orbit : level.orbits()) {
      double[] state = Vectors.plus(orbit.state(), 1, lack);
      boolean isHighest = highest.filter(orbit::equals).isPresent();
      if (isHighest || solved.size() % stride == 0) {
        Motion known = terrain.subject().motionOf(orbit);
        Optional<Motion> found =
            Stream.of(state, orbit.state())
                .flatMap(guess -> explorer.solve(known.from(known.theta(), guess)).stream())
                .map(Cycle::motion)
                .filter(motion -> Math.abs(motion.metric() - orbit.metric()) < OTHER * scale)
                .findFirst();
        double error = found.map(m -> Math.abs(m.metric() - orbit.metric()) / scale).orElse(OTHER);
        atHighest = isHighest && found.isPresent() ? error : atHighest;
        if (orbit.stable()) {
          errors.add(error);
        }
        state = found.map(Motion::state).orElse(state);
        lack = Vectors.plus(state, -1, orbit.state());
      }
      solved.add(orbit.from(state));
    }
    errors.sort(null);
    double typical = errors.size() < 10 ? 0 : errors.get(9 * errors.size() / 10 - 1);
    return new Solved(level.with(List.copyOf(solved)), Math.max(atHighest, typical));
  }
}
