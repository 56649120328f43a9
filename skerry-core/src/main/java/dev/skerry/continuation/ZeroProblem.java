package dev.skerry.continuation;

/**
 * Equations F(u) = 0 with one more unknown than equations, whose solutions form curves.
 *
 * <p>The meaning and the number of the unknowns may change along a curve, as when a mesh is
 * adapted. Each such set of coordinates is a <em>chart</em>; a node remembers its own.
 *
 * @param <N> what is recorded of a solution
 */
public interface ZeroProblem<N extends Node> {
  /** Whether a node's chart is still good. */
  enum Fit {
    /** It is, and it stays current. */
    GOOD,
    /** The node is accurate, but a better chart is now current. */
    IMPROVABLE,
    /** The node is not accurate, and a better chart is now current. */
    POOR,
    /** The node is not accurate, and there is no better chart. */
    HOPELESS
  }

  /** Makes a node's chart current. */
  void enter(N node);

  /** The number of unknowns in the current chart. */
  int size();

  /**
   * Writes a solution of F′ step = −F, and the null vector of F′ that makes the determinant of F′
   * with it as a last row positive. Allocates nothing.
   *
   * @return false if that is impossible at u
   */
  boolean linearise(double[] u, double[] step, double[] nullVector);

  /** Writes the weights of the norm near u. A change of length one is a large one. */
  void weights(double[] u, double[] w);

  /** Records a solution next to the point last linearised; the arrays are the node's to keep. */
  N record(double[] u, double[] tangent, int orientation);

  /** The same for an accurate node that has only changed its chart, and may keep what is costly. */
  default N recordAgain(N node, double[] u, double[] tangent, int orientation) {
    return record(u, tangent, orientation);
  }

  /** Judges the chart of a node, and makes a better one current if there is one. */
  Fit refit(N node);

  /** Rewrites a point or a direction from a node's chart in the current one. */
  double[] carry(N from, double[] vector);

  /**
   * Whether solutions can slide in a direction that the corrector leaves alone, as a self-excited
   * orbit can in time.
   */
  default boolean drifts() {
    return false;
  }

  /** Whether a step that looks smooth may have passed over something, and must be shorter. */
  default boolean tooBold(Step<N> step) {
    return false;
  }

  /** The longest step that is safe after this one, judged by what the geometry does not show. */
  double stepLimit(Step<N> last);
}
