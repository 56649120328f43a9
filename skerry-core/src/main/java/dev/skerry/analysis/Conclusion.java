package dev.skerry.analysis;

import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.envelope.Envelope;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.envelope.Margins;
import dev.skerry.envelope.SelfCheck;
import dev.skerry.margin.BifurcationRange;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.FoldPaths;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.margin.RadialPath;
import dev.skerry.margin.StabilityBoundary;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums up an analysis whose work list is empty, with all that any stage left unresolved. */
record Conclusion(Context context, Request request, ReferenceResponse reference) {
  private record Summed(Findings.Level level, List<Unresolved> unresolved) {}

  Findings of(
      @Nullable Uncertainty uncertainty,
      @Nullable AdmissibleRadius admissible,
      Map<String, Integer> finds) {
    List<Unresolved> unresolved = new ArrayList<>(reference.unresolved());
    if (reference.parts().isEmpty() && !context.starts().restsStably()) {
      unresolved.add(new Unresolved(Unresolved.Kind.NO_ORBIT, 0, null));
    }
    List<Findings.Level> levels = new ArrayList<>();
    List<CriticalRadius> critical =
        uncertainty == null || context.workers().cancelled()
            ? List.of()
            : CriticalRadius.find(
                uncertainty.context(), reference, uncertainty.folds().all(), request.reach());
    if (uncertainty != null) {
      for (Summed summed :
          context
              .workers()
              .map(
                  "bifurcation ranges",
                  uncertainty.checks(),
                  check -> level(uncertainty, check, critical))) {
        levels.add(summed.level());
        unresolved.addAll(summed.unresolved());
      }
      unresolved.addAll(uncertainty.folds().unresolved());
    }
    critical.stream()
        .filter(point -> !point.classified())
        .forEach(
            point ->
                unresolved.add(
                    new Unresolved(
                        Unresolved.Kind.CRITICAL_UNCLASSIFIED, point.radius(), point.point())));
    if (admissible != null && !admissible.confirmed()) {
      unresolved.add(
          new Unresolved(
              Unresolved.Kind.ADMISSIBLE_UNCONFIRMED, admissible.radius(), admissible.point()));
    }
    if (context.workers().cancelled()) {
      // Whatever else is amiss may follow from the stop, which makes every solve fail.
      unresolved.clear();
      unresolved.add(new Unresolved(Unresolved.Kind.STOPPED, 0, null, Ending.CANCELLED));
    }
    return new Findings(
        context,
        reference,
        levels,
        critical.stream().filter(point -> point.radius() <= request.criticalUpTo()).toList(),
        admissible,
        once(unresolved),
        finds);
  }

  private List<Unresolved> once(List<Unresolved> unresolved) {
    List<Unresolved> distinct = new ArrayList<>();
    for (Unresolved gap : unresolved) {
      if (distinct.stream().noneMatch(other -> gap.repeats(other, context.range()))) {
        distinct.add(gap);
      }
    }
    return distinct;
  }

  private Summed level(Uncertainty uncertainty, SelfCheck check, List<CriticalRadius> critical) {
    Margins margins = check.margins();
    double radius = margins.radius();
    Envelope envelope = margins.envelope();
    Landmarks landmarks = new Landmarks(margins.problem());
    Solution peak = margins.peak(landmarks);
    List<Envelope.Probe> probes =
        request.probes().stream().map(at -> envelope.probe(at, margins.problem())).toList();
    List<BifurcationRange> ranges = ranges(uncertainty, margins);
    List<Unresolved> unresolved = new ArrayList<>(check.unresolved());
    unresolved.addAll(landmarks.unresolved(radius));
    probes.stream()
        .flatMap(probe -> probe.unsolved().stream())
        .forEach(
            edge -> unresolved.add(new Unresolved(Unresolved.Kind.VALUE_NOT_SOLVED, radius, edge)));
    ranges.stream()
        .filter(range -> !range.solved() && range.event().kind() != BifurcationPoint.Kind.HOPF)
        .forEach(
            range ->
                unresolved.add(
                    new Unresolved(
                        Unresolved.Kind.RANGE_NOT_SOLVED, radius, range.event().point())));
    EnvelopeCheck summary = check.summary();
    return new Summed(
        new Findings.Level(
            radius,
            peak,
            List.copyOf(margins.branches()),
            expansions(margins, uncertainty.paths()),
            envelope,
            probes,
            hasIsola(radius, critical, summary),
            // A run that was cut short has not followed them, and must not say that they stay put.
            context.workers().cancelled() ? List.of() : ranges,
            summary),
        unresolved);
  }

  private boolean hasIsola(
      double radius, List<CriticalRadius> critical, @Nullable EnvelopeCheck check) {
    List<Response> responses = new ArrayList<>(List.of(reference.response()));
    List<CriticalRadius> within =
        critical.stream().filter(point -> point.radius() <= radius).toList();
    within.forEach(point -> responses.addAll(List.of(point.before(), point.after())));
    responses.addAll(check == null ? List.of() : check.shown());
    return responses.stream().anyMatch(response -> !response.isolas().isEmpty())
        || within.stream().anyMatch(CriticalRadius::birth);
  }

  private List<BifurcationRange> ranges(Uncertainty uncertainty, Margins margins) {
    if (context.workers().cancelled()) {
      return List.of();
    }
    Context own = uncertainty.context();
    FoldPaths folds = uncertainty.folds();
    List<BifurcationPoint> events =
        reference.events().stream()
            .filter(
                event ->
                    event.kind() != BifurcationPoint.Kind.HOPF
                        && context.range().holds(event.point().at()))
            .filter(
                event ->
                    event.kind() != BifurcationPoint.Kind.BRANCH
                        || StabilityBoundary.isOnFixedRest(own.workspace(), event.point()))
            .toList();
    List<BifurcationRange> ranges =
        new ArrayList<>(
            context
                .workers()
                .map(
                    events,
                    event ->
                        event.kind() == BifurcationPoint.Kind.FOLD
                            ? BifurcationRange.ofFold(
                                own.workspace(), event, folds.of(event), margins.radius())
                            : BifurcationRange.ofStabilityLoss(
                                own.workspace(), event, margins.radius())));
    ranges.addAll(
        BifurcationRange.ofOtherFolds(own.workspace(), folds.all(), ranges, margins.radius()));
    ranges.addAll(margins.onsets().ranges(own.workspace()));
    return BifurcationRange.once(ranges, context.range());
  }

  /** The expansions that reach the radius, up to there. */
  private static List<Branch> expansions(Margins margins, List<RadialPath> paths) {
    MarginProblem problem = new MarginProblem(margins.problem().workspace, Question.EXPANSION);
    List<Branch> cut = new ArrayList<>();
    for (RadialPath path : paths) {
      List<Step<Solution>> steps = path.branch().steps();
      for (int i = 0; i < steps.size() && path.question() == Question.EXPANSION; i++) {
        Step<Solution> step = steps.get(i);
        double[] crossings = Branch.scalar(step, Scalars.RADIUS).crossings(margins.radius());
        int index = step.from().basis().size() + Scalars.RADIUS;
        Solution end =
            crossings.length == 0
                ? null
                : problem.locator.pinned(step, crossings[0], index, margins.radius());
        if (end != null) {
          List<Step<Solution>> kept = new ArrayList<>(steps.subList(0, i));
          kept.add(problem.locator.between(step.from(), end));
          cut.add(new Branch(kept, end, Ending.START, Ending.GOAL));
          break;
        }
      }
    }
    return cut;
  }
}
