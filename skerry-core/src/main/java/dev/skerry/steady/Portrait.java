package dev.skerry.steady;

import dev.skerry.marching.Chart;
import dev.skerry.marching.Flow;
import dev.skerry.marching.FreeFlow;
import dev.skerry.marching.Motion;
import java.util.ArrayList;
import java.util.List;

/**
 * A motion as it is reported.
 *
 * @param chaotic whether neighbouring motions part from it
 * @param history pairs of a time and the metric's expression
 * @param axes the two states that the section shows
 * @param section those states at the end of each turn
 */
public record Portrait(
    Motion motion, boolean chaotic, List<double[]> history, int[] axes, List<double[]> section) {
  private static final int TURNS_SHOWN = 120;
  private static final int SAMPLES_IN_A_TURN = 20;
  private static final int MOST_SAMPLES = 4000;
  private static final int RETURNS_SHOWN = 1000;
  private static final int TURNS_OF_GROWTH = 3000;

  /** Beating lets a disturbance grow in proportion to the time at most, which stays below this. */
  private static final double CHAOTIC_GROWTH = 15;

  static Portrait of(Motion motion, Explorer fine) {
    Flow flow = fine.flow;
    flow.start(motion);
    flow.calibrate(motion.state());
    boolean repeats = motion.fate() == Motion.Fate.CYCLE || motion.fate() == Motion.Fate.REST;
    int[] axes = axes(flow);
    List<double[]> section = new ArrayList<>();
    double[] state = motion.state().clone();
    Flow.End end = Flow.End.RETURNED;
    while (end == Flow.End.RETURNED
        && section.size() < (repeats ? Math.max(motion.laps(), 1) : RETURNS_SHOWN)
        && !flow.subject.cancelled()) {
      section.add(new double[] {state[axes[0]], state[axes[1]]});
      end = flow.turn(state);
    }
    int turns = repeats ? Math.max(3 * motion.laps(), 1) : TURNS_SHOWN;
    return new Portrait(
        motion,
        motion.fate() == Motion.Fate.APERIODIC && isChaotic(flow, motion.state()),
        history(flow, motion, turns, (repeats ? 3 : 1) * SAMPLES_IN_A_TURN),
        axes,
        List.copyOf(section));
  }

  /** The state that the metric shows, and another that is not fixed by the section. */
  private static int[] axes(Flow flow) {
    int watched = FreeFlow.watched(flow.model);
    int successor = flow.model.successors()[watched];
    int count = flow.chart.dimension();
    if (successor >= 0 && !flow.model.selfExcited()) {
      return new int[] {watched, successor};
    }
    int other = (watched + 1) % count;
    return new int[] {watched, other == successor && count > 2 ? (other + 1) % count : other};
  }

  private static List<double[]> history(Flow flow, Motion motion, int turns, int samples) {
    double[] state = motion.state().clone();
    List<double[]> history = new ArrayList<>(List.of(new double[] {0, flow.signal(0, state)}));
    flow.reading.restart();
    Flow.End end = Flow.End.RETURNED;
    for (int turn = 0; turn < turns && end == Flow.End.RETURNED; turn++) {
      double begun = flow.reading.time();
      flow.observer =
          (time, now, signal) -> {
            double since = begun + time - history.get(history.size() - 1)[0];
            if (since * samples > 0.8 * flow.span
                && history.size() < MOST_SAMPLES
                && (motion.lasts() || flow.chart.isInSight(now))) {
              history.add(new double[] {begun + time, signal});
            }
          };
      end = flow.turn(state);
    }
    flow.observer = null;
    return List.copyOf(history);
  }

  /** By the largest Lyapunov exponent, from a neighbour that is drawn back after every turn. */
  private static boolean isChaotic(Flow flow, double[] start) {
    Chart chart = flow.chart;
    double apart = flow.isAdaptive() ? 1e-4 : 1e-7;
    double[] state = start.clone();
    double[] neighbour = chart.nudged(state, apart);
    double growth = 0;
    for (int turn = 0; turn < TURNS_OF_GROWTH && !flow.subject.cancelled(); turn++) {
      if (flow.turn(state) != Flow.End.RETURNED || flow.turn(neighbour) != Flow.End.RETURNED) {
        break;
      }
      double[] place = chart.place(state);
      double[] other = chart.place(flow.beside(neighbour, state));
      double factor = Chart.distance(place, other) / apart;
      growth += Math.log(factor);
      if (!(factor > 0) || Math.abs(growth) > 4 * CHAOTIC_GROWTH) {
        break;
      }
      for (int j = 0; j < place.length; j++) {
        other[j] = place[j] + (other[j] - place[j]) / factor;
      }
      neighbour = chart.state(other);
    }
    return growth > CHAOTIC_GROWTH;
  }
}
