package dev.skerry.steady;

import dev.skerry.continuation.Vectors;
import dev.skerry.marching.Cycle;
import dev.skerry.marching.Flow;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Motion.Fate;
import dev.skerry.marching.Passage;
import dev.skerry.marching.Shooting;
import dev.skerry.marching.Terrain;
import dev.skerry.marching.Transient;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Starts motions, and carries them to other parameters. A workspace for one task. */
final class Explorer {
  private static final int GLIDE_STAGES = 8;
  private static final double NUDGE = 0.02;

  final Terrain terrain;
  final Flow flow;

  /** The motions that this task has to report. */
  final List<Motion> met = new ArrayList<>();

  private final Shooting shooting;
  private long workTakenOver;

  /** At the tolerance of a search. */
  Explorer(Terrain terrain) {
    this(terrain, terrain.pace().tolerance());
  }

  Explorer(Terrain terrain, double tolerance) {
    this.terrain = terrain;
    flow = Flow.of(terrain.subject(), terrain.chart(), tolerance);
    shooting = new Shooting(flow);
  }

  /** Reports what another has met, and the work that it did, as its own. */
  void takeOver(Explorer helper) {
    met.addAll(helper.met);
    workTakenOver += helper.work();
  }

  long work() {
    return flow.work() + workTakenOver;
  }

  /** What the state of a start comes to. */
  Motion launch(Motion start) {
    return settle(start, terrain.pace().fromAfar());
  }

  /** The same, as long as it stays clearly above the edge of the least radius that holds it. */
  Motion launch(Motion start, List<Atlas> atlases) {
    double edge =
        atlases.stream()
            .filter(atlas -> atlas.holds(start))
            .mapToDouble(atlas -> atlas.clearlyAbove(start.at()))
            .findFirst()
            .orElse(Double.NEGATIVE_INFINITY);
    return settle(start, terrain.pace().fromAfar().above(edge));
  }

  Motion settle(Motion start, Transient.Patience patience) {
    flow.start(start);
    return new Transient(flow, shooting, start.state(), met::add).run(patience);
  }

  /** What an orbit comes to when it is nudged to one side, 1 or −1. A runaway keeps its metric. */
  Motion leave(Motion orbit, int side) {
    flow.start(orbit);
    flow.survey(orbit.state().clone());
    double[] start =
        flow.nudged(orbit.state(), side * NUDGE * Math.min(1, Math.max(flow.swing(), 0.1)));
    Motion end = launch(orbit.from(orbit.theta(), start));
    return end.fate() == Fate.RUNAWAY ? orbit.leftFrom(start) : end;
  }

  /** The periodic orbit or equilibrium near a guess, stable or not. */
  Optional<Cycle> solve(Motion guess) {
    flow.start(guess);
    if (guess.laps() == 0) {
      return flow.model.selfExcited() ? shooting.rest(guess.state()) : Optional.empty();
    }
    flow.calibrate(guess.state());
    return shooting.cycle(flow.chart.place(guess.state()), guess.laps());
  }

  /** The orbit of one response period that Newton's method reaches from afar, stable or not. */
  Optional<Cycle> shoot(Motion start) {
    flow.start(start);
    double[] state = start.state().clone();
    flow.calibrate(state);
    // A fraction of what the derivatives cost lets the fast modes of a large model die out.
    int turns = state.length / 8;
    if (turns > 0) {
      if (new Passage(flow, state, turns).end != Flow.End.RETURNED) {
        return Optional.empty();
      }
      flow.calibrate(state);
    }
    return shooting.fromAfar(flow.chart.place(state), terrain.subject().turnsInPeriod());
  }

  /** A stable cycle or equilibrium at another θ, if it is stable there too. */
  Optional<Motion> carry(Motion from, double[] theta) {
    return carry(from, theta, from.laps() <= Cycle.SHORT ? 1 : 0);
  }

  private Optional<Motion> carry(Motion from, double[] theta, int halvings) {
    Optional<Motion> carried =
        solve(from.from(theta, from.state()))
            .filter(cycle -> cycle.stable() && cycle.motion().laps() == from.laps())
            .map(Cycle::motion);
    if (carried.isPresent() || halvings == 0) {
      return carried;
    }
    return carry(from, between(from.theta(), theta, 0.5), halvings - 1)
        .flatMap(middle -> carry(middle, theta, halvings - 1));
  }

  /** What a motion becomes when θ is changed slowly. */
  Motion move(Motion from, double[] theta) {
    if (from.fate() == Fate.RUNAWAY) {
      return moveEscape(from, theta);
    }
    Optional<Motion> carried =
        from.fate() == Fate.APERIODIC ? Optional.empty() : carry(from, theta);
    if (carried.isPresent()) {
      return carried.get();
    }
    flow.start(from);
    double[] state = flow.nudged(from.state(), NUDGE / 10);
    flow.calibrate(state);
    Flow.End end = Flow.End.RETURNED;
    for (int stage = 1; stage <= GLIDE_STAGES && end == Flow.End.RETURNED; stage++) {
      flow.bind(between(from.theta(), theta, (double) stage / GLIDE_STAGES));
      end = new Passage(flow, state, terrain.pace().glide() / GLIDE_STAGES).end;
    }
    Motion start = from.from(theta, state);
    return end == Flow.End.RAN_AWAY
        ? start.with(Fate.RUNAWAY)
        : settle(start, terrain.pace().fromNearby());
  }

  /** Solves the orbit that was left at the other θ, and leaves it again. */
  private Motion moveEscape(Motion escape, double[] theta) {
    Optional<Cycle> orbit = solve(escape.from(theta, escape.state()));
    if (orbit.isEmpty()) {
      return escape.from(theta, escape.state()).with(Fate.UNSETTLED);
    }
    Motion left = orbit.get().stable() ? orbit.get().motion() : leave(orbit.get().motion(), 1);
    return orbit.get().stable() || left.fate() == Fate.RUNAWAY
        ? left
        : leave(orbit.get().motion(), -1);
  }

  /** Marches on, for longer, a motion that does not repeat and that would raise an edge. */
  Motion checked(Motion motion, List<Atlas> atlases) {
    boolean doubtful = motion.fate() == Fate.APERIODIC || motion.fate() == Fate.UNSETTLED;
    return doubtful && atlases.stream().anyMatch(atlas -> atlas.wouldRise(motion))
        ? settle(motion, terrain.pace().toCheck())
        : motion;
  }

  private static double[] between(double[] theta, double[] other, double share) {
    return Vectors.plus(theta, share, Vectors.plus(other, -1, theta));
  }
}
