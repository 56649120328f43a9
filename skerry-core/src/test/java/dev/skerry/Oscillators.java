package dev.skerry;

import dev.skerry.marching.Subject;
import dev.skerry.response.Context;

/** Studies that several tests share. */
public final class Oscillators {
  private Oscillators() {}

  /** The paper's Duffing oscillator. */
  public static Study.Builder duffing() {
    return forced("q'' + c*q' + q + q^3 = F*cos(w*t)", 0.5, 2)
        .parameter("c", 0.1)
        .parameter("F", 0.2)
        .uncertain("c", "F")
        .radii(0.1);
  }

  /** Its isola exists at F = 0.015, and is born at radius 0.008 from F = 0.0105. */
  public static Study.Builder nonlinearlyDamped(double force) {
    return forced("q'' + 0.1*q' + c3*q'^3 + q'^5 + q = F*cos(w*t)", 0.8, 1.2)
        .parameter("c3", -0.6)
        .parameter("F", force);
  }

  /**
   * Equations with the metric q, swept in their frequency w, and asked for periodic orbits alone.
   */
  public static Study.Builder forced(String equations, double from, double to) {
    return Study.builder()
        .steadySearch(false)
        .equations(equations)
        .frequency("w")
        .sweep("w", from, to)
        .metric("q");
  }

  /** What the analyses of a study share, on one thread. */
  public static Context context(Study study) {
    try (Run run = new Run(study, RunOptions.defaults().withThreads(1))) {
      return run.context();
    }
  }

  /** What the search for steady motions is given. */
  public static Subject subject(Study study) {
    try (Run run = new Run(study, RunOptions.defaults().withThreads(1))) {
      return SteadyStudy.subject(
          study, TimeModel.of(study, run.models()).orElseThrow(), run.result(), run.workers());
    }
  }
}
