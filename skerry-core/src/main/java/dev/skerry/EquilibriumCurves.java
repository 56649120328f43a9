package dev.skerry;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Metric;
import dev.skerry.equilibrium.RestPoint;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.PointFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns branches of equilibria into public curves. */
final class EquilibriumCurves {
  private final OdeModel model;
  private final Metric.Kind measure;
  private final PointFunction metric;

  EquilibriumCurves(OdeModel model, Metric.Kind measure) {
    this.model = model;
    this.measure = measure;
    metric = model.metric();
  }

  EquilibriumCurve of(List<RestPoint> branch) {
    double[] turns = model.angles().excess(branch.get(branch.size() / 2).state());
    return EquilibriumCurve.of(
        branch.stream()
            .map(point -> point(point, Vectors.plus(point.state(), -1, turns)))
            .toList());
  }

  private EquilibriumCurve.Point point(RestPoint point, double[] state) {
    double[] q = new double[model.parameters().size() + 1];
    q[ParameterSpace.SWEEP] = point.at();
    q[q.length - 1] = Double.NaN;
    double[] signal = new double[1];
    metric.bind(q);
    metric.value(state, 0, 0, signal, 0);
    Map<String, Double> named = new LinkedHashMap<>();
    model.stateNames().forEach(name -> named.put(name, state[named.size()] + 0.0));
    double measured =
        switch (measure) {
          case MAX, MIN -> signal[0];
          case ABS, RMS -> Math.abs(signal[0]);
          case PEAK_TO_PEAK -> 0 * signal[0];
        };
    return EquilibriumCurve.Point.of(
        point.at(),
        measured + 0.0,
        point.stable(),
        EquilibriumCurve.Kind.valueOf(point.kind().name()),
        named);
  }
}
