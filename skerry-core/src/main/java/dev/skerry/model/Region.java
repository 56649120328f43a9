package dev.skerry.model;

import dev.skerry.expression.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a model holds: within the user's bounds, and on the start's side of every pole. Beyond a
 * pole the field is not a number; the bounds are for the caller to keep. Immutable.
 */
public final class Region {
  /** That of a model which holds everywhere. */
  public static final Region EVERYWHERE =
      new Region(List.of(), 0, new Evaluator(List.of(), List.of()), new double[0]);

  /** A state on a bound may be beyond it by this much of its size, through rounding. */
  public static final double SLACK = 1e-9;

  private final List<String> bounds;
  private final int poles;
  private final Evaluator distances;
  private final double[] start;

  /** The evaluator gives the room to each bound, and then a positive number for each pole. */
  public Region(List<String> bounds, int poles, Evaluator distances, double[] start) {
    this.bounds = bounds;
    this.poles = poles;
    this.distances = distances;
    this.start = start;
  }

  /** The key of each bound, such as {@code states.x.max}. */
  public List<String> bounds() {
    return bounds;
  }

  /** Whether the equations have a pole. */
  public boolean hasPoles() {
    return poles > 0;
  }

  /** The user's start or the zero state, moved off any pole; empty for {@link #EVERYWHERE}. */
  public double[] start() {
    return start.clone();
  }

  /** The distance to each bound in units of a typical size, positive inside. */
  public double[] rooms(double[] state, double phase, double[] theta) {
    return Arrays.copyOf(distances.at(Region.point(theta, state, phase)), bounds.size());
  }

  /** The distance to each pole, as a share of that of the start. */
  public double[] clearances(double[] state, double phase, double[] theta) {
    double[] here = distances.at(Region.point(theta, state, phase));
    double[] there = distances.at(Region.point(theta, start, phase));
    return IntStream.range(bounds.size(), here.length)
        .mapToDouble(i -> here[i] / Math.abs(there[i]))
        .toArray();
  }

  /** Whether a state lies in the region. */
  public boolean admits(double[] state, double phase, double[] theta) {
    if (bounds.isEmpty() && poles == 0) {
      return true;
    }
    double[] all = distances.at(Region.point(theta, state, phase));
    for (int i = 0; i < all.length; i++) {
      if (!(all[i] > (i < bounds.size() ? -SLACK : 0))) {
        return false;
      }
    }
    return true;
  }

  /** The arguments of an evaluator of θ, the time and the state. */
  public static double[] point(double[] theta, double[] state, double time) {
    double[] point = Arrays.copyOf(theta, theta.length + state.length + 1);
    System.arraycopy(state, 0, point, theta.length + 1, state.length);
    point[theta.length] = time;
    return point;
  }
}
