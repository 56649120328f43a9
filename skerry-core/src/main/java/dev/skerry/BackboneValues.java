package dev.skerry;

import java.util.List;
import java.util.OptionalDouble;

/** The records behind {@link Backbone}, hidden so that they can grow. */
final class BackboneValues {
  private BackboneValues() {}

  record Mode(
      int mode,
      List<List<Backbone.Sample>> branches,
      List<Backbone.Sample> probes,
      List<Double> radii,
      OptionalDouble sweptPerFrequency)
      implements Backbone {}

  record Oscillation(double metric, double frequency, double dampingRatio, List<Band> bands)
      implements Backbone.Sample {}
}
