package dev.skerry.search;

import dev.skerry.curve.Solution;
import dev.skerry.envelope.Margins;
import dev.skerry.margin.Question;
import dev.skerry.margin.RadialPath;
import dev.skerry.orbit.Orbit;
import java.util.List;

/** Something that may lead to a curve that is not known yet. */
public sealed interface Candidate {
  /**
   * A guess at an orbit of the reference system.
   *
   * @param joined whether a curve leads from it to a known branch, so that it counts however
   *     unstable
   */
  record Guess(Orbit orbit, boolean joined) implements Candidate {
    public Guess(Orbit orbit) {
      this(orbit, false);
    }
  }

  /** A guess at an orbit with some artificial damping, made from a known orbit. */
  record DampedGuess(Orbit base, Orbit orbit) implements Candidate {}

  /** A peak or a fold of the reference system, to be followed as the artificial damping changes. */
  record DampedStart(Question question, Solution point) implements Candidate {}

  /** A critical point of the reference system with some artificial damping. */
  record DampedCritical(Orbit orbit) implements Candidate {}

  /**
   * A fold of the reference system far outside the range, or one on a curve of the margin problem.
   */
  record Fold(Solution point) implements Candidate {}

  /** A curve along which the radius changes. It seeds a margin wherever it passes a radius. */
  record Seed(RadialPath path) implements Candidate {}

  /** Solved orbits of any realisations, which each envelope must hold if its domain does. */
  record Witnesses(List<Solution> orbits) implements Candidate {}

  /** A realisation whose whole response is to be followed, as a place in the domain of a radius. */
  @SuppressWarnings("ArrayRecordComponent")
  record Visit(double radius, double[] place) implements Candidate {
    public static List<Visit> at(Margins margins, List<double[]> places) {
      return places.stream().map(place -> new Visit(margins.radius(), place)).toList();
    }
  }
}
