package dev.skerry.analysis;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.envelope.SelfCheck;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.margin.RadialPath;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
  private static final int SAMPLES = 8;

  /**
   * Every point of a path is an orbit of a realisation, so the nearest one that reaches the limit
   * bounds the radius. The margins just inside that bound confirm it, or show a worse path.
   *
   * @param follow hands further paths to the work list
   * @return null if no realisation within the reach has an orbit
   */
  static @Nullable AdmissibleRadius find(
      Uncertainty uncertainty,
      ReferenceResponse reference,
      double limit,
      Consumer<List<RadialPath>> follow) {
    Context context = uncertainty.context();
    double reach = uncertainty.reach();
    Solution peak = reference.peak();
    if (peak != null && peak.metric() >= limit) {
      return new AdmissibleRadius(0, Cause.REFERENCE, peak, true);
    }
    if (peak == null) {
      // The reference system has no orbit, so the paths start from the worst case within reach.
      SelfCheck furthest = uncertainty.at(reach);
      Stream<double[]> newcomers =
          furthest.margins().onsets().newcomers().stream().map(theta -> Domain.place(theta, reach));
      Domain unit = Domain.unit(context.parameters());
      // The end of an axis may be a special place, such as one with a Hopf point on the range's
      // end.
      Stream<double[]> ordinary = IntStream.range(0, SAMPLES).mapToObj(i -> unit.random(~1L, i));
      furthest.sample(
          reference,
          Stream.of(newcomers, unit.poles().stream(), ordinary)
              .flatMap(places -> places)
              .map(place -> new SelfCheck.Sample(SelfCheck.INVARIANTS, place, 0.1))
              .toList());
      furthest.repairAll();
      peak =
          Stream.concat(Stream.ofNullable(furthest.margins().peak()), furthest.escapes().stream())
              .findFirst()
              .orElse(null);
      if (peak == null) {
        return null;
      }
      follow.accept(uncertainty.expansion().through(peak));
    }
    double expanded = reach;
    double within = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      AdmissibleRadius bound = nearest(uncertainty, limit, within);
      double radius = bound == null ? reach : (1 - 1e-4) * bound.radius();
      if (radius > expanded) {
        follow.accept(uncertainty.expansion().outTo(reference.branches(), radius));
        expanded = radius;
      }
      SelfCheck check = uncertainty.at(radius);
      boolean whole = check.unresolved().isEmpty();
      Solution highest = check.margins().peak();
      Solution worst = Objects.requireNonNullElse(highest, peak);
      boolean keeps =
          (highest == null && reference.peak() == null)
              || worst.metric() <= limit + 5 * context.tolerance() * Math.abs(limit);
      if (round < MOST_ROUNDS && !keeps) {
        follow.accept(uncertainty.expansion().through(worst));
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
      Uncertainty uncertainty, double limit, double within) {
    Context context = uncertainty.context();
    List<AdmissibleRadius> bounds = new ArrayList<>();
    Interval range = context.range();
    Workspace workspace = context.workspace();
    for (RadialPath path : uncertainty.paths()) {
      MarginProblem problem = new MarginProblem(workspace, path.question());
      for (Step<Solution> step : path.branch().steps()) {
        if (Branch.changesSign(step, node -> node.metric() - limit)) {
          bounds.add(bound(Cause.PEAK, problem.locator.zero(step, node -> node.metric() - limit)));
        }
        if (path.question() != Question.EXPANSION) {
          Stream.of(range.from(), range.to())
              .flatMap(end -> new Landmarks(problem).at(step, end).stream())
              .filter(node -> node.metric() >= limit)
              .forEach(node -> bounds.add(bound(Cause.JUMP, node)));
        }
      }
      path.branch().nodes().stream()
          .filter(node -> node.metric() >= limit)
          .forEach(node -> bounds.add(bound(Cause.JUMP, node)));
    }
    CriticalRadius.locate(context, uncertainty.folds().all(), within).stream()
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
