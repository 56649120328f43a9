package dev.skerry;

import dev.skerry.search.KnownBranches;
import dev.skerry.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The runs of one study: one for each of its metrics, under one time limit. */
final class Metrics implements AutoCloseable {
  private final List<Study> studies;
  private final RunOptions options;
  private final List<Run> runs = new ArrayList<>();
  private final List<Answer> answers = new ArrayList<>();

  /** A fault in any metric is refused here, before the first is computed. */
  Metrics(Study study, RunOptions options) {
    this.options = options;
    studies = study.byMetric();
    try {
      studies.forEach(each -> runs.add(new Run(each, options)));
    } catch (InvalidStudyException fault) {
      close();
      throw runs.isEmpty() ? fault : numbered(fault, runs.size() + 1);
    }
    if (BackboneStudy.isConservative(study, runs.get(0).models())) {
      close();
      throw new InvalidStudyException(
          "model",
          "the model has neither damping nor forcing, so it oscillates at any amplitude; add [backbone] with up_to, and run it for its frequency against that amplitude");
    }
  }

  private static InvalidStudyException numbered(InvalidStudyException fault, int number) {
    return new InvalidStudyException(
        fault.key().replaceFirst("^metric\\b", "metric." + number),
        fault.file(),
        fault.line(),
        fault.column(),
        fault.reason(),
        fault.suggestion());
  }

  Result result() {
    List<Result> results = new ArrayList<>();

    for (int i = 0; i < runs.size(); i++) {
      if (i > 0 && sharesOrbits()) {
        Search known = new KnownBranches(runs.get(i - 1).findings().reference());
        runs.get(i).analyse(Stream.concat(Stream.of(known), Search.all().stream()).toList());
      }
      answers.add(new Answer(runs.get(i), studies.get(i), options));
      results.add(answers.get(i).result());
    }
    return results.get(0).withFurtherMetrics(results.subList(1, results.size()));
  }

  /** The unknowns of a structure or of harmonic balance depend on what the metric names. */
  private boolean sharesOrbits() {
    return studies.get(0).structure() == null
        && runs.stream()
            .allMatch(run -> run.models().discretisation().method().equals("collocation"));
  }

  /** Tests the result's envelopes, all against the same realisations. */
  List<Check> verify(Sampling sampling) {
    List<List<Check>> checks = answers.stream().map(answer -> answer.verify(sampling)).toList();
    return IntStream.range(0, checks.get(0).size())
        .mapToObj(level -> checks.stream().map(metric -> metric.get(level)).toList())
        .map(level -> level.get(0).withFurtherMetrics(level.subList(1, level.size())))
        .toList();
  }

  @Override
  public void close() {
    runs.forEach(Run::close);
  }
}
