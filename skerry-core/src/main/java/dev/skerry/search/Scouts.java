package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Realisations that may oscillate where the reference system is at rest, or branch where it does
 * not. No ray from the reference curve leads to their orbits, so they are visited on purpose.
 */
public final class Scouts {
  private static final int MOST_BRANCHED = 6;

  private final Context context;
  private final ReferenceResponse reference;
  private final Tongues tongues;
  private final Wells wells;

  /** Prepares for radii up to the reach. */
  public Scouts(Context context, ReferenceResponse reference, double reach) {
    this.context = context;
    this.reference = reference;
    tongues = new Tongues(context, reference);
    wells = new Wells(context, reach);
  }

  /** The places in the unit domain that the self-check must include at one radius. */
  public List<double[]> places(Margins margins) {
    List<double[]> places = new ArrayList<>();
    for (double[] theta : margins.onsets().newcomers()) {
      places.add(Domain.place(theta, margins.radius()));
    }
    places.addAll(withBranchPoints(margins));
    places.addAll(withTwins(margins));
    places.addAll(tongues.places(margins.radius()));
    places.addAll(wells.places(margins.radius()));
    if (reference.parts().isEmpty()) {
      places.addAll(Domain.unit(context.parameters()).poles());
    } else if (!context.starts().discretisation().selfExcited()) {
      reference.response().nodesWithin(context.range()).stream()
          .filter(node -> context.starts().canRest() && node.oscillation() < Walker.RESTING / 2)
          .max(Comparator.comparingDouble(Solution::growth))
          .ifPresent(node -> places.add(leastStable(context, node, margins.radius())));
    }
    return places;
  }

  /**
   * Where a multiplier passes +1 along a margin and there is no fold, that realisation has a branch
   * point, which the reference system may lack.
   */
  private static List<double[]> withBranchPoints(Margins margins) {
    List<double[]> places = new ArrayList<>();
    for (Branch margin : margins.branches()) {
      for (Step<Solution> step : margin.steps()) {
        int before = aboveOne(step.from().multipliers());
        int after = aboveOne(step.to().multipliers());
        double eta = step.from().scalar(Scalars.ETA) * step.to().scalar(Scalars.ETA);
        if ((before + after) % 2 == 1 && eta > 1e-3) {
          places.add(
              Domain.place((after > before ? step.to() : step.from()).theta(), margins.radius()));
        }
      }
    }
    return Domain.firstApart(places, MOST_BRANCHED);
  }

  /** An isola that only some realisations have may have a twin, which no known margin bounds. */
  private static List<double[]> withTwins(Margins margins) {
    Discretisation discretisation = margins.problem().discretisation;
    return Domain.firstApart(
        margins.branches().stream()
            .filter(Realisations::detached)
            .map(Branch::widest)
            .filter(node -> !discretisation.twins(node.orbit()).isEmpty())
            .map(node -> Domain.place(node.theta(), margins.radius()))
            .toList(),
        MOST_BRANCHED);
  }

  private static int aboveOne(Multipliers multipliers) {
    return (int)
        IntStream.range(0, multipliers.count())
            .filter(i -> multipliers.imaginary()[i] == 0 && multipliers.real()[i] > 1)
            .count();
  }

  /** The place at which a state of rest is least stable, to first order. */
  private static double[] leastStable(Context context, Solution rest, double radius) {
    Discretisation discretisation = context.workspace().discretisation();
    discretisation.use(rest.basis());
    double[] gradient = new double[context.parameters().uncertainCount()];
    for (int j = 0; j < gradient.length; j++) {
      for (int side = -1; side <= 1; side += 2) {
        double[] theta = rest.theta().clone();
        theta[ParameterSpace.FIRST_UNCERTAIN + j] = side * 1e-4 * radius;
        if (discretisation.linearise(rest.u(), theta, new Reduction())) {
          gradient[j] += side * discretisation.multipliers().largestModulus();
        }
      }
    }
    return Domain.unit(context.parameters()).furthest(gradient);
  }

  /**
   * Folds of the isolas of cycles that the ends of the axes have and the reference system lacks.
   * The paths of these folds lead back to where the isolas are born.
   */
  public static List<Solution> foldsOfIsolas(
      Context context, ReferenceResponse reference, double radius) {
    if (!context.starts().discretisation().selfExcited()) {
      return List.of();
    }
    Realisations realisations = new Realisations(context, reference, List.of());
    List<Branch> isolas =
        context
            .workers()
            .map(
                "isola search",
                Domain.unit(context.parameters()).poles(),
                pole -> realisations.follow(Domain.theta(pole, radius), List.of(), 0).isolas())
            .stream()
            .filter(found -> found.size() > reference.response().isolas().size())
            .flatMap(List::stream)
            .toList();
    if (isolas.isEmpty()) {
      return List.of();
    }
    Margins margins = new Margins(context, radius);
    for (Branch isola : isolas) {
      margins.climbFrom(isola.widest(), 1, 0);
    }
    return margins.newFolds();
  }
}
