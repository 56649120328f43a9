package dev.skerry.report.figure;

import dev.skerry.Backbone;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Panel;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.shape.BackboneShapes;
import dev.skerry.report.shape.Extent;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A row for each mode: the metric against its frequency, and against its damping ratio. */
final class BackboneFigure {
  static final Pen LINE = new Pen("backbone", Style.line(Pens.GREEN, 1, 5, 1.5, 1.2, 1.5));

  private BackboneFigure() {}

  static void draw(Subject subject, Backbone backbone, Sheet sheet) {
    Phrases phrases = subject.phrases();
    double scale = backbone.sweptPerFrequency().orElse(1);
    List<Trace> frequencies = BackboneShapes.lines(backbone, sample -> scale * sample.frequency());
    List<Trace> ratios = BackboneShapes.lines(backbone, sample -> 100 * sample.dampingRatio());
    List<Trace> band = BackboneShapes.band(backbone, scale);
    Axis metric = subject.metricAxis(extent(frequencies.stream().map(Trace::y)));
    String label =
        backbone.sweptPerFrequency().isPresent() ? phrases.sweepAxis() : "angular frequency";
    Panel frequency =
        new Panel(
            "Mode " + backbone.mode(),
            new Axis(label, across(Stream.concat(frequencies.stream(), band.stream())), false),
            metric);
    frequency.whenEmpty("No free oscillation was found.");
    backbone.radii().stream()
        .reduce((inner, outer) -> outer)
        .ifPresent(
            radius ->
                frequency.region(
                    Pens.area("frequency within " + phrases.radius(radius), Pens.PALE_BLUE), band));
    Pen solid = new Pen("backbone", Style.line(Pens.BLACK, 1));
    frequency.lines(solid, frequencies);
    Panel damping =
        new Panel(
            "Its damping",
            new Axis("damping ratio (%)", across(ratios.stream()), false),
            new Axis("", metric.range(), metric.logarithmic()));
    damping.lines(solid, ratios);
    boolean damped =
        ratios.stream()
            .flatMapToDouble(trace -> Arrays.stream(trace.x()))
            .anyMatch(ratio -> ratio != 0);
    sheet.row(0.7 * subject.height(), damped ? List.of(frequency, damping) : List.of(frequency));
  }

  /** Wide enough that the error of a constant does not look like a curve. */
  private static Range across(Stream<Trace> traces) {
    return extent(
            traces.flatMap(
                trace ->
                    Stream.of(0.999, 1.001)
                        .map(factor -> Arrays.stream(trace.x()).map(x -> factor * x).toArray())))
        .roomy();
  }

  private static Extent extent(Stream<double[]> values) {
    Extent extent = new Extent();
    values.forEach(extent::add);
    return extent;
  }
}
