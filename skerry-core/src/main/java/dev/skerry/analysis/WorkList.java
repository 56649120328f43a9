package dev.skerry.analysis;

import dev.skerry.search.Candidate;
import dev.skerry.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The candidates that wait to be followed, each with the search that it goes back to. */
final class WorkList {
  record Item<T extends Candidate>(String origin, T candidate) {}

  private final List<Item<Candidate>> waiting = new ArrayList<>();
  private final Map<String, Integer> finds = new TreeMap<>();

  void add(String origin, List<? extends Candidate> candidates) {
    candidates.forEach(candidate -> waiting.add(new Item<>(origin, candidate)));
  }

  /** Removes all of one kind, in the order in which they came. */
  <T extends Candidate> List<Item<T>> take(Class<T> kind) {
    List<Item<T>> taken =
        waiting.stream()
            .filter(item -> kind.isInstance(item.candidate()))
            .map(item -> new Item<>(item.origin(), kind.cast(item.candidate())))
            .toList();
    waiting.removeIf(item -> kind.isInstance(item.candidate()));
    return taken;
  }

  /** Replaces all of one kind by what each leads to, one after another; false if there was none. */
  <T extends Candidate> boolean follow(Class<T> kind, Function<T, List<? extends Candidate>> step) {
    List<Item<T>> items = take(kind);
    items.forEach(item -> add(item.origin(), step.apply(item.candidate())));
    return !items.isEmpty();
  }

  /** The same on all threads, for a step that changes nothing. */
  <T extends Candidate> boolean follow(
      Class<T> kind, Workers workers, Function<T, List<? extends Candidate>> step) {
    List<Item<T>> items = take(kind);
    List<List<? extends Candidate>> results =
        workers.map(items, item -> step.apply(item.candidate()));
    for (int i = 0; i < items.size(); i++) {
      add(items.get(i).origin(), results.get(i));
    }
    return !items.isEmpty();
  }

  /** Takes note that a candidate has led to a new curve. */
  void credit(String origin) {
    finds.merge(origin, 1, Integer::sum);
  }

  /** How many new curves each origin was the first to lead to. */
  Map<String, Integer> finds() {
    return Map.copyOf(finds);
  }
}
