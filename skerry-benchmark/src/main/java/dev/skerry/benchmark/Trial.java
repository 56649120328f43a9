package dev.skerry.benchmark;

import dev.skerry.Check;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Sampling;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One study of the campaign, computed and then tested against realisations that it has not seen.
 *
 * @param followed how many of those were followed to their ends
 * @param excess the furthest that any lay outside the envelope, as a fraction of the peak
 * @param seconds the time of the study, without the test
 * @param remark what went wrong; empty if nothing did
 */
record Trial(Verdict verdict, int followed, double excess, double seconds, String remark) {
  static final double LARGEST_SILENT_EXCESS = 1e-4;

  /** How a trial ended. */
  enum Verdict {
    /** Complete, and every realisation lies inside. */
    COMPLETE,
    /** The result says itself that something is missing. */
    PARTIAL,
    /** The result claims to be complete, but a realisation lies outside. */
    ESCAPE,
    /** The result claims to be complete, but no realisation reaches an edge of a band. */
    WIDE,
    /** The result claims to be complete, but not every realisation was followed. */
    UNVERIFIED,
    /** An exception. */
    ERROR
  }

  /** The study and its test share the time limit of the options. */
  static Trial of(Study study, int samples, RunOptions options) {
    long start = System.nanoTime();
    try {
      // Any seed but that of the self-check, whose realisations the envelope already holds.
      Sampling fresh = Sampling.random(samples, study.checkSeed() + 1_000_003);
      List<Result> results = new ArrayList<>();
      double[] seconds = new double[1];
      List<Check> checks =
          Skerry.verify(
              study.toBuilder().steadySearch(false).build(),
              fresh,
              options,
              result -> {
                results.add(result);
                seconds[0] = Timing.secondsSince(start);
              });
      Level level = results.get(0).levels().stream().findFirst().orElse(null);
      Trial trial = judge(results.get(0).gaps(), checks, samples, seconds[0]);
      return level != null && trial.verdict == Verdict.COMPLETE
          ? BandEdges.unreached(study, level, level.envelope(), options)
              .map(
                  edge ->
                      new Trial(Verdict.WIDE, trial.followed, trial.excess, trial.seconds, edge))
              .orElse(trial)
          : trial;
    } catch (RuntimeException | StackOverflowError | AssertionError fault) {
      StackTraceElement[] stack = fault.getStackTrace();
      String remark = fault + (stack.length > 0 ? " at " + stack[0] : "");
      return new Trial(Verdict.ERROR, 0, Double.NaN, Timing.secondsSince(start), remark);
    }
  }

  static Trial judge(List<Gap> gaps, List<Check> checks, int samples, double seconds) {
    int followed = checks.stream().mapToInt(c -> c.tried() - c.unfinished()).min().orElse(0);
    double excess = checks.stream().mapToDouble(Check::largestExcess).max().orElse(Double.NaN);
    if (!gaps.isEmpty()) {
      String more = gaps.size() > 1 ? " (and " + (gaps.size() - 1) + " more)" : "";
      String remark = gaps.get(0).what() + ": " + gaps.get(0).reason() + more;
      return new Trial(Verdict.PARTIAL, followed, excess, seconds, remark);
    }
    if (excess > LARGEST_SILENT_EXCESS) {
      List<Point> escapes = checks.stream().flatMap(c -> c.escapes().stream()).toList();
      return new Trial(Verdict.ESCAPE, followed, excess, seconds, describe(escapes));
    }
    boolean verified = followed >= samples && !Double.isNaN(excess);
    return new Trial(
        verified ? Verdict.COMPLETE : Verdict.UNVERIFIED, followed, excess, seconds, "");
  }

  private static String describe(List<Point> escapes) {
    if (escapes.isEmpty()) {
      return "";
    }
    Point first = escapes.get(0);
    return String.format(
        Locale.ROOT,
        "%d outside; the first has %.6g at %.6g with %s",
        escapes.size(),
        first.metric(),
        first.at(),
        first.parameters());
  }
}
