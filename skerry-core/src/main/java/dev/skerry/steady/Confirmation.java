package dev.skerry.steady;

import dev.skerry.marching.Cycle;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Motion.Fate;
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
    if (motion.fate() == Fate.CYCLE || motion.fate() == Fate.REST) {
      Optional<Cycle> solved = fine.solve(motion).filter(Cycle::stable);
      if (solved.isPresent()) {
        return solved.get().motion().asConfirmed();
      }
    }
    // Equal steps also blow up in a spike that is only too sharp for them.
    Motion start = motion.fate() == Fate.RUNAWAY ? motion.inAdaptiveSteps() : motion;
    Motion end = fine.settle(start, fine.terrain.pace().toConfirm());
    if (end.fate() == Fate.RUNAWAY) {
      return motion.fate() == Fate.RUNAWAY ? motion.asConfirmed() : end;
    }
    return end.lasts() ? end.asConfirmed() : end;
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
