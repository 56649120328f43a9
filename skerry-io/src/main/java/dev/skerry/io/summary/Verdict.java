package dev.skerry.io.summary;

import static dev.skerry.io.internal.Phrases.noun;

import dev.skerry.Description;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import dev.skerry.io.internal.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether the limit holds, and the worst motion that can really occur. */
public final class Verdict {
  /** Peaks that differ by less than this share are one orbit, solved twice. */
  private static final double SAME_PEAK = 1e-4;

  /** A peak within this share of the range from its end lies at that end. */
  private static final double AT_END = 1e-4;

  /** The answer in a word, the gravest first. */
  public enum Kind {
    EXCEEDED,
    NOT_ESTABLISHED,
    HOLDS,
    NO_LIMIT
  }

  /** A response, and what sort it is. */
  private record Motion(Point point, String noun) {}

  private final Result result;
  private final Phrases phrases;
  private final WorstCases worst;

  /** The highest that can occur, or else the highest that is known. */
  private final @Nullable Motion leading;

  /** An unstable orbit above it. */
  private final @Nullable Point unstable;

  public Verdict(Result result) {
    this.result = result;
    phrases = new Phrases(result);
    worst = new WorstCases(result);
    Point periodic = worst.periodic().orElse(null);
    Motion steady =
        worst
            .steady()
            .map(motion -> new Motion(WorstCases.point(motion), noun(motion)))
            .orElse(null);
    boolean above = periodic != null && (steady == null || exceeds(periodic, steady.point));
    if (periodic != null
        && above
        && (steady == null || periodic.stability() != Stability.UNSTABLE)) {
      leading = new Motion(periodic, noun(periodic.stability()));
      unstable = null;
    } else {
      leading = steady;
      unstable = above ? periodic : null;
    }
  }

  /** One for each metric, the gravest first. */
  public static List<Verdict> byMetric(Result result) {
    return result.byMetric().stream()
        .map(Verdict::new)
        .sorted(Comparator.comparing(Verdict::kind))
        .toList();
  }

  public boolean escapes() {
    return worst.escape().isPresent();
  }

  /** Whether one response is higher than another by more than they are solved to. */
  static boolean exceeds(Point one, Point other) {
    return one.metric() > other.metric() + SAME_PEAK * Math.abs(other.metric());
  }

  /** A limit that is exceeded stays so, whatever else is missing. */
  public Kind kind() {
    if (result.limitExceeded()) {
      return Kind.EXCEEDED;
    }
    if (!result.complete()) {
      return Kind.NOT_ESTABLISHED;
    }
    return result.byMetric().stream().allMatch(metric -> metric.study().limit() == null)
        ? Kind.NO_LIMIT
        : Kind.HOLDS;
  }

  /** The headline, then the motions behind it. */
  public List<String> lines() {
    if (result.study().sweep().isEmpty()) {
      return List.of(BackboneLines.headline(result));
    }
    List<String> lines = new ArrayList<>(List.of(headline()));
    worst.escape().ifPresent(escape -> lines.add(escape(escape)));
    if (leading != null) {
      lines.add(motion(leading));
    }
    if (unstable != null) {
      lines.add(
          "The highest periodic orbit, "
              + height(unstable)
              + phrases.cause(unstable)
              + ", is unstable, so no motion stays on it"
              + (result.study().limit() == null
                  ? "."
                  : "; it counts against the limit all the same.")
              + atEnd(unstable));
    }
    if (worst.searches().isEmpty() && result.complete()) {
      lines.add(
          "The search for steady motions was off: beating, subharmonics, chaos or escape may go higher.");
    }
    return lines;
  }

