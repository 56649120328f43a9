package dev.skerry;

import org.jspecify.annotations.Nullable;

/**
 * The largest radius that keeps the metric within its limit.
 *
 * @param radius zero if the reference system already breaks the limit
 * @param point the worst case at that radius
 * @param motion the steady motion or escape that sets the radius, of which the point is then a
 *     summary; null if the periodic envelope sets it
 */
public record Admissible(double radius, Cause cause, Point point, @Nullable SteadyMotion motion) {

  /** A radius that the periodic envelope sets. */
  public Admissible(double radius, Cause cause, Point point) {
    this(radius, cause, point, null);
  }

  /** What sets the radius. */
  public enum Cause {
    /** The worst peak rises to the limit. */
    PEAK,
    /** A response appears that is already above the limit, such as a new isola. */
    JUMP,
    /** The reference system is above the limit. */
    REFERENCE,
    /** Nothing does: the limit holds as far out as was searched, which is the radius given. */
    NOT_REACHED
  }
}
