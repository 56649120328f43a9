package dev.skerry;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The whole answer to a study: its periodic orbits, and then the motions that can last. */
final class Answer {
  private final Run run;
  private final Result periodic;
  private final Optional<SteadyResults> steady;

  Answer(Run run, Study study, RunOptions options) {
    this.run = run;
    periodic = SmoothingEffect.noted(run, study, options);
    Models models = run.models();
    steady =
        study.steadySearch() && !run.workers().cancelled() && models.integrable()
            ? Optional.of(
                new SteadyResults(
                    study,
                    new TimeModel(models.model(), Stream.ofNullable(models.startState()).toList()),
                    periodic,
                    run.workers()))
            : Optional.empty();
  }

  Result result() {
    return steady.map(SteadyResults::result).orElse(periodic);
  }

  List<Check> verify(Sampling sampling) {
    List<Check> checks = run.verify(sampling);
    return steady.isEmpty() || periodic.levels().isEmpty()
        ? checks
        : IntStream.range(0, checks.size())
            .mapToObj(level -> steady.get().verified(checks.get(level), level, sampling))
            .toList();
  }
}
