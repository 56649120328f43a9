package dev.skerry;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a study found. Immutable.
 *
 * @param levels one for each radius, rising
 * @param critical by rising radius
 * @param admissible present if the metric has a limit and some parameter is uncertain
 * @param gaps what could not be computed; empty if the result is complete
 * @param notes remarks in plain words that do not make the result partial
 * @param furtherMetrics a whole result for each metric after the first, which the other components
 *     describe
 * @param guidance what to change, what to tighten, and how likely a failure is
 * @param backbones by rising mode; none unless the study asks for them
 */
public record Result(
    Description study,
    Reference reference,
    List<Level> levels,
    List<CriticalPoint> critical,
    @Nullable Admissible admissible,
    List<Gap> gaps,
    List<String> notes,
    List<Result> furtherMetrics,
    Guidance guidance,
    List<Backbone> backbones) {

  /** The result of a study with one metric, and without guidance. */
  public Result(
      Description study,
      Reference reference,
      List<Level> levels,
      List<CriticalPoint> critical,
      @Nullable Admissible admissible,
      List<Gap> gaps,
      List<String> notes) {
    this(
        study,
        reference,
        levels,
        critical,
        admissible,
        gaps,
        notes,
        List.of(),
        Guidance.none(),
        List.of());
  }

  /** Copies the lists. */
  public Result {
    levels = List.copyOf(levels);
    critical = List.copyOf(critical);
    gaps = List.copyOf(gaps);
    backbones = List.copyOf(backbones);
    notes = List.copyOf(notes);
    furtherMetrics = List.copyOf(furtherMetrics);
  }

  /** The same, with these as the results of the metrics after the first. */
  public Result withFurtherMetrics(List<Result> further) {
    return new Result(
        study, reference, levels, critical, admissible, gaps, notes, further, guidance, backbones);
  }

  /** The same, with these backbones. */
  public Result withBackbones(List<Backbone> modes) {
    return new Result(
        study,
        reference,
        levels,
        critical,
        admissible,
        gaps,
        notes,
        furtherMetrics,
        guidance,
        modes);
  }

  Result withNotes(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
    return new Result(
        study,
        reference,
        levels,
        critical,
        admissible,
        gaps,
        all,
        furtherMetrics,
        guidance,
        backbones);
  }

  Result withLevels(List<Level> others) {
    return with(reference, others, admissible, gaps);
  }

  Result with(
      Reference otherReference,
      List<Level> otherLevels,
      @Nullable Admissible allowed,
      List<Gap> otherGaps) {
    return new Result(
        study,
        otherReference,
        otherLevels,
        critical,
        allowed,
        otherGaps,
        notes,
        furtherMetrics,
        guidance,
        backbones);
  }

  /** The same, with this guidance. */
  public Result withGuidance(Guidance other) {
    return new Result(
        study,
        reference,
        levels,
        critical,
        admissible,
        gaps,
        notes,
        furtherMetrics,
        other,
        backbones);
  }

  Result withGaps(List<Gap> more) {
    return with(
        reference, levels, admissible, Stream.concat(gaps.stream(), more.stream()).toList());
  }

  /** Each metric's result on its own, in the study's order. */
  public List<Result> byMetric() {
    return Stream.concat(Stream.of(withFurtherMetrics(List.of())), furtherMetrics.stream())
        .toList();
  }

  /**
   * Whether every branch was followed to a proper end and the self-check found no escape, for every
   * metric.
   */
  public boolean complete() {
    return gaps.isEmpty() && furtherMetrics.stream().allMatch(Result::complete);
  }

  /**
   * Whether any metric's limit is broken in the reference system or within a stated radius: by a
   * periodic orbit, by a steady motion of any kind, or by an escape.
   */
  public boolean limitExceeded() {
    return exceeds(reference.peak(), reference.steady())
        || levels.stream().anyMatch(level -> exceeds(level.peak(), level.steady()))
        || furtherMetrics.stream().anyMatch(Result::limitExceeded);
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
