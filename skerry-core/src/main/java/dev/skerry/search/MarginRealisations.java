package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.guess.Symmetries;
import dev.skerry.response.Bifurcations;
import dev.skerry.response.Realisations;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Realisations that the margins show to have branches which the reference system may lack. */
final class MarginRealisations implements Search {
  private static final int MOST_OF_A_KIND = 6;

  @Override
  public List<Candidate.Visit> fromMargins(Known known, Margins margins) {
    List<double[]> places =
        new ArrayList<>(places(margins, margins.onsets().newcomers().stream(), Integer.MAX_VALUE));
    places.addAll(places(margins, withBranchPoints(margins).map(Solution::theta), MOST_OF_A_KIND));
    places.addAll(places(margins, withTwins(margins).map(Solution::theta), MOST_OF_A_KIND));
    return Candidate.Visit.at(margins, places);
  }

  private static List<double[]> places(Margins margins, Stream<double[]> thetas, int most) {
    return Domain.firstApart(
        thetas.map(theta -> Domain.place(theta, margins.radius())).toList(), most);
  }

  /** Where a multiplier passes +1 along a margin and there is no fold, there is a branch point. */
  private static Stream<Solution> withBranchPoints(Margins margins) {
    return margins.branches().stream()
        .flatMap(margin -> margin.steps().stream())
        .filter(
            step ->
                gained(step) % 2 != 0
                    && step.from().scalar(Scalars.ETA) * step.to().scalar(Scalars.ETA) > 1e-3)
        .map(step -> gained(step) > 0 ? step.to() : step.from());
  }

  private static int gained(Step<Solution> step) {
    return Bifurcations.aboveOne(step.to().multipliers())
        - Bifurcations.aboveOne(step.from().multipliers());
  }

  /** An isola that only some realisations have may have a twin, which no known margin bounds. */
  private static Stream<Solution> withTwins(Margins margins) {
    return margins.branches().stream()
        .filter(Realisations::detached)
        .map(Branch::widest)
        .filter(
            node -> !Symmetries.twins(margins.problem().discretisation, node.orbit()).isEmpty());
  }
}
