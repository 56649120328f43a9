package dev.skerry;

import dev.skerry.backbone.FreeModel;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Which backbones a study asks for: its table {@code [backbone]}. Immutable. */
public final class BackboneRequest {
  private static final int MOST_PROBES = 10_000;

  private final OptionalDouble upTo;
  private final List<Double> at;
  private final List<Integer> modes;

  private BackboneRequest(OptionalDouble upTo, List<Double> at, List<Integer> modes) {
    this.upTo = upTo;
    this.at = at;
    this.modes = modes;
  }

  /** The modes near the swept range, or else the first three, to just above the worst peak. */
  public static BackboneRequest defaults() {
    return new BackboneRequest(OptionalDouble.empty(), List.of(), List.of());
  }

  /** The same, as far as this value of the metric. */
  public BackboneRequest withUpTo(double metric) {
    StudyRules.requireFinite("backbone.up_to", metric);
    return new BackboneRequest(OptionalDouble.of(metric), at, modes);
  }

  /** The same, solved exactly at these values of the metric. */
  public BackboneRequest withProbes(double... metrics) {
    Arrays.stream(metrics).forEach(metric -> StudyRules.requireFinite("backbone.at", metric));
    if (metrics.length > MOST_PROBES) {
      throw new InvalidStudyException(
          "backbone.at", "at most " + MOST_PROBES + " values can be listed");
    }
    return new BackboneRequest(upTo, Arrays.stream(metrics).boxed().distinct().toList(), modes);
  }

  /** The same for these modes, which count from 1 by rising linear frequency. */
  public BackboneRequest withModes(int... numbers) {
    if (Arrays.stream(numbers).anyMatch(mode -> mode < 1 || mode > FreeModel.MOST_MODES)) {
      throw new InvalidStudyException(
          "backbone.modes", "modes count from 1 to at most " + FreeModel.MOST_MODES);
    }
    return new BackboneRequest(
        upTo, at, Arrays.stream(numbers).sorted().distinct().boxed().toList());
  }

  /** The value of the metric at which backbones end; absent for the default. */
  public OptionalDouble upTo() {
    return upTo;
  }

  /** The values of the metric at which they are solved exactly. */
  public List<Double> probes() {
    return at;
  }

  /** The modes, rising; none for the default. */
  public List<Integer> modes() {
    return modes;
  }
}
