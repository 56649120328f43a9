package dev.skerry.model;

import dev.skerry.linear.sparse.Pencil;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as harmonic balance needs it: Σ cₖₒ Aₖ dᵒu/dphaseᵒ = f, with constant matrices, and
 * forces that involve only the pencil's kept coordinates. Immutable.
 *
 * <p>The functions' states are <em>channels</em>: channel o·kept + j is the o-th derivative in the
 * phase of kept coordinate j.
 */
public interface BalanceModel {
  /** The number of coefficients of each matrix: for u and its first two derivatives. */
  int TERMS = 3;

  /** What θ means. */
  ParameterSpace parameters();

  /** The matrices Aₖ. */
  Pencil pencil();

  /**
   * How many of the kept coordinates, the last ones, are no coordinates but the time histories of
   * distributed loads. Each equals its own force, and the last matrix spreads it over the interior.
   */
  int loads();

  /** The order of the equations, one or two. */
  int order();

  /** The number of channels. */
  int channels();

  /** The names of each kept coordinate, and of its velocity in a model of order two. */
  List<String> stateNames();

  /**
   * The model's own coordinates, such as q1 … qn, of a displacement or a velocity in the pencil's
   * coordinates. The two differ by more than their order where a direction is kept.
   */
  default double[] coordinates(double[] inPencil) {
    double[] own = new double[pencil().size() - loads()];
    Arrays.setAll(own, i -> inPencil[pencil().position(i)]);
    return own;
  }

  /** The name of one of the model's own coordinates: q1 … qn, or that of an internal state. */
  default String name(int coordinate) {
    return "q" + (coordinate + 1);
  }

  /** The value of a kept coordinate in a state, of this model or of its equations, by name. */
  default double kept(int coordinate, List<String> names, double[] state) {
    return state[names.indexOf(stateNames().get(coordinate * order()))];
  }

  /** Whether the period is an unknown. */
  boolean selfExcited();

  /** The response period of a forced system. */
  double period(double[] theta);

  /** See {@link OdeModel#repeats}. */
  int repeats();

  /** A new workspace for cₖₒ, as output k·TERMS + o of no states. */
  PointFunction coefficients();

  /** A new workspace for the force on each kept coordinate. */
  PointFunction forces();

  /** A new workspace for the metric's expression. */
  PointFunction metric();

  /**
   * A new workspace for the sliders; null if there are none. Their {@link Sliders#INPUTS} follow
   * the channels as states of the forces, the metric and the barriers.
   */
  default @Nullable Sliders sliders() {
    return null;
  }

  /** Values of θ scattered over the study, the same every time; the first is in its middle. */
  List<double[]> scatter();

  /** See {@link OdeModel#dampedTowards}. */
  BalanceModel dampedTowards(double[] centre);
}
