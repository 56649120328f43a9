package dev.skerry.envelope;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Domain;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Response;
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
public record EnvelopeCheck(
    int tried,
    List<Unresolved> unfinished,
    double largestExcess,
    List<Solution> escapes,
    int repairs,
    List<Response> shown) {

  private static final int MOST_SHOWN = 40;
  private static final int SPREAD_TRIES = 4;
  private static final int MOST_REPAIRS = 12;

  private record Trial(
      List<Unresolved> unresolved, Inspection inspection, @Nullable Response response) {}

  /**
   * Tests a finished envelope, and keeps little of each realisation.
   *
   * @param first the index of the first place in the whole verification
   */
  public static EnvelopeCheck verify(
      Context context,
      Realisations realisations,
      Envelope envelope,
      double radius,
      List<double[]> places,
      int first) {
    List<Integer> samples = IntStream.range(0, places.size()).boxed().toList();
    List<Trial> trials =
        context
            .workers()
            .map(
                "verification",
                samples,
                i -> {
                  double[] theta = Domain.theta(places.get(i), radius);
                  if (context.workers().cancelled()) {
                    Unresolved stopped =
                        new Unresolved(Unresolved.Part.RUN, radius, null, Ending.CANCELLED);
                    return new Trial(List.of(stopped), new Inspection(0, null), null);
                  }
                  Response response = realisations.follow(theta, List.of(), SPREAD_TRIES);
                  return trial(context, envelope, response, first + i < MOST_SHOWN);
                });
    return of(trials, 0);
  }

  private static Trial trial(Context context, Envelope envelope, Response response, boolean keep) {
    MarginProblem solver = new MarginProblem(context.workspace(), Question.PROPAGATION);
    List<Unresolved> unresolved = response.unresolved(context.range());
    if (response.branches().isEmpty() && !solver.discretisation.selfExcited()) {
      unresolved.add(new Unresolved(Unresolved.Part.START, 0, null, null));
    }
    Inspection inspection = Inspection.of(envelope, solver, response.nodesWithin(context.range()));
    return new Trial(unresolved, inspection, keep ? response : null);
  }

  private static EnvelopeCheck of(List<Trial> trials, int repairs) {
    List<Solution> escapes = new ArrayList<>();
    List<Response> shown = new ArrayList<>();
    for (Trial trial : trials) {
      Optional.ofNullable(trial.inspection().escape()).ifPresent(escapes::add);
      Optional.ofNullable(trial.response()).ifPresent(shown::add);
    }
    return new EnvelopeCheck(
        trials.size(),
        trials.stream().flatMap(trial -> trial.unresolved().stream().limit(1)).toList(),
        trials.stream().mapToDouble(trial -> trial.inspection().excess()).max().orElse(0),
        escapes,
        repairs,
        shown);
  }

  /** The self-check: tests the margins against realisations, and adds those that are missing. */
  public static EnvelopeCheck selfCheck(
      Context context, ReferenceResponse reference, Margins margins, List<double[]> places) {
    Realisations realisations = new Realisations(context, reference, margins.branches());
    List<Response> responses =
        context
            .workers()
            .map(
                "self-check",
                places,
                place ->
                    realisations.follow(
                        Domain.theta(place, margins.radius()), List.of(), SPREAD_TRIES));
    int before = margins.branches().size();
    for (int round = 0; ; round++) {
      Envelope envelope = margins.envelope();
      List<Integer> samples = IntStream.range(0, responses.size()).boxed().toList();
      EnvelopeCheck check =
          of(
              context
                  .workers()
                  .map(samples, i -> trial(context, envelope, responses.get(i), i < MOST_SHOWN)),
              margins.branches().size() - before);
      if (round == MOST_REPAIRS || check.escapes().stream().noneMatch(margins::cover)) {
        return check;
      }
    }
  }
}
