package dev.skerry.design;

import dev.skerry.analysis.Findings;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.OrbitProblem;
import dev.skerry.response.Response;
import dev.skerry.response.ResponseProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The chances of passing the limit and of an isola, when the uncertain coordinates are independent
 * and normal.
 *
 * @param deviation the radius that is one standard deviation
 * @param searched the radius within which all critical points were looked for
 */
public record Probabilities(Findings findings, double deviation, double searched) {
  /**
   * That the metric passes a limit somewhere in the range.
   *
   * @param motions the steady motions that are not periodic orbits
   */
  public Optional<LineSampling.Estimate> ofLimit(
      double limit, boolean inReference, List<Hazard> motions) {
    Context context = findings.context();
    List<Hazard> peaks = new ArrayList<>(motions);
    peaks.addAll(WorstCases.peaksOf(context, centre(), findings, 0));
    findings.levels().stream()
        .skip(findings.levels().size() - 1L)
        .forEach(
            level -> peaks.addAll(WorstCases.peaksOf(context, centre(), findings, level.radius())));
    Optional.ofNullable(findings.admissible())
        .map(admissible -> Peak.near(context, admissible.point().orbit()))
        .ifPresent(peaks::add);
    List<LimitSurface> surfaces =
        surfaces(point -> point.birth() && point.point().metric() > limit);
    peaks.forEach(peak -> surfaces.add(new LimitSurface(peak, limit, deviation)));
    LineSampling.Event event =
        (theta, nearby) -> {
          List<Hazard> moved = moved(nearby, theta);
          if (moved.stream().anyMatch(h -> !(h instanceof Singularity) && h.value() > limit)) {
            return LineSampling.Outcome.HAPPENS;
          }
          Response response = trace(theta, moved);
          OrbitProblem problem = ResponseProblem.inSweep(context.workspace(), theta, false);
          return outcome(
              response,
              Stream.concat(
                      Peak.candidates(problem, response.branches()).stream(),
                      response.nodesWithin(context.range()).stream())
                  .anyMatch(node -> node.metric() > limit));
        };
    return LineSampling.of(context, deviation, event, inReference, surfaces, searched);
  }

  /** That the response has an isola. */
  public Optional<LineSampling.Estimate> ofIsola() {
    LineSampling.Event event =
        (theta, nearby) -> {
          Response response = trace(theta, moved(nearby, theta));
          return outcome(response, !response.isolas().isEmpty());
        };
    return LineSampling.of(
        findings.context(),
        deviation,
        event,
        !findings.reference().response().isolas().isEmpty(),
        surfaces(point -> point.birth() || point.isolasGained() != 0 || !point.classified()),
        searched);
  }

  private double[] centre() {
    return new double[findings.context().parameters().size()];
  }

  private List<LimitSurface> surfaces(Predicate<CriticalRadius> matters) {
    return WorstCases.surfacesOf(
            findings.context(), centre(), findings.critical().stream().filter(matters))
        .stream()
        .map(surface -> new LimitSurface(surface, 0, deviation))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<Hazard> moved(List<Hazard> hazards, double[] theta) {
    return hazards.stream().map(h -> h.movedTo(theta)).filter(Objects::nonNull).toList();
  }

  private Response trace(double[] theta, List<Hazard> hazards) {
    List<Orbit> guesses = new ArrayList<>();
    hazards.forEach(hazard -> guesses.addAll(hazard.guesses()));
    findings.reference().branches().forEach(branch -> guesses.add(branch.widest().orbit()));
    for (CriticalRadius point : findings.critical()) {
      Stream.concat(point.before().isolas().stream(), point.after().isolas().stream())
          .forEach(isola -> guesses.add(isola.widest().orbit()));
    }
    return WorstCases.trace(findings.context(), theta, guesses);
  }

  private LineSampling.Outcome outcome(Response response, boolean seen) {
    boolean found = !response.branches().isEmpty() || findings.context().starts().canRest();
    if (seen) {
      return LineSampling.Outcome.HAPPENS;
    }
    return found && response.unresolved().isEmpty()
        ? LineSampling.Outcome.DOES_NOT
        : LineSampling.Outcome.UNKNOWN;
  }
}
