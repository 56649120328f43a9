package dev.skerry.report.shape;

import dev.skerry.Backbone;
import dev.skerry.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Backbones as lines and areas, with the metric upright. */
public final class BackboneShapes {
  private BackboneShapes() {}

  /** The metric against some quantity, for each branch. */
  public static List<Trace> lines(Backbone backbone, ToDoubleFunction<Backbone.Sample> quantity) {
    return backbone.branches().stream()
        .map(
            branch ->
                new Trace(
                    branch.stream().mapToDouble(quantity).toArray(),
                    branch.stream().mapToDouble(Backbone.Sample::metric).toArray()))
        .toList();
  }

  /** The band at the largest radius, with the frequencies times a scale. */
  public static List<Trace> band(Backbone backbone, double scale) {
    int widest = backbone.radii().size() - 1;
    List<Trace> rings = new ArrayList<>();
    for (List<Backbone.Sample> branch :
        widest < 0 ? List.<List<Backbone.Sample>>of() : backbone.branches()) {
      // A ring for each stretch that rises or falls, so that those which overlap turn the same way.
      for (int from = 0, to = 1; to < branch.size(); to++) {
        if (!known(branch.get(to - 1), widest) || !known(branch.get(to), widest)) {
          from = to;
        } else if (to == branch.size() - 1
            || !known(branch.get(to + 1), widest)
            || rises(branch, to) != rises(branch, to + 1)) {
          rings.add(ring(branch.subList(from, to + 1), widest, scale));
          from = to;
        }
      }
    }
    return rings;
  }

  private static boolean known(Backbone.Sample sample, int radius) {
    return sample.bands().get(radius).low() > 0;
  }

  private static boolean rises(List<Backbone.Sample> branch, int to) {
    return branch.get(to).metric() >= branch.get(to - 1).metric();
  }

  private static Trace ring(List<Backbone.Sample> stretch, int radius, double scale) {
    List<Backbone.Sample> rising =
        stretch.stream().sorted(Comparator.comparingDouble(Backbone.Sample::metric)).toList();
    double[] x = new double[2 * rising.size()];
    double[] y = new double[x.length];
    for (int i = 0, back = x.length - 1; i < back; i++, back--) {
      x[i] = scale * rising.get(i).bands().get(radius).low();
      x[back] = scale * rising.get(i).bands().get(radius).high();
      y[i] = rising.get(i).metric();
      y[back] = y[i];
    }
    return new Trace(x, y);
  }

  /** The lines that belong on the response plot: none unless the forcing's frequency is swept. */
  public static List<Trace> overSweep(Result result) {
    return result.backbones().stream()
        .flatMap(
            backbone ->
                backbone.sweptPerFrequency().stream()
                    .boxed()
                    .flatMap(
                        scale -> lines(backbone, sample -> scale * sample.frequency()).stream()))
        .toList();
  }
}
