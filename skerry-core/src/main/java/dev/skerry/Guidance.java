package dev.skerry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What to change, what to tighten, and how likely a failure is. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface Guidance {
  /** One entry for the reference system, at radius zero, and one for each level; or none at all. */
  List<Remedies> remedies();

  /** The sensitivity of each critical radius, in the order of the result's; or none at all. */
  List<Sensitivity> critical();

  /** The chance that the limit is passed, if the study has a limit and a deviation. */
  Optional<Probability> limitProbability();

  /** The chance that the response has an isola, if the study has a deviation. */
  Optional<Probability> isolaProbability();

  /** Present in the result of {@link Skerry#optimise}. */
  Optional<Optimum> optimum();

  /** The remedies at one of the result's radii, or at zero; empty ones if there are none. */
  default Remedies at(double radius) {
    Sensitivity unknown = Sensitivity.of(Map.of(), Map.of());
    return remedies().stream()
        .filter(remedies -> remedies.radius() == radius)
        .findFirst()
        .orElse(Remedies.of(radius, unknown, unknown, Map.of()));
  }

  /** Guidance, as for reading a stored result. */
  static Guidance of(
      List<Remedies> remedies,
      List<Sensitivity> critical,
      @Nullable Probability limit,
      @Nullable Probability isola,
      @Nullable Optimum optimum) {
    return new GuidanceValues.All(
        List.copyOf(remedies), List.copyOf(critical), limit, isola, optimum);
  }

  /** That of a result which has none. */
  static Guidance none() {
    return of(List.of(), List.of(), null, null, null);
  }

  /** What lowers the worst case within one radius. */
  interface Remedies {
    /** The radius; zero for the reference system. */
    double radius();

    /** The exact sensitivity of the worst periodic peak; empty if it has none. */
    Sensitivity peak();

    /** That of a higher steady motion, by differences; empty unless there is such a motion. */
    Sensitivity steady();

    /**
     * If the limit is broken: the largest factor on each tolerance with which it holds, all others
     * being as they are. Empty for a tolerance that cannot do it alone; one for which that could
     * not be decided is absent.
     */
    Map<String, OptionalDouble> tightening();

    /** Remedies. */
    static Remedies of(
        double radius,
        Sensitivity peak,
        Sensitivity steady,
        Map<String, OptionalDouble> tightening) {
      return new GuidanceValues.AtRadius(
          radius, peak, steady, Collections.unmodifiableMap(new LinkedHashMap<>(tightening)));
    }
  }
}
