package dev.skerry.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A test of an envelope against realisations.
 *
 * @param unfinished for each realisation that could not be followed to its ends, where it stopped
 * @param escapes for each realisation that lies outside, its worst point
 * @param repairs how many margins the test added
 * @param shown the first few realisations
 */
public record Audit(
    int tried,
    List<Fault> unfinished,
    double largestExcess,
    List<Solution> escapes,
    int repairs,
    List<Response> shown) {

  private static final int MOST_SHOWN = 40;
  private static final int SPREAD_TRIES = 4;
  private static final int MOST_REPAIRS = 12;

  private record Trial(List<Fault> faults, Inspection inspection, @Nullable Response response) {}

  /**
   * Tests a finished envelope, and keeps little of each realisation.
   *
   * @param first the index of the first place in the whole verification
   */
  public static Audit verify(
      Findings findings, Findings.Level level, List<double[]> places, int first) {
    Setting setting = findings.setting();
    Realisations realisations = new Realisations(setting, findings.baseline(), level.margins());
    List<Integer> samples = IntStream.range(0, places.size()).boxed().toList();
    List<Trial> trials =
        setting
            .workers()
            .map(
                "verification",
                samples,
                i -> {
                  double[] theta = Domain.theta(places.get(i), level.radius());
                  if (setting.workers().cancelled()) {
                    Fault stopped =
                        new Fault(Fault.Part.RUN, level.radius(), null, Ending.CANCELLED);
                    return new Trial(List.of(stopped), new Inspection(0, null), null);
                  }
                  Response response = realisations.follow(theta, List.of(), SPREAD_TRIES);
                  return trial(setting, level.envelope(), response, first + i < MOST_SHOWN);
                });
    return of(trials, 0);
  }

  private static Trial trial(Setting setting, Envelope envelope, Response response, boolean keep) {
    MarginProblem solver = new MarginProblem(setting.workspace(), Question.PROPAGATION);
    List<Fault> faults = response.faults(setting.range());
    if (response.branches().isEmpty() && !solver.discretisation.selfExcited()) {
      faults.add(new Fault(Fault.Part.START, 0, null, null));
    }
    Inspection inspection = Inspection.of(envelope, solver, response.nodesWithin(setting.range()));
    return new Trial(faults, inspection, keep ? response : null);
  }

  private static Audit of(List<Trial> trials, int repairs) {
    List<Solution> escapes = new ArrayList<>();
    List<Response> shown = new ArrayList<>();
    for (Trial trial : trials) {
      Optional.ofNullable(trial.inspection().escape()).ifPresent(escapes::add);
      Optional.ofNullable(trial.response()).ifPresent(shown::add);
    }
    return new Audit(
        trials.size(),
        trials.stream().flatMap(trial -> trial.faults().stream().limit(1)).toList(),
        trials.stream().mapToDouble(trial -> trial.inspection().excess()).max().orElse(0),
        escapes,
        repairs,
        shown);
  }

  /** The self-check: tests the margins against realisations, and adds those that are missing. */
  static Audit selfCheck(
      Setting setting, Baseline baseline, Margins margins, List<double[]> places) {
    Realisations realisations = new Realisations(setting, baseline, margins.tracks());
    List<Response> responses =
        setting
            .workers()
            .map(
                "self-check",
                places,
                place ->
                    realisations.follow(
                        Domain.theta(place, margins.radius()), List.of(), SPREAD_TRIES));
    int before = margins.tracks().size();
    for (int round = 0; ; round++) {
      Envelope envelope = margins.envelope();
      List<Integer> samples = IntStream.range(0, responses.size()).boxed().toList();
      Audit audit =
          of(
              setting
                  .workers()
                  .map(samples, i -> trial(setting, envelope, responses.get(i), i < MOST_SHOWN)),
              margins.tracks().size() - before);
      if (round == MOST_REPAIRS || audit.escapes().stream().noneMatch(margins::cover)) {
        return audit;
      }
    }
  }
}
