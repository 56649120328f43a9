package dev.skerry.io;

import dev.skerry.Admissible;
import dev.skerry.Bifurcation;
import dev.skerry.BifurcationRange;
import dev.skerry.Check;
import dev.skerry.CriticalPoint;
import dev.skerry.Curve;
import dev.skerry.Description;
import dev.skerry.Gap;
import dev.skerry.Guidance;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Realisation;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Slice;
import dev.skerry.io.json.BackboneJson;
import dev.skerry.io.json.CurveJson;
import dev.skerry.io.json.EquilibriumJson;
import dev.skerry.io.json.GuidanceJson;
import dev.skerry.io.json.JsonOutput;
import dev.skerry.io.json.PointJson;
import dev.skerry.io.json.SteadyJson;
import dev.skerry.io.summary.Verdict;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out {@code result.json}. {@link ResultReader} is its mirror. */
final class ResultWriter {
  private final JsonOutput out;

  ResultWriter(JsonOutput out) {
    this.out = out;
  }

  void write(StoredResult stored) throws IOException {
    Result result = stored.result();
    out.field("format", ResultFile.FORMAT);
    out.field("generator", "skerry");
    out.field("status", result.complete() ? "complete" : "partial");
    out.field("limit_exceeded", result.limitExceeded());
    Verdict.Kind verdict = new Verdict(result).kind();
    boolean limited = result.byMetric().stream().anyMatch(each -> each.study().limit() != null);
    out.field("verdict", limited ? verdict : null);
    out.field("summary", Summary.of(result));
    out.objects("gaps", result.gaps(), this::gap);
    out.field("notes", result.notes());
    out.object("origin", stored.origin(), this::origin);
    out.object("study", result.study(), this::study);
    Guidance guidance = result.guidance();
    GuidanceJson.write(out, guidance);
    out.objects("backbones", result.backbones(), backbone -> BackboneJson.write(out, backbone));
    out.object(
        "reference",
        result.reference(),
        reference -> {
          GuidanceJson.remedies(out, guidance, 0);
          reference(reference);
        });
    out.objects(
        "levels",
        result.levels(),
        level -> {
          level(level);
          GuidanceJson.remedies(out, guidance, level.radius());
        });
    out.objects(
        "critical",
        IntStream.range(0, result.critical().size()).boxed().toList(),
        i -> {
          critical(result.critical().get(i));
          GuidanceJson.critical(out, guidance, i);
        });
    out.object("admissible", result.admissible(), this::admissible);
    out.objects("verification", stored.verification(), this::check);
    out.objects("further_metrics", stored.byMetric().stream().skip(1).toList(), this::write);
  }

  private void gap(Gap gap) throws IOException {
    out.field("code", gap.code());
    out.field("what", gap.what());
    out.field("radius", gap.radius());
    out.field("reason", gap.reason());
    out.field("advice", gap.advice());
    point("point", gap.point());
  }

  private void origin(Origin origin) throws IOException {
    out.field("study", origin.study());
    out.field("directory", origin.directory());
    out.field("overrides", origin.overrides());
  }

  private void study(Description study) throws IOException {
    out.field("title", study.title());
    out.field("equations", study.equations());
    out.field("frequency", study.frequency());
    out.field("parameters", study.parameters());
    out.field("sweep", study.sweep());
    out.field("from", study.from());
    out.field("to", study.to());
    out.field("metric", study.metric());
    out.field("measure", study.measure());
    out.field("signal", study.signal());
    out.field("limit", study.limit());
    out.field("uncertain", study.uncertain());
    out.field("shape", study.shape());
    out.field("scales", study.scales());
    out.field("critical_up_to", study.criticalUpTo());
    out.field("method", study.method());
    out.field("tolerance", study.tolerance());
    out.field("version", study.version());
    out.field("sweep_label", study.labels().sweep());
    out.field("sweep_unit", study.labels().sweepUnit());
    out.field("metric_label", study.labels().metric());
    out.field("metric_unit", study.labels().metricUnit());
    out.field("absolute", study.absolute());
  }

