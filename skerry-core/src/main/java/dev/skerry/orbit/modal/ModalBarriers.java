package dev.skerry.orbit.modal;

import dev.skerry.model.PointFunction;
import dev.skerry.model.Sliders;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The barriers of a {@link ModalStructure}'s sliders, with derivatives by the modes and phase. */
final class ModalBarriers extends MarchedFunction {
  private final ModalEquations equations;
  private final PointFunction barriers;
  private final Pattern pattern;
  private final double[] slopes;
  private final int phaseColumn;

  ModalBarriers(ModalEquations equations, Sliders sliders, int parameters) {
    this.equations = equations;
    barriers = sliders.barriers();
    slopes = new double[barriers.jacobianPattern().size()];
    phaseColumn = equations.channels.length + parameters;
    int width = equations.size + 1;
    int entries = Sliders.OUTPUTS * sliders.count() * width;
    int ownPhase = equations.size + sliders.count() + parameters;
    pattern =
        new Pattern(
            IntStream.range(0, entries).map(e -> e / width).toArray(),
            IntStream.range(0, entries)
                .map(e -> e % width < width - 1 ? e % width : ownPhase)
                .toArray());
  }

  @Override
  public Pattern jacobianPattern() {
    return pattern;
  }

  @Override
  public void bind(double[] q) {
    equations.bind(q);
    barriers.bind(q);
  }

  @Override
  public void value(double[] x, int at, double phase, double[] y, int yAt) {
    equations.sense(x, at);
    barriers.value(equations.channels, 0, phase, y, yAt);
  }

  @Override
  public void jacobian(
      double[] x, int at, double phase, double[] y, int yAt, double[] entries, int entriesAt) {
    equations.sense(x, at);
    barriers.jacobian(equations.channels, 0, phase, y, yAt, slopes, 0);
    Arrays.fill(entries, entriesAt, entriesAt + pattern.size(), 0);
    for (int e = 0; e < slopes.length; e++) {
      int column = barriers.jacobianPattern().columns()[e];
      int first = entriesAt + barriers.jacobianPattern().rows()[e] * (equations.size + 1);
      entries[first + equations.size] += column == phaseColumn ? slopes[e] : 0;
      for (int i = 0; i < equations.size && column < equations.output.numRows; i++) {
        entries[first + i] += slopes[e] * equations.output.get(column, i);
      }
    }
  }
}
