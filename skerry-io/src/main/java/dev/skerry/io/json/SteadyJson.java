package dev.skerry.io.json;

import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steady motions of one radius, or of the reference system, in {@code result.json}. */
public final class SteadyJson {
  private SteadyJson() {}

  /** Adds the field {@code steady} to the object that is open, unless there was no search. */
  public static void write(JsonOutput out, @Nullable Steady steady) throws IOException {
    if (steady != null) {
      out.object("steady", steady, present -> fields(out, present));
    }
  }

  private static void fields(JsonOutput out, Steady steady) throws IOException {
    motion(out, "peak", steady.peak().orElse(null));
    out.objects(
        "probes",
        steady.probes(),
        probe -> {
          out.field("at", probe.at());
          out.field("high", high(probe));
        });
    upper(out, steady.upper());
    spans(out, "no_stable_orbit", steady.noStableOrbit());
    motion(out, "escape", steady.escape().orElse(null));
    spans(out, "escapes", steady.escapes());
    out.field("starts", steady.starts());
  }

  static void upper(JsonOutput out, List<Steady.Height> heights) throws IOException {
    out.object(
        "upper",
        heights,
        upper -> {
          out.array("at", upper, height -> out.value(height.at()));
          out.array("high", upper, height -> out.value(high(height)));
        });
  }

  static List<Steady.Height> upper(JsonInput in) {
    return IntStream.range(0, in.get("at").size())
        .mapToObj(i -> height(in.get("at").get(i), in.get("high").get(i)))
        .toList();
  }

  private static double high(Steady.Height height) {
    return height.high().orElse(Double.NaN);
  }

  private static void spans(JsonOutput out, String name, List<Steady.Span> spans)
      throws IOException {
    out.objects(
        name,
        spans,
        span -> {
          out.field("from", span.from());
          out.field("to", span.to());
        });
  }

  public static void motion(JsonOutput out, String name, @Nullable SteadyMotion motion)
      throws IOException {
    out.<SteadyMotion>object(
        name,
        motion,
        present -> {
          out.field("at", present.at());
          out.field("metric", present.metric());
          out.field("epsilon", present.epsilon());
          out.field("parameters", present.parameters());
          out.field("motion", present.kind());
          out.field("state", present.state());
          out.field("period", present.period().orElse(Double.NaN));
          out.field("laps", present.laps());
          out.object("history", present.history(), history -> history(out, history));
        });
  }

  private static void history(JsonOutput out, SteadyMotion.History history) throws IOException {
    out.field("times", history.times());
    out.field("signal", PointJson.samples(history.signal()));
    out.field("section_axes", history.sectionAxes());
    out.field("section", history.section());
  }

  public static Steady read(JsonInput in) {

    Steady steady =
        Steady.of(
            Optional.ofNullable(in.get("peak").optional(SteadyJson::motion)),
            in.get("probes").list(probe -> height(probe.get("at"), probe.get("high"))),
            upper(in.get("upper")),
            in.get("no_stable_orbit").list(SteadyJson::span),
            in.get("starts").integer());
    return in.get("escape").isNull()
        ? steady
        : steady.withEscape(motion(in.get("escape")), in.get("escapes").list(SteadyJson::span));
  }

  private static Steady.Height height(JsonInput at, JsonInput high) {
    return Steady.Height.of(
        at.number(), high.isNull() ? OptionalDouble.empty() : OptionalDouble.of(high.number()));
  }

  private static Steady.Span span(JsonInput in) {
    return Steady.Span.of(in.get("from").number(), in.get("to").number());
  }

  public static SteadyMotion motion(JsonInput in) {
    JsonInput history = in.get("history");
    SteadyMotion motion =
        SteadyMotion.of(
                in.get("motion").constant(SteadyMotion.Kind.class),
                in.get("at").number(),
                in.get("metric").number(),
                in.get("epsilon").map(JsonInput::number),
                in.get("parameters").map(JsonInput::number),
                in.get("state").map(JsonInput::number))
            .withHistory(
                SteadyMotion.History.of(
                    history.get("times").list(JsonInput::number),
                    history.get("signal").list(JsonInput::number),
                    history.get("section_axes").list(JsonInput::text),
                    history.get("section").list(SteadyJson::pair)));
    return in.get("period").isNull()
        ? motion
        : motion.withPeriod(in.get("period").number(), in.get("laps").integer());
  }

  private static List<Double> pair(JsonInput in) {
    return List.of(in.get(0).number(), in.get(1).number());
  }
}
