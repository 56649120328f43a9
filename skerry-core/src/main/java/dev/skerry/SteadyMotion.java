package dev.skerry;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One motion of one realisation, with a state that replays it. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface SteadyMotion {
  /** What sort of motion it is. */
  enum Kind {
    /** It repeats with the forcing, or is a limit cycle. */
    PERIODIC,
    /** It repeats after several periods of the forcing. */
    SUBHARMONIC,
    /** It beats: its amplitude swells and fades at a frequency of its own. */
    QUASI_PERIODIC,
    /** It never repeats, and neighbouring motions part from it. */
    CHAOTIC,
    /** It is a stable equilibrium of a system without forcing. */
    REST,
    /** It leaves an orbit and never comes back. */
    ESCAPE;

    /** The constant for a word of a result's {@code motion}. */
    public static Kind of(String keyword) {
      return Keywords.parse("motion", keyword, values());
    }

    /** The word in a result. */
    public String keyword() {
      return Keywords.of(this);
    }
  }

  /** What sort of motion it is. */
  Kind kind();

  /** The value of the swept parameter. */
  double at();

  /** The metric over the whole motion; for an escape, that of the orbit which it leaves. */
  double metric();

  /** Each uncertain parameter's ε, in the study's order. */
  Map<String, Double> epsilon();

  /** The values of those parameters. */
  Map<String, Double> parameters();

  /** A state on the motion at time zero, by name. */
  Map<String, Double> state();

  /** The time after which it repeats; absent if it does not. */
  OptionalDouble period();

  /** How many periods of the forcing that is, or crests without one; zero if it does not repeat. */
  int laps();

  /** A stretch of the motion from its state; empty if none was kept. */
  History history();

  /** A motion that does not repeat and has no history, as for reading a stored result. */
  static SteadyMotion of(
      Kind kind,
      double at,
      double metric,
      Map<String, Double> epsilon,
      Map<String, Double> parameters,
      Map<String, Double> state) {
    return new SteadyValues.Motion(
        kind,
        at,
        metric,
        SteadyValues.frozen(epsilon),
        SteadyValues.frozen(parameters),
        SteadyValues.frozen(state),
        OptionalDouble.empty(),
        0,
        History.of(List.of(), List.of(), List.of(), List.of()));
  }

  /** The same motion, repeating after this time and this many laps. */
  default SteadyMotion withPeriod(double period, int laps) {
    return SteadyValues.changed(this, OptionalDouble.of(period), laps, history());
  }

  /** The same motion with a history. */
  default SteadyMotion withHistory(History history) {
    return SteadyValues.changed(this, period(), laps(), history);
  }

  /** A motion as it is plotted: against time, and as a Poincaré section. */
  interface History {
    /** Rising times, from zero. */
    List<Double> times();

    /** The metric's expression at those times. */
    List<Double> signal();

    /** What the section's two axes show. */
    List<String> sectionAxes();

    /** A pair of values for each period of the forcing, or without one for each crest. */
    List<List<Double>> section();

    /** A history. */
    static History of(
        List<Double> times,
        List<Double> signal,
        List<String> sectionAxes,
        List<List<Double>> section) {
      return new SteadyValues.History(
          List.copyOf(times),
          List.copyOf(signal),
          List.copyOf(sectionAxes),
          section.stream().map(List::copyOf).toList());
    }
  }
}
