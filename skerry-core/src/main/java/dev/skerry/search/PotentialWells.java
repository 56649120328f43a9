package dev.skerry.search;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A potential well that only some realisations of a forced system have. No known orbit leads to it,
 * and it may exist in a sliver of the domain. So the equilibria are counted far outside the domain,
 * and the distances at which more of them appear show where that border comes nearest.
 */
final class PotentialWells implements Search {
  private static final int MOST_DIRECTIONS = 16;
  private static final int BISECTIONS = 8;

  /** A flat border that cuts a ball lies within this many radii along one of its axes. */
  private static final double FAR = 4;

  private final Set<Double> visited = new HashSet<>();
  private int ofReference;
  private double[] normal = {};

  /** The place in the unit domain that faces the border, if it lies beyond it at this radius. */
  @Override
  public List<Candidate.Visit> fromMargins(Known known, Margins margins) {
    if (!known.forced() || !visited.add(margins.radius())) {
      return List.of();
    }
    Context context = known.context();
    if (normal.length == 0) {
      findBorder(context, known.reach());
    }
    double[] place = Domain.unit(context.parameters()).furthest(normal);
    return Domain.length(normal) > 0 && equilibria(context, place, margins.radius()) > ofReference
        ? List.of(new Candidate.Visit(margins.radius(), place))
        : List.of();
  }

  private void findBorder(Context context, double reach) {
    ParameterSpace parameters = context.parameters();
    normal = new double[parameters.uncertainCount()];
    ofReference = equilibria(context, normal, 0);
    List<double[]> directions = directions(parameters);
    double far = Math.max(reach, Math.min(FAR * reach, 0.9 / Domain.largestStretch(parameters)));
    List<Double> distances = context.workers().map(directions, way -> border(context, way, far));
    for (int i = 0; i < directions.size(); i++) {
      normal = Vectors.plus(normal, 1 / distances.get(i), directions.get(i));
    }
  }

  private static List<double[]> directions(ParameterSpace parameters) {
    return 2 * parameters.uncertainCount() <= MOST_DIRECTIONS
        ? Domain.unit(parameters).poles()
        : IntStream.range(0, MOST_DIRECTIONS)
            .mapToObj(i -> Domain.unit(parameters).random(0, 2 * i))
            .toList();
  }

  /** The radius at which more equilibria appear; infinite if there are no more at the limit. */
  private double border(Context context, double[] direction, double limit) {
    if (context.workers().cancelled() || equilibria(context, direction, limit) <= ofReference) {
      return Double.POSITIVE_INFINITY;
    }
    double inside = 0;
    double outside = limit;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (equilibria(context, direction, middle) > ofReference) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return outside;
  }

  private static int equilibria(Context context, double[] place, double radius) {
    double[] theta = Domain.theta(place, radius);
    theta[ParameterSpace.SWEEP] = context.range().from() + 0.53 * context.range().span();
    Discretisation discretisation = context.workspace().discretisation();
    List<Orbit> distinct = new ArrayList<>();
    for (Orbit rest : discretisation.restingStates(theta)) {
      // Rounding can list the origin twice.
      if (distinct.stream().allMatch(known -> discretisation.distance(known, rest) > 0.02)) {
        distinct.add(rest);
      }
    }
    return distinct.size();
  }
}
