package dev.skerry.io.summary;

import static dev.skerry.io.internal.Phrases.brief;

import dev.skerry.Backbone;
import dev.skerry.Band;
import dev.skerry.Description;
import dev.skerry.Result;
import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.Phrases;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The backbones of a result, in a line each. */
final class BackboneLines {
  private BackboneLines() {}

  /** What stands in place of the verdict if nothing is swept. */
  static String headline(Result result) {
    return (result.complete() ? "" : "PARTIAL RESULT. ")
        + "Free oscillations of "
        + Phrases.count(result.backbones().size(), "mode")
        + ", without forcing. Frequencies are angular.";
  }

  static List<String> of(Result result) {
    Phrases phrases = new Phrases(result);
    return Findings.some(
        result.backbones().stream()
            .filter(backbone -> !backbone.branches().isEmpty())
            .map(backbone -> line(backbone, result.study(), phrases))
            .toList(),
        "backbone");
  }

  private static String line(Backbone backbone, Description study, Phrases phrases) {
    List<Backbone.Sample> all = backbone.branches().stream().flatMap(List::stream).toList();
    Backbone.Sample first = all.get(0);
    Backbone.Sample last =
        Collections.max(
            all, Comparator.comparingDouble(sample -> Math.abs(sample.metric() - first.metric())));
    Backbone.Sample lossiest =
        Collections.max(all, Comparator.comparingDouble(Backbone.Sample::dampingRatio));
    double scale = backbone.sweptPerFrequency().orElse(1);
    boolean swept = backbone.sweptPerFrequency().isPresent();
    String unit =
        swept && !study.labels().sweepUnit().isEmpty() ? " " + study.labels().sweepUnit() : "";
    StringBuilder line =
        new StringBuilder(
            "Backbone of mode "
                + backbone.mode()
                + ": "
                + (swept ? study.sweep() : "the angular frequency")
                + " goes from "
                + brief(scale * first.frequency())
                + " to "
                + brief(scale * last.frequency())
                + unit
                + " as "
                + phrases.metricName()
                + " goes to "
                + phrases.amount(last.metric()));
    int widest = backbone.radii().size() - 1;
    if (widest >= 0 && last.bands().get(widest).low() > 0) {
      Band band = last.bands().get(widest);
      line.append(
          ", where it is "
              + brief(scale * band.low())
              + " to "
              + brief(scale * band.high())
              + unit
              + " within "
              + phrases.radius(backbone.radii().get(widest)));
    }
    if (all.stream().allMatch(sample -> sample.dampingRatio() == 0)) {
      return line + ". It is undamped.";
    }
    line.append(". The damping ratio goes from " + ratio(first) + " to " + ratio(last));
    if (lossiest.dampingRatio()
        > 1.01 * Math.max(0, Math.max(first.dampingRatio(), last.dampingRatio()))) {
      line.append(
          ", and peaks at " + ratio(lossiest) + " near " + phrases.amount(lossiest.metric()));
    }
    return line + ".";
  }

  private static String ratio(Backbone.Sample sample) {
    return Decimals.rounded(100 * sample.dampingRatio(), 3) + " %";
  }
}
