package dev.skerry.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A first-order system over one period, dx/dphase = T f(x, t, θ), and its metric. Immutable. */
public interface OdeModel {
  /** What θ means. */
  ParameterSpace parameters();

  /** The states as the user writes them: q, q', and so on. */
  List<String> stateNames();

  /**
   * For each state, the state that is its time derivative, or -1 if it has an equation of its own.
   * No state is the successor of two others, and the chains have no cycle.
   */
  int[] successors();

  /** A rough size of each state, which changes with its unit. */
  default double[] sizes() {
    double[] ones = new double[stateNames().size()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** What the states must meet besides the differential equations. */
  default Constraints constraints() {
    return Constraints.NONE;
  }

  /** The states that are angles. */
  default Angles angles() {
    return Angles.NONE;
  }

  /** Where the model holds. */
  default Region region() {
    return Region.EVERYWHERE;
  }

  /** Whether the field is linear in the states, so that no term limits a growing motion. */
  default boolean isLinear() {
    int states = stateNames().size();
    return Arrays.stream(field().hessianPattern().columns()).allMatch(column -> column >= states);
  }

  /** For states that can be compared, values that hold the same energy; zero for the others. */
  default double[] energyUnits() {
    return new double[stateNames().size()];
  }

  /** Whether the period is an unknown. */
  boolean selfExcited();

  /** The response period of a forced system. */
  double period(double[] theta);

  /**
   * How often the equations of a forced system repeat within one response period. Orbits that
   * differ by such a shift in time are the same orbit.
   */
  int repeats();

  /**
   * A new workspace for T f, all rows included. Each state without a successor also gets the term
   * −T θ[DAMPING] (x − centre), which searches use and which is absent from the physical system.
   */
  PointFunction field();

  /** A new workspace for the metric's expression: one output. */
  PointFunction metric();

  /** A new workspace for marching the physical system in equal steps. */
  default RungeKutta rungeKutta() {
    return SlidingRungeKutta.of(this, () -> new StagedRungeKutta(this));
  }

  /**
   * A new workspace for the sliders, whose places are the last states; null if there are none. The
   * field holds them: {@link #rungeKutta} and the integration in time move them.
   */
  default @Nullable Sliders sliders() {
    return null;
  }

  /** Smoothed switches, and a workspace for each one's argument in units of its width. */
  record Switches(int count, PointFunction depths) {}

  /** A new workspace for the smoothed switches; null if there are none. */
  default @Nullable Switches switchDepths() {
    return null;
  }

  /** The same model, with the artificial damping pulling towards this state instead of zero. */
  OdeModel dampedTowards(double[] centre);
}
