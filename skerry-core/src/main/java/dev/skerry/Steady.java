package dev.skerry;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The motions that can last, within one radius or in the reference system: stable periodic orbits,
 * subharmonics, beating and chaos. Unstable orbits and transients are not among them. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface Steady {
  /** The highest motion; absent if nothing bounded was found. */
  Optional<SteadyMotion> peak();

  /** The highest motion at each value that the study names. */
  List<Height> probes();

  /** The highest motion across the range, on a rising grid. */
  List<Height> upper();

  /** Where some realisation has no stable periodic orbit, rising and disjoint. */
  List<Span> noStableOrbit();

  /** A motion that leaves a known orbit and never comes back, if one was found. */
  Optional<SteadyMotion> escape();

  /** Where such motions were found, rising and disjoint. */
  List<Span> escapes();

  /** How many starts were marched in time. None of them led higher than the peak. */
  int starts();

  /** Steady motions without an escape, as for reading a stored result. */
  static Steady of(
      Optional<SteadyMotion> peak,
      List<Height> probes,
      List<Height> upper,
      List<Span> noStableOrbit,
      int starts) {
    return new SteadyValues.Motions(
        peak,
        List.copyOf(probes),
        List.copyOf(upper),
        List.copyOf(noStableOrbit),
        Optional.empty(),
        List.of(),
        starts);
  }

  /** The same, with an escape and the places of all that were found. */
  default Steady withEscape(SteadyMotion escape, List<Span> places) {
    return new SteadyValues.Motions(
        peak(),
        probes(),
        upper(),
        noStableOrbit(),
        Optional.of(escape),
        List.copyOf(places),
        starts());
  }

  /** The highest steady motion at one value of the swept parameter. */
  interface Height {
    /** The value of the swept parameter. */
    double at();

    /** The metric; absent where nothing bounded was found. */
    OptionalDouble high();

    /** A height. */
    static Height of(double at, OptionalDouble high) {
      return new SteadyValues.Height(at, high);
    }
  }

  /** An interval of the swept parameter. */
  interface Span {
    /** Its lower end. */
    double from();

    /** Its upper end. */
    double to();

    /** An interval. */
    static Span of(double from, double to) {
      return new SteadyValues.Span(from, to);
    }
  }
}
