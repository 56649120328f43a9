package dev.skerry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A branch of equilibria of a self-excited reference system, cut to the swept range and dense
 * enough to draw with straight lines. Immutable.
 *
 * <p>Later versions add methods, so do not implement this.
 */
public interface EquilibriumCurve {
  /** What happens at a point. */
  enum Kind {
    /** Nothing. */
    REGULAR,
    /** The branch turns back: two equilibria meet and vanish. */
    FOLD,
    /** A complex pair of eigenvalues crosses the imaginary axis. */
    HOPF,
    /** Another branch of equilibria crosses. */
    BRANCH
  }

  /** One solved equilibrium. */
  interface Point {
    /** The value of the swept parameter. */
    double at();

    /** The metric at rest; NaN if it has none there, as a period has not. */
    double metric();

    /** Whether no eigenvalue has a positive real part; false at a bifurcation. */
    boolean stable();

    /** Whether it is a bifurcation, and which. */
    Kind kind();

    /** The states by name. */
    Map<String, Double> state();

    /** A point, as for reading a stored result. */
    static Point of(
        double at, double metric, boolean stable, Kind kind, Map<String, Double> state) {
      return new EquilibriumValues.Point(
          at, metric, stable, kind, Collections.unmodifiableMap(new LinkedHashMap<>(state)));
    }
  }

  /** In their order along the branch. Stability changes only at a bifurcation. */
  List<Point> points();

  /** A branch, as for reading a stored result. */
  static EquilibriumCurve of(List<Point> points) {
    return new EquilibriumValues.Curve(List.copyOf(points));
  }
}
