package dev.skerry;

import org.jspecify.annotations.Nullable;

/**
 * Something that could not be computed, which makes a result partial.
 *
 * @param what the curve or the step that is unfinished
 * @param radius null if it concerns the reference system or the whole study
 * @param point where it stopped, if it has a place
 * @param advice what to try
 * @param code a word for the kind of gap, which stays the same from release to release
 */
public record Gap(
    String what,
    @Nullable Double radius,
    @Nullable Point point,
    String reason,
    String advice,
    String code) {
  /** The code of a gap that was stored or made without one. */
  public static final String UNSPECIFIED = "unspecified";

  /** A gap of no particular kind. */
  public Gap(
      String what, @Nullable Double radius, @Nullable Point point, String reason, String advice) {
    this(what, radius, point, reason, advice, UNSPECIFIED);
  }
}
