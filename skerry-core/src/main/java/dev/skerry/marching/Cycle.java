package dev.skerry.marching;

import java.util.List;

/**
 * A solved periodic orbit or equilibrium, stable or not.
 *
 * @param places where it meets the section, in the chart
 * @param growth the factor by which a disturbance grows in a turn
 * @param swing see {@link Flow#swing}
 */
public record Cycle(Motion motion, List<double[]> places, double growth, double swing) {

  /** A cycle of more laps is dear to solve, and seldom more than a narrow window. */
  public static final int SHORT = 4;

  /** A neutral direction, such as a free body has, counts as stable. */
  public boolean stable() {
    return growth < 1 + 1e-6;
  }
}
