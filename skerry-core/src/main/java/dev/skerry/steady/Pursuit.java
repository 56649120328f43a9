package dev.skerry.steady;

import dev.skerry.marching.Flow;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Subject;
import dev.skerry.marching.Terrain;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Follows a motion that a search found to other parameters, and there along the sweep to its top.
 */
public final class Pursuit {
  /** A motion that falls by more than this share in one move has given way to another. */
  private static final double FALL = 0.15;

  /** Where a motion is looked for, and the finest step of its climb, in stations. */
  private static final double[] ASIDE = {0, -0.5, 0.5, -2, 2, -5, 5};

  private static final double FINEST = 0.03;
  private static final int MOST_STEPS = 24;

  private final Terrain terrain;

  Pursuit(Terrain terrain) {
    this.terrain = terrain;
  }

  /** The same in a model with the same states, whose θ may be longer. */
  public Pursuit in(OdeModel model) {
    Subject own = terrain.subject();
    Subject other =
        new Subject(
            model,
            own.measure(),
            own.stations(),
            own.turnsInPeriod(),
            List.of(),
            List.of(),
            own.limit(),
            own.workers());
    return new Pursuit(new Terrain(other, terrain.chart(), terrain.pace(), List.of()));
  }

  public Workers workers() {
    return terrain.subject().workers();
  }

  /** A motion with its state in another model, whose θ goes on as a centre does. */
  public static Motion padded(Motion motion, double[] centre, double[] state) {
    double[] theta = centre.clone();
    System.arraycopy(motion.theta(), 0, theta, 0, motion.theta().length);
    return motion.from(theta, state);
  }

  /** The motion at or near the swept value of a θ close by; none if it does not last there. */
  public Optional<Motion> carried(Motion from, double[] theta) {
    Explorer explorer = explorer(from);
    double spacing = terrain.subject().stations().spacingAt(from.at());
    return Arrays.stream(ASIDE)
        .mapToObj(
            aside -> moved(explorer, from, theta, theta[ParameterSpace.SWEEP] + aside * spacing))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The highest point of a motion along the sweep, which is often where it ceases to exist. */
  public Motion top(Motion start) {
    Explorer explorer = explorer(start);
    double spacing = terrain.subject().stations().spacingAt(start.at());
    Motion best = start;
    double step = 0.5;
    boolean turned = false;
    for (int i = 0; i < MOST_STEPS && Math.abs(step) > FINEST; i++) {
      Motion next = moved(explorer, best, best.theta(), best.at() + step * spacing).orElse(best);
      if (next.at() != best.at() && next.metric() > best.metric()) {
        best = next;
        turned = true;
      } else {
        step *= turned ? 0.5 : -1;
        turned = !turned;
      }
    }
    return best;
  }

  /**
   * Differences need finer steps than a search does; a cycle is solved, so it can afford the
   * finest.
   */
  private Explorer explorer(Motion motion) {
    return new Explorer(
        terrain, motion.laps() > 0 ? Flow.FINE / 100 : terrain.pace().tolerance() / 8);
  }

  private Optional<Motion> moved(Explorer explorer, Motion from, double[] realisation, double at) {
    Subject subject = terrain.subject();
    double[] theta = realisation.clone();
    theta[ParameterSpace.SWEEP] = subject.stations().clamped(at);
    return Optional.of(explorer.move(from, theta))
        .filter(
            to ->
                to.lasts()
                    && to.metric() > from.metric() - FALL * Math.abs(from.metric())
                    && (subject.isResponse(from) || !subject.isResponse(to)));
  }
}
