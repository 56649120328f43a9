package dev.skerry;

import java.util.List;
import java.util.Map;

/**
 * The best design that was found. The result that holds it is the run of that design. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface Optimum {
  /** The design that was chosen. */
  Design best();

  /** The study as it was given. */
  Design before();

  /** The other local optima that were met. */
  List<Design> others();

  /** The varied parameters that ended on a bound. */
  List<String> onBound();

  /** Whether no small change is better. If not, a gap of the result says why. */
  boolean converged();

  /** From how many designs the search descended. */
  int starts();

  /** How many full runs it made. */
  int runs();

  /** The worst case of the best design, over the range, the largest radius and all motions. */
  default double peak() {
    return best().peak();
  }

  /** The values of the varied parameters in the best design. */
  default Map<String, Double> parameters() {
    return best().parameters();
  }

  /** An optimum, as for reading a stored result. */
  static Optimum of(
      Design best,
      Design before,
      List<Design> others,
      List<String> onBound,
      boolean converged,
      int starts,
      int runs) {
    return new GuidanceValues.Best(
        best, before, List.copyOf(others), List.copyOf(onBound), converged, starts, runs);
  }

  /** One choice of the varied parameters. */
  interface Design {
    /** Their values. */
    Map<String, Double> parameters();

    /** Its worst case: +∞ if it can escape or has no known response, and −∞ if it stays at rest. */
    double peak();

    /** The worst case across the range; empty if no full run has confirmed the design. */
    List<Steady.Height> upper();

    /** A design. */
    static Design of(Map<String, Double> parameters, double peak, List<Steady.Height> upper) {
      return new GuidanceValues.Choice(SteadyValues.frozen(parameters), peak, List.copyOf(upper));
    }
  }
}
