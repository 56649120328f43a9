package dev.skerry;

import dev.skerry.backbone.FreeModel;
import dev.skerry.backbone.LinearMode;
import dev.skerry.curve.Metric;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.Kinks;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.equations.EquationModel;
import dev.skerry.model.structure.StructureModel;
import dev.skerry.orbit.collocation.Collocation;
import dev.skerry.orbit.harmonic.HarmonicBalance;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A study's model without its forcing. Kinks are smoothed to suit each mode's own motion. */
final class FreeModels {
  final Models models;

  /** With sharp corners and each jump at its mean, as the linear modes need it. */
  final FreeModel linear;

  private final Study free;
  private final List<Kinks.Switch> switches;

  FreeModels(Study free) {
    this.free = free;
    models = Models.compile(free);
    switches =
        models.balance() instanceof StructureModel structure
            ? structure.switches()
            : equations().switches();
    linear =
        with(
            switches.stream()
                .mapToDouble(
                    each ->
                        each.kind() == Kinks.Kind.CORNER
                            ? 1e-60
                            : each.kind() == Kinks.Kind.JUMP
                                ? 1e60
                                : models.smoothing().relativeWidth())
                .toArray());
  }

  private EquationModel equations() {
    return (EquationModel) models.model();
  }

  boolean kinked() {
    return !switches.isEmpty();
  }

  private FreeModel with(double[] widths) {
    Metric.Kind measure = Metric.Kind.valueOf(free.measure().name());
    if (models.balance() instanceof StructureModel structure) {
      BalanceModel fitted = structure.withWidths(widths);
      return new FreeModel(HarmonicBalance.of(fitted), fitted, measure, free.from());
    }
    BalanceModel balance = equations().balance(widths);
    return new FreeModel(
        models.balance() == null
            ? new Collocation(equations().withWidths(widths))
            : HarmonicBalance.of(balance),
        balance,
        measure,
        free.from());
  }

  /** A new model for one task, with the widths that suit a mode of this amplitude. */
  FreeModel along(LinearMode mode, double amplitude) {
    double[] q = new double[2 + free.uncertain().size() + 1];
    q[ParameterSpace.SWEEP] = free.from();
    q[q.length - 1] = 1;
    List<double[]> arguments =
        !kinked()
            ? List.of()
            : linear.inputsAlong(mode, amplitude).stream()
                .map(
                    x ->
                        models.balance() instanceof StructureModel structure
                            ? structure.switchArguments(q, x, 0)
                            : equations()
                                .switchArguments(
                                    q, Arrays.copyOf(x, equations().stateNames().size()), 0))
                .toList();
    double[] sizes = new double[switches.size()];
    for (int i = 0; i < sizes.length; i++) {
      int index = i;
      DoubleSummaryStatistics range =
          DoubleStream.concat(
                  DoubleStream.of(0), arguments.stream().mapToDouble(each -> each[index]))
              .summaryStatistics();
      double size = range.getMax() - range.getMin();
      sizes[i] = size > 0 && switches.get(i).kind() != Kinks.Kind.STAIRS ? size : 1;
    }
    return with(new Smoothing(free, sizes).widths());
  }
}
