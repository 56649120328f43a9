package dev.skerry.response;

import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The response of the reference system.
 *
 * @param parts the branches, cut to the range, with a node at each bifurcation
 * @param events the bifurcations, those just outside the range included
 * @param probes the orbits at each of the requested swept values
 */
public record ReferenceResponse(
    Response response,
    List<Part> parts,
    List<BifurcationPoint> events,
    @Nullable Solution peak,
    List<List<Solution>> probes,
    List<Unresolved> unresolved) {

  /** A piece of one of the response's branches; one piece of each isola is marked as such. */
  public record Part(Branch branch, boolean isola, Branch whole) {}

  public List<Branch> branches() {
    return parts.stream().map(Part::branch).toList();
  }

  /** Cuts and marks the branches that a tracer has found. */
  public static ReferenceResponse of(ResponseTracer tracer, List<Double> probes) {
    Response response = tracer.marked();
    Interval range = tracer.problem().context.range();
    Landmarks landmarks = new Landmarks(tracer.problem());

    List<Part> parts = new ArrayList<>();
    for (Branch branch : response.branches()) {
      boolean isola = response.isolas().contains(branch);
      for (Branch part : landmarks.clip(branch, range)) {
        parts.add(new Part(part, isola, branch));
        isola = false;
      }
    }
    List<BifurcationPoint> events = new ArrayList<>(tracer.events());
    events.addAll(tracer.problem().context.starts().onsets(tracer.problem().workspace));
    events.sort(Comparator.comparingDouble(event -> event.point().at()));
    Solution peak = landmarks.peak(parts.stream().map(Part::branch).toList());
    for (BifurcationPoint event : events) {
      // Branches stop just short of their Hopf points.
      if (event.kind() == BifurcationPoint.Kind.HOPF
          && range.holds(event.point().at())
          && peak != null
          && event.point().metric() > peak.metric()) {
        peak = event.point();
      }
    }
    List<List<Solution>> probed =
        probes.stream().map(at -> landmarks.at(response.branches(), at)).toList();
    List<Unresolved> unresolved = new ArrayList<>(response.unresolved());
    unresolved.addAll(landmarks.unresolved(0));
    events.stream()
        .filter(event -> event.kind() == BifurcationPoint.Kind.HOPF)
        .map(BifurcationPoint::point)
        .filter(
            hopf ->
                range.holds(hopf.at())
                    && response.branches().stream()
                        .noneMatch(branch -> accountsFor(branch, hopf, range)))
        .forEach(
            hopf -> unresolved.add(new Unresolved(Unresolved.Kind.BRANCH_NOT_FOLLOWED, 0, hopf)));
    if (!tracer.problem().context.starts().knowsItsEquilibria()) {
      unresolved.add(new Unresolved(Unresolved.Kind.EQUILIBRIUM_STOPS, 0, null));
    }
    return new ReferenceResponse(response, parts, events, peak, probed, unresolved);
  }

  /**
   * At a centre, as van der Pol's, the cycles that are born are neutral, and a branch passes
   * through one of them.
   */
  private static boolean accountsFor(Branch branch, Solution hopf, Interval range) {
    Stream<Solution> neutral =
        branch.nodes().stream()
            .filter(node -> Bifurcations.nearestTo(1, node.multipliers()) < 1e-2);
    return Stream.concat(Stream.of(branch.first(), branch.last()), neutral)
        .anyMatch(
            end ->
                Math.abs(end.at() - hopf.at()) < 1e-2 * range.span()
                    && Math.abs(end.period() / hopf.period() - 1) < 0.1);
  }

  /**
   * The largest magnitude of the metric, or one if it is zero throughout. Where a branch grows
   * without bound it is the median, as the largest would make every real response look flat.
   */
  double typicalMetric() {
    double[] sizes =
        parts.stream()
            .flatMap(part -> part.branch().nodes().stream())
            .mapToDouble(node -> Math.abs(node.metric()))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    boolean unbounded =
        parts.stream()
            .map(Part::branch)
            .anyMatch(
                branch ->
                    branch.firstEnding() == Ending.UNBOUNDED
                        || branch.lastEnding() == Ending.UNBOUNDED);
    return sizes.length == 0 ? 1 : sizes[unbounded ? sizes.length / 2 : sizes.length - 1];
  }
}
