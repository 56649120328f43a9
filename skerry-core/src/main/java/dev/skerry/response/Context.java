package dev.skerry.response;

import dev.skerry.curve.Metric;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.work.Workers;

/**
 * What every analysis of one study shares. Immutable.
 *
 * @param range the swept range
 * @param doublings whether the branches born at period doublings are followed
 * @param tolerance the relative error that the discretisation is held to
 * @param typicalRadius the radius by which sensitivities are scaled
 */
public record Context(
    Starts starts,
    Metric.Kind measure,
    Interval range,
    boolean doublings,
    double tolerance,
    double typicalRadius,
    Traits traits,
    Workers workers) {

  /** What θ means. */
  public ParameterSpace parameters() {
    return starts.discretisation().parameters();
  }

  /** A new workspace, for one task. */
  public Workspace workspace() {
    return new Workspace(this, starts.discretisation().fork());
  }

  /** Where response curves are followed: a branch that leaves the range may come back into it. */
  public Interval surroundings() {
    return surroundings(range);
  }

  public static Interval surroundings(Interval range) {
    return range.widened(0.25);
  }

  /** As {@link Traits} has it. */
  public double typicalMetric() {
    return traits.typicalMetric();
  }

  /** As {@link Traits} has it. */
  public double longPeriod() {
    return traits.longPeriod();
  }

  /** For a search whose finds are solved again. Cycles keep their tolerance, which canards need. */
  public Context rough() {
    return loosened(1e-4);
  }

  /** For Newton's method from afar, where a few harmonics are enough. */
  public Context coarse() {
    return loosened(3e-3);
  }

  private Context loosened(double least) {
    double looser = starts.discretisation().selfExcited() ? tolerance : Math.max(tolerance, least);
    return new Context(starts, measure, range, doublings, looser, typicalRadius, traits, workers);
  }

  public Context withRange(Interval other) {
    return new Context(
        starts, measure, other, doublings, tolerance, typicalRadius, traits, workers);
  }

  public Context withWorkers(Workers others) {
    return new Context(starts, measure, range, doublings, tolerance, typicalRadius, traits, others);
  }

  public Context withTraitsOf(ReferenceResponse reference) {
    return withTraits(Traits.of(this, reference));
  }

  public Context withTraits(Traits found) {
    return new Context(starts, measure, range, doublings, tolerance, typicalRadius, found, workers);
  }
}
