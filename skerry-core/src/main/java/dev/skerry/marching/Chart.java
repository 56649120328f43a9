package dev.skerry.marching;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Coordinates for the states in which a change of one is as large as the largest response. A state
 * that cannot become negative has a logarithmic one, since a tenth of a small population is as far
 * from it as a tenth of a large one. Immutable.
 */
public final class Chart {
  /** This many sizes from its centre, a state has run away. */
  private static final double RUNAWAY = 1e6;

  private static final double IN_SIGHT = 10;
  private static final double WEAKEST_KICK = 0.04;
  private static final double STRONGEST_LOGARITHMIC_KICK = 5;

  /**
   * One state.
   *
   * @param reach how many sizes a blind start may lie from a known orbit
   * @param knee below this a logarithmic coordinate is linear; zero if all of it is
   * @param head the first state of the chain of derivatives to which it belongs
   */
  record Axis(double centre, double size, double reach, double knee, int head) {
    private double gain() {
      return Math.max((centre + knee) / size, 0.3);
    }

    private double place(double x) {
      return knee == 0 ? (x - centre) / size : gain() * Math.log1p(Math.max(x, 0) / knee);
    }

    private double state(double u) {
      return knee == 0 ? centre + u * size : knee * Math.expm1(Math.max(u, 0) / gain());
    }

    private double kicked(double x, double kick) {
      if (knee == 0) {
        return x + kick * size;
      }
      double most = STRONGEST_LOGARITHMIC_KICK * gain();
      double moved = state(Math.abs(place(x) + most * Math.tanh(kick / most)));
      return Math.min(moved, x + (1 + Math.abs(kick)) * size);
    }
  }

  private final Axis[] axes;

  Chart(Axis[] axes) {
    this.axes = axes;
  }

  public int dimension() {
    return axes.length;
  }

  double size(int state) {
    return axes[state].size;
  }

  public double[] place(double[] state) {
    double[] place = new double[axes.length];
    for (int j = 0; j < axes.length; j++) {
      place[j] = axes[j].place(state[j]);
    }
    return place;
  }

  public double[] state(double[] place) {
    double[] state = new double[axes.length];
    for (int j = 0; j < axes.length; j++) {
      state[j] = axes[j].state(place[j]);
    }
    return state;
  }

  public static double distance(double[] place, double[] other) {
    return Math.sqrt(squaredDistance(place, other));
  }

  static double squaredDistance(double[] place, double[] other) {
    double sum = 0;
    for (int j = 0; j < place.length; j++) {
      sum += (place[j] - other[j]) * (place[j] - other[j]);
    }
    return sum;
  }

  /** Whether a state has not run away. */
  boolean holds(double[] state) {
    return isWithin(state, RUNAWAY);
  }

  /** Whether a state is still near enough to be drawn beside the known orbits. */
  public boolean isInSight(double[] state) {
    return isWithin(state, IN_SIGHT);
  }

  private boolean isWithin(double[] state, double sizes) {
    for (int j = 0; j < axes.length; j++) {
      if (!(Math.abs(state[j] - axes[j].centre) < sizes * axes[j].size)) {
        return false;
      }
    }
    return true;
  }

  /** A state moved this far, in a direction that no symmetry of a model is likely to share. */
  public double[] nudged(double[] state, double distance) {
    double[] moved = new double[axes.length];
    double each = distance * Math.sqrt(2.0 / axes.length);
    for (int j = 0; j < axes.length; j++) {
      moved[j] = axes[j].kicked(state[j], each * Math.cos(1 + 2.4 * j));
    }
    return moved;
  }

  /**
   * A state kicked at random. Half of the kicks favour some coordinates, as localised motions do.
   *
   * @param strength from zero, for a light knock, to one, where nonlinear terms take over
   */
  public double[] kicked(double[] state, double strength, SplittableRandom random) {
    double[] shares = new double[axes.length];
    boolean even = random.nextBoolean();
    int favourite = axes[random.nextInt(axes.length)].head;
    for (int j = 0; j < axes.length; j++) {
      shares[j] = even || j == favourite ? 1 : Math.pow(random.nextDouble(), 2);
    }
    double[] moved = new double[axes.length];
    for (int j = 0; j < axes.length; j++) {
      double amplitude = WEAKEST_KICK * Math.pow(axes[j].reach / WEAKEST_KICK, strength);
      moved[j] = axes[j].kicked(state[j], 0.7 * amplitude * shares[axes[j].head] * gauss(random));
    }
    return moved;
  }

  /** A normal deviate that is the same on every JDK. */
  public static double gauss(SplittableRandom random) {
    return Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
        * Math.cos(2 * Math.PI * random.nextDouble());
  }

  /** The middle of the known orbits. */
  public double[] centre() {
    return Arrays.stream(axes).mapToDouble(Axis::centre).toArray();
  }
}
