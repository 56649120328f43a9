package dev.skerry.marching;

import dev.skerry.marching.Motion.Fate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Marches one start until its fate is clear, in passages that grow. Returns that gather are handed
 * to {@link Shooting}, so that no slow transient has to be waited out.
 */
public final class Transient {
  /**
   * How long to march, in turns: the first passage, and the least and the most in all.
   *
   * @param floor a motion that sinks below this metric is of no interest, and is left unsettled
   */
  public record Patience(int first, int least, int most, double floor) {
    Patience(int first, int least, int most) {
      this(first, least, most, Double.NEGATIVE_INFINITY);
    }

    public Patience above(double metric) {
      return new Patience(first, least, most, metric);
    }
  }

  /** In the chart: a motion this near to a stable cycle is on it. */
  private static final double ON_CYCLE = 0.015;

  /** So is one this near that closes in as fast as the multipliers say. */
  private static final double CLOSING_IN = 0.08;

  private static final double NUDGE = 0.01;
  private static final int SHORTEST_VERDICT = 56;

  /** A motion without a period is replayed from this many turns before its highest crest. */
  private static final int LEAD = 24;

  private final Flow flow;
  private final Shooting shooting;
  private final Consumer<Motion> bystanders;
  private final List<Cycle> cycles = new ArrayList<>();
  private final long workBefore;
  private long shootingWork;
  private int marched;
  private boolean nudged;
  private double[] state;

  /** Every stable cycle that is solved on the way goes to the bystanders, reached or not. */
  public Transient(Flow flow, Shooting shooting, double[] start, Consumer<Motion> bystanders) {
    this.flow = flow;
    this.shooting = shooting;
    this.bystanders = bystanders;
    state = start.clone();
    workBefore = flow.work();
  }

  public Motion run(Patience patience) {
    double[] start = state.clone();
    Passage before = march(state, patience.first());
    Passage latest = before;
    int length = patience.first();
    for (int turns = length; ; turns += length) {
      if (latest.end == Flow.End.RAN_AWAY || latest.end == Flow.End.STALLED) {
        Fate fate = latest.end == Flow.End.RAN_AWAY ? Fate.RUNAWAY : Fate.UNSETTLED;
        Motion ended = ended(fate, start, latest);
        // A state from which not one turn can be integrated says nothing of the machine.
        return turns == length && latest.turns() == 1 ? ended.unmeasured() : ended;
      }
      if (before.slipped && latest.slipped && turns >= patience.least() && turns > length) {
        return ended(Fate.RUNAWAY, state, latest).asRotation();
      }
      Optional<Motion> reached = cycleReached(before, latest);
      if (reached.isPresent()) {
        return reached.get();
      }
      boolean over = turns >= patience.most();
      if (over && latest.slipped) {
        return ended(Fate.RUNAWAY, state, latest).asRotation();
      } else if (turns >= patience.least() && turns > length && persists(before, latest, over)) {
        return ended(Fate.APERIODIC, flow.chart.state(latest.beforeHighest(LEAD)), latest);
      } else if (over
          || (4 * turns > patience.least() && sinks(before, latest, patience.floor()))) {
        return ended(Fate.UNSETTLED, state, latest);
      }
      before = latest;
      length += length / 3;
      // A transient is largest at its start, and a lasting motion needs steps for its largest turn.
      boolean fading = turns < patience.least() / 2;
      latest = march(fading ? state : flow.chart.state(before.beforeHighest(0)), length);
    }
  }

  private static boolean sinks(Passage before, Passage latest, double floor) {
    return latest.metric < before.metric && before.metric < floor && !latest.slipped;
  }

  private Motion ended(Fate fate, double[] from, Passage passage) {
    return new Motion(
        fate, flow.theta, from, passage.metric, 0, passage.turnTime, flow.steps, false);
  }

  /** Equal steps that blow up may only be too long for what the passage met. */
  private Passage march(double[] typical, int turns) {
    marched += turns;
    flow.calibrate(typical);
    state = flow.turnedBack(state);
    double[] start = state.clone();
    Passage passage = new Passage(flow, state, turns);
    if (passage.end == Flow.End.RAN_AWAY && passage.turns() > 1 && !flow.isAdaptive()) {
      flow.steps = Flow.rung(3.0 * flow.steps);
      state = start;
      return new Passage(flow, state, turns);
    }
    return passage;
  }

