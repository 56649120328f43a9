package dev.skerry.benchmark;

import dev.skerry.RunOptions;
import dev.skerry.Study;
import dev.skerry.benchmark.Trial.Verdict;
import dev.skerry.benchmark.harness.Bench;
import dev.skerry.benchmark.harness.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "campaign",
    description = "Random systems, each verified against fresh realisations.",
    showDefaultValues = true)
final class CampaignBenchmark extends Benchmark {
  private static final double LEAST_PERCENT_COMPLETE = 97;
  private static final String ROW = "%4s  %-16s  %6s  %9s  %6s  %-10s  %8s  %7s  %7s  %s";

  /** The numbers of some cases. */
  record Cases(List<Integer> numbers) {}

  @Option(
      names = "--cases",
      paramLabel = "LIST",
      defaultValue = "0-295",
      converter = CaseList.class,
      description = "The cases to run, such as 0-19,42. Those from 200 on are of further kinds.")
  Cases cases = new Cases(List.of());

  @Option(names = "--seed", description = "Another seed gives other systems.")
  long seed = 1;

  @Option(names = "--samples", paramLabel = "N", description = "Realisations for each case.")
  int samples = 50;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each case's study and its verification.")
  double timeLimit = 120;

  @Option(names = "--threads", paramLabel = "N", description = "Cases to run at a time.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--write",
      paramLabel = "DIR",
      description = "Write the cases' study files into DIR, and run nothing.")
  @Nullable Path folder;

  @Override
  void measure(Bench bench) throws IOException {
    if (folder != null) {
      Files.createDirectories(folder);
      for (int number : cases.numbers) {
        Path file = folder.resolve("campaign-" + seed + "-" + number + ".toml");
        bench.say(Files.writeString(file, new RandomSystem(seed, number).text()).toString());
      }
      return;
    }
    bench.say(
        ROW.formatted(
                "case",
                "kind",
                "masses",
                "uncertain",
                "radius",
                "verdict",
                "followed",
                "excess",
                "seconds",
                "")
            .stripTrailing());
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<Trial>> trials = new ArrayList<>();
      for (int number : cases.numbers) {
        RandomSystem system = new RandomSystem(seed, number);
        Study study = system.study();
        trials.add(CompletableFuture.supplyAsync(() -> run(number, system, study, bench), pool));
      }
      sumUp(trials.stream().map(CompletableFuture::join).toList(), bench);
    } finally {
      pool.shutdownNow();
    }
  }

  private Trial run(int number, RandomSystem system, Study study, Bench bench) {
    Duration limit = Duration.ofMillis(Math.round(1000 * timeLimit));
    Trial trial =
        Trial.of(study, samples, RunOptions.defaults().withThreads(1).withTimeLimit(limit));
    String verdict = trial.verdict().name();
    bench.say(
        ROW.formatted(
                number,
                system.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                system.masses(),
                study.uncertain().size(),
                study.radii().get(0),
                trial.verdict() == Verdict.COMPLETE ? verdict.toLowerCase(Locale.ROOT) : verdict,
                trial.followed(),
                Bench.rounded(trial.excess()),
                Bench.rounded(trial.seconds()),
                trial.remark())
            .stripTrailing());
    return trial;
  }

  private void sumUp(List<Trial> trials, Bench bench) {
    bench.say("");
    for (Verdict verdict : Verdict.values()) {
      List<Integer> numbers =
          IntStream.range(0, trials.size())
              .filter(i -> trials.get(i).verdict() == verdict)
              .mapToObj(cases.numbers::get)
              .toList();
      boolean listed = verdict != Verdict.COMPLETE && !numbers.isEmpty();
      String name = verdict.name().toLowerCase(Locale.ROOT);
      bench.say(name + ": " + numbers.size() + (listed ? " " + numbers : ""));
    }
    double[] seconds = trials.stream().mapToDouble(Trial::seconds).sorted().toArray();
    bench.say(
        "A study takes %s s in the median and %s s at most, on one thread."
            .formatted(
                Bench.rounded(Timing.median(seconds)), Bench.rounded(seconds[seconds.length - 1])));
    bench.atLeast(
        "Complete and verified, of " + trials.size() + " systems",
        100.0 * count(trials, Verdict.COMPLETE) / trials.size(),
        LEAST_PERCENT_COMPLETE,
        "%");
    bench.atMost(
        "Largest excess over an envelope that is called complete",
        trials.stream()
            .filter(trial -> trial.verdict() != Verdict.PARTIAL && !Double.isNaN(trial.excess()))
            .mapToDouble(Trial::excess)
            .max()
            .orElse(Double.NaN),
        Trial.LARGEST_SILENT_EXCESS,
        "of peak");
    bench.atMost("Bands that are too wide", count(trials, Verdict.WIDE), 0, "cases");
    bench.atMost("Internal errors", count(trials, Verdict.ERROR), 0, "cases");
  }

  private static double count(List<Trial> trials, Verdict verdict) {
    return (double) trials.stream().filter(trial -> trial.verdict() == verdict).count();
  }

  /** Numbers and ranges, between commas. */
  static final class CaseList implements ITypeConverter<Cases> {
    @Override
    public Cases convert(String text) {
      return new Cases(
          Arrays.stream(text.split(",", -1))
              .flatMapToInt(CaseList::range)
              .distinct()
              .boxed()
              .toList());
    }

    private static IntStream range(String text) {
      Matcher range = Pattern.compile("(\\d{1,5})(?:[-:](\\d{1,5}))?").matcher(text.strip());
      if (!range.matches()) {
        throw new TypeConversionException("\"" + text + "\" is not a case, or a range like 0-19");
      }
      int from = Integer.parseInt(range.group(1));
      int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
      return IntStream.rangeClosed(Math.min(from, to), Math.max(from, to));
    }
  }
}
