package dev.skerry.steady;

import dev.skerry.marching.Motion;
import dev.skerry.marching.Motion.Fate;
import dev.skerry.marching.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Carries motions that break the limit, and escapes, to the least radius at which they do. */
final class Violation {
  private static final int ROUNDS = 4;

  private final SteadySearch search;
  private final Subject subject;
  private final double limit;

  private Violation(SteadySearch search, double limit) {
    this.search = search;
    this.limit = limit;
    subject = search.terrain.subject();
  }

  /** The nearest to the reference system. The search is told of it too. */
  static Optional<Motion> nearest(SteadySearch search) {
    return search.terrain.subject().limit().stream()
        .mapToObj(limit -> new Violation(search, limit).nearest())
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Motion> nearest() {
    Comparator<Motion> byRadius = Comparator.comparingDouble(subject::radiusOf);
    List<Motion> starts = new ArrayList<>();
    for (Atlas atlas : search.atlases) {
      Stream.of(
              atlas.motions().stream().filter(this::violates).max(Atlas.BY_METRIC),
              atlas.motions().stream().filter(this::violates).min(byRadius),
              search.escapes.stream().filter(atlas::holds).min(byRadius))
          .flatMap(Optional::stream)
          .filter(start -> !starts.contains(start))
          .forEach(starts::add);
    }
    starts.sort(byRadius);
    List<Motion> nearest =
        search.run(
            starts.stream().limit(4).toList(), (explorer, start) -> inwards(explorer, start));
    nearest.forEach(search::add);
    nearest.stream().filter(motion -> motion.fate() == Fate.RUNAWAY).forEach(search.escapes::add);
    return nearest.stream().min(byRadius);
  }

  private boolean violates(Motion motion) {
    return motion.lasts() && motion.metric() > limit;
  }

  /** In turn: inwards as far as it breaks the limit, and upwards at the radius reached. */
  private List<Motion> inwards(Explorer explorer, Motion start) {
    boolean escapes = start.fate() == Fate.RUNAWAY;
    Predicate<Motion> breaks = escapes ? m -> m.fate() == Fate.RUNAWAY : this::violates;
    List<Motion> trail = new ArrayList<>(List.of(start));
    double radius = subject.radiusOf(start);
    for (int round = 0; round < ROUNDS && radius > 0; round++) {
      Motion from = trail.get(trail.size() - 1);
      if (!escapes) {
        from =
            new Climb(explorer, radius, true, Climb.height(from, Math.abs(limit)), from)
                .alongGradient()
                .atRandom(8, 0.01, Double.POSITIVE_INFINITY)
                .best();
      }
      Climb climb =
          new Climb(
              explorer,
              radius,
              true,
              m -> breaks.test(m) ? -subject.radiusOf(m) : Double.NEGATIVE_INFINITY,
              from);
      trail.addAll(climb.towardsReference().atRandom(12, 0.005, 0).towardsReference().trail());
      double reached = subject.radiusOf(climb.best());
      radius = reached < 0.997 * radius ? reached : 0;
    }
    return Confirmation.lastOf(trail, breaks, search.fine()).stream().toList();
  }
}
