package dev.skerry.benchmark;

import dev.skerry.Band;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Studies;
import dev.skerry.benchmark.harness.Timing;
import dev.skerry.benchmark.harness.Timing.Timed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What random sampling needs to match the envelope of the two-mass system. Sampling gets every
 * advantage: it draws on the boundary of the domain only, and is told when it has arrived, and pays
 * one AUTO curve for a sample.
 */
final class SamplingRace {
  private static final double RADIUS = 0.05;
  private static final double SHARE_OF_PEAK = 1e-3;
  private static final int FEWEST_SAMPLES = 20;
  private static final List<String> UNCERTAIN =
      List.of("c1", "F1", "k1", "a1", "m1", "c2", "k2", "a2", "m2");
  private static final String ROW = "%10s  %9s  %7s  %-16s  %10s  %10s  %13s  %s";

  private SamplingRace() {}

  static void run(Bench bench, double secondsEach) {
    bench.say(
        "Sampling isola at radius %s until it is within %s of the worst peak, on one thread:"
            .formatted(RADIUS, SHARE_OF_PEAK));
    say(
        bench,
        "parameters",
        "Skerry, s",
        "drawn",
        "to match",
        "samples",
        "seconds",
        "times Skerry",
        "");
    for (int parameters : new int[] {2, 5, 9}) {
      bench.attempt(parameters + " parameters", () -> race(parameters, secondsEach, bench));
    }
  }

  private static void race(int parameters, double seconds, Bench bench) throws IOException {
    Study study =
        Studies.example("isola").toBuilder()
            .uncertain(UNCERTAIN.subList(0, parameters).toArray(String[]::new))
            .radii(RADIUS)
            .criticalUpTo(RADIUS)
            .build();
    Timed<Result> ours = Studies.timeOnOneThread(study);
    Level level = ours.value().levels().get(0);
    Random random = new Random(parameters);
    List<double[]> shortfalls = new ArrayList<>();
    long start = System.nanoTime();
    while (shortfalls.size() < FEWEST_SAMPLES || Timing.secondsSince(start) < seconds) {
      Study drawn = draw(study, ours.value(), random);
      shortfalls.add(shortfalls(level, Skerry.run(drawn, Studies.ONE_THREAD).reference()));
    }
    double each = bench.autoCurve();
    double tolerance = SHARE_OF_PEAK * Objects.requireNonNull(level.peak()).metric();
    List<SampleCount> counts =
        IntStream.range(0, shortfalls.get(0).length)
            .mapToObj(i -> shortfalls.stream().mapToDouble(sample -> sample[i]).toArray())
            .map(column -> SampleCount.toComeWithin(tolerance, column, parameters))
            .toList();
    SampleCount hardest =
        counts.stream().max(Comparator.comparingDouble(SampleCount::samples)).orElseThrow();
    for (boolean peakOnly : new boolean[] {true, false}) {
      SampleCount count = peakOnly ? counts.get(0) : hardest;
      say(
          bench,
          parameters,
          Bench.rounded(ours.seconds()),
          shortfalls.size(),
          peakOnly ? "the worst peak" : "every probe too",
          Bench.rounded(count.samples()),
          Bench.rounded(count.samples() * each),
          Bench.rounded(count.samples() * each / ours.seconds()),
          count.extrapolated() ? "extrapolated" : "counted");
    }
  }

  private static Study draw(Study study, Result result, Random random) {
    List<String> names = study.uncertain();
    double[] direction = names.stream().mapToDouble(name -> random.nextGaussian()).toArray();
    double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
    Study.Builder drawn = study.withoutUncertainty().toBuilder().steadySearch(false);
    for (int i = 0; i < direction.length; i++) {
      double reference = Objects.requireNonNull(result.study().parameters().get(names.get(i)));
      drawn.parameter(names.get(i), reference * (1 + RADIUS * direction[i] / length));
    }
    return drawn.build();
  }

  /** From the worst peak, then from the top and the bottom of the envelope at each probe. */
  private static double[] shortfalls(Level level, Reference sample) {
    double[] shortfalls = new double[1 + 2 * level.probes().size()];
    Point peak = sample.peak();
    shortfalls[0] =
        Objects.requireNonNull(level.peak()).metric()
            - (peak == null ? Double.NEGATIVE_INFINITY : peak.metric());
    for (int i = 0; i < level.probes().size(); i++) {
      List<Band> bands = level.probes().get(i).bands();
      DoubleSummaryStatistics reached =
          sample.probes().get(i).orbits().stream().mapToDouble(Point::metric).summaryStatistics();
      shortfalls[2 * i + 1] = bands.get(bands.size() - 1).high() - reached.getMax();
      shortfalls[2 * i + 2] = reached.getMin() - bands.get(0).low();
    }
    return shortfalls;
  }

  private static void say(Bench bench, Object... cells) {
    bench.say(ROW.formatted(cells).stripTrailing());
  }
}
