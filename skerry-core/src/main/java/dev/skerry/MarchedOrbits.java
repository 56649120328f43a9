package dev.skerry;

import dev.skerry.analysis.Analysis;
import dev.skerry.continuation.Vectors;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.steady.Motion;
import java.util.List;
import java.util.Map;

/** Hands the cycles that marching has found to the continuation. */
final class MarchedOrbits {
  /** Longer cycles are windows in chaos, too narrow to have margins worth their cost. */
  private static final int MOST_LAPS = 6;

  private static final int SAMPLES_IN_A_LAP = 256;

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

  /** The curves and margins, without any search, of a study at the period of some subharmonics. */
  static Result continued(
      Study study, TimeModel timeModel, List<Motion> cycles, Result periodic, RunOptions options) {
    Study longer =
        study.toBuilder().periods(cycles.get(0).laps()).doublings(false).checkSamples(0).build();
    try (Run run = new Run(longer, options)) {
      Analysis analysis = run.analysis(List.of());
      cycles.forEach(cycle -> analysis.offer(sampled(timeModel, cycle)));
      return new Results(analysis.findings(), false).result(periodic.study(), study.probes());
    }
  }
}
