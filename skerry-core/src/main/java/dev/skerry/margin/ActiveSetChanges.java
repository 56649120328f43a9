package dev.skerry.margin;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.ActiveSet;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.response.OrbitProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the active set of the margin problem changes: a constraint of the domain takes hold or lets
 * go, another hump draws level with the highest, or a tied hump's share runs out.
 */
final class ActiveSetChanges {
  private static final double[] PROBES = {1e-5, 1e-3, 1e-2, 1e-7};

  private final MarginProblem problem;
  private final Scalars layout;

  ActiveSetChanges(MarginProblem problem) {
    this.problem = problem;
    layout = problem.layout;
  }

  List<OrbitProblem.Edge> of(Solution node) {
    List<OrbitProblem.Edge> edges = new ArrayList<>();
    for (int index = 0; index < node.margin().face().sides().length; index++) {
      edges.add(new Side(index));
    }
    edges.addAll(ofHumps(node));
    return edges;
  }

  List<OrbitProblem.Edge> ofHumps(Solution node) {
    List<OrbitProblem.Edge> edges = new ArrayList<>();
    edges.add(new Rival());
    ActiveSet face = node.margin().face();
    for (int hump = 0; hump < face.humps().size(); hump++) {
      if (face.tied(hump)) {
        edges.add(new Share(hump));
      }
    }
    return edges;
  }

  /** Solves on the new face, and heads the way in which the edge back recedes. */
  private @Nullable Solution enter(
      Solution node, ActiveSet face, double[] u, ToDoubleFunction<Solution> back) {
    problem.enter(node);
    problem.face = face;
    Solution start = problem.corrector.project(u, 0.1);
    if (start == null || back.applyAsDouble(start) < -0.01) {
      return null;
    }
    double rise = Double.NaN;
    for (double h : PROBES) {
      // Along a ridge of the metric the monitor is as small as the pull, and needs a longer probe.
      if (!(Math.abs(rise) > 1e-9) && (h > 1e-6 || Double.isNaN(rise))) {
        double[] guess = Vectors.plus(start.u(), h, start.tangent());
        Solution ahead = problem.corrector.correct(guess, start.tangent(), 0.1, Corrector.TIGHT);
        rise = ahead == null ? rise : back.applyAsDouble(ahead) - back.applyAsDouble(start);
      }
    }
    return Double.isNaN(rise) ? null : rise >= 0 ? start : start.reversed();
  }

  private final class Side implements OrbitProblem.Edge {
    private final int index;

    Side(int index) {
      this.index = index;
    }

    @Override
    public double monitor(Solution node) {
      ActiveSet face = node.margin().face();
      int side = face.sides()[index];
      if (side != 0) {
        double outwards =
            problem.box
                ? side * problem.pulled(node.u(), node.basis().size(), index, face)
                : node.scalar(Scalars.MU);
        return outwards - node.scalar(Scalars.PULL);
      }
      double squared = 0;
      for (int j = 0; j < layout.axes(); j++) {
        double place = node.scalar(layout.place(j));
        squared += !problem.box || j == index ? place * place : 0;
      }
      return 1 - Math.sqrt(squared);
    }

    @Override
    public @Nullable Solution cross(Solution node) {
      ActiveSet face = node.margin().face();
      int outside = problem.box && node.scalar(layout.place(index)) < 0 ? -1 : 1;
      return enter(
          node,
          face.withSide(index, face.sides()[index] == 0 ? outside : 0),
          node.u(),
          this::monitor);
    }
  }

  /**
   * A rival must get a little ahead before it counts, or else humps that symmetry keeps level would
   * be tied by an equation that says nothing.
   */
  private final class Rival implements OrbitProblem.Edge {
    @Override
    public double monitor(Solution node) {
      return 3 * problem.context.tolerance() - node.margin().lead();
    }

    @Override
    public @Nullable Solution cross(Solution node) {
      ActiveSet face = node.margin().face();
      Metric.Hump rival = node.margin().rival();
      int added = face.humps().size();
      problem.enter(node);
      if (rival == null || added == Scalars.MOST_HUMPS || !problem.reduce(node.u())) {
        return null;
      }
      List<ActiveSet.Held> humps = new ArrayList<>(face.humps());
      humps.add(new ActiveSet.Held(rival.group(), rival.sign(), 0));
      int leader = face.withHumps(humps).leaderOf(added);
      double level = problem.lagrangian.crests[leader].height() - humps.get(leader).offset();
      double most = 10 * problem.context.tolerance() * problem.lagrangian.size();
      humps.set(
          added,
          new ActiveSet.Held(rival.group(), rival.sign(), Math.min(most, rival.height() - level)));
      double[] u = node.u().clone();
      u[node.basis().size() + layout.share(added)] = 0;
      u[node.basis().size() + layout.phase(added)] = rival.phase();
      return enter(node, face.withHumps(humps), u, new Share(added)::monitor);
    }
  }

  private final class Share implements OrbitProblem.Edge {
    private final int hump;

    Share(int hump) {
      this.hump = hump;
    }

    @Override
    public double monitor(Solution node) {
      return node.scalar(layout.share(hump));
    }

    @Override
    public @Nullable Solution cross(Solution node) {
      ActiveSet face = node.margin().face();
      List<ActiveSet.Held> humps = new ArrayList<>(face.humps());
      humps.remove(hump);
      double[] u = node.u().clone();
      int at = node.basis().size();
      for (int first : new int[] {at + layout.share(0), at + layout.phase(0)}) {
        System.arraycopy(u, first + hump + 1, u, first + hump, humps.size() - hump);
        u[first + humps.size()] = 0;
      }
      int sign = face.humps().get(hump).sign();
      double phase = node.scalar(layout.phase(hump));
      // Symmetry may keep some other hump level, so the way on is told by this one alone.
      return enter(
          node,
          face.withHumps(humps),
          u,
          beyond -> depth(beyond, face.humps().get(hump).group(), sign, phase));
    }

    /** How far the hump near a phase lies below those that are held in its group. */
    private double depth(Solution node, int group, int sign, double phase) {
      problem.discretisation.load(node.u(), node.theta());
      Crest crest = new Crest(problem.discretisation, 0, 0);
      List<ActiveSet.Held> held = node.margin().face().humps();
      int leader =
          IntStream.range(0, held.size())
              .filter(h -> held.get(h).group() == group)
              .findFirst()
              .orElseThrow();
      crest.find(held.get(leader).sign(), node.scalar(layout.phase(leader)));
      double top = crest.height();
      crest.find(sign, phase);
      return (top - crest.height()) / problem.lagrangian.size();
    }
  }
}
