package dev.skerry;

import dev.skerry.analysis.Findings;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/**
 * Stages of a study that have targets of their own. The public API offers them only together with
 * the searches for isolas, so this class stands in its package to reach them.
 */
@NullMarked
public final class Stages {
  private Stages() {}

  /**
   * Compiles the model and follows its reference curve, with stability, on one thread.
   *
   * @return the number of bifurcations that were located
   */
  public static int referenceCurve(Study study) {
    try (Run run = new Run(study, RunOptions.defaults().withThreads(1))) {
      return run.analysis(List.of()).reference().events().size();
    }
  }

  /** The same, and then the margins at the largest radius and the critical points within it. */
  public static Findings margins(Study study) {
    try (Run run =
        new Run(study.toBuilder().checkSamples(0).build(), RunOptions.defaults().withThreads(1))) {
      return run.analysis(List.of()).findings();
    }
  }
}
