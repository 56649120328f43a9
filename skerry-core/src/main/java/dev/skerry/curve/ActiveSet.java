package dev.skerry.curve;

import java.util.List;

/**
 * The active set of the margin problem.
 *
 * @param sides for a box, −1, 0 or 1 for each coordinate; for a ball, 1 on it and 0 inside
 * @param humps the humps that make up the metric
 * @param anchor the place that the pull draws towards
 */
@SuppressWarnings("ArrayRecordComponent")
public record ActiveSet(int[] sides, List<Held> humps, double[] anchor) {
  /** A hump that is held level, but for its offset, with the others of its group. */
  public record Held(int group, int sign, double offset) {}

  public ActiveSet withSide(int index, int side) {
    int[] changed = sides.clone();
    changed[index] = side;
    return new ActiveSet(changed, humps, anchor);
  }

  public ActiveSet withHumps(List<Held> others) {
    return new ActiveSet(sides, others, anchor);
  }

  /** The first hump in the same group as this one. */
  public int leaderOf(int hump) {
    int leader = 0;
    while (humps.get(leader).group() != humps.get(hump).group()) {
      leader++;
    }
    return leader;
  }

  /** Whether a hump shares its group with another. */
  public boolean tied(int hump) {
    return humps.stream().filter(other -> other.group() == humps.get(hump).group()).count() > 1;
  }
}
