package dev.skerry.envelope;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import java.util.List;
import java.util.Optional;

/**
 * Detuning a resonance either way lowers it. So where a lower margin has a summit, or an upper one
 * a trough, a second margin may govern from the opposite side of the domain, joined to no other.
 */
final class OppositeDetuning {
  /** An opposite realisation is a rival if it lies within this share of the band from that edge. */
  private static final double NEAR = 0.3;

  private OppositeDetuning() {}

  /** Climbs from each opposite realisation that comes near the same edge. */
  static void addMargins(Margins margins, List<Branch> untested) {
    Workspace workspace = margins.problem().context.workspace();
    Envelope envelope = margins.envelope();
    for (Branch margin : untested) {
      List<Solution> nodes = margin.nodes();
      for (int i = 1; i < nodes.size() - 1; i++) {
        if (turnsInwards(nodes.get(i - 1), nodes.get(i), nodes.get(i + 1))) {
          int side = nodes.get(i).scalar(Scalars.ETA) > 0 ? 1 : -1;
          opposite(workspace, nodes.get(i))
              .filter(orbit -> isNearEdge(envelope, orbit, side))
              .ifPresent(orbit -> margins.climbFrom(orbit, side, 0));
        }
      }
    }
  }

  private static boolean isNearEdge(Envelope envelope, Solution orbit, int side) {
    List<Envelope.Reach> bands = envelope.interpolated(orbit.at());
    if (bands.size() != 1) {
      return false;
    }
    Envelope.Reach band = bands.get(0);
    double inside = side > 0 ? band.high() - orbit.metric() : orbit.metric() - band.low();
    return inside < NEAR * (band.high() - band.low());
  }

  private static boolean turnsInwards(Solution before, Solution node, Solution after) {
    double side = node.scalar(Scalars.ETA);
    return node.stable()
        && node.margin().index() == 0
        && side * (before.metric() - node.metric()) > 0
        && side * (after.metric() - node.metric()) >= 0;
  }

  private static Optional<Solution> opposite(Workspace workspace, Solution node) {
    double[] theta = Domain.theta(Domain.coordinates(node.theta()), -1);
    theta[ParameterSpace.SWEEP] = node.at();
    ResponseProblem problem = ResponseProblem.inSweep(workspace, theta, false);
    return Optional.ofNullable(problem.solveNear(new Orbit(node.basis(), node.u(), theta), 12))
        .map(orbit -> problem.solveHolding(orbit.orbit(), node.at()))
        .filter(orbit -> orbit.stable())
        .filter(orbit -> orbit.oscillation() > Walker.RESTING)
        .filter(
            orbit ->
                problem.discretisation.distanceFromShorter(orbit.orbit()) > 3 * Walker.JUST_DOUBLED
                    && !problem.discretisation.retraces(orbit.orbit()));
  }
}