  private String headline() {
    Double limit = result.study().limit();
    String partial = result.complete() ? "" : "PARTIAL RESULT, ";
    boolean escapes = worst.escape().isPresent();
    if (limit == null) {
      if (escapes) {
        return partial + "ESCAPE" + scope() + ": the motion can leave its orbit for good.";
      }
      return result.complete()
          ? "Worst case" + scope() + ": " + reach() + "."
          : "PARTIAL RESULT: responses may be missing. So far, " + reach() + ".";
    }
    String stated = "limit of " + phrases.limit(limit);
    if (!result.limitExceeded()) {
      return result.complete()
          ? "The "
              + stated
              + " holds"
              + (worst.searches().isEmpty() ? " for periodic orbits" : "")
              + scope()
              + ": "
              + reach()
              + room(limit)
              + "."
          : "PARTIAL RESULT: the "
              + stated
              + " is not established, as responses may be missing. So far, "
              + reach()
              + ".";
    }
    String start = partial + "LIMIT EXCEEDED" + scope() + ": ";
    if (escapes) {
      return start + "the motion can escape, which breaks the " + stated + ".";
    }
    if (leading != null && unstable != null && leading.point.metric() <= limit) {
      return start
          + "an unstable orbit lies above the "
          + stated
          + ", though in the motions that last "
          + reach()
          + ".";
    }
    return start + reach() + ", " + distance(limit) + "above the " + stated + ".";
  }

  private String scope() {
    List<Level> levels = result.levels();
    return levels.isEmpty()
        ? " at the reference values"
        : " within " + phrases.radius(levels.get(levels.size() - 1).radius());
  }

  private String reach() {
    return leading == null
        ? "no oscillation was found"
        : phrases.metricName() + " reaches " + phrases.amount(leading.point.metric());
  }

  /** An unstable orbit would use up some of the room, so none is claimed then. */
  private String room(double limit) {
    return leading == null || unstable != null || leading.point.metric() >= limit
        ? ""
        : ", " + distance(limit) + "below it";
  }

  private String distance(double limit) {
    return leading == null || limit <= 0
        ? ""
        : Phrases.percent(leading.point.metric() / limit - 1) + " ";
  }

  private String motion(Motion motion) {
    Point point = motion.point;
    String subject =
        worst.steady().isEmpty()
            ? "The highest response"
            : worst.escape().isPresent()
                ? "The worst motion that stays bounded"
                : "The worst motion";
    String size =
        worst.escape().isPresent() ? ": " + height(point) : ", at " + phrases.place(point.at());
    String beyond =
        worst
            .periodic()
            .filter(periodic -> exceeds(point, periodic))
            .map(
                periodic ->
                    " The periodic envelope reaches only "
                        + phrases.amount(periodic.metric())
                        + ".")
            .orElse("");
    return subject + " is " + motion.noun + size + realisation(point) + "." + atEnd(point) + beyond;
  }

  private String escape(SteadyMotion escape) {
    List<Steady.Span> places =
        worst.searches().stream()
            .filter(steady -> steady.escape().isPresent())
            .reduce((inner, outer) -> outer)
            .orElseThrow()
            .escapes();
    Steady reference = result.reference().steady();
    boolean always =
        !result.levels().isEmpty() && reference != null && reference.escape().isPresent();
    return "It escapes at "
        + phrases.place(escape.at())
        + realisation(WorstCases.point(escape))
        + "."
        + (places.isEmpty() ? "" : " Escapes were found at " + phrases.places(places) + ".")
        + (always ? " Even the reference system can escape." : "");
  }

  private String realisation(Point point) {
    String cause = phrases.cause(point);
    return cause.isEmpty() && !result.levels().isEmpty() ? ", with the reference values" : cause;
  }

  private String height(Point point) {
    return phrases.amount(point.metric()) + " at " + phrases.place(point.at());
  }

  private String atEnd(Point point) {
    Description study = result.study();
    double distance =
        Math.min(Math.abs(point.at() - study.from()), Math.abs(point.at() - study.to()));
    return distance > AT_END * (study.to() - study.from())
        ? ""
        : " That is the end of the range, so the response may be higher beyond it.";
  }
}
