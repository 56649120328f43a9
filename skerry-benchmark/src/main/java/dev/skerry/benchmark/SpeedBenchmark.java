package dev.skerry.benchmark;

import dev.skerry.Check;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Sampling;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import dev.skerry.benchmark.harness.Timing.Timed;
import dev.skerry.benchmark.harness.Timing.Warmed;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "speed",
    description = "Time and memory against their targets, and against sampling.")
final class SpeedBenchmark extends Benchmark {
  private static final int VERIFIED_SAMPLES = 200;
  private static final double LEAST_GAIN_OF_TWO_THREADS = 1.6;

  /** The groups of measurements. */
  enum Part {
    WARM,
    MODELS,
    COLD,
    STEADY,
    PARAMETERS,
    THREADS,
    MEMORY,
    SAMPLING;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--only",
      paramLabel = "PART",
      split = ",",
      description = "Measure only these: ${COMPLETION-CANDIDATES}.")
  Part[] parts = Part.values();

  @Option(
      names = "--sampling-time",
      paramLabel = "SECONDS",
      description = "Sample for this long before extrapolating. Default: ${DEFAULT-VALUE}.")
  double samplingSeconds = 30;

  @Override
  void measure(Bench bench) {
    for (Part part : parts) {
      bench.attempt(part.toString(), () -> measure(part, bench));
    }
  }

  private void measure(Part part, Bench bench) throws IOException {
    switch (part) {
      case WARM -> warm(bench);
      case MODELS -> {
        OrdinaryModels.measure(bench);
        WholeProcess.isola(bench);
      }
      case COLD -> WholeProcess.time(bench);
      case STEADY -> WholeProcess.steadyMotions(bench);
      case PARAMETERS -> parameters(bench);
      case THREADS -> threads(bench);
      case MEMORY -> WholeProcess.memory(bench);
      case SAMPLING -> SamplingRace.run(bench, samplingSeconds);
    }
  }

  private static void warm(Bench bench) throws IOException {
    Study study = Studies.example("isola").toBuilder().radii(0.1).build();
    Warmed<Result> whole =
        Timing.warmed(() -> Studies.complete(Skerry.run(study, Studies.ONE_THREAD)));
    bench.atMostCurves("isola at radius 0.1, warm", bench.inCurves(whole.stopwatch()), 5);
    bench.require(
        "  it has the paper's critical radius 0.07145",
        whole.value().critical().stream().anyMatch(c -> Math.abs(c.radius() - 0.07145) < 5e-6));
    double few = Studies.timeOnOneThread(Studies.cascade(2)).seconds();
    double many = Studies.timeOnOneThread(Studies.cascade(20)).seconds();
    bench.atMost(
        "20 nonlinear masses (%s s) against 2, warm".formatted(Bench.rounded(many)),
        many / few,
        50,
        "times");
  }

  private static void parameters(Bench bench) {
    double reference = Studies.timeOnOneThread(Studies.chain(2).withoutUncertainty()).seconds();
    double few = marginPoint(2, reference, bench);
    double many = marginPoint(40, reference, bench);
    bench.atMost("Ten masses: a margin point, 40 parameters against 2", many / few, 4, "times");
  }

  /** All the time that the uncertainty adds to a study, over the points solved on its margins. */
  private static double marginPoint(int uncertain, double referenceSeconds, Bench bench) {
    Timed<Result> study = Studies.timeOnOneThread(Studies.chain(uncertain));
    long points =
        study.value().levels().get(0).margins().stream()
            .flatMap(margin -> margin.points().stream())
            .filter(point -> point.orbit() != null)
            .count();
    double each = (study.seconds() - referenceSeconds) / (double) points;
    bench.say(
        "Ten masses, %d uncertain parameters: %d margin points, %s ms each."
            .formatted(uncertain, points, Bench.rounded(1000 * each)));
    return each;
  }

  private static void threads(Bench bench) throws IOException {
    Study study = Studies.example("commensurate");
    twoThreads("commensurate", options -> Studies.complete(Skerry.run(study, options)), bench);
    Study single = study.toBuilder().radii(0.1).build();
    Function<RunOptions, List<Check>> verify =
        options -> Skerry.verify(single, Sampling.random(VERIFIED_SAMPLES, 1), options);
    twoThreads("verify, " + VERIFIED_SAMPLES + " samples", verify, bench);
  }

  private static <T> void twoThreads(String what, Function<RunOptions, T> work, Bench bench)
      throws IOException {
    Warmed<T> one = Timing.warmed(() -> work.apply(Studies.ONE_THREAD));
    Warmed<T> two = Timing.warmed(() -> work.apply(RunOptions.defaults().withThreads(2)));
    Timing.Ratio times = Timing.alternate(one.stopwatch(), two.stopwatch());
    bench.atLeast(
        "%s: two threads (%s s) against one (%s s)"
            .formatted(what, Bench.rounded(times.second()), Bench.rounded(times.first())),
        times.ratio(),
        LEAST_GAIN_OF_TWO_THREADS,
        "times");
    bench.require("  the results are identical", one.value().equals(two.value()));
  }
}
