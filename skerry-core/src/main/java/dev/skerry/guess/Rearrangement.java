package dev.skerry.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A change of coordinates that may be a symmetry: each takes the place of another, or changes sign.
 *
 * @param sources for each coordinate, the one whose motion it takes
 * @param signs for each coordinate, 1 or −1
 */
record Rearrangement(int[] sources, int[] signs) {
  /** Up to this many coordinates, every rearrangement is listed. */
  private static final int FEW = 4;

  private static final int MOST_SWAPPED = 12;
  private static final int LARGEST_SECTOR = 6;

  /**
   * Those worth testing, without the identity. For many coordinates they are the ones from which
   * the symmetries of chains and rings follow: mirrors, turns, swaps and single changes of sign.
   */
  static List<Rearrangement> candidates(int count) {
    List<Rearrangement> all = new ArrayList<>();
    for (int[] sources : count <= FEW ? permutations(count) : mirrorsAndTurns(count)) {
      for (int[] signs : signs(count, order(sources) == 1)) {
        all.add(new Rearrangement(sources, signs));
      }
    }
    return all.subList(1, all.size());
  }

  private static List<int[]> permutations(int count) {
    List<int[]> all = new ArrayList<>(List.of(each(count, i -> i)));
    for (int last = 1; last < count; last++) {
      for (int[] known : List.copyOf(all)) {
        for (int other = 0; other < last; other++) {
          all.add(swapped(known, other, last));
        }
      }
    }
    return all;
  }

  private static List<int[]> mirrorsAndTurns(int count) {
    List<int[]> all = new ArrayList<>(List.of(each(count, i -> i)));
    for (int size = 1; size <= LARGEST_SECTOR && 2 * size <= count; size++) {
      int width = size;
      int sectors = count / size;
      if (sectors * size == count) {
        // Coordinates are listed sector by sector, or kind by kind.
        all.add(each(count, i -> (i + width) % count));
        all.add(each(count, i -> (sectors - 1 - i / width) * width + i % width));
        if (size > 1) {
          all.add(each(count, i -> i / sectors * sectors + (i + 1) % sectors));
          all.add(each(count, i -> i / sectors * sectors + sectors - 1 - i % sectors));
        }
      }
    }
    for (int first = 0; count <= MOST_SWAPPED && first < count; first++) {
      for (int second = 0; second < first; second++) {
        all.add(swapped(all.get(0), first, second));
      }
    }
    return all;
  }

  private static List<int[]> signs(int count, boolean inPlace) {
    if (count <= FEW) {
      return IntStream.range(0, 1 << count)
          .mapToObj(bits -> each(count, i -> 1 - 2 * (bits >> i & 1)))
          .toList();
    }
    List<int[]> all = new ArrayList<>(List.of(each(count, i -> 1), each(count, i -> -1)));
    for (int j = 0; inPlace && j < count; j++) {
      int odd = j;
      all.add(each(count, i -> i == odd ? -1 : 1));
      all.add(each(count, i -> i == odd ? 1 : -1));
    }
    return all;
  }

  private static int[] each(int count, IntUnaryOperator entry) {
    int[] entries = new int[count];
    Arrays.setAll(entries, entry);
    return entries;
  }

  private static int[] swapped(int[] sources, int first, int second) {
    int[] other = sources.clone();
    other[first] = sources[second];
    other[second] = sources[first];
    return other;
  }

  /** The length of its longest cycle; all the others here divide that. */
  int order() {
    return order(sources);
  }

  private static int order(int[] sources) {
    int longest = 1;
    for (int i = 0; i < sources.length; i++) {
      int length = 1;
      for (int j = sources[i]; j != i; j = sources[j]) {
        length++;
      }
      longest = Math.max(longest, length);
    }
    return longest;
  }
}