  private Optional<Motion> cycleReached(Passage before, Passage latest) {
    if (flow.model.selfExcited() && cycles.stream().noneMatch(c -> nears(c, before, latest))) {
      shooting.rest(state).ifPresent(this::remember);
    }
    Optional<Motion> reached = capture(before, latest);
    for (int laps : latest.end == Flow.End.RETURNED ? latest.likelyLaps() : List.<Integer>of()) {
      if (reached.isPresent() || cycles.stream().anyMatch(c -> nears(c, before, latest))) {
        break;
      }
      // Each derivative of the return map takes as long as marching for so many turns.
      if (2 * shootingWork <= flow.work() - workBefore - shootingWork
          && laps * flow.chart.dimension() <= marched
          && (laps <= Cycle.SHORT || latest.closesIn(laps))) {
        long work = flow.work();
        shooting.cycle(latest.centre(laps), laps).ifPresent(this::remember);
        shootingWork += flow.work() - work;
        reached = capture(before, latest);
      }
      double still = 1e-4 * flow.swing();
      if (reached.isEmpty() && latest.scatter(laps, still) < still && !latest.creeps()) {
        // Newton's method fails at a kink. A cycle that comes back after a nudge is stable too.
        if (nudged) {
          return shooting.closed(flow.chart.place(state), laps, 10 * still, 1).map(Cycle::motion);
        }
        nudge();
      }
    }
    return reached;
  }

  private void remember(Cycle cycle) {
    double[] place = cycle.places().get(0);
    for (Cycle known : cycles) {
      if (known.places().stream().anyMatch(other -> Chart.distance(place, other) < 1e-3)) {
        return;
      }
    }
    cycles.add(cycle);
    if (cycle.stable()) {
      bystanders.accept(cycle.motion());
    }
  }

  private Optional<Motion> capture(Passage before, Passage latest) {
    for (Cycle cycle : cycles) {
      double scale = Math.max(0.25, Math.min(1, 4 * cycle.swing()));
      double last = latest.lastDistanceFrom(cycle.places()) / scale;
      if (!cycle.stable()) {
        if (last < NUDGE / 10) {
          nudge();
        }
      } else if (last < ON_CYCLE / 3
          || (last < CLOSING_IN && latest.distanceFrom(cycle.places()) < ON_CYCLE * scale)
          || (last < CLOSING_IN && nears(cycle, before, latest))) {
        return Optional.of(cycle.motion());
      }
    }
    return Optional.empty();
  }

  /** Whether the motion closes in on a stable cycle at about the rate of a small disturbance. */
  private static boolean nears(Cycle cycle, Passage before, Passage latest) {
    double expected = Math.max(0.3, Math.min(0.7, Math.pow(cycle.growth(), latest.turns() / 2.0)));
    return cycle.stable()
        && latest.distanceFrom(cycle.places()) < expected * before.distanceFrom(cycle.places());
  }

  private void nudge() {
    nudged = true;
    state = flow.nudged(state, NUDGE * Math.max(flow.swing(), 0.1));
  }

  /** Whether two passages look alike; chaos never does closely, so at last less is asked. */
  private boolean persists(Passage before, Passage latest, boolean atLast) {
    double allowed = atLast ? 3 : 1;
    if (latest.turns() < SHORTEST_VERDICT
        || Math.abs(latest.metric - before.metric) > 0.015 * allowed * allowed * latest.signalSwing
        || !(Math.abs(Math.log(latest.spread() / before.spread())) < 0.08 * allowed)
        || (!atLast && latest.creeps())) {
      return false;
    }
    for (Cycle cycle : cycles) {
      double distance = latest.distanceFrom(cycle.places());
      double change = distance / before.distanceFrom(cycle.places());
      if (distance < 0.3 && (cycle.stable() ? change < 0.97 : !atLast && change > 1.05)) {
        return false;
      }
    }
    return true;
  }
}
