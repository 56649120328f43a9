package dev.skerry;

/**
 * A weighted sum u = wᵀq of the coordinates of a {@link Structure}. Forces and the metric use its
 * name as they do a coordinate's, and a force f on it acts on the structure as w f. Immutable.
 */
public final class Direction {
  private final String sum;
  private final double[] weights;

  private Direction(String sum, double[] weights) {
    this.sum = sum;
    this.weights = weights;
  }

  /** From a sum of coordinates times numbers, such as {@code "q3 - q7"}. */
  public static Direction of(String sum) {
    return new Direction(sum, new double[0]);
  }

  /** From a weight for each coordinate. */
  public static Direction of(double... weights) {
    return new Direction("", weights.clone());
  }

  /** The sum as it was typed; empty if weights were given. */
  public String sum() {
    return sum;
  }

  /** The weights as they were given; none if a sum was. */
  public double[] weights() {
    return weights.clone();
  }
}
