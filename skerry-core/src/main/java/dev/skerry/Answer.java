package dev.skerry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The whole answer to a study: its periodic orbits, and then the motions that can last. */
final class Answer {
  private final Run run;
  private final Study study;
  private final Result periodic;
  private final Optional<SteadyResults> steady;
  private final boolean searches;

  Answer(Run run, Study study, RunOptions options) {
    this.run = run;
    this.study = study;
    periodic = SmoothingEffect.noted(run, study, options);
    searches = study.steadySearch() && !run.workers().cancelled();
    steady =
        searches
            ? TimeModel.of(study, run.models())
                .map(model -> SteadyResults.search(study, model, periodic, run.workers()))
            : Optional.empty();
  }

  Result result() {
    return Guide.added(run, study, motions());
  }

  /** The result without guidance, and the search behind it. */
  Motions motions() {
    return new Motions(unguided(), steady);
  }

  private Result unguided() {
    if (steady.isPresent() || !searches) {
      return steady.map(SteadyResults::result).orElse(periodic);
    }
    List<Gap> gaps = new ArrayList<>(periodic.gaps());
    gaps.add(SteadyGaps.unmarchable());
    return new Result(
        periodic.study(),
        periodic.reference(),
        periodic.levels(),
        periodic.critical(),
        periodic.admissible(),
        gaps,
        periodic.notes());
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
