package dev.skerry.response;

import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What the reference curve shows of a study.
 *
 * @param typicalMetric the largest magnitude of the metric on it; 0 until known
 * @param longPeriod from where its orbits near a homoclinic orbit; infinite if they do not
 * @param inert the coordinates of a box that do not move the metric at all
 */
public record Traits(double typicalMetric, double longPeriod, Set<Integer> inert) {
  /** Before the reference curve is known. */
  public static final Traits UNKNOWN = new Traits(0, Double.POSITIVE_INFINITY, Set.of());

  private static final int PLACES = 7;

  static Traits of(Context context, ReferenceResponse reference) {
    Workspace workspace = context.workspace();
    List<Solution> nodes = reference.response().nodesWithin(context.range());
    Set<Integer> inert = new HashSet<>();
    for (int axis = 0;
        context.parameters().isBox() && axis < context.parameters().uncertainCount();
        axis++) {
      if (isInert(workspace, nodes, axis)) {
        inert.add(axis);
      }
    }
    return new Traits(
        reference.typicalMetric(),
        Homoclinic.longPeriod(workspace.discretisation(), reference),
        Set.copyOf(inert));
  }

  /**
   * Such a coordinate, a phase of the forcing for one, would wander along its edge of the box with
   * the error of the discretisation. On a ball it stays at zero by itself.
   */
  private static boolean isInert(Workspace workspace, List<Solution> nodes, int axis) {
    Context context = workspace.context();
    List<Solution> bySize =
        nodes.stream().sorted(Comparator.comparingDouble(node -> -node.oscillation())).toList();
    int confirmed = 0;
    for (int place = 0; place < PLACES && !bySize.isEmpty(); place++) {
      Solution node = bySize.get(place * (bySize.size() - 1) / (PLACES - 1));
      Solution moved = node;
      // The other coordinates stay at zero; one that acts only with them fails the self-check.
      for (int part = 1; part <= 4 && moved != null; part++) {
        double[] theta = node.theta().clone();
        theta[ParameterSpace.FIRST_UNCERTAIN + axis] =
            (place % 2 == 0 ? 1 : -1) * context.typicalRadius() * part / 4;
        moved =
            ResponseProblem.inSweep(workspace, theta, false).solveHolding(moved.orbit(), node.at());
        if (moved != null
            && Math.abs(moved.metric() - node.metric())
                > 2 * context.tolerance() * Math.abs(node.metric())) {
          return false;
        }
      }
      confirmed += moved != null && node.oscillation() > Walker.RESTING ? 1 : 0;
    }
    return confirmed > PLACES / 2;
  }
}
