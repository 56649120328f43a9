package dev.skerry.steady;

import dev.skerry.marching.Motion;

/** Something that the search could not resolve within a radius, and the motion that it concerns. */
public record Doubt(Kind kind, double radius, Motion motion) {
  /** What is unresolved. */
  public enum Kind {
    /** No orbit is stable at a swept value, and no other motion was established there. */
    NO_MOTION,
    /** A motion above all others neither settled nor faded. */
    UNSETTLED,
    /** The bound on the work was reached with motions near the edge still to be followed. */
    UNFOLLOWED
  }
}
