package dev.skerry.response;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A curve ends for this reason where the monitor, which is positive inside, reaches zero. */
public record Limit(Ending ending, ToDoubleFunction<Solution> monitor) {
  /** The same for a search, which need not end exactly there. */
  public static List<Limit> around(Interval range) {
    return within(range).stream().map(limit -> new Limit(Ending.FAR, limit.monitor())).toList();
  }

  /** The two ends of a range of the swept parameter. */
  public static List<Limit> within(Interval range) {
    return List.of(
        new Limit(Ending.RANGE, node -> (node.at() - range.from()) / range.span()),
        new Limit(Ending.RANGE, node -> (range.to() - node.at()) / range.span()));
  }
}
