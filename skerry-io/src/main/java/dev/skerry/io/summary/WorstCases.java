package dev.skerry.io.summary;

import dev.skerry.Bifurcation;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The worst that a result holds, over its reference system and all its radii. */
public record WorstCases(Result result) {
  /** How results of version 0.1 tell of a lost fold, which they do not count as a gap. */
  private static final String LOST_FOLD = "A fold could not be followed";

  /** The highest periodic orbit, stable or not. */
  public Optional<Point> periodic() {
    return Stream.concat(
            Stream.ofNullable(result.reference().peak()),
            result.levels().stream().flatMap(level -> Stream.ofNullable(level.peak())))
        .max(Comparator.comparingDouble(Point::metric));
  }

  /** The highest motion that can last. */
  public Optional<SteadyMotion> steady() {
    return searches().stream()
        .flatMap(steady -> steady.peak().stream())
        .max(Comparator.comparingDouble(SteadyMotion::metric));
  }

  /** The escape within the largest radius that has one. */
  public Optional<SteadyMotion> escape() {
    return searches().stream()
        .flatMap(steady -> steady.escape().stream())
        .reduce((inner, outer) -> outer);
  }

  /** The searches for steady motions that were made, from the reference system outwards. */
  public List<Steady> searches() {
    return Stream.concat(
            Stream.ofNullable(result.reference().steady()),
            result.levels().stream().flatMap(level -> Stream.ofNullable(level.steady())))
        .toList();
  }

  /** Whether every path on which an isola could have been met was followed to its end. */
  public boolean isolasSettled() {
    return result.complete()
        && result.notes().stream().noneMatch(note -> note.startsWith(LOST_FOLD))
        && result.levels().stream()
            .flatMap(level -> level.bifurcations().stream())
            .allMatch(range -> range.solved() || range.kind() != Bifurcation.Kind.FOLD);
  }

  /** Whether a steady motion is this orbit. */
  public static boolean isOrbit(SteadyMotion motion, Point orbit) {
    return motion.laps() > 0
        && !Verdict.exceeds(point(motion), orbit)
        && !Verdict.exceeds(orbit, point(motion));
  }

  /** A motion's place and realisation. */
  public static Point point(SteadyMotion motion) {
    return new Point(
        motion.at(),
        motion.metric(),
        motion.period().orElse(Double.NaN),
        Stability.STABLE,
        motion.epsilon(),
        motion.parameters(),
        null);
  }
}
