package dev.skerry.steady;

import dev.skerry.marching.Cycle;
import dev.skerry.marching.Flow;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Motion.Fate;
import dev.skerry.marching.Pace;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Tells a motion from a transient, and from an error of the steps: on finer ones, and for long. */
final class Confirmation {

  private Confirmation() {}

  /** What a motion really comes to. It is confirmed, unless it does not settle. */
  static Motion of(Motion motion, Explorer fine) {
    if (motion.confirmed()) {
      return motion;
    }
    Optional<Motion> solved = solved(motion, fine);
    if (solved.isPresent()) {
      return solved.get();
    }
    // Equal steps also blow up in a spike that is only too sharp for them.
    Motion start = motion.fate() == Fate.RUNAWAY ? motion.inAdaptiveSteps() : motion;
    Pace pace = fine.terrain.pace();
    double tolerance = Math.min(Flow.FINE_FOR_LONG, Math.max(Flow.FINE, pace.tolerance() / 20));
    Motion end = new Explorer(fine.terrain, tolerance).settle(start, pace.toConfirm());
    if (end.fate() == Fate.RUNAWAY) {
      return motion.fate() == Fate.RUNAWAY ? motion.asConfirmed() : end;
    }
    return end.lasts() ? solved(end, fine).orElse(end.asConfirmed()) : end;
  }

  private static Optional<Motion> solved(Motion motion, Explorer fine) {
    return motion.fate() == Fate.CYCLE || motion.fate() == Fate.REST
        ? fine.solve(motion).filter(Cycle::stable).map(cycle -> cycle.motion().asConfirmed())
        : Optional.empty();
  }

  /** The last motion of a climb's trail that holds up, looking back in growing strides. */
  static Optional<Motion> lastOf(List<Motion> trail, Predicate<Motion> holdsUp, Explorer fine) {
    for (int back = 1; ; back *= 2) {
      int index = Math.max(trail.size() - back, 0);
      Motion confirmed = of(trail.get(index), fine);
      if (confirmed.confirmed() && holdsUp.test(confirmed)) {
        return Optional.of(confirmed);
      } else if (index == 0) {
        return Optional.empty();
      }
    }
  }
}
