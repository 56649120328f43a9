package dev.skerry.io;

import dev.skerry.Admissible;
import dev.skerry.Band;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationRange;
import dev.skerry.Check;
import dev.skerry.CriticalPoint;
import dev.skerry.Description;
import dev.skerry.Gap;
import dev.skerry.Labels;
import dev.skerry.Level;
import dev.skerry.Realisation;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.io.json.BackboneJson;
import dev.skerry.io.json.CurveJson;
import dev.skerry.io.json.EquilibriumJson;
import dev.skerry.io.json.GuidanceJson;
import dev.skerry.io.json.JsonInput;
import dev.skerry.io.json.PointJson;
import dev.skerry.io.json.SteadyJson;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rebuilds a result from what {@link ResultWriter} laid out. Unknown fields are passed over. */
final class ResultReader {
  private ResultReader() {}

  static StoredResult read(JsonInput in) {
    Result result =
        new Result(
                study(in.get("study")),
                reference(in.get("reference")),
                in.get("levels").list(ResultReader::level),
                in.get("critical").list(ResultReader::critical),
                in.get("admissible").optional(ResultReader::admissible),
                in.get("gaps").list(ResultReader::gap),
                in.get("notes").list(JsonInput::text))
            .withGuidance(GuidanceJson.read(in))
            .withBackbones(in.get("backbones").or(List.of(), all -> all.list(BackboneJson::read)));
    return new StoredResult(
            result,
            in.get("origin").optional(ResultReader::origin),
            in.get("verification").list(ResultReader::check))
        .with(in.get("further_metrics").or(List.of(), further -> further.list(ResultReader::read)));
  }

  private static Gap gap(JsonInput in) {
    return new Gap(
        in.get("what").text(),
        in.get("radius").optional(JsonInput::number),
        in.get("point").optional(PointJson::read),
        in.get("reason").text(),
        in.get("advice").text(),
        in.get("code").or(Gap.UNSPECIFIED, JsonInput::text));
  }

  private static Origin origin(JsonInput in) {
    return new Origin(
        in.get("study").text(),
        in.get("directory").text(),
        in.get("overrides").map(JsonInput::text));
  }

  private static Description study(JsonInput in) {
    UnaryOperator<String> label = key -> in.get(key).or("", JsonInput::text);
    return new Description(
        in.get("title").text(),
        in.get("equations").text(),
        in.get("frequency").optional(JsonInput::text),
        in.get("parameters").map(JsonInput::number),
        in.get("sweep").text(),
        in.get("from").number(),
        in.get("to").number(),
        in.get("metric").text(),
        in.get("measure").text(),
        in.get("signal").text(),
        in.get("limit").optional(JsonInput::number),
        in.get("uncertain").list(JsonInput::text),
        in.get("shape").text(),
        in.get("scales").map(JsonInput::number),
        in.get("critical_up_to").number(),
        in.get("method").text(),
        in.get("tolerance").number(),
        in.get("version").text(),
        Labels.NONE
            .withSweep(label.apply("sweep_label"), label.apply("sweep_unit"))
            .withMetric(label.apply("metric_label"), label.apply("metric_unit")),
        in.get("absolute").or(Map.of(), tolerances -> tolerances.map(JsonInput::number)));
  }

  private static Reference reference(JsonInput in) {
    return new Reference(
        in.get("peak").optional(PointJson::read),
        in.get("points").list(ResultReader::bifurcation),
        in.get("probes").list(ResultReader::probe),
        in.get("branches").list(CurveJson::read),
        in.get("steady").optional(SteadyJson::read),
        in.get("equilibria").or(List.of(), curves -> curves.list(EquilibriumJson::read)));
  }

  private static Bifurcation bifurcation(JsonInput in) {
    return new Bifurcation(
        in.get("kind").constant(Bifurcation.Kind.class),
        PointJson.read(in),
        in.get("solved").or(true, JsonInput::flag));
  }

  private static Reference.Probe probe(JsonInput in) {
    return new Reference.Probe(in.get("at").number(), in.get("orbits").list(PointJson::read));
  }

  private static Level level(JsonInput in) {
    return new Level(
        in.get("radius").number(),
        in.get("peak").optional(PointJson::read),
        in.get("margins").list(CurveJson::read),
        in.get("expansions").list(CurveJson::read),
        envelope(in.get("envelope")),
        in.get("probes").list(probe -> slice(probe.get("at"), probe.get("bands"))),
        in.get("isola").flag(),
        in.get("bifurcations").list(ResultReader::range),
        in.get("self_check").optional(ResultReader::check),
        in.get("steady").optional(SteadyJson::read));
  }

  private static List<Slice> envelope(JsonInput in) {
    return IntStream.range(0, in.get("at").size())
        .mapToObj(i -> slice(in.get("at").get(i), in.get("bands").get(i)))
        .toList();
  }

  private static Slice slice(JsonInput at, JsonInput bands) {
    return new Slice(
        at.number(), bands.list(band -> new Band(band.get(0).number(), band.get(1).number())));
  }

  private static BifurcationRange range(JsonInput in) {
    return new BifurcationRange(
        in.get("kind").constant(Bifurcation.Kind.class),
        in.get("at").isNull() ? null : in.get("at").number(),
        PointJson.read(in.get("from_point")),
        PointJson.read(in.get("to_point")),
        in.get("can_vanish").flag(),
        in.get("solved").or(true, JsonInput::flag),
        in.get("copies").or(1, JsonInput::integer));
  }

  private static Check check(JsonInput in) {
    return new Check(
        in.get("radius").number(),
        in.get("tried").integer(),
        in.get("unfinished").integer(),
        in.get("largest_excess").number(),
        in.get("escapes").list(PointJson::read),
        in.get("repairs").integer(),
        in.get("realisations").list(ResultReader::realisation));
  }

  private static CriticalPoint critical(JsonInput in) {
    return new CriticalPoint(
        in.get("kind").constant(CriticalPoint.Kind.class),
        in.get("change").constant(CriticalPoint.Change.class),
        in.get("radius").number(),
        PointJson.read(in),
        in.get("stable_isola").flag(),
        realisation(in.get("response_before")),
        realisation(in.get("response_at")),
        realisation(in.get("response_after")),
        in.get("copies").or(1, JsonInput::integer));
  }

  private static Admissible admissible(JsonInput in) {
    return new Admissible(
        in.get("radius").number(),
        in.get("cause").constant(Admissible.Cause.class),
        PointJson.read(in),
        in.get("motion").optional(SteadyJson::motion));
  }

  private static Realisation realisation(JsonInput in) {
    return new Realisation(
        in.get("epsilon").map(JsonInput::number),
        in.get("parameters").map(JsonInput::number),
        in.get("branches").list(CurveJson::read));
  }
}
