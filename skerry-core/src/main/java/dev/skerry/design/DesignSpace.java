package dev.skerry.design;

import dev.skerry.domain.Interval;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The designs between bounds, as the points x of a unit box. A parameter that keeps its sign varies
 * in proportion. The last entries of θ are the changes from the origin, in spans of the bounds.
 *
 * @param size the length of θ
 */
public record DesignSpace(List<Interval> bounds, double[] origin, int size) {
  /** The parameters' values; on a bound exactly that. */
  public double[] values(double[] x) {
    return each(
        i -> {
          Interval range = bounds.get(i);
          if (x[i] == 1) {
            return range.to();
          }
          return isProportional(i)
              ? range.from() * Math.pow(range.to() / range.from(), x[i])
              : range.from() + x[i] * range.span();
        });
  }

  /** The point nearest to some values. */
  double[] nearest(double[] values) {
    return each(
        i -> {
          Interval range = bounds.get(i);
          double value = Math.max(range.from(), Math.min(range.to(), values[i]));
          return isProportional(i)
              ? Math.log(value / range.from()) / Math.log(range.to() / range.from())
              : (value - range.from()) / range.span();
        });
  }

  /** θ of the reference system of a design that has these values. */
  public double[] centre(double[] values) {
    double[] theta = new double[size];
    double[] changes = each(i -> (values[i] - origin[i]) / bounds.get(i).span());
    System.arraycopy(changes, 0, theta, size - changes.length, changes.length);
    return theta;
  }

  /** A gradient in θ as one in x. */
  double[] slopes(double[] x, double[] gradient) {
    double[] values = values(x);
    return each(
        i -> {
          Interval range = bounds.get(i);
          double rate =
              isProportional(i)
                  ? values[i] * Math.log(range.to() / range.from()) / range.span()
                  : 1;
          return rate * gradient[size - x.length + i];
        });
  }

  private boolean isProportional(int i) {
    return bounds.get(i).from() * bounds.get(i).to() > 0;
  }

  private double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, bounds.size()).mapToDouble(entry).toArray();
  }
}
