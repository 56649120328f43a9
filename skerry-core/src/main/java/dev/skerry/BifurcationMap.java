package dev.skerry;

import java.util.List;
import java.util.Map;

/**
 * The curves of folds, period doublings, torus points and Hopf points in the plane of the swept
 * parameter and one other. Immutable.
 *
 * <p>Later versions add methods, so do not implement this or its parts.
 */
public interface BifurcationMap {
  /** The periodic response of the study's reference system. */
  Result reference();

  /** The other parameter. */
  String parameter();

  /** Its values in the map. */
  Band range();

  /** Its value in the reference system. */
  double referenceValue();

  /** The values that it can take within each radius, by rising radius; none if it is certain. */
  Map<Double, Band> tolerances();

  /** The curves. */
  List<Locus> curves();

  /** The cusps, and where isolas are born and merge. */
  List<Mark> marks();

  /** What could not be computed; empty if every curve that was met was followed to its ends. */
  List<Gap> gaps();

  /** A solved point. */
  interface Place {
    /** The value of the swept parameter. */
    double at();

    /** The value of the other parameter. */
    double value();

    /** The metric of the orbit there. */
    double metric();

    /** Its period. */
    double period();
  }

  /** The curve of one bifurcation. */
  interface Locus {
    /** Which bifurcation. */
    Bifurcation.Kind kind();

    /** In order, and close enough to join with straight lines. */
    List<Place> points();
  }

  /** A special point of a curve of folds. */
  interface Mark {
    /**
     * What happens there: {@code cusp}, the {@code birth} or the {@code merger} of an isola, or a
     * {@code crossing} of branches that makes none. Later versions may add words.
     */
    String kind();

    /** Where. */
    Place place();
  }
}
