package dev.skerry.benchmark;

import java.util.Arrays;
import java.util.function.Supplier;

/** Wall-clock times of work in this process. */
final class Timing {
  private static final int REPEATS = 5;
  private static final int PAIRS = 9;
  private static final double SECONDS_OF_WARMING = 8;
  private static final double SECONDS_OF_REPEATS = 2;

  /** What some work returned, and how long it took. */
  record Timed<T>(T value, double seconds) {}

  private Timing() {}

  static <T> Timed<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, secondsSince(start));
  }

  /** The median of at least five runs, after the compiler has had eight seconds of them. */
  static <T> Timed<T> warm(Supplier<T> work) {
    Timed<T> last = warmUp(work);
    double[] seconds = new double[Math.max(REPEATS, (int) (SECONDS_OF_REPEATS / last.seconds()))];
    Arrays.setAll(seconds, i -> once(work).seconds());
    return new Timed<>(last.value(), median(seconds));
  }

  /** Two ways to do some work, and the median of the first one's time over the second one's. */
  record Compared<T>(Timed<T> first, Timed<T> second, double ratio) {}

  /** Warm, and in alternation, since the speed of a shared machine drifts within a minute. */
  static <T> Compared<T> compare(Supplier<T> first, Supplier<T> second) {
    T firstValue = warmUp(first).value();
    T secondValue = warmUp(second).value();
    double[] firstSeconds = new double[PAIRS];
    double[] secondSeconds = new double[PAIRS];
    double[] ratios = new double[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
      firstSeconds[i] = once(first).seconds();
      secondSeconds[i] = once(second).seconds();
      ratios[i] = firstSeconds[i] / secondSeconds[i];
    }
    return new Compared<>(
        new Timed<>(firstValue, median(firstSeconds)),
        new Timed<>(secondValue, median(secondSeconds)),
        median(ratios));
  }

  private static <T> Timed<T> warmUp(Supplier<T> work) {
    long start = System.nanoTime();
    Timed<T> last;
    do {
      last = once(work);
    } while (secondsSince(start) < SECONDS_OF_WARMING);
    return last;
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
