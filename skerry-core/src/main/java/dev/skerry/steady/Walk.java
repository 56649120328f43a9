package dev.skerry.steady;

import dev.skerry.marching.Motion;
import dev.skerry.marching.Stations;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Follows a motion from station to station, both ways, for as long as that adds to an atlas. Near
 * the edge it also ascends in the domain, and where the motion ends it looks for a realisation that
 * keeps it longer.
 */
final class Walk {
  private static final int STATIONS_BETWEEN_GRADIENTS = 4;

  /** In yardsticks: a motion that loses this much between two stations has ended. */
  private static final double DROP = 0.04;

  private final Explorer explorer;
  private final Atlas atlas;
  private final Stations stations;
  private final List<Motion> followed = new ArrayList<>();

  private Walk(Explorer explorer, Atlas atlas) {
    this.explorer = explorer;
    this.atlas = atlas;
    stations = explorer.terrain.subject().stations();
  }

  /** The motions of the same sort that it passed; others go to {@link Explorer#met}. */
  static List<Motion> from(Motion start, Explorer explorer, Atlas atlas) {
    Walk walk = new Walk(explorer, atlas);
    Motion first = walk.ascended(start);
    walk.followed.add(first);
    Walk upwards = new Walk(new Explorer(explorer.terrain), atlas);
    explorer
        .terrain
        .subject()
        .workers()
        .map(List.of(-1, 1), way -> (way < 0 ? walk : upwards).go(first, way));
    explorer.takeOver(upwards.explorer);
    return Stream.concat(walk.followed.stream(), upwards.followed.stream()).toList();
  }

  private Walk go(Motion start, int direction) {
    int bin = stations.binOf(start.at());
    bin += direction * (stations.at(bin) - start.at()) > 0 ? 0 : direction;
    Motion last = start;
    for (; stations.has(bin) && !explorer.flow.subject.cancelled(); bin += direction) {
      double at = stations.at(bin);
      Motion next = explorer.checked(explorer.move(last, last.thetaAt(at)), List.of(atlas));
      if (hasEnded(last, next) && atlas.wouldRise(last.from(last.thetaAt(at), last.state()))) {
        explorer.met.add(next);
        next = prolonged(last, at, direction).orElse(next);
      }
      boolean gains = atlas.gains(next);
      if (gains && bin % STATIONS_BETWEEN_GRADIENTS == 0) {
        next = ascended(next);
      }
      (next.sort() == last.sort() ? followed : explorer.met).add(next);
      if (!gains) {
        break;
      }
      last = next;
    }
    return this;
  }

  private boolean hasEnded(Motion last, Motion next) {
    return !next.lasts()
        || (next.metric() < last.metric() - DROP * atlas.yardstick()
            && (next.sort() != last.sort() || !atlas.gains(next)));
  }

  private Motion ascended(Motion motion) {
    if (atlas.radius() == 0 || !atlas.contends(motion)) {
      return motion;
    }
    Climb climb =
        new Climb(explorer, atlas.radius(), false, Climb.height(motion, atlas.yardstick()), motion);
    climb.alongGradient().atRandom(1, 0, Double.POSITIVE_INFINITY);
    Motion best =
        climb.best().equals(motion) ? motion : explorer.checked(climb.best(), List.of(atlas));
    return best.lasts() && best.metric() > motion.metric() ? best : motion;
  }

  /** The motion at the next station, in a realisation that still has it there. */
  private Optional<Motion> prolonged(Motion last, double at, int direction) {
    ToDoubleFunction<Motion> progress =
        motion ->
            motion.lasts()
                    && motion.metric() > last.metric() - 3 * DROP * atlas.yardstick()
                    && (motion.sort() == last.sort() || atlas.gains(motion))
                    && motion.metric() > atlas.periodic.stable().at(motion.at())
                ? direction * motion.at()
                : Double.NEGATIVE_INFINITY;
    Climb climb = new Climb(explorer, atlas.radius(), true, progress, last);
    Motion furthest =
        climb.towardsPoles(at).atRandom(atlas.radius() > 0 ? 10 : 4, 0.02, direction * at).best();
    if (furthest.equals(last)) {
      return Optional.empty();
    }
    furthest = explorer.checked(furthest, List.of(atlas));
    if (progress.applyAsDouble(furthest) < direction * at) {
      followed.add(furthest);
      return Optional.empty();
    }
    Motion back = explorer.checked(explorer.move(furthest, furthest.thetaAt(at)), List.of(atlas));
    return Optional.of(Double.isFinite(progress.applyAsDouble(back)) ? back : furthest);
  }
}
