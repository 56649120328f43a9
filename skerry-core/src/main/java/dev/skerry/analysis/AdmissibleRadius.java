package dev.skerry.analysis;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.envelope.Completion;
import dev.skerry.envelope.Margins;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.margin.Rays;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The largest radius that keeps the metric within a limit.
 *
 * @param point the worst case at that radius
 * @param confirmed whether complete margins just inside that radius keep to the limit
 */
public record AdmissibleRadius(double radius, Cause cause, Solution point, boolean confirmed) {
  /** What sets the radius. */
  public enum Cause {
    /** The worst peak rises to the limit. */
    PEAK,
    /** A response appears above the limit. */
    JUMP,
    /** The reference system is above the limit. */
    REFERENCE,
    /** Nothing, as far as was searched. */
    NOT_REACHED
  }

  private static final int MOST_ROUNDS = 4;

  /**
   * Every point of a ray is an orbit of a realisation, so the nearest one that reaches the limit
   * bounds the radius. The margins just inside that bound confirm it, or show a worse ray.
   */
  static AdmissibleRadius find(
      Context context,
      ReferenceResponse reference,
      Solution peak,
      Rays rays,
      double limit,
      double reach) {
    if (reference.peak() != null && peak.metric() >= limit) {
      return new AdmissibleRadius(0, Cause.REFERENCE, peak, true);
    }
    double expanded = reach;
    double within = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      AdmissibleRadius bound = nearest(context, rays, limit, within);
      double radius = bound == null ? reach : (1 - 1e-4) * bound.radius();
      if (radius > expanded) {
        rays.expandTo(reference, radius);
        expanded = radius;
      }
      Margins margins = new Margins(context, radius);
      margins.grow(rays.all());
      Completion completion = new Completion(reference, margins, List.of());
      completion.run();
      boolean whole = completion.stray() == null && margins.unresolved().isEmpty();
      Solution highest = margins.peak();
      Solution worst = Objects.requireNonNullElse(highest, peak);
      boolean keeps =
          (highest == null && reference.peak() == null)
              || worst.metric() <= limit + 5 * context.tolerance() * Math.abs(limit);
      if (round < MOST_ROUNDS && !keeps) {
        rays.followWorst(worst);
      } else if (round < MOST_ROUNDS && !whole && radius > reach) {
        within = reach;
      } else {
        return bound == null
            ? new AdmissibleRadius(reach, Cause.NOT_REACHED, worst, whole && keeps)
            : new AdmissibleRadius(bound.radius(), bound.cause(), bound.point(), whole && keeps);
      }
    }
  }

  private static @Nullable AdmissibleRadius nearest(
      Context context, Rays rays, double limit, double within) {
    List<AdmissibleRadius> bounds = new ArrayList<>();
    Interval range = context.range();
    Workspace workspace = context.workspace();
    for (Rays.Ray ray : rays.all()) {
      MarginProblem problem = new MarginProblem(workspace, ray.question());
      for (Step<Solution> step : ray.branch().steps()) {
        if (Branch.changesSign(step, node -> node.metric() - limit)) {
          bounds.add(bound(Cause.PEAK, problem.locator.zero(step, node -> node.metric() - limit)));
        }
        if (ray.question() != Question.EXPANSION) {
          Stream.of(range.from(), range.to())
              .flatMap(end -> new Landmarks(problem).at(step, end).stream())
              .filter(node -> node.metric() >= limit)
              .forEach(node -> bounds.add(bound(Cause.JUMP, node)));
        }
      }
      ray.branch().nodes().stream()
          .filter(node -> node.metric() >= limit)
          .forEach(node -> bounds.add(bound(Cause.JUMP, node)));
    }
    CriticalRadius.locate(context, rays.foldPaths(), within).stream()
        .filter(node -> node.metric() >= limit)
        .forEach(node -> bounds.add(bound(Cause.JUMP, node)));
    return bounds.stream()
        .filter(bound -> range.holds(bound.point().at()) && bound.radius() <= within)
        .min(Comparator.comparingDouble(AdmissibleRadius::radius))
        .orElse(null);
  }

  private static AdmissibleRadius bound(Cause cause, Solution point) {
    return new AdmissibleRadius(point.radius(), cause, point, false);
  }
}
