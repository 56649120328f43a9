package dev.skerry.spark;

import dev.skerry.Check;
import dev.skerry.RunOptions;
import dev.skerry.Sampling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A verification in parts, and their checks joined again in the order of the samples. */
final class SplitVerification implements Dispatcher.Listener {
  /** Each part computes the envelope anew, which this many samples outweigh. */
  private static final int FEWEST_SAMPLES_IN_A_PART = 100;

  private static final int MOST_PARTS = 10_000;

  private final List<Sampling> parts = new ArrayList<>();
  private final RunOptions.Progress progress;
  private final Map<Integer, Check[]> answers = new TreeMap<>();

  SplitVerification(Sampling whole, RunOptions.Progress progress) {
    this.progress = progress;
    int size = Math.max(FEWEST_SAMPLES_IN_A_PART, whole.count() / MOST_PARTS + 1);
    for (int done = 0; done < whole.count(); done += size) {
      parts.add(whole.part(whole.first() + done, Math.min(size, whole.count() - done)));
    }
  }

  List<Sampling> parts() {
    return parts;
  }

  @Override
  public void answered(int index, byte[] answer) {
    answers.put(index, Wire.read(answer, Check[].class));
    progress.update("verifying", answers.size() / (double) parts.size());
  }

  /** Its samples are missing from the count, which makes the result partial. */
  @Override
  public void lost(int index, String reason) {
    Sampling part = parts.get(index);
    System.err.printf(
        "skerry: the part of %d samples from number %d is missing. %s%n",
        part.count(), part.first(), reason);
  }

  /** One for each radius, rising. */
  List<Check> checks() {
    Map<Double, List<Check>> byRadius = new TreeMap<>();
    for (Check[] part : answers.values()) {
      for (Check check : part) {
        byRadius.computeIfAbsent(check.radius(), radius -> new ArrayList<>()).add(check);
      }
    }
    return byRadius.values().stream().map(SplitVerification::join).toList();
  }

  private static Check join(List<Check> checks) {
    return new Check(
        checks.get(0).radius(),
        checks.stream().mapToInt(Check::tried).sum(),
        checks.stream().mapToInt(Check::unfinished).sum(),
        checks.stream().mapToDouble(Check::largestExcess).max().orElseThrow(),
        checks.stream().flatMap(check -> check.escapes().stream()).toList(),
        checks.stream().mapToInt(Check::repairs).sum(),
        checks.stream().flatMap(check -> check.realisations().stream()).toList(),
        IntStream.range(0, checks.get(0).furtherMetrics().size())
            .mapToObj(
                i -> join(checks.stream().map(check -> check.furtherMetrics().get(i)).toList()))
            .toList());
  }
}
