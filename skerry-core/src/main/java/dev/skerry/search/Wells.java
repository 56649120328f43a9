package dev.skerry.search;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A potential well that only some realisations of a forced system have. No known orbit leads to it,
 * and it may exist in a sliver of the domain. So the equilibria are counted far outside the domain,
 * and the distances at which more of them appear show where that border comes nearest.
 */
final class Wells {
  private static final int MOST_DIRECTIONS = 16;
  private static final int BISECTIONS = 8;

  /** A flat border that cuts a ball lies within this many radii along one of its axes. */
  private static final double FAR = 4;

  private final Context context;
  private final int ofReference;
  private final double[] normal;

  /** Looks for the border, for domains up to the reach. */
  Wells(Context context, double reach) {
    this.context = context;
    ParameterSpace parameters = context.parameters();
    double[] sum = new double[parameters.uncertainCount()];
    boolean forced = !context.starts().discretisation().selfExcited();
    ofReference = forced ? equilibria(sum, 0) : 0;
    List<double[]> directions = forced ? directions(parameters) : List.of();
    double far = Math.max(reach, Math.min(FAR * reach, 0.9 / Domain.largestStretch(parameters)));
    List<Double> distances = context.workers().map(directions, way -> border(way, far));
    for (int i = 0; i < directions.size(); i++) {
      sum = Vectors.plus(sum, 1 / distances.get(i), directions.get(i));
    }
    normal = sum;
  }

  /** The place in the unit domain that faces the border, if it lies beyond it at this radius. */
  List<double[]> places(double radius) {
    double[] place = Domain.unit(context.parameters()).furthest(normal);
    return Domain.length(normal) > 0 && equilibria(place, radius) > ofReference
        ? List.of(place)
        : List.of();
  }

  private static List<double[]> directions(ParameterSpace parameters) {
    return 2 * parameters.uncertainCount() <= MOST_DIRECTIONS
        ? Domain.unit(parameters).poles()
        : IntStream.range(0, MOST_DIRECTIONS)
            .mapToObj(i -> Domain.unit(parameters).random(0, 2 * i))
            .toList();
  }

  /** The radius at which more equilibria appear; infinite if there are no more at the limit. */
  private double border(double[] direction, double limit) {
    if (context.workers().cancelled() || equilibria(direction, limit) <= ofReference) {
      return Double.POSITIVE_INFINITY;
    }
    double inside = 0;
    double outside = limit;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (equilibria(direction, middle) > ofReference) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return outside;
  }

  private int equilibria(double[] place, double radius) {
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
