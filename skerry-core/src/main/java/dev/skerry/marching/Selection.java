package dev.skerry.marching;

import java.util.List;
import java.util.stream.IntStream;

/** Thins out what there is too much of to march. */
public final class Selection {
  private Selection() {}

  /** At most so many items, evenly spread and beginning with the first. */
  public static <T> List<T> spread(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }
}
