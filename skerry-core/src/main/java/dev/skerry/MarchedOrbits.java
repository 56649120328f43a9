package dev.skerry;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.envelope.Margins;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.marching.Motion;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Traits;
import dev.skerry.response.Walker;
import dev.skerry.steady.SteadyLevel;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Hands the cycles that marching has found to the continuation. */
final class MarchedOrbits {
  /** Longer cycles are windows in chaos, too narrow to have margins worth their cost. */
  private static final int MOST_LAPS = 6;

  private static final int SAMPLES_IN_A_LAP = 256;
  private static final int MOST_STEPS = 300;

  private MarchedOrbits() {}

  /** A cycle as a guess for any discretisation. */
  static SampledOrbit sampled(TimeModel timeModel, Motion cycle) {
    double period = cycle.laps() * cycle.turnTime();
    List<Map<String, Double>> samples =
        new TimeIntegration(timeModel.model(), cycle.theta(), 1e-7, 1_000_000)
            .sample(cycle.state(), 0, period, SAMPLES_IN_A_LAP * cycle.laps()).states().stream()
                .map(timeModel::shown)
                .toList();
    List<double[]> states =
        samples.stream()
            .map(named -> named.values().stream().mapToDouble(x -> x).toArray())
            .toList();
    return new SampledOrbit(
        cycle.theta(),
        period,
        List.copyOf(samples.get(0).keySet()),
        phase -> {
          double position = phase * (states.size() - 1);
          double[] before = states.get((int) position);
          double[] after = states.get(Math.min((int) position + 1, states.size() - 1));
          return Vectors.plus(Vectors.times(1 - position % 1, before), position % 1, after);
        });
  }

  /** Whether a motion is a subharmonic that marching alone knows, and short enough to continue. */
  static boolean isSubharmonic(Study study, Motion motion) {
    return study.frequency() != null
        && motion.fate() == Motion.Fate.CYCLE
        && motion.steps() > 0
        && motion.laps() <= MOST_LAPS
        && study.periods() % motion.laps() != 0;
  }

  /**
   * The highest stable orbit on the curve through a level's peak, which is a subharmonic: on its
   * branch in the reference system, and else on its margin. Where that cannot be followed there is
   * none, and the marched peak stands.
   */
  static Optional<Point> highestStable(
      Study study, RunOptions options, Traits traits, SampledOrbit cycle, SteadyLevel level) {
    int laps = level.peak().orElseThrow().motion().laps();
    try (Run run = new Run(study.toBuilder().periods(laps).build(), options)) {
      Context context = run.context().withTraits(traits);
      ResponseProblem problem = ResponseProblem.inSweep(context.workspace(), cycle.theta(), true);
      Solution orbit = problem.corrector.settle(problem.solve(cycle));
      if (orbit == null || !context.range().holds(orbit.at())) {
        return Optional.empty();
      }
      List<Branch> curves;
      Landmarks landmarks;
      if (level.radius() == 0) {
        curves =
            List.of(
                new Walker(problem, Limit.within(context.range()), MOST_STEPS)
                    .followBothWays(orbit));
        landmarks = new Landmarks(problem);
      } else {
        Margins margins = new Margins(context, level.radius());
        margins.climbFrom(orbit, 1, 0);
        curves = margins.branches();
        landmarks = new Landmarks(margins.problem());
      }
      return curves.stream()
          .flatMap(
              curve ->
                  Stream.concat(
                      curve.nodes().stream(),
                      landmarks
                          .extrema(curve, 1, orbit.metric() - 0.01 * Math.abs(orbit.metric()))
                          .stream()))
          .filter(node -> node.stable() && !problem.discretisation.retraces(node.orbit()))
          .max(Comparator.comparingDouble(Solution::metric))
          .map(new Points(context, false)::of);
    }
  }
}
