package dev.skerry.response;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.Region;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/** Keeps orbits within the bounds of the states, and their angles in the turn around the start. */
final class Confines {
  private static final int SAMPLES = 24;

  /** An orbit that only nears a bound, as an epidemic nears zero, may cross it by its own error. */
  private static final double ERROR = 1e-5;

  /** Of the start's distance from a pole: a saddle orbit is followed no nearer to it. */
  private static final double CLEARANCE = 0.01;

  private final Discretisation discretisation;
  private final StateSpace space;

  Confines(Discretisation discretisation) {
    this.discretisation = discretisation;
    space = discretisation.states();
  }

  /** Where curves end; nowhere if the model has no bounds and no poles. */
  List<Limit> limits() {
    List<Limit> limits = new ArrayList<>();
    if (!space.region().bounds().isEmpty()) {
      limits.add(new Limit(Ending.BOUND, this::room));
    }
    if (space.region().hasPoles()) {
      limits.add(new Limit(Ending.BOUND, this::clearance));
    }
    return limits;
  }

  /** Whether an orbit is within the bounds, and the metric has a value on it. */
  boolean admits(Solution node) {
    return limits().stream().allMatch(limit -> limit.monitor().applyAsDouble(node) >= 0)
        && !(space.rotates(node.orbit()) && space.angles().metricGrows(space.gain(node.orbit())));
  }

  /** The copy of an orbit in the turn around the start; null if it is that copy. */
  @Nullable Orbit turnedBack(Orbit orbit) {
    if (space.angles().isEmpty()) {
      return null;
    }
    int count = SAMPLES * space.repeats();
    double[] mean =
        Arrays.stream(space.samples(orbit, count))
            .reduce(
                new double[space.successors().length],
                (sum, x) -> Vectors.plus(sum, 1.0 / count, x));
    double[] excess = space.angles().excess(mean);
    double[] state = new double[excess.length];
    return Arrays.stream(excess).allMatch(turns -> turns == 0)
        ? null
        : space.sampled(
            orbit.basis(),
            orbit,
            phase -> {
              space.read(orbit, phase, state);
              return Vectors.plus(state, -1, excess);
            });
  }

  private double room(Solution node) {
    return least(
        node,
        phase ->
            space.region().rooms(state(node, phase), node.basis().laps() * phase, node.theta()));
  }

  /** An orbit that a motion could stay near is followed as far as it can be resolved. */
  private double clearance(Solution node) {
    return node.growth() < ResponseTracer.WILD_GROWTH
        ? 1
        : least(
                node,
                phase ->
                    space
                        .region()
                        .clearances(state(node, phase), node.basis().laps() * phase, node.theta()))
            - CLEARANCE;
  }

  /** The least of some distances over an orbit. */
  private double least(Solution node, DoubleFunction<double[]> distances) {
    Basis current = discretisation.basis();
    discretisation.use(node.basis());
    double[] phases =
        IntStream.range(0, discretisation.nodeCount())
            .mapToDouble(discretisation::nodePhase)
            .toArray();
    discretisation.use(current);
    List<double[]> rooms = Arrays.stream(phases).mapToObj(distances).toList();
    double least = Double.POSITIVE_INFINITY;
    for (int b = 0; b < rooms.get(0).length; b++) {
      int bound = b;
      int nearest =
          Collections.min(
              IntStream.range(0, phases.length).boxed().toList(),
              Comparator.comparingDouble(i -> rooms.get(i)[bound]));
      double most = rooms.stream().mapToDouble(room -> room[bound]).max().orElseThrow();
      double before = nearest == 0 ? phases[phases.length - 1] - 1 : phases[nearest - 1];
      double after = nearest == phases.length - 1 ? phases[0] + 1 : phases[nearest + 1];
      double room =
          new BrentOptimizer(1e-9, 1e-6)
              .optimize(
                  MaxEval.unlimited(),
                  GoalType.MINIMIZE,
                  new SearchInterval(before, after, phases[nearest]),
                  new UnivariateObjectiveFunction(phase -> distances.apply(phase)[bound]))
              .getValue();
      least = Math.min(least, room + ERROR * (most - room) + Region.SLACK);
    }
    return least;
  }

  private double[] state(Solution node, double phase) {
    double[] state = new double[space.successors().length];
    space.read(node.orbit(), phase, state);
    return state;
  }
}
