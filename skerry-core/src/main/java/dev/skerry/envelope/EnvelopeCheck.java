package dev.skerry.envelope;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Domain;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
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

  /** One realisation against the envelope. */
  record Trial(List<Unresolved> unresolved, Inspection inspection, @Nullable Response response) {}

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
                        new Unresolved(Unresolved.Kind.STOPPED, radius, null, Ending.CANCELLED);
                    return new Trial(List.of(stopped), new Inspection(0, null), null);
                  }
                  Response response = realisations.follow(theta);
                  MarginProblem solver =
                      new MarginProblem(context.workspace(), Question.PROPAGATION);
                  Inspection inspection =
                      Inspection.of(envelope, solver, response.nodesWithin(context.range()));
                  return new Trial(
                      unresolved(context, response),
                      inspection,
                      first + i < MOST_SHOWN ? response : null);
                });
    return of(trials, 0);
  }

  /** What keeps a realisation from counting as checked. */
  static List<Unresolved> unresolved(Context context, Response response) {
    if (context.workers().cancelled()) {
      return List.of(new Unresolved(Unresolved.Kind.STOPPED, 0, null, Ending.CANCELLED));
    }
    return response.branches().isEmpty() && !context.starts().discretisation().selfExcited()
        ? List.of(new Unresolved(Unresolved.Kind.NO_ORBIT, 0, null))
        : response.unresolved();
  }

  static EnvelopeCheck of(List<Trial> trials, int repairs) {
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
        shown.subList(0, Math.min(MOST_SHOWN, shown.size())));
  }
}
