package dev.skerry.io.json;

import dev.skerry.Backbone;
import dev.skerry.Band;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One backbone in {@code result.json}. */
public final class BackboneJson {
  private BackboneJson() {}

  public static void write(JsonOutput out, Backbone backbone) throws IOException {
    out.field("mode", backbone.mode());
    out.field("radii", backbone.radii());
    out.field("swept_per_frequency", backbone.sweptPerFrequency().orElse(Double.NaN));
    out.objects(
        "probes",
        backbone.probes(),
        probe -> {
          out.field("metric", probe.metric());
          out.field("frequency", probe.frequency());
          out.field("damping_ratio", probe.dampingRatio());
          out.field("bands", bands(probe));
        });
    out.objects(
        "branches",
        backbone.branches(),
        branch -> {
          out.array("metric", branch, sample -> out.value(sample.metric()));
          out.array("frequency", branch, sample -> out.value(sample.frequency()));
          out.array("damping_ratio", branch, sample -> out.value(sample.dampingRatio()));
          out.array("bands", branch, sample -> out.value(bands(sample)));
        });
  }

  private static List<double[]> bands(Backbone.Sample sample) {
    return sample.bands().stream().map(band -> new double[] {band.low(), band.high()}).toList();
  }

  public static Backbone read(JsonInput in) {
    return Backbone.of(
        in.get("mode").integer(),
        in.get("branches")
            .list(
                branch ->
                    IntStream.range(0, branch.get("metric").size())
                        .mapToObj(i -> sample(key -> branch.get(key).get(i)))
                        .toList()),
        in.get("probes").list(probe -> sample(probe::get)),
        in.get("radii").list(JsonInput::number),
        in.get("swept_per_frequency").isNull()
            ? OptionalDouble.empty()
            : OptionalDouble.of(in.get("swept_per_frequency").number()));
  }

  private static Backbone.Sample sample(Function<String, JsonInput> field) {
    return Backbone.Sample.of(
        field.apply("metric").number(),
        field.apply("frequency").number(),
        field.apply("damping_ratio").number(),
        field.apply("bands").list(band -> new Band(band.get(0).number(), band.get(1).number())));
  }
}
