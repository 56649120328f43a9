package dev.skerry.benchmark.harness;

import dev.skerry.Gap;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Timing.Timed;
import dev.skerry.io.StudyFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The studies that are timed. */
public final class Studies {
  public static final RunOptions ONE_THREAD = RunOptions.defaults().withThreads(1);

  private static final int MASSES = 10;

  private Studies() {}

  public static Path exampleFile(String name) {
    return Bench.file("examples/" + name + ".toml").toAbsolutePath();
  }

  public static Study example(String name) {
    return StudyFile.read(exampleFile(name)).study();
  }

  /**
   * Ten masses in a row on hardening springs, forced at the free end through their first resonance.
   * Each has a damper, a spring, a cubic term and a mass, which become uncertain in that order.
   */
  public static Study chain(int uncertain) {
    Study.Builder chain = Study.builder().parameter("F", 0.02);
    StringBuilder equations = new StringBuilder();
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= MASSES; i++) {
      String stretch = i == 1 ? "q1" : "(q" + i + " - q" + (i - 1) + ")";
      String rate = i == 1 ? "q1'" : "(q" + i + "' - q" + (i - 1) + "')";
      equations.append(
          "link%1$d = c%1$d*%3$s + k%1$d*%2$s + a%1$d*%2$s^3\n".formatted(i, stretch, rate));
      chain.parameter("c" + i, 0.3).parameter("k" + i, 1).parameter("a" + i, 4);
      chain.parameter("m" + i, 1);
      names.addAll(List.of("c" + i, "k" + i, "a" + i, "m" + i));
    }
    for (int i = 1; i <= MASSES; i++) {
      String pull = i < MASSES ? "link" + (i + 1) : "F*cos(w*t)";
      equations.append("m%1$d*q%1$d'' + link%1$d = %2$s\n".formatted(i, pull));
    }
    return chain
        .equations(equations.toString())
        .frequency("w")
        .sweep("w", 0.12, 0.24)
        .metric("q" + MASSES)
        .uncertain(names.subList(0, uncertain).toArray(String[]::new))
        .radii(0.05)
        .criticalUpTo(0.05)
        .checkSamples(0)
        .build();
  }

  public static Timed<Result> timeOnOneThread(Study study) {
    return Timing.warm(() -> complete(Skerry.run(study, ONE_THREAD)));
  }

  /** Giving up is quick, so the time of a partial result counts for nothing. */
  public static Result complete(Result result) {
    if (!result.complete()) {
      Gap gap = result.gaps().get(0);
      throw new IllegalStateException("the result is partial: " + gap.what() + ": " + gap.reason());
    }
    return result;
  }

  /**
   * Nonlinear masses of which each drives the next, so that the first has the same response at any
   * length.
   */
  public static Study cascade(int masses) {
    StringBuilder equations = new StringBuilder("q1'' + 0.1*q1' + q1 + q1^3 = 0.2*cos(w*t)\n");
    for (int i = 2; i <= masses; i++) {
      equations.append("q%1$d'' + q%1$d' + q%1$d + q%1$d^3 = q%2$d\n".formatted(i, i - 1));
    }
    return Study.builder()
        .equations(equations.toString())
        .frequency("w")
        .sweep("w", 0.5, 2)
        .metric("q1")
        .build();
  }
}
