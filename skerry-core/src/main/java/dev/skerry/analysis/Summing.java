package dev.skerry.analysis;

import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.envelope.Envelope;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.envelope.Margins;
import dev.skerry.margin.BifurcationRange;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.margin.Rays;
import dev.skerry.margin.StabilityBoundary;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums up one radius, once its margins are complete. */
record Summing(Context context, ReferenceResponse reference, Rays rays, Margins margins) {
  Findings.Level level(
      List<Double> probes, List<CriticalRadius> critical, @Nullable EnvelopeCheck check) {
    Envelope envelope = margins.envelope();
    // A run that was cut short has not followed them, and must not say that they stay put.
    List<BifurcationRange> ranges =
        Stream.concat(ranges().stream(), margins.onsets().ranges(context.workspace()).stream())
            .toList();
    return new Findings.Level(
        margins.radius(),
        margins.peak(),
        List.copyOf(margins.branches()),
        expansions(),
        envelope,
        probes.stream().map(at -> envelope.exact(at, margins.problem())).toList(),
        hasIsola(critical, check),
        context.workers().cancelled() ? List.of() : ranges,
        check);
  }

  private boolean hasIsola(List<CriticalRadius> critical, @Nullable EnvelopeCheck check) {
    List<Response> responses = new ArrayList<>(List.of(reference.response()));
    critical.stream()
        .filter(point -> point.radius() <= margins.radius())
        .forEach(point -> responses.addAll(List.of(point.before(), point.after())));
    responses.addAll(check == null ? List.of() : check.shown());
    return responses.stream().anyMatch(response -> !response.isolas().isEmpty())
        || critical.stream().anyMatch(point -> point.birth() && point.radius() <= margins.radius());
  }

  private List<BifurcationRange> ranges() {
    List<BifurcationPoint> events =
        reference.events().stream()
            .filter(event -> event.kind() != BifurcationPoint.Kind.HOPF)
            .filter(
                event ->
                    (event.kind() != BifurcationPoint.Kind.BRANCH
                            || StabilityBoundary.isOnFixedRest(context.workspace(), event.point()))
                        && context.range().holds(event.point().at()))
            .toList();
    return context
        .workers()
        .map(
            events,
            event ->
                event.kind() == BifurcationPoint.Kind.FOLD
                    ? BifurcationRange.ofFold(
                        context.workspace(), event, rays.pathsOf(event), margins.radius())
                    : BifurcationRange.ofStabilityLoss(
                        context.workspace(), event, margins.radius()));
  }

  /** The expansions that reach the radius, up to there. */
  private List<Branch> expansions() {
    MarginProblem problem = new MarginProblem(margins.problem().workspace, Question.EXPANSION);
    List<Branch> cut = new ArrayList<>();
    for (Rays.Ray ray : rays.all()) {
      List<Step<Solution>> steps = ray.branch().steps();
      for (int i = 0; i < steps.size() && ray.question() == Question.EXPANSION; i++) {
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
