package dev.skerry.io.summary;

import static dev.skerry.io.internal.Phrases.count;
import static dev.skerry.io.internal.Phrases.sentence;

import dev.skerry.Check;
import dev.skerry.Gap;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How far a result can be trusted: what is unfinished, and what was searched and sampled. */
public final class Caveats {
  private final Result result;
  private final Phrases phrases;

  public Caveats(Result result) {
    this.result = result;
    phrases = new Phrases(result);
  }

  /** Where the computation stopped, why, and what to try. */
  public List<String> gaps() {
    return forEachMetric(
        metric ->
            Findings.some(
                metric.gaps().stream().map(new Caveats(metric)::gap).distinct().toList(), "gap"));
  }

  /** Where there are several, a line begins with its metric, unless it is true of them all. */
  private List<String> forEachMetric(Function<Result, List<String>> linesOf) {
    return Findings.named(result, result.byMetric().stream().map(linesOf).toList());
  }

  private String gap(Gap gap) {
    Double radius = gap.radius();
    Point point = gap.point();
    String line =
        "Unfinished: "
            + gap.what()
            + (radius == null ? "" : ", within " + phrases.radius(radius))
            + (point == null ? "" : ", at " + phrases.place(point.at()) + phrases.cause(point));
    return (sentence(line + ": " + gap.reason()) + " " + sentence(gap.advice())).strip();
  }

  /** The search for steady motions, the self-check and the notes. */
  public List<String> searched() {
    List<String> lines = new ArrayList<>();
    List<Steady> searches =
        result.byMetric().stream()
            .flatMap(metric -> new WorstCases(metric).searches().stream())
            .toList();
    if (!searches.isEmpty()) {
      int starts = searches.stream().mapToInt(Steady::starts).max().orElse(0);
      lines.add(
          "Searched for beating, subharmonics, chaos and escape from "
              + count(starts, "start")
              + ". A motion that few starts lead to can be missed.");
    } else if (!result.complete() && !result.study().sweep().isEmpty()) {
      lines.add("Beating, subharmonics, chaos and escape were not searched for.");
    }
    lines.addAll(forEachMetric(metric -> new Caveats(metric).remarks()));
    return lines;
  }

  private List<String> remarks() {
    List<String> lines = new ArrayList<>();
    List<Check> checks =
        result.levels().stream().flatMap(level -> Stream.ofNullable(level.selfCheck())).toList();
    if (!result.levels().isEmpty()) {
      lines.add("Self-check: " + (checks.isEmpty() ? "not run." : outcome(checks)));
    }
    result.notes().stream().distinct().forEach(note -> lines.add("Note: " + note));
    return lines;
  }

  /** A line for a verification at one radius, and what it found outside the answer. */
  public List<String> verification(Check check) {
    List<Result> metrics = result.byMetric();
    List<Check> checks = Stream.concat(Stream.of(check), check.furtherMetrics().stream()).toList();
    return Findings.named(
        result,
        IntStream.range(0, Math.min(metrics.size(), checks.size()))
            .mapToObj(i -> new Caveats(metrics.get(i)).verificationOfOne(checks.get(i)))
            .toList());
  }

  private List<String> verificationOfOne(Check check) {
    List<String> lines = new ArrayList<>();
    lines.add("Verified within " + phrases.radius(check.radius()) + ": " + outcome(List.of(check)));
    lines.addAll(
        Findings.some(
            check.escapes().stream().map(this::outside).distinct().toList(), "realisation"));
    return lines;
  }

  /** Whether a point that a check found is a motion that was marched, and not a solved orbit. */
  public static boolean isMarched(Point point) {
    return point.orbit() == null && point.stability() == Stability.UNKNOWN;
  }

  private static String outcome(List<Check> checks) {
    int tried = checks.stream().mapToInt(Check::tried).sum();
    int outside = checks.stream().mapToInt(check -> check.escapes().size()).sum();
    int unfinished = checks.stream().mapToInt(Check::unfinished).sum();
    int repairs = checks.stream().mapToInt(Check::repairs).sum();
    double excess = checks.stream().mapToDouble(Check::largestExcess).max().orElse(0);
    return (unfinished > 0 ? "only " + (tried - unfinished) + " of " : "")
        + count(tried, "realisation")
        + (unfinished > 0 ? " followed to the end, " : " tried, ")
        + (outside == 0 ? "none outside the envelope" : outside + " OUTSIDE the answer")
        + (excess > 0 && Double.isFinite(excess)
            ? " (largest excess " + Decimals.rounded(excess, 2) + " of the peak)"
            : "")
        + (repairs > 0 ? "; the check added " + count(repairs, "margin") : "")
        + ".";
  }

  private String outside(Point point) {
    String where = " at " + phrases.place(point.at()) + phrases.cause(point) + ".";
    if (!Double.isFinite(point.metric())) {
      return "Outside: a motion escapes" + where;
    }
    Double limit = result.study().limit();
    return "Outside: "
        + (isMarched(point) ? "a steady motion" : Phrases.noun(point.stability()))
        + " reaches "
        + phrases.amount(point.metric())
        + where
        + (limit != null && point.metric() > limit ? " That is above the limit." : "");
  }
}
