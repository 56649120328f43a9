package dev.skerry.analysis;

import java.util.Comparator;
import java.util.List;

/**
 * Isolas of the reference system that were left out as strongly unstable. Within the tolerance one
 * may calm down, and then it belongs in the envelope.
 */
final class Outcasts {
  private static final int MOST_TRIED = 2;
  private static final double MOST_GROWTH = 10;

  private Outcasts() {}

  /**
   * The orbits of those that are not strongly unstable at some end of an axis of the domain.
   *
   * @param calmest the least unstable orbit of each
   */
  static List<Solution> calmedWithin(Setting setting, List<Solution> calmest, double radius) {
    List<Solution> guesses =
        calmest.stream()
            .filter(node -> node.growth() < MOST_GROWTH && setting.range().holds(node.at()))
            .sorted(Comparator.comparingDouble(Solution::growth))
            .limit(MOST_TRIED)
            .toList();
    if (guesses.isEmpty()) {
      return List.of();
    }
    return setting
        .workers()
        .map(
            Domain.poles(setting.parameters()),
            pole -> {
              ResponseTracer tracer =
                  new ResponseTracer(setting.workspace(), Domain.theta(pole, radius), false);
              guesses.forEach(guess -> tracer.addFind(guess.orbit()));
              return tracer.response().nodesWithin(setting.range());
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }
}
