package dev.skerry.cli.grid;

import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Axis;
import dev.skerry.report.chart.Tick;
import dev.skerry.report.shape.Range;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A design parameter along one side of the map. Each value has a cell, halfway to the next. */
final class MapAxis {
  private static final int MOST_TICKS = 60;

  private final String name;
  private final double[] levels;
  private final boolean logarithmic;

  MapAxis(Designs designs, String name) {
    this.name = name;
    levels = designs.levels(name);
    logarithmic =
        levels.length > 2
            && levels[0] > 0
            && levels[levels.length - 1] >= 10 * levels[0]
            && unevenness(Arrays.stream(levels).map(Math::log).toArray()) < unevenness(levels) / 2;
  }

  int size() {
    return levels.length;
  }

  int index(Design design) {
    return Arrays.binarySearch(levels, design.value(name));
  }

  double value(int index) {
    return levels[index];
  }

  Range cell(int index) {
    return new Range(edge(index), edge(index + 1));
  }

  Axis axis() {
    return new Axis(name, new Range(edge(0), edge(levels.length)), logarithmic, ticks());
  }

  /**
   * A tick on each value, with the digits that tell it from its neighbours; round ones for many.
   */
  private List<Tick> ticks() {
    if (levels.length > MOST_TICKS) {
      return List.of();
    }
    int digits =
        IntStream.range(3, 15)
            .filter(kept -> IntStream.range(0, levels.length).allMatch(i -> isShown(i, kept)))
            .findFirst()
            .orElse(15);
    return Arrays.stream(levels)
        .mapToObj(level -> new Tick(level, Phrases.typeset(level, digits)))
        .toList();
  }

  private boolean isShown(int index, int digits) {
    double shown = Double.parseDouble(Decimals.rounded(levels[index], digits));
    return Math.abs(shown - levels[index]) <= cell(index).span() / 20;
  }

  /** The edge below a level. The outer cells are as wide outwards as inwards. */
  private double edge(int index) {
    if (levels.length == 1) {
      return levels[0] + (index - 0.5) * (levels[0] == 0 ? 1 : Math.abs(levels[0]) / 5);
    }
    int below = Math.max(0, Math.min(levels.length - 2, index - 1));
    double share = index - below - 0.5;
    return logarithmic
        ? levels[below] * Math.pow(levels[below + 1] / levels[below], share)
        : levels[below] + (levels[below + 1] - levels[below]) * share;
  }

  /** By how much the widest step exceeds the mean one, as a share of it. */
  private static double unevenness(double[] rising) {
    double widest = 0;
    for (int i = 1; i < rising.length; i++) {
      widest = Math.max(widest, rising[i] - rising[i - 1]);
    }
    return widest * (rising.length - 1) / (rising[rising.length - 1] - rising[0]) - 1;
  }
}
