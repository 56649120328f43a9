package dev.skerry.report.chart;

import dev.skerry.io.internal.Phrases;
import dev.skerry.report.shape.Range;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A scale and its ticks.
 *
 * @param fixedTicks ticks of the caller's own, such as the names of rows; empty for round numbers.
 *     Where they crowd, only some keep their labels.
 */
public record Axis(String label, Range range, boolean logarithmic, List<Tick> fixedTicks) {
  /** An axis with ticks at round numbers. */
  public Axis(String label, Range range, boolean logarithmic) {
    this(label, range, logarithmic, List.of());
  }

  /** Where a value lies: 0 at the low end and 1 at the high end. */
  double fraction(double value) {
    if (!logarithmic) {
      return (value - range.low()) / range.span();
    }
    return value > 0 ? Math.log(value / range.low()) / Math.log(range.high() / range.low()) : -1;
  }

  /** Ticks whose labels divide the axis into no more than the given number of parts. */
  List<Tick> ticks(int parts) {
    if (!fixedTicks.isEmpty()) {
      return fixedTicks;
    }
    return logarithmic && range.high() > 6 * range.low() ? decades(parts) : evenSteps(parts);
  }

  private List<Tick> evenSteps(int parts) {
    double least = range.span() / parts * (1 - 1e-9);
    int exponent = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, exponent);
    int multiple = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(multiple, -exponent).stripTrailingZeros();
    double size = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    int shared = size >= 1e-3 && size < 1e6 ? 0 : 3 * (int) Math.floor(Math.log10(size) / 3);
    List<Tick> ticks = new ArrayList<>();
    long first = (long) Math.ceil(range.low() / step.doubleValue() - 1e-9);
    long last = (long) Math.floor(range.high() / step.doubleValue() + 1e-9);
    for (long i = first; i <= last; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      String text = value.scaleByPowerOfTen(-shared).toPlainString();
      if (shared != 0) {
        text = i == 0 ? "0" : text + "e" + shared;
      }
      ticks.add(new Tick(value.doubleValue(), text.replace('-', '−')));
    }
    return ticks;
  }

  private List<Tick> decades(int parts) {
    double decades = Math.log10(range.high() / range.low());
    int every = (int) Math.ceil(decades / parts);
    boolean labelWithin = decades < 2 && 3 * decades <= parts + 2;
    List<Tick> ticks = new ArrayList<>();
    for (int e = (int) Math.floor(Math.log10(range.low())); e <= Math.log10(range.high()); e++) {
      for (int m = 1; m <= (every == 1 ? 9 : 1); m++) {
        double value = BigDecimal.valueOf(m, -e).doubleValue();
        boolean labelled = m == 1 ? e % every == 0 : labelWithin && (m == 2 || m == 5);
        if (range.contains(value)) {
          ticks.add(new Tick(value, labelled ? Phrases.typeset(value) : ""));
        }
      }
    }
    return ticks;
  }
}
