package dev.skerry;

/**
 * A locally nearest realisation at which the response changes shape.
 *
 * @param change what happens as the radius grows through it
 * @param stableIsola whether the isola on one side of it, if there is one, has a stable part
 * @param before the response a little nearer to the reference system, along the same ε
 * @param at the response at the critical radius
 * @param after the response a little further out
 * @param copies how many such points there are at this radius: more than one by a symmetry of the
 *     model
 */
public record CriticalPoint(
    Kind kind,
    Change change,
    double radius,
    Point point,
    boolean stableIsola,
    Realisation before,
    Realisation at,
    Realisation after,
    int copies) {

  /** A point that has no mirror image. */
  public CriticalPoint(
      Kind kind,
      Change change,
      double radius,
      Point point,
      boolean stableIsola,
      Realisation before,
      Realisation at,
      Realisation after) {
    this(kind, change, radius, point, stableIsola, before, at, after, 1);
  }

  /** The local shape of the response. */
  public enum Kind {
    /** Two branches touch. */
    CROSSING,
    /** An isolated point. */
    BIRTH
  }

  /** What a growing radius does to the response. */
  public enum Change {
    /** An isola detaches from another branch. */
    DETACHES,
    /** An isola merges with another branch. */
    MERGES,
    /** Branches reconnect, and the number of isolas stays the same. */
    RECONNECTS,
    /** An isola grows out of a point. */
    APPEARS,
    /** An isola shrinks to a point. */
    VANISHES
  }
}
