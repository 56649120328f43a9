package dev.skerry.search;

import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.guess.Symmetries;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.ResponseTracer;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Isolas of the reference system that were left out as strongly unstable. Within the tolerance one
 * may calm down, and then it belongs in the envelope. They and their mirror images are tried at the
 * ends of the axes.
 */
final class UnstableIsolas implements Search {
  private static final int MOST_TRIED = 2;
  private static final double MOST_GROWTH = 10;

  private final Set<Double> visited = new HashSet<>();

  @Override
  public List<Candidate.Witnesses> fromMargins(Known known, Margins margins) {
    Context context = known.context();
    List<Solution> guesses =
        known.reference().response().leftOut().stream()
            .filter(node -> node.growth() < MOST_GROWTH && context.range().holds(node.at()))
            .sorted(Comparator.comparingDouble(Solution::growth))
            .limit(MOST_TRIED)
            .toList();
    if (guesses.isEmpty() || !visited.add(margins.radius())) {
      return List.of();
    }
    Discretisation discretisation = context.workspace().discretisation();
    List<Orbit> images =
        guesses.stream()
            .map(Solution::orbit)
            .flatMap(
                orbit ->
                    Stream.concat(
                        Stream.of(orbit), Symmetries.twins(discretisation, orbit).stream()))
            .toList();
    return context
        .workers()
        .map(
            Domain.unit(context.parameters()).poles(),
            pole -> {
              ResponseTracer tracer =
                  new ResponseTracer(
                      context.rough().workspace(), Domain.theta(pole, margins.radius()), false);
              images.forEach(tracer::addFind);
              return new Candidate.Witnesses(tracer.response().nodesWithin(context.range()));
            });
  }
}
