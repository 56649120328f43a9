package dev.skerry.curve;

import dev.skerry.orbit.Discretisation;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the measure of the current orbit's signal.
 *
 * <p>Every measure but the RMS is a sum over one or two groups of the highest hump in each, where a
 * hump is a local maximum of the signal or of its negative. The RMS counts as one hump of sign 0.
 */
public final class Metric {
  /** What is taken of the signal. */
  public enum Kind {
    /** The largest value. */
    MAX,
    /** The smallest value. */
    MIN,
    /** The largest magnitude. */
    ABS,
    /** The largest value less the smallest. */
    PEAK_TO_PEAK,
    /** The root of the mean square. */
    RMS
  }

  /** A local maximum, of this height, of sign times the signal. */
  public record Hump(int group, int sign, double phase, double height) {}

  /** Humps lower than the highest by this share of the signal's swing are of no interest. */
  private static final double CONTEST = 0.12;

  private static final int MOST_CONTENDERS = 8;

  private final Discretisation discretisation;
  private final Kind kind;
  private final Crest crest;
  private double[] values = new double[0];
  private double signalSize;

  public Metric(Discretisation discretisation, Kind kind) {
    this.discretisation = discretisation;
    this.kind = kind;
    crest = new Crest(discretisation, 0, 0);
  }

  /** The factor of the humps' heights in the metric. */
  public int factor() {
    return kind == Kind.MIN ? -1 : 1;
  }

  /** The humps that are highest or nearly so, highest first. */
  public List<Hump> survey() {
    List<Hump> humps = new ArrayList<>();
    if (kind == Kind.RMS) {
      crest.find(0, 0);
      signalSize = crest.height();
      humps.add(new Hump(0, 0, 0, crest.height()));
      return humps;
    }
    int count = discretisation.nodeCount();
    if (values.length < count) {
      values = new double[2 * count];
    }
    discretisation.signalAtNodes(values);
    signalSize = 0;
    for (int node = 0; node < count; node++) {
      signalSize = Math.max(signalSize, Math.abs(values[node]));
    }
    if (kind != Kind.MIN) {
      collect(0, 1, count, humps);
    }
    if (kind != Kind.MAX) {
      collect(kind == Kind.PEAK_TO_PEAK ? 1 : 0, -1, count, humps);
    }
    humps.sort((first, second) -> Double.compare(second.height(), first.height()));
    return humps;
  }

  private void collect(int group, int sign, int count, List<Hump> humps) {
    int best = 0;
    double lowest = sign * values[0];
    for (int node = 1; node < count; node++) {
      best = sign * values[node] > sign * values[best] ? node : best;
      lowest = Math.min(lowest, sign * values[node]);
    }
    double highest = sign * values[best];
    double swing = highest - lowest;
    int room = swing > 1e-12 * Math.abs(highest) ? MOST_CONTENDERS : 1;
    for (int i = 0; i < count && room > 0; i++) {
      int node = (best + i) % count;
      double value = sign * values[node];
      if (i == 0
          || (value > highest - CONTEST * swing
              && value > sign * values[(node + count - 1) % count]
              && value >= sign * values[(node + 1) % count])) {
        crest.find(sign, discretisation.nodePhase(node));
        // A signal that is undefined anywhere has no measure.
        double height = Double.isNaN(swing) ? Double.NaN : crest.height();
        humps.add(new Hump(group, sign, crest.phase(), height));
        room--;
      }
    }
  }

  /** The largest magnitude of the signal in the last survey. */
  public double signalSize() {
    return signalSize;
  }

  /** The highest hump of each group in a survey. */
  public static List<Hump> leaders(List<Hump> survey) {
    Hump first = survey.get(0);
    for (Hump hump : survey) {
      if (hump.group() != first.group()) {
        return List.of(first, hump);
      }
    }
    return List.of(first);
  }

  /** The metric that a survey shows. */
  public double metric(List<Hump> survey) {
    double sum = 0;
    for (Hump leader : leaders(survey)) {
      sum += leader.height();
    }
    return factor() * sum + 0.0;
  }
}
