package dev.skerry.cli.grid;

import dev.skerry.Admissible;
import dev.skerry.CriticalPoint;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.SteadyMotion;
import dev.skerry.io.summary.WorstCases;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;

/**
 * What a grid keeps of one design's result. A number that does not exist is NaN.
 *
 * @param isolaWithin the smallest stated radius with an isola; zero if the reference system has one
 * @param criticalChange what happens at the smallest critical radius
 * @param admissibleCause what sets the admissible radius
 * @param isolasSettled whether every path that could show an isola was followed to its end
 * @param steadyPeak the highest motion that can last
 * @param steadyMotion its kind, or "escape" if there is one; empty if none was found or sought
 * @param reason why it is not complete
 * @param seconds how long it took
 */
public record Outcome(
    Status status,
    double referencePeak,
    double worstPeak,
    double worstPeakAt,
    double isolaWithin,
    double criticalRadius,
    String criticalChange,
    double admissibleRadius,
    String admissibleCause,
    boolean limitExceeded,
    boolean isolasSettled,
    double steadyPeak,
    double steadyPeakAt,
    String steadyMotion,
    String reason,
    double seconds)
    implements Serializable {

  /** How far a design has come. */
  public enum Status {
    COMPLETE,
    PARTIAL,
    FAILED,
    /** The grid was stopped first. */
    PENDING
  }

  static final Outcome PENDING = empty(Status.PENDING, "");

  static Outcome of(Result result, double seconds) {
    Point reference = result.reference().peak();
    WorstCases cases = new WorstCases(result);
    Optional<Point> worst = cases.periodic();
    Optional<SteadyMotion> steady = cases.steady();
    Optional<CriticalPoint> critical = result.critical().stream().findFirst();
    Optional<Admissible> admissible = Optional.ofNullable(result.admissible());
    Optional<Level> isola = result.levels().stream().filter(Level::isola).findFirst();
    return new Outcome(
        result.complete() ? Status.COMPLETE : Status.PARTIAL,
        reference == null ? Double.NaN : reference.metric(),
        worst.map(Point::metric).orElse(Double.NaN),
        worst.map(Point::at).orElse(Double.NaN),
        result.reference().isolas() > 0 ? 0 : isola.map(Level::radius).orElse(Double.NaN),
        critical.map(CriticalPoint::radius).orElse(Double.NaN),
        critical.map(point -> word(point.change())).orElse(""),
        admissible.map(Admissible::radius).orElse(Double.NaN),
        admissible.map(limit -> word(limit.cause())).orElse(""),
        result.limitExceeded(),
        cases.isolasSettled(),
        steady.map(SteadyMotion::metric).orElse(Double.NaN),
        steady.map(SteadyMotion::at).orElse(Double.NaN),
        cases.escape().or(() -> steady).map(motion -> word(motion.kind())).orElse(""),
        result.byMetric().stream()
            .flatMap(metric -> metric.gaps().stream())
            .findFirst()
            .map(Outcome::describe)
            .orElse(""),
        seconds);
  }

  /** A design that gave no result. */
  public static Outcome failed(String reason) {
    return empty(Status.FAILED, reason);
  }

  boolean hasIsola() {
    return !Double.isNaN(isolaWithin);
  }

  /** Only a complete result that has a response can show that something does not happen. */
  boolean answered() {
    return status == Status.COMPLETE && !Double.isNaN(worstPeak);
  }

  boolean freeOfIsolas() {
    return answered() && isolasSettled && !hasIsola();
  }

  boolean escapes() {
    return steadyMotion.equals(word(SteadyMotion.Kind.ESCAPE));
  }

  boolean safe() {
    return freeOfIsolas() && !limitExceeded && !escapes();
  }

  boolean unsafe() {
    return hasIsola() || limitExceeded || escapes();
  }

  /** What a limit is held against: the periodic envelope and the steady motions. */
  double highest() {
    return steadyPeak > worstPeak ? steadyPeak : worstPeak;
  }

  double admissibleRadiusIfReached() {
    return admissibleCause.equals(word(Admissible.Cause.NOT_REACHED))
        ? Double.NaN
        : admissibleRadius;
  }

  private static Outcome empty(Status status, String reason) {
    double none = Double.NaN;
    return new Outcome(
        status,
        none,
        none,
        none,
        none,
        none,
        "",
        none,
        "",
        false,
        false,
        none,
        none,
        "",
        line(reason),
        0);
  }

  private static String describe(Gap gap) {
    return line(gap.what() + ": " + gap.reason());
  }

  private static String line(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
