package dev.skerry.io.json;

import dev.skerry.Point;
import dev.skerry.Stability;
import dev.skerry.Waveform;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A single point in {@code result.json}. */
public final class PointJson {
  private static final int SAMPLE_DIGITS = 7;
  private static final int LARGEST_EXACT_POWER_OF_TEN = 22;

  private PointJson() {}

  /** Writes the point's fields into the object that is open. */
  public static void write(JsonOutput out, Point point) throws IOException {
    out.field("at", point.at());
    out.field("metric", point.metric());
    out.field("period", point.period());
    out.field("stable", stable(point.stability()));
    out.field("epsilon", point.epsilon());
    out.field("parameters", point.parameters());
    out.object(
        "orbit",
        point.orbit(),
        orbit -> {
          out.field("phases", orbit.phases());
          out.field("signal", samples(orbit.signal()));
          out.field("rate", samples(orbit.rate()));
          out.field("start", orbit.start());
          out.field("multipliers", multipliers(orbit));
          if (!orbit.winding().isEmpty()) {
            out.field("winding", orbit.winding());
          }
        });
  }

  public static Point read(JsonInput in) {
    return new Point(
        in.get("at").number(),
        in.get("metric").number(),
        in.get("period").number(),
        stability(in.get("stable")),
        in.get("epsilon").map(JsonInput::number),
        in.get("parameters").map(JsonInput::number),
        in.get("orbit").optional(PointJson::orbit));
  }

  private static Waveform orbit(JsonInput in) {
    return new Waveform(
        in.get("phases").list(JsonInput::number),
        in.get("signal").list(JsonInput::number),
        in.get("rate").list(JsonInput::number),
        in.get("start").map(JsonInput::number),
        in.get("multipliers").list(PointJson::multiplier),
        winding(in));
  }

  static @Nullable Boolean stable(Stability stability) {
    return stability == Stability.UNKNOWN ? null : stability == Stability.STABLE;
  }

  static Stability stability(JsonInput stable) {
    if (stable.isNull()) {
      return Stability.UNKNOWN;
    }
    return stable.flag() ? Stability.STABLE : Stability.UNSTABLE;
  }

  static List<double[]> multipliers(Waveform orbit) {
    return orbit.multipliers().stream().map(m -> new double[] {m.real(), m.imaginary()}).toList();
  }

  static Waveform.Multiplier multiplier(JsonInput pair) {
    return new Waveform.Multiplier(pair.get(0).number(), pair.get(1).number());
  }

  /** Samples are only drawn and are most of the file, so they keep seven digits of their range. */
  static double[] samples(List<Double> values) {
    double[] samples = new double[values.size()];
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < samples.length; i++) {
      samples[i] = values.get(i);
      low = Math.min(low, samples[i]);
      high = Math.max(high, samples[i]);
    }
    double decimals = SAMPLE_DIGITS - 1 - Math.floor(Math.log10(high - low));
    if (Math.abs(decimals) <= LARGEST_EXACT_POWER_OF_TEN) {
      double power = Math.pow(10, Math.abs(decimals));
      for (int i = 0; i < samples.length; i++) {
        double value = samples[i];
        samples[i] =
            decimals >= 0 ? Math.rint(value * power) / power : Math.rint(value / power) * power;
      }
    }
    return samples;
  }

  static Map<String, Integer> winding(JsonInput in) {
    return in.get("winding").or(Map.of(), turns -> turns.map(JsonInput::integer));
  }
}
