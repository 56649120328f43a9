package dev.skerry.steady;

import dev.skerry.marching.Flow;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Tests the steady edge of one radius against realisations, each swept and kicked. Immutable. */
public final class SteadyCheck {
  private static final int STATIONS_IN_A_STEP = 3;
  private static final int KICKS = 32;
  private static final int MOST_CONFIRMED = 3;

  private final Terrain terrain;
  private final Atlas atlas;

  /** A motion above the edge, and by what share of the edge's scale. */
  public record Excess(Motion motion, double share) {}

  SteadyCheck(Terrain terrain, Atlas atlas) {
    this.terrain = terrain;
    this.atlas = atlas;
  }

  /** The motion of the realisation with these coordinates that lies clearly above the edge. */
  public Optional<Excess> excess(double[] e, int sample) {
    if (terrain.subject().cancelled()) {
      return Optional.empty();
    }
    Stations stations = terrain.subject().stations();
    Explorer explorer = new Explorer(terrain);
    SplittableRandom random = new SplittableRandom(~(long) sample);
    List<Motion> met = explorer.met;
    for (int direction = -1; direction <= 1; direction += 2) {
      int offset = random.nextInt(STATIONS_IN_A_STEP);
      Optional<Motion> last = Optional.empty();
      for (int bin = direction > 0 ? offset : stations.count() - 1 - offset;
          stations.has(bin) && !terrain.subject().cancelled();
          bin += direction * STATIONS_IN_A_STEP) {
        double[] theta = Subject.theta(stations.at(bin), e);
        Motion anchor = terrain.anchorsNear(stations.at(bin), 1).get(0);
        Motion next =
            last.isPresent()
                ? explorer.move(last.get(), theta)
                : explorer.launch(anchor.from(theta, anchor.state()));
        met.add(next);
        last = Optional.of(next).filter(Motion::lasts);
      }
    }
    for (int kick = 0; kick < KICKS && !terrain.subject().cancelled(); kick++) {
      double[] theta = Subject.theta(stations.at(random.nextInt(stations.count())), e);
      met.add(explorer.launch(Seeds.kicked(terrain, theta, random)));
    }
    Explorer fine = new Explorer(terrain, Flow.FINE);
    return met.stream()
        .filter(this::exceeds)
        .sorted(Comparator.comparingDouble(this::share).reversed())
        .limit(MOST_CONFIRMED)
        .map(motion -> Confirmation.of(motion, fine))
        .filter(this::exceeds)
        .findFirst()
        .map(motion -> new Excess(motion, share(motion)));
  }

  private boolean exceeds(Motion motion) {
    return motion.lasts() && atlas.wouldRise(motion);
  }

  private double share(Motion motion) {
    return Math.min(1, (motion.metric() - atlas.edge(motion.at())) / atlas.yardstick());
  }
}
