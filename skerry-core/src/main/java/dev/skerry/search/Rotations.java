package dev.skerry.search;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.equilibrium.ForcedMotion;
import dev.skerry.guess.ExplicitModel;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.PointFunction;
import dev.skerry.orbit.Equilibria;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import dev.skerry.orbit.collocation.Guesses;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses at the rotations of a forced model, which no oscillation about rest leads to: even turns
 * in step with the forcing, and the motion that follows a push.
 */
public final class Rotations implements Search {
  private static final double[] STATIONS = {
    0.003, 0.127, 0.261, 0.383, 0.513, 0.629, 0.743, 0.871, 0.997
  };
  private static final int LAGS = 3;
  private static final int WAIT = 40;
  private static final int MOST_STEPS = 300;

  private static final int MOST_TIME_STEPS = 5000;

  private boolean asked;

  Rotations() {}

  @Override
  public List<Candidate.Guess> fromBranches(Known known, List<Branch> fresh) {
    boolean first = !asked;
    asked = true;
    return ExplicitModel.of(known.context().starts().discretisation())
        .filter(explicit -> first)
        .stream()
        .flatMap(explicit -> guesses(explicit.model(), known.context(), false))
        .map(Candidate.Guess::new)
        .toList();
  }

  /** A stable rotation of the reference system on which the metric grows without bound. */
  public static Optional<Solution> unbounded(OdeModel model, Context context) {
    if (!model.angles().metricGrows() || context.workers().cancelled()) {
      return Optional.empty();
    }
    List<Orbit> starts =
        context.starts().of(context.workspace(), new double[context.parameters().size()]);
    ResponseProblem problem =
        ResponseProblem.inSweep(
            context.rough().workspace(), new double[context.parameters().size()], true);
    Walker walker = new Walker(problem, Limit.within(context.range()), MOST_STEPS);
    List<Branch> followed = new ArrayList<>();
    for (Orbit guess : Stream.concat(starts.stream(), guesses(model, context, true)).toList()) {
      Solution rough =
          problem.discretisation.states().rotates(guess) ? problem.approach(guess, 20) : null;
      Solution start =
          rough == null || !context.range().holds(rough.at())
              ? null
              : problem.corrector.settle(rough);
      if (start != null
          && model.angles().metricGrows(problem.discretisation.states().gain(start.orbit()))
          && !new Proximity(problem, start.orbit()).onAny(followed)) {
        Branch branch = walker.followBothWays(start);
        Optional<Solution> stable =
            branch.nodes().stream()
                .filter(node -> node.stable() && context.range().holds(node.at()))
                .findFirst();
        if (stable.isPresent()) {
          return stable;
        }
        followed.add(branch);
      }
    }
    return Optional.empty();
  }

  private static Stream<Orbit> guesses(OdeModel model, Context context, boolean growing) {
    if (model.selfExcited() || model.angles().isEmpty()) {
      return Stream.empty();
    }
    ExplicitModel explicit = ExplicitModel.of(model);
    StateSpace space = explicit.discretisation().states();
    Guesses guesses = explicit.guesses();
    List<Orbit> orbits = new ArrayList<>();
    for (double station : STATIONS) {
      double[] theta = new double[model.parameters().size()];
      theta[ParameterSpace.SWEEP] = context.range().at(station);
      double[] rest = new Equilibria(model).all(theta).get(0);
      for (double[] gain : gains(model)) {
        if (model.angles().metricGrows(gain) == growing && !context.workers().cancelled()) {
          double[] pushed = pushed(model, rest, gain, theta);
          for (int k = 0; k < LAGS; k++) {
            double lag = (double) k / LAGS;
            orbits.add(
                guesses.sampled(
                    8 + 4 * model.repeats(),
                    phase -> Vectors.plus(pushed, phase + lag / model.repeats(), gain),
                    1,
                    theta));
          }
          ForcedMotion.after(WAIT, model, guesses, pushed, theta, MOST_TIME_STEPS).stream()
              .filter(space::rotates)
              .forEach(orbits::add);
        }
      }
    }
    return orbits.stream();
  }

  /**
   * Each angle and all together, either way: once in the period, and once in each of the forcing.
   */
  private static List<double[]> gains(OdeModel model) {
    List<double[]> shifts = new ArrayList<>(model.angles().shifts());
    if (shifts.size() > 1) {
      shifts.add(shifts.stream().reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow());
    }
    return shifts.stream()
        .flatMap(
            shift ->
                IntStream.of(1, model.repeats())
                    .distinct()
                    .flatMap(turns -> IntStream.of(turns, -turns))
                    .mapToObj(turns -> Vectors.times(turns, shift)))
        .toList();
  }

  /**
   * Rest, with the state that drives each angle most set so that it makes this gain in a period.
   */
  private static double[] pushed(OdeModel model, double[] rest, double[] gain, double[] theta) {
    PointFunction field = model.field();
    PointFunction.Pattern pattern = field.jacobianPattern();
    double[] slopes = new double[pattern.size()];
    field.bind(theta);
    field.jacobian(rest, 0, 0, new double[rest.length], 0, slopes, 0);
    double[] sizes = model.sizes();
    double[] state = rest.clone();
    for (int j = 0; j < state.length; j++) {
      int angle = j;
      IntStream.range(0, slopes.length)
          .boxed()
          .filter(
              e ->
                  gain[angle] != 0
                      && pattern.rows()[e] == angle
                      && pattern.columns()[e] < rest.length
                      && model.angles().turn(pattern.columns()[e]) == 0
                      && slopes[e] != 0)
          .max(Comparator.comparingDouble(e -> Math.abs(slopes[e]) * sizes[pattern.columns()[e]]))
          .ifPresent(e -> state[pattern.columns()[e]] += gain[angle] / slopes[e]);
    }
    return state;
  }
}
