package dev.skerry.cli.arguments;

import dev.skerry.Curve;
import dev.skerry.InvalidStudyException;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Picks an orbit out of a stored result. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class OrbitArguments {
  @Option(
      names = "--from",
      required = true,
      paramLabel = "RESULT",
      description = "Start on an orbit of this result; by default on its worst motion.")
  public Path path;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description =
          "Take the margins of this radius, or with 0 the reference curve. Default: the largest.")
  @Nullable Double radius;

  @Option(
      names = "--at",
      paramLabel = "VALUE",
      description = "Take the solved orbits nearest to this swept value.")
  public @Nullable Double at;

  @Option(
      names = "--orbit",
      paramLabel = "N",
      description = "Of those, take the Nth highest. Default: 1.")
  public int rank = 1;

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "How long to follow the orbit. Default: 100.")
  public int periods = 100;

  @Option(names = "--sweep", description = "Sweep up and down from the orbit, instead of staying.")
  public boolean sweep;

  /**
   * The escape or else the highest steady motion, unless that is the periodic peak or not asked.
   */
  public Optional<SteadyMotion> worstMotion(Result result) {
    Level level = level(result);
    Steady steady = level == null ? result.reference().steady() : level.steady();
    Point periodic = level == null ? result.reference().peak() : level.peak();
    if (steady == null || at != null || rank != 1) {
      return Optional.empty();
    }
    return steady
        .escape()
        .or(
            () ->
                steady
                    .peak()
                    .filter(peak -> periodic == null || peak.metric() != periodic.metric()));
  }

  /** The orbits to choose from, the highest first. */
  public List<Point> candidates(Result result) {
    Level level = level(result);
    List<Point> found = new ArrayList<>();
    if (at == null) {
      Point peak = level == null ? result.reference().peak() : level.peak();
      if (peak != null) {
        found.add(peak);
      }
    } else {
      for (Curve curve : level == null ? result.reference().branches() : level.margins()) {
        found.addAll(passes(curve, at));
      }
    }
    if (found.isEmpty()) {
      throw new InvalidStudyException(
          at == null ? "--from" : "--at", "the result has no orbit there");
    }
    if (rank < 1 || rank > found.size()) {
      throw new InvalidStudyException(
          "--orbit",
          at == null ? "give --at to choose among orbits" : "choose from 1 to " + found.size());
    }
    found.sort(Comparator.comparingDouble(Point::metric).reversed());
    return found;
  }

  private @Nullable Level level(Result result) {
    List<Level> levels = result.levels();
    if (radius == null) {
      return levels.isEmpty() ? null : levels.get(levels.size() - 1);
    }
    for (Level level : levels) {
      if (Math.abs(level.radius() - radius) <= 1e-9 * level.radius()) {
        return level;
      }
    }
    if (radius != 0) {
      throw new InvalidStudyException(
          "--radius", "the result has only 0 and " + levels.stream().map(Level::radius).toList());
    }
    return null;
  }

  /** For each time that a curve passes a value, the nearer of the solved orbits on either side. */
  private static List<Point> passes(Curve curve, double value) {
    List<Point> solved = curve.points().stream().filter(point -> point.orbit() != null).toList();
    return IntStream.range(1, solved.size())
        .mapToObj(n -> solved.subList(n - 1, n + 1))
        .filter(pair -> (pair.get(0).at() - value) * (pair.get(1).at() - value) <= 0)
        .map(
            pair ->
                pair.get(
                    Math.abs(pair.get(0).at() - value) <= Math.abs(pair.get(1).at() - value)
                        ? 0
                        : 1))
        .distinct()
        .toList();
  }
}
