package dev.skerry.response;

import dev.skerry.curve.Metric;
import dev.skerry.orbit.Discretisation;

/** One task's own discretisation, with the metric that reads it. Not for two threads at once. */
public record Workspace(Context context, Discretisation discretisation, Metric metric) {
  /** For a discretisation that no other task uses. */
  public Workspace(Context context, Discretisation discretisation) {
    this(context, discretisation, new Metric(discretisation, context.measure()));
  }
}
