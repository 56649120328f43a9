package dev.skerry.envelope;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Bifurcations;
import dev.skerry.response.Context;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An envelope can jump only at a fold. Where a margin turns back and its realisation goes on, the
 * envelope must go on too; if it drops there, a margin is missing.
 */
final class EnvelopeJumps {
  /** How far beyond a turn to look, as a share of the range. */
  private static final double BEYOND = 1e-5;

  /** Below this multiplier of the metric, the realisation has a fold at the turn. */
  private static final double FOLDING = 1e-3;

  private EnvelopeJumps() {}

  /**
   * Orbits just beyond each turn at which the envelope drops.
   *
   * @param unexplained takes the turns beyond which none could be solved, with no branch point
   *     there
   */
  static List<Solution> orbitsBeyond(Margins margins, List<Solution> unexplained) {
    Context context = margins.problem().context;
    Envelope envelope = margins.envelope();
    List<Solution> orbits = new ArrayList<>();
    for (Branch margin : margins.branches()) {
      List<Solution> nodes = margin.nodes();
      int steps = nodes.size() - 1;
      for (int i = margin.closed() ? 0 : 1; i < steps; i++) {
        Solution node = nodes.get(i);
        double way = Math.signum(node.at() - nodes.get((i + steps - 1) % steps).at());
        double beyond = node.at() + way * BEYOND * context.range().span();
        if (way * (nodes.get(i + 1).at() - node.at()) < 0
            && Math.abs(node.scalar(Scalars.ETA)) > FOLDING
            && context.range().holds(beyond)
            && envelope.interpolated(beyond).stream()
                .noneMatch(band -> band.low() <= node.metric() && node.metric() <= band.high())) {
          Optional<Solution> next = continued(context.workspace(), node, beyond);
          next.ifPresent(orbits::add);
          if (next.isEmpty() && Bifurcations.nearestTo(1, node.multipliers()) > 0.1) {
            unexplained.add(node);
          }
        }
      }
    }
    return orbits;
  }

  private static Optional<Solution> continued(Workspace workspace, Solution node, double at) {
    ResponseProblem problem = ResponseProblem.inSweep(workspace, node.theta(), false);
    Orbit turn = node.orbit();
    return Optional.ofNullable(problem.solveHolding(turn, at))
        .filter(orbit -> problem.discretisation.distance(turn, orbit.orbit()) < 0.02);
  }
}
