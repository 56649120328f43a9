package dev.skerry.benchmark.harness;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;

/** Wall-clock times. */
public final class Timing {
  private static final int REPEATS = 5;
  private static final int TURNS = 9;
  private static final int FEWEST_TURNS = 3;
  private static final double SECONDS_OF_TURNS = 20;
  private static final double SECONDS_OF_WARMING = 8;
  private static final double SECONDS_OF_REPEATS = 2;
  private static final double SECONDS_OF_A_BURST = 0.2;

  /** What some work returned, and how long it took. */
  public record Timed<T>(T value, double seconds) {}

  private Timing() {}

  public static <T> Timed<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, secondsSince(start));
  }

  /** The median of at least five runs, after the compiler has had eight seconds of them. */
  public static <T> Timed<T> warm(Supplier<T> work) {
    Timed<T> last = warmUp(work);
    int runs = Math.max(REPEATS, (int) (SECONDS_OF_REPEATS / last.seconds()));
    return new Timed<>(last.value(), medianOfRuns(work, runs));
  }

  /** Does some work again, and gives its seconds. */
  @FunctionalInterface
  public interface Stopwatch {
    double seconds() throws IOException;
  }

  /** What some work returns, and a stopwatch for it. */
  public record Warmed<T>(T value, Stopwatch stopwatch) {}

  /** Gives the compiler eight seconds of the work. Short work is then timed in bursts. */
  public static <T> Warmed<T> warmed(Supplier<T> work) {
    Timed<T> last = warmUp(work);
    int runs = Math.max(1, (int) (SECONDS_OF_A_BURST / last.seconds()));
    return new Warmed<>(last.value(), () -> medianOfRuns(work, runs));
  }

  /** The medians of two times, and of the first over the second. */
  public record Ratio(double first, double second, double ratio) {}

  /** In alternation, since the speed of a shared machine drifts within a minute. */
  public static Ratio alternate(Stopwatch first, Stopwatch second) throws IOException {
    double[] firstSeconds = new double[TURNS];
    double[] secondSeconds = new double[TURNS];
    double[] ratios = new double[TURNS];
    long start = System.nanoTime();
    int turns = 0;
    while (turns < TURNS && (turns < FEWEST_TURNS || secondsSince(start) < SECONDS_OF_TURNS)) {
      firstSeconds[turns] = first.seconds();
      secondSeconds[turns] = second.seconds();
      ratios[turns] = firstSeconds[turns] / secondSeconds[turns];
      turns++;
    }
    return new Ratio(
        median(Arrays.copyOf(firstSeconds, turns)),
        median(Arrays.copyOf(secondSeconds, turns)),
        median(Arrays.copyOf(ratios, turns)));
  }

  private static double medianOfRuns(Supplier<?> work, int runs) {
    double[] seconds = new double[runs];
    Arrays.setAll(seconds, i -> once(work).seconds());
    return median(seconds);
  }

  private static <T> Timed<T> warmUp(Supplier<T> work) {
    long start = System.nanoTime();
    Timed<T> last;
    do {
      last = once(work);
    } while (secondsSince(start) < SECONDS_OF_WARMING);
    return last;
  }

  public static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  public static double median(Stopwatch stopwatch) throws IOException {
    double[] seconds = new double[TURNS];
    for (int i = 0; i < TURNS; i++) {
      seconds[i] = stopwatch.seconds();
    }
    return median(seconds);
  }

  public static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
