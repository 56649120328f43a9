package dev.skerry.io;

import dev.skerry.Check;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Result;
import dev.skerry.io.summary.Caveats;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code result.json} holds.
 *
 * @param origin null if the study did not come from a file
 * @param verification one check for each radius; empty unless the study was verified
 */
public record StoredResult(Result result, @Nullable Origin origin, List<Check> verification) {
  /** Copies the list. */
  public StoredResult {
    verification = List.copyOf(verification);
  }

  /** A result with no origin and no verification. */
  public static StoredResult of(Result result) {
    return new StoredResult(result, null, List.of());
  }

  /**
   * A result with its verification. It is partial unless, at every radius, all the realisations
   * that were asked for were followed and lie within the envelope.
   */
  public static StoredResult verified(
      Result result, @Nullable Origin origin, List<Check> checks, int samples) {
    List<Result> judged =
        new StoredResult(result, origin, checks)
            .byMetric().stream()
                .map(metric -> judged(metric.result, metric.verification, samples))
                .toList();
    return new StoredResult(
        judged.get(0).withFurtherMetrics(judged.subList(1, judged.size())), origin, checks);
  }

  /** Each metric's result and verification on their own, in the study's order. */
  public List<StoredResult> byMetric() {
    List<StoredResult> metrics = new ArrayList<>();
    for (Result metric : result.byMetric()) {
      int further = metrics.size() - 1;
      List<Check> checks =
          verification.stream()
              .filter(check -> further < check.furtherMetrics().size())
              .map(
                  check ->
                      further < 0
                          ? check.withFurtherMetrics(List.of())
                          : check.furtherMetrics().get(further))
              .toList();
      metrics.add(new StoredResult(metric, origin, checks));
    }
    return metrics;
  }

  /** The inverse of {@link #byMetric}. */
  StoredResult with(List<StoredResult> further) {
    List<Check> checks = new ArrayList<>();
    for (Check check : verification) {
      checks.add(
          check.withFurtherMetrics(
              further.stream()
                  .flatMap(metric -> metric.verification.stream())
                  .filter(other -> other.radius() == check.radius())
                  .toList()));
    }
    return new StoredResult(
        result.withFurtherMetrics(further.stream().map(StoredResult::result).toList()),
        origin,
        checks);
  }

  private static Result judged(Result result, List<Check> checks, int samples) {
    List<Gap> gaps = new ArrayList<>(result.gaps());
    for (Level level : result.levels()) {
      int followed = 0;
      for (Check check : checks) {
        if (check.radius() == level.radius()) {
          followed += check.tried() - check.unfinished();
          if (!check.escapes().isEmpty()) {
            gaps.add(escape(check));
          }
        }
      }
      if (followed < samples) {
        gaps.add(
            new Gap(
                "the verification",
                level.radius(),
                null,
                followed + " of " + samples + " realisations were followed to their ends",
                "if it was stopped early, allow more time or ask for fewer samples",
                "verification-unfinished"));
      }
    }
    return new Result(
            result.study(),
            result.reference(),
            result.levels(),
            result.critical(),
            result.admissible(),
            gaps,
            result.notes())
        .withGuidance(result.guidance())
        .withBackbones(result.backbones());
  }

  private static Gap escape(Check check) {
    Point point = check.escapes().get(0);
    if (Caveats.isMarched(point)) {
      return new Gap(
          "the search for steady motions",
          check.radius(),
          point,
          "a sampled realisation has a motion beyond the answer",
          "run that realisation with --reference-only and --set, and judge the design by it too",
          "motion-outside");
    }
    return new Gap(
        "the envelope",
        check.radius(),
        point,
        "a sampled realisation lies outside it",
        "raise check.samples in the study, so that the self-check adds the missing margin",
        "outside-envelope");
  }
}
