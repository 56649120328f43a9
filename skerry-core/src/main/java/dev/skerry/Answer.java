package dev.skerry;

import dev.skerry.marching.Motion;
import dev.skerry.marching.Subject;
import dev.skerry.steady.BlindShooting;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The whole answer to a study: its periodic orbits, and then the motions that can last. */
final class Answer {
  private final Run run;
  private final Study study;
  private Result periodic;
  private Optional<SteadyResults> steady = Optional.empty();

  Answer(Run run, Study study, RunOptions options) {
    this.run = run;
    this.study = study;
    periodic = SmoothingEffect.noted(run, study, options);
    if (study.steadySearch()) {
      TimeModel model =
          run.workers().cancelled() ? null : TimeModel.of(study, run.models()).orElse(null);
      if (model != null) {
        Subject subject = SteadyStudy.subject(study, model, periodic, run.workers());
        addToEnvelope(
            subject.isUndamped() ? List.of() : BlindShooting.strays(subject), model, options);
      }
      searchSteadyMotions(model);
      SteadyResults first = steady.orElse(null);
      if (first != null && addToEnvelope(first.findings().strays(), first.timeModel(), options)) {
        searchSteadyMotions(model);
      }
      steady.ifPresent(found -> found.continueSubharmonics(study, run, options));
    }
  }

  /** Whether these orbits, which were found in time, have changed the periodic result. */
  private boolean addToEnvelope(List<Motion> orbits, TimeModel model, RunOptions options) {
    boolean changed =
        !run.workers().cancelled()
            && run.add(orbits.stream().map(orbit -> MarchedOrbits.sampled(model, orbit)).toList());
    periodic = changed ? SmoothingEffect.noted(run, study, options) : periodic;
    return changed;
  }

  /** What keeps the search from starting goes into the result. */
  private void searchSteadyMotions(@Nullable TimeModel model) {
    steady = Optional.empty();
    if (run.workers().cancelled()) {
      periodic = periodic.complete() ? periodic.withGaps(List.of(Reasons.stopped())) : periodic;
      return;
    }
    if (model == null) {
      periodic = periodic.withGaps(List.of(SteadyGaps.unmarchable()));
      return;
    }
    Result whole = withAllRadii();
    Subject subject = SteadyStudy.subject(study, model, whole, run.workers());
    if (!subject.isUndamped()) {
      steady = Optional.of(SteadyResults.search(study, model, whole, subject));
    } else if (study.limit() != null) {
      periodic = periodic.withGaps(List.of(SteadyGaps.undamped()));
    } else {
      periodic = periodic.withNotes(List.of(SteadyGaps.UNDAMPED_NOTE));
    }
  }

  /** Without a periodic orbit there are no margins, yet each radius has its steady motions. */
  private Result withAllRadii() {
    return periodic.levels().isEmpty()
        ? periodic.withLevels(
            study.radii().stream()
                .map(
                    radius ->
                        new Level(
                            radius,
                            null,
                            List.of(),
                            List.of(),
                            List.of(),
                            study.probes().stream().map(at -> new Slice(at, List.of())).toList(),
                            false,
                            List.of(),
                            null))
                .toList())
        : periodic;
  }

  Result result() {
    return Guide.added(run, study, motions());
  }

  /** The result without guidance, and the search behind it. */
  Motions motions() {
    return new Motions(steady.map(SteadyResults::result).orElse(periodic), steady);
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
