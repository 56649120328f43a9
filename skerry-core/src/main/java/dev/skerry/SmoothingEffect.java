package dev.skerry;

import dev.skerry.analysis.Findings;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.Wording;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Measures what smoothing the kinks does to a result, by solving the orbits behind its peaks and
 * probes again at twice the width. A worst realisation need not be sought again, as an extremum
 * moves its value only in second order. The error of a corner grows about as the square of the
 * width and that of a jump about as the width, so twice the change covers either.
 */
final class SmoothingEffect {
  private static final double SAFETY = 2;
  private static final double NOTABLE = 0.01;

  private SmoothingEffect() {}

  /** The result of a run, with a note on the smoothing if the study has kinks. */
  static Result noted(Run run, Study study, RunOptions options) {
    Smoothing smoothing = run.models().smoothing();
    Result result = run.result();
    if (smoothing.widths().length == 0) {
      return result;
    }
    String effect = run.workers().cancelled() ? "" : measure(run, study, options);
    String measured =
        run.workers().cancelled()
            ? "The effect of that was not measured, since the run was stopped."
            : effect;
    return result.withNotes(List.of(widths(smoothing) + " " + measured));
  }

  private static String widths(Smoothing smoothing) {
    var range = Arrays.stream(smoothing.widths()).summaryStatistics();
    String least = Wording.number(range.getMin(), 2);
    String most = Wording.number(range.getMax(), 2);
    return "Kinks are smoothed over "
        + Wording.number(smoothing.relativeWidth(), 3)
        + " of the typical range of their arguments ("
        + (least.equals(most) ? "a width of " + least : "widths of " + least + " to " + most)
        + ").";
  }

  private static String measure(Run run, Study study, RunOptions options) {
    double width = run.models().smoothing().relativeWidth();
    boolean doubled = width <= 0.5;
    String factor = doubled ? "twice" : "half";
    Study changed = study.toBuilder().smoothing(doubled ? 2 * width : width / 2).build();
    Findings findings = run.findings();
    List<Solution> peaks =
        Stream.concat(
                Stream.ofNullable(findings.reference().peak()),
                findings.levels().stream().flatMap(level -> Stream.ofNullable(level.peak())))
            .toList();
    List<Solution> probes =
        Stream.concat(
                findings.reference().probes().stream().flatMap(List::stream),
                findings.levels().stream()
                    .flatMap(level -> level.probes().stream())
                    .flatMap(probe -> probe.edges().stream()))
            .toList();
    run.workers().report("effect of smoothing", 0);
    double[] changes;
    try (Run other =
        new Run(changed, options.withThreads(1).withCancellation(run.workers()::cancelled))) {
      Context context = other.context();
      changes =
          DoubleStream.concat(
                  peaks.stream().mapToDouble(peak -> change(context, peak, true)),
                  probes.stream().mapToDouble(orbit -> change(context, orbit, false)))
              .toArray();
    }
    double largest =
        Stream.concat(peaks.stream(), probes.stream())
            .mapToDouble(orbit -> Math.abs(orbit.metric()))
            .max()
            .orElse(0);
    OptionalDouble change = Arrays.stream(changes).filter(Double::isFinite).max();
    if (largest == 0 || change.isEmpty()) {
      return "The effect of that could not be measured: at "
          + factor
          + " the width there is no orbit to compare.";
    }
    boolean persists = Arrays.stream(changes).allMatch(Double::isFinite);
    // Either orbit differs from the other by about the narrower one's error, or by more.
    double error =
        Math.max(
            (doubled ? SAFETY : 2 * SAFETY) * change.getAsDouble(), study.tolerance() * largest);
    return "Solving again at "
        + factor
        + " the width puts the error that this causes in the peaks and probes below "
        + Wording.number(error, 2)
        + ", or "
        + Wording.number(100 * error / largest, 2)
        + "% of the largest value"
        + (persists ? "." : ", but some of their orbits are lost there.")
        + (error > NOTABLE * largest || !persists ? " Lower accuracy.smoothing." : "");
  }

  /**
   * NaN if the orbit is lost. A peak may slide along its curve, unless it is at an end of the
   * range.
   */
  private static double change(Context context, Solution orbit, boolean peak) {
    if (orbit.oscillation() == 0) {
      return 0;
    }
    ResponseProblem problem = ResponseProblem.inSweep(context.workspace(), orbit.theta(), false);
    Solution near = problem.corrector.settle(problem.solveNear(orbit.orbit(), 20));
    boolean slides =
        peak
            && Math.min(orbit.at() - context.range().from(), context.range().to() - orbit.at())
                > 1e-6 * context.range().span();
    Solution moved =
        near == null
            ? null
            : slides ? topNear(problem, near) : problem.solveHolding(near.orbit(), orbit.at());
    return moved == null ? Double.NaN : Math.abs(moved.metric() - orbit.metric());
  }

  private static Solution topNear(ResponseProblem problem, Solution near) {
    Solution uphill = near.metricSlope() < 0 ? near.reversed() : near;
    return new Walker(problem, List.of(new Limit(Ending.GOAL, Solution::metricSlope)), 3)
        .follow(uphill)
        .highest();
  }
}
