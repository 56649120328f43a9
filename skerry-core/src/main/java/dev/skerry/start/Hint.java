package dev.skerry.start;

import org.jspecify.annotations.Nullable;

/** Where the user expects an orbit: a swept value, a state near the orbit, or both. */
@SuppressWarnings("ArrayRecordComponent")
public record Hint(@Nullable Double at, double @Nullable [] state) {
  /** Whether the study gives neither. */
  public boolean isEmpty() {
    return at == null && state == null;
  }
}
