package dev.skerry.curve;

/**
 * Where the margin problem's scalars stand, after the orbit's unknowns.
 *
 * @param axes the number of uncertain coordinates
 */
public record Scalars(int axes) {
  public static final int SWEEP = 0;
  public static final int DAMPING = 1;
  public static final int RADIUS = 2;

  /** α, the strength of the pull towards the anchor. */
  public static final int PULL = 3;

  /** The metric's multiplier: positive at a maximum, negative at a minimum, zero at a fold. */
  public static final int ETA = 4;

  /** The multiplier of the ball's boundary. */
  public static final int MU = 5;

  /** How many humps can be tied for highest, over all groups. */
  public static final int MOST_HUMPS = 5;

  /** The layout of a solution of the margin problem. */
  public static Scalars of(Solution node) {
    return new Scalars(node.margin().face().anchor().length);
  }

  /** d, the place in the unit domain. */
  public int place(int axis) {
    return MU + 1 + axis;
  }

  /** v, the gradient of the Lagrangian in the uncertain coordinates. */
  public int gradient(int axis) {
    return place(axes + axis);
  }

  /** A hump's share of the metric, which is one unless humps are tied. */
  public int share(int hump) {
    return gradient(axes + hump);
  }

  /** A hump's phase; it rides along so that the predictor keeps track of the hump. */
  public int phase(int hump) {
    return share(MOST_HUMPS + hump);
  }

  public int count() {
    return phase(MOST_HUMPS);
  }
}
