package dev.skerry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the axes are called. Each text is empty if the study gives none. Immutable. */
public final class Labels {
  /** No labels and no units. */
  public static final Labels NONE = new Labels("", "", "", "");

  private final String sweep;
  private final String sweepUnit;
  private final String metric;
  private final String metricUnit;

  private Labels(String sweep, String sweepUnit, String metric, String metricUnit) {
    this.sweep = sweep;
    this.sweepUnit = sweepUnit;
    this.metric = metric;
    this.metricUnit = metricUnit;
  }

  /** The same, with this label and unit for the swept parameter. */
  public Labels withSweep(String label, String unit) {
    return new Labels(label, unit, metric, metricUnit);
  }

  /** The same, with this label and unit for the metric. */
  public Labels withMetric(String label, String unit) {
    return new Labels(sweep, sweepUnit, label, unit);
  }

  /** The swept parameter in words. */
  public String sweep() {
    return sweep;
  }

  /** Its unit. Nothing is converted. */
  public String sweepUnit() {
    return sweepUnit;
  }

  /** The metric in words. */
  public String metric() {
    return metric;
  }

  /** Its unit. Nothing is converted. */
  public String metricUnit() {
    return metricUnit;
  }

  private List<String> texts() {
    return List.of(sweep, sweepUnit, metric, metricUnit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Labels labels && texts().equals(labels.texts());
  }

  @Override
  public int hashCode() {
    return texts().hashCode();
  }

  @Override
  public String toString() {
    return "Labels" + texts();
  }
}
