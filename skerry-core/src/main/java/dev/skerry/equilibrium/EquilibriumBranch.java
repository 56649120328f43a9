package dev.skerry.equilibrium;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Course;
import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Follower;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Path;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Stop;
import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.DenseProblem.Solution;
import dev.skerry.equilibrium.RestPoint.Kind;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One curve of equilibria over the swept range, and what its eigenvalues do along it. */
final class EquilibriumBranch {
  private static final double SLOPE_STEP = 1e-6;
  private static final double FARTHEST = 1e9;

  private record Crossing(Solution node, boolean hopf) {}

  /** Where a complex pair crosses the imaginary axis. */
  final List<Equilibrium> hopfPoints = new ArrayList<>();

  /** Where a complex pair comes closest to the axis without crossing, ends included. */
  final List<Equilibrium> nearMisses = new ArrayList<>();

  /** The swept values beyond which it could not be followed. */
  final List<Double> stops = new ArrayList<>();

  private final EquilibriumProblem problem;
  private final Corrector<Solution> corrector;
  private final Locator<Solution> locator;
  private final int states;
  private final int modes;

  /** In their order along the branch. */
  private final List<Step<Solution>> steps = new ArrayList<>();

  /** Where an eigenvalue crosses the axis, by the node that ends each step. */
  private final Map<Solution, List<Crossing>> crossings = new HashMap<>();

  /** Follows the branch through an equilibrium both ways. It is empty if that is singular. */
  EquilibriumBranch(
      OdeModel model, double[] state, double[] theta, Interval sweep, BooleanSupplier cancelled) {
    problem = new EquilibriumProblem(ScaledField.around(model, state, theta), theta, sweep);
    corrector = new Corrector<>(problem);
    locator = new Locator<>(problem);
    states = state.length;
    modes = Math.max(1, states - model.constraints().count());
    Solution seed = corrector.pin(problem.unknowns(state, theta[ParameterSpace.SWEEP]), states, 1);
    if (seed == null) {
      return;
    }
    double size = Math.max(1, largestState(seed));
    List<ToDoubleFunction<Solution>> boundaries =
        List.of(
            node -> node.u()[states] - sweep.from(),
            node -> sweep.to() - node.u()[states],
            node -> FARTHEST * size - largestState(node),
            node -> problem.room(node.u()));
    Course<Solution> course = new Course<>(boundaries, step -> closing(step, seed), 3000);
    Follower<Solution> follower = new Follower<>(problem, 1e-4, cancelled);
    for (Solution start : List.of(seed, seed.reversed())) {
      Path<Solution> path = follower.follow(start, course, 0.01);
      steps.addAll(0, start.equals(seed) ? path.steps() : Step.reversed(path.steps()));
      // Slopes are taken along the tangents, so a step is scanned the way that it was followed.
      for (Step<Solution> step : path.steps()) {
        crossings.put(start.equals(seed) ? step.to() : step.from(), scan(step));
      }

      if (path.stop() == Stop.FINISHED) {
        break;
      } else if (path.stop() != Stop.BOUNDARY) {
        stops.add(path.end().u()[states]);
      }
      for (int k = 0; k < modes; k++) {
        noteNearMiss(path.end(), k);
      }
    }
  }

  private double largestState(Solution node) {
    return Arrays.stream(node.u(), 0, states).map(Math::abs).max().orElseThrow();
  }

  private @Nullable Solution closing(Step<Solution> step, Solution seed) {
    double fraction =
        Arrays.equals(step.from().u(), seed.u()) ? Double.NaN : fractionOf(step, seed.u());
    return Double.isNaN(fraction)
        ? null
        : Objects.requireNonNullElse(
            locator.pinned(step, fraction, states, seed.u()[states]), step.to());
  }

  /** Where a step passes a point; NaN if it does not. */
  private double fractionOf(Step<Solution> step, double[] u) {
    for (double x : step.cubic(states).crossings(u[states])) {
      double[] there = problem.beside(step.point(x), u);
      if (Vectors.distance(u, there, corrector.weights(u)) < 1e-3) {
        return x;
      }
    }
    return Double.NaN;
  }

  boolean contains(double[] state, double at) {
    double[] u = problem.unknowns(state, at);
    return steps.stream().anyMatch(step -> !Double.isNaN(fractionOf(step, u)));
  }

  /** The equilibria at a value of the swept parameter, each with its least stable mode. */
  List<Equilibrium> at(double value) {
    List<Equilibrium> found = new ArrayList<>();
    for (Step<Solution> step : steps) {
      for (double fraction : step.cubic(states).crossings(value)) {
        Solution node = locator.pinned(step, fraction, states, value);
        if (node != null) {
          found.add(problem.equilibrium(node.u(), 0));
        }
      }
    }
    return found;
  }

  /** The pieces that lie within a range, with a point at each bifurcation and at the ends. */
  List<List<RestPoint>> within(Interval range) {
    List<List<RestPoint>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
    for (Step<Solution> step : steps) {
      for (RestPoint point : pointsOn(step, range)) {
        List<RestPoint> piece = pieces.get(pieces.size() - 1);
        if (range.holds(point.at())) {
          piece.add(point);
        } else if (!piece.isEmpty()) {
          pieces.add(new ArrayList<>());
        }
      }
    }
    return pieces.stream().filter(piece -> piece.size() > 1).toList();
  }