  private void reference(Reference reference) throws IOException {
    out.field("isolas", reference.isolas());
    point("peak", reference.peak());
    SteadyJson.write(out, reference.steady());
    out.objects("points", reference.points(), this::bifurcation);
    out.objects("probes", reference.probes(), this::probe);
    curves("branches", reference.branches());
    out.objects("equilibria", reference.equilibria(), curve -> EquilibriumJson.write(out, curve));
  }

  private void bifurcation(Bifurcation bifurcation) throws IOException {
    out.field("kind", bifurcation.kind());
    out.field("solved", bifurcation.solved());
    PointJson.write(out, bifurcation.point());
  }

  private void probe(Reference.Probe probe) throws IOException {
    out.field("at", probe.at());
    points("orbits", probe.orbits());
  }

  private void level(Level level) throws IOException {
    out.field("radius", level.radius());
    out.field("isola", level.isola());
    point("peak", level.peak());
    SteadyJson.write(out, level.steady());
    out.objects("probes", level.probes(), this::slice);
    out.objects("bifurcations", level.bifurcations(), this::range);
    out.object("envelope", level.envelope(), this::envelope);
    curves("margins", level.margins());
    curves("expansions", level.expansions());
    out.object("self_check", level.selfCheck(), this::check);
  }

  private void slice(Slice slice) throws IOException {
    out.field("at", slice.at());
    out.field("bands", bands(slice));
  }

  private void envelope(List<Slice> slices) throws IOException {
    out.array("at", slices, slice -> out.value(slice.at()));
    out.array("bands", slices, slice -> out.value(bands(slice)));
  }

  private static List<double[]> bands(Slice slice) {
    return slice.bands().stream().map(band -> new double[] {band.low(), band.high()}).toList();
  }

  private void range(BifurcationRange range) throws IOException {
    out.field("kind", range.kind());
    out.field("at", range.at());
    out.field("from", range.from().at());
    out.field("to", range.to().at());
    out.field("can_vanish", range.canVanish());
    out.field("solved", range.solved());
    out.field("copies", range.copies());
    point("from_point", range.from());
    point("to_point", range.to());
  }

  private void check(Check check) throws IOException {
    out.field("radius", check.radius());
    out.field("tried", check.tried());
    out.field("unfinished", check.unfinished());
    out.field("largest_excess", check.largestExcess());
    out.field("repairs", check.repairs());
    points("escapes", check.escapes());
    out.objects("realisations", check.realisations(), this::realisation);
  }

  private void critical(CriticalPoint critical) throws IOException {
    out.field("kind", critical.kind());
    out.field("radius", critical.radius());
    out.field("change", critical.change());
    out.field("stable_isola", critical.stableIsola());
    out.field("copies", critical.copies());
    PointJson.write(out, critical.point());
    out.object("response_before", critical.before(), this::realisation);
    out.object("response_at", critical.at(), this::realisation);
    out.object("response_after", critical.after(), this::realisation);
  }

  private void admissible(Admissible admissible) throws IOException {
    out.field("radius", admissible.radius());
    out.field("cause", admissible.cause());
    PointJson.write(out, admissible.point());
    SteadyJson.motion(out, "motion", admissible.motion());
  }

  private void realisation(Realisation realisation) throws IOException {
    out.field("epsilon", realisation.epsilon());
    out.field("parameters", realisation.parameters());
    curves("branches", realisation.branches());
  }

  private void point(String name, @Nullable Point point) throws IOException {
    out.<Point>object(name, point, present -> PointJson.write(out, present));
  }

  private void points(String name, List<Point> points) throws IOException {
    out.objects(name, points, point -> PointJson.write(out, point));
  }

  private void curves(String name, List<Curve> curves) throws IOException {
    out.objects(name, curves, curve -> CurveJson.write(out, curve));
  }
}
