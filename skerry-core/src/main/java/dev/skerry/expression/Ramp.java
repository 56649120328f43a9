package dev.skerry.expression;

/**
 * max(x, 0), with its corner rounded for |x| below a width, which may be zero.
 *
 * <p>There its second derivative is a multiple of (1 − y²)⁴, with y = x / width. With a lower
 * power, a margin that runs along the corner leaves it too sharply to be followed.
 */
public final class Ramp {
  private Ramp() {}

  /** The ramp itself. */
  public static double value(double x, double width) {
    if (!(Math.abs(x) < width)) {
      return x <= 0 ? 0 : x;
    }
    double s = x * x / (width * width);
    return x / 2 + width / 512 * (63 + s * (315 + s * (-210 + s * (126 + s * (-45 + s * 7)))));
  }

  /** The x at which the ramp has a value above zero. */
  public static double inverse(double value, double width) {
    // Newton's method comes down a convex function without overshooting, until rounding stops it.
    double x = value;
    for (double step = 1; step > 1e-13; x -= step * width) {
      step = (value(x, width) - value) / (slope(x, width) * width);
    }
    return x;
  }

  /** Its first derivative. */
  public static double slope(double x, double width) {
    if (!(Math.abs(x) < width)) {
      return x > 0 ? 1 : 0;
    }
    double y = x / width;
    double s = y * y;
    return 0.5 + y / 256 * (315 + s * (-420 + s * (378 + s * (-180 + s * 35))));
  }

  /** Its second derivative. */
  public static double bend(double x, double width) {
    if (!(Math.abs(x) < width)) {
      return 0;
    }
    double room = 1 - x * x / (width * width);
    return 315 / (256 * width) * (room * room) * (room * room);
  }
}
