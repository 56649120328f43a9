package dev.skerry;

import java.util.List;
import java.util.function.Consumer;

/**
 * Runs studies. Its methods may be called from several threads at once, and their results do not
 * depend on the number of threads.
 */
public final class Skerry {
  private Skerry() {}

  /**
   * Does the whole study on all cores.
   *
   * @throws InvalidStudyException if the study is at fault
   */
  public static Result run(Study study) {
    return run(study, RunOptions.defaults());
  }

  /**
   * Does the whole study. What cannot be computed, or is cut short, is listed in {@link
   * Result#gaps()}.
   *
   * @throws InvalidStudyException if the study is at fault
   */
  public static Result run(Study study, RunOptions options) {
    return BackboneStudy.around(study, options, () -> sweep(study, options));
  }

  private static Result sweep(Study study, RunOptions options) {
    try (Metrics metrics = new Metrics(study, options)) {
      return metrics.result();
    }
  }

  /**
   * Finds the values of {@link Study#vary()} with the least worst case of the first metric, over
   * the range and the largest radius, and runs that design. If it is stopped, it keeps its best so
   * far.
   *
   * @return that run, with {@link Guidance#optimum()} present
   * @throws InvalidStudyException if the study is at fault, or lets nothing vary
   */
  public static Result optimise(Study study, RunOptions options) {
    try (Optimisation optimisation = new Optimisation(study, options)) {
      Result best = optimisation.result();
      Study.Builder design = study.toBuilder();
      best.guidance()
          .optimum()
          .ifPresent(optimum -> optimum.parameters().forEach(design::parameter));
      return BackboneStudy.around(design.build(), options, () -> best);
    }
  }

  /**
   * Follows the bifurcations of the reference system as a second parameter goes over a range.
   *
   * @throws InvalidStudyException if the study is at fault; or with the key {@code parameter}, if
   *     that or its range is
   */
  public static BifurcationMap map(
      Study study, String parameter, double from, double to, RunOptions options) {
    return new Mapping(study, parameter, from, to, options).map();
  }

  /**
   * Computes the envelope, and tests it against sampled realisations without changing it.
   *
   * @return one check for each radius, rising
   * @throws InvalidStudyException if the study is at fault, or has nothing uncertain
   */
  public static List<Check> verify(Study study, Sampling sampling, RunOptions options) {
    return verify(study, sampling, options, result -> {});
  }

  /**
   * Does the whole study and then verifies it, computing the envelope once for both. They share the
   * time limit.
   *
   * @param result is given what {@link #run} gives, on the calling thread and before the sampling
   * @return one check for each radius, rising
   * @throws InvalidStudyException if the study is at fault, or has nothing uncertain
   */
  public static List<Check> verify(
      Study study, Sampling sampling, RunOptions options, Consumer<Result> result) {
    if (study.uncertain().isEmpty()) {
      throw new InvalidStudyException(
          "uncertainty", "nothing is uncertain, so there is no envelope to verify");
    }
    try (Metrics metrics = new Metrics(study, options)) {
      result.accept(BackboneStudy.around(study, options, metrics::result));
      return metrics.verify(sampling);
    }
  }
}
