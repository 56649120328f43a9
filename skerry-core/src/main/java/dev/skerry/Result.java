package dev.skerry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a study found. Immutable.
 *
 * @param levels one for each radius, rising
 * @param critical by rising radius
 * @param admissible present if the metric has a limit and some parameter is uncertain
 * @param gaps what could not be computed; empty if the result is complete
 * @param notes remarks in plain words that do not make the result partial
 */
public record Result(
    Description study,
    Reference reference,
    List<Level> levels,
    List<CriticalPoint> critical,
    @Nullable Admissible admissible,
    List<Gap> gaps,
    List<String> notes) {
  /** Copies the lists. */
  public Result {
    levels = List.copyOf(levels);
    critical = List.copyOf(critical);
    gaps = List.copyOf(gaps);
    notes = List.copyOf(notes);
  }

  /** Whether every branch was followed to a proper end and the self-check found no escape. */
  public boolean complete() {
    return gaps.isEmpty();
  }

  /**
   * Whether the metric's limit is broken in the reference system or within a stated radius: by a
   * periodic orbit, by a steady motion of any kind, or by an escape.
   */
  public boolean limitExceeded() {
    return exceeds(reference.peak(), reference.steady())
        || levels.stream().anyMatch(level -> exceeds(level.peak(), level.steady()));
  }

  private boolean exceeds(@Nullable Point peak, @Nullable Steady steady) {
    Double limit = study.limit();
    if (limit == null) {
      return false;
    }
    double allowed = limit + study.tolerance() * Math.abs(limit);
    return (peak != null && peak.metric() > allowed)
        || (steady != null
            && (steady.escape().isPresent()
                || steady.peak().filter(motion -> motion.metric() > allowed).isPresent()));
  }
}
