package dev.skerry.search;

import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.response.Context;
import dev.skerry.response.ResponseTracer;
import java.util.Comparator;
import java.util.List;

/**
 * Isolas of the reference system that were left out as strongly unstable. Within the tolerance one
 * may calm down, and then it belongs in the envelope.
 */
public final class Outcasts {
  private static final int MOST_TRIED = 2;
  private static final double MOST_GROWTH = 10;

  private Outcasts() {}

  /**
   * The orbits of those that are not strongly unstable at some end of an axis of the domain.
   *
   * @param calmest the least unstable orbit of each
   */
  public static List<Solution> calmedWithin(
      Context context, List<Solution> calmest, double radius) {
    List<Solution> guesses =
        calmest.stream()
            .filter(node -> node.growth() < MOST_GROWTH && context.range().holds(node.at()))
            .sorted(Comparator.comparingDouble(Solution::growth))
            .limit(MOST_TRIED)
            .toList();
    if (guesses.isEmpty()) {
      return List.of();
    }
    return context
        .workers()
        .map(
            Domain.unit(context.parameters()).poles(),
            pole -> {
              ResponseTracer tracer =
                  new ResponseTracer(context.workspace(), Domain.theta(pole, radius), false);
              guesses.forEach(guess -> tracer.addFind(guess.orbit()));
              return tracer.response().nodesWithin(context.range());
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }
}
