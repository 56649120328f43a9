package dev.skerry.search;

import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Walker;
import java.util.Comparator;
import java.util.List;

/**
 * Realisations that may oscillate where the reference system is at rest. No path leads to their
 * orbits.
 */
final class LeastStableRest implements Search {
  @Override
  public List<Candidate.Visit> fromMargins(Known known, Margins margins) {
    Context context = known.context();
    if (known.reference().parts().isEmpty()) {
      return Candidate.Visit.at(margins, Domain.unit(context.parameters()).poles());
    }
    return known.reference().response().nodesWithin(context.range()).stream()
        .filter(
            node ->
                known.forced()
                    && context.starts().canRest()
                    && node.oscillation() < Walker.RESTING / 2)
        .max(Comparator.comparingDouble(Solution::growth))
        .map(
            node ->
                new Candidate.Visit(margins.radius(), leastStable(context, node, margins.radius())))
        .stream()
        .toList();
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
}