  private List<RestPoint> pointsOn(Step<Solution> step, Interval range) {
    Map<Solution, Kind> kinds = new LinkedHashMap<>();
    Cubic sweep = step.cubic(states);
    Solution turn =
        sweep.slope(0) * sweep.slope(1) < 0
            ? locator.zero(step, node -> node.tangent()[states])
            : null;
    // Along an asymptote the swept parameter turns with its error, and no eigenvalue is zero there.
    boolean turns =
        turn != null
            && (step.branchPoint() != null
                || slowest(turn) < 1e-3 * (slowest(step.from()) + slowest(step.to())));
    if (turn != null && turns) {
      kinds.put(turn, step.branchPoint() == null ? Kind.FOLD : Kind.BRANCH);
    }
    for (Crossing crossing : crossings.getOrDefault(step.to(), List.of())) {
      if (crossing.hopf() || !turns) {
        kinds.put(crossing.node(), crossing.hopf() ? Kind.HOPF : Kind.BRANCH);
      }
    }
    for (double end : new double[] {range.from(), range.to()}) {
      for (double fraction : sweep.crossings(end)) {
        Optional.ofNullable(locator.pinned(step, fraction, states, end))
            .ifPresent(node -> kinds.put(node, Kind.REGULAR));
      }
    }
    kinds.putIfAbsent(step.to(), Kind.REGULAR);
    if (step.equals(steps.get(0))) {
      kinds.putIfAbsent(step.from(), Kind.REGULAR);
    }
    double[] w = corrector.weights(step.from().u());
    ToDoubleFunction<Solution> along = node -> Vectors.distance(step.from().u(), node.u(), w);
    List<RestPoint> points = new ArrayList<>();
    double reached = -1;
    for (Solution node :
        kinds.keySet().stream().sorted(Comparator.comparingDouble(along)).toList()) {
      Kind kind = kinds.getOrDefault(node, Kind.REGULAR);
      // Both eigenvalues of a pair report their crossing.
      if (kind == Kind.REGULAR || along.applyAsDouble(node) > reached + 1e-6) {
        points.add(
            new RestPoint(
                node.u()[states],
                problem.field.unscaled(node.u()),
                kind == Kind.REGULAR && problem.spectrum(node.u()).excess(0) <= 0,
                kind));
        reached = kind == Kind.REGULAR ? reached : along.applyAsDouble(node);
      }
    }
    return points;
  }

  /**
   * A growth rate that turns within a step may cross zero twice there, so it is split at the turn.
   */
  private List<Crossing> scan(Step<Solution> step) {
    List<Crossing> found = new ArrayList<>();
    Spectrum from = problem.spectrum(step.from().u());
    Spectrum afterFrom = ahead(step.from());
    Spectrum to = problem.spectrum(step.to().u());
    Spectrum afterTo = ahead(step.to());
    for (int mode = 0; mode < modes; mode++) {
      int k = mode;
      double startSlope = afterFrom.growth(k) - from.growth(k);
      double endSlope = afterTo.growth(k) - to.growth(k);
      boolean unstable = from.excess(k) > 0;
      boolean turns =
          startSlope > 0 != endSlope > 0
              && Math.abs(startSlope) + Math.abs(endSlope) > 1e-14 * from.fastest();
      if (unstable != to.excess(k) > 0) {
        found.add(locate(step, k));
      } else if (turns && unstable != startSlope > 0) {
        Solution turn =
            locator.zero(
                step, node -> ahead(node).growth(k) - problem.spectrum(node.u()).growth(k));
        if (unstable == problem.spectrum(turn.u()).excess(k) > 0) {
          noteNearMiss(turn, k);
        } else {
          found.add(locate(locator.between(step.from(), turn), k));
          found.add(locate(locator.between(turn, step.to()), k));
        }
      }
    }
    return found;
  }

  private double slowest(Solution node) {
    Spectrum spectrum = problem.spectrum(node.u());
    int k = spectrum.nearest(0, 0);
    return Math.hypot(spectrum.growth(k), spectrum.frequency(k));
  }

  private Spectrum ahead(Solution node) {
    return problem.spectrum(Vectors.plus(node.u(), SLOPE_STEP, node.tangent()));
  }

  private Crossing locate(Step<Solution> part, int k) {
    Solution node = locator.zero(part, near -> problem.spectrum(near.u()).excess(k));
    Equilibrium crossing = problem.equilibrium(node.u(), k);
    boolean hopf = Math.abs(crossing.growth()) < 1e-3 * crossing.frequency();
    if (hopf) {
      hopfPoints.add(crossing);
    }
    return new Crossing(node, hopf);
  }

  private void noteNearMiss(Solution node, int k) {
    Equilibrium equilibrium = problem.equilibrium(node.u(), k);
    if (equilibrium.frequency() > 0) {
      nearMisses.add(equilibrium);
    }
  }
}
