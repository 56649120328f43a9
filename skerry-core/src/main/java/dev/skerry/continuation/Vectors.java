package dev.skerry.continuation;

/** Inner products and sums, over the length of the first vector. */
public final class Vectors {
  private Vectors() {}

  /** Σ w a b. */
  public static double dot(double[] a, double[] b, double[] w) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += w[i] * a[i] * b[i];
    }
    return sum;
  }

  /** Σ a b. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The weighted length. */
  public static double norm(double[] a, double[] w) {
    return Math.sqrt(dot(a, a, w));
  }

  /** The weighted distance. */
  public static double distance(double[] a, double[] b, double[] w) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += w[i] * (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** A new vector a + multiple · b. */
  public static double[] plus(double[] a, double multiple, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + multiple * b[i];
    }
    return sum;
  }

  /** A new vector multiple · a. */
  public static double[] times(double multiple, double[] a) {
    return plus(new double[a.length], multiple, a);
  }

  /** From the origin to the nearest point of the straight line between two others. */
  public static double distanceToSegment(double[] from, double[] to) {
    double along = 0;
    double squared = Double.MIN_NORMAL;
    for (int i = 0; i < from.length; i++) {
      along -= from[i] * (to[i] - from[i]);
      squared += (to[i] - from[i]) * (to[i] - from[i]);
    }
    double share = Math.max(0, Math.min(1, along / squared));
    double distance = 0;
    for (int i = 0; i < from.length; i++) {
      double nearest = from[i] + share * (to[i] - from[i]);
      distance += nearest * nearest;
    }
    return Math.sqrt(distance);
  }
}
