package dev.skerry.orbit.collocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Groups the states of a model into its coordinates. */
final class Chains {
  private Chains() {}

  /** The states of each coordinate: itself, then its derivatives. */
  static List<int[]> of(int[] successors) {
    return IntStream.range(0, successors.length)
        .filter(state -> Arrays.stream(successors).noneMatch(next -> next == state))
        .mapToObj(root -> IntStream.iterate(root, j -> j >= 0, j -> successors[j]).toArray())
        .toList();
  }
}
