package dev.skerry.continuation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.PegasusSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** Solves for points inside a step: events, given values of an unknown, and branch points. */
public final class Locator<N extends Node> {
  /** The length at which a change of orientation counts as a crossing rather than a near miss. */
  private static final double BRANCH_BRACKET = 3e-3;

  private static final int MOST_EVALUATIONS = 40;

  private final ZeroProblem<N> problem;
  private final Corrector<N> corrector;

  /** For one problem. */
  public Locator(ZeroProblem<N> problem) {
    this.problem = problem;
    corrector = new Corrector<>(problem);
  }

  /** The solution at a fraction of a step, with its tangent the way that the nodes' tangents go. */
  public @Nullable N at(Step<N> step, double fraction) {
    problem.enter(fraction < 0.5 ? step.from() : step.to());
    double[] direction = Vectors.times(Math.signum(step.fromSpeed()), step.direction(fraction));
    return corrector.correct(
        step.point(fraction), direction, step.length() + 1e-4, Corrector.TIGHT);
  }

  /** The solution near a fraction of a step at which one unknown has exactly this value. */
  public @Nullable N pinned(Step<N> step, double fraction, int index, double value) {
    problem.enter(fraction < 0.5 ? step.from() : step.to());
    double[] guess = step.point(fraction);
    guess[index] = value;
    double[] axis = new double[guess.length];
    axis[index] = step.cubic(index).slope(fraction) * step.fromSpeed() < 0 ? -1 : 1;
    return corrector.correct(guess, axis, step.length() + 1e-4, Corrector.TIGHT);
  }

  /** The step between two nodes of one chart. */
  public Step<N> between(N from, N to) {
    problem.enter(from);
    return Step.between(from, to, corrector.weights(from.u()));
  }

  /**
   * A point that was sought; if it is not solved, it is the nearest that Newton's method reached.
   */
  public record Located<N>(N node, boolean solved) {}

  /** The zero of a monitor that changes sign over a step, or the nearest point to it. */
  public N zero(Step<N> step, ToDoubleFunction<N> monitor) {
    return locate(step, monitor).node();
  }

  /** The zero of a monitor that changes sign over a step, by the Pegasus method. */
  public Located<N> locate(Step<N> step, ToDoubleFunction<N> monitor) {
    List<N> tried = new ArrayList<>(List.of(step.from(), step.to()));
    double swing = Math.abs(monitor.applyAsDouble(step.from()) - monitor.applyAsDouble(step.to()));
    boolean[] failed = {false};
    double[] latest = {0};
    try {
      new PegasusSolver(0, 1e-9 / step.length(), 1e-10 * swing)
          .solve(
              MOST_EVALUATIONS,
              x -> {
                // A value of zero ends the search.
                if (tried.size() > 4 && Math.abs(x - latest[0]) * step.length() < 1e-9) {
                  return 0;
                }
                latest[0] = x;
                N node = x == 0 ? step.from() : x == 1 ? step.to() : at(step, x);
                failed[0] = node == null;
                return node != null && tried.add(node) ? monitor.applyAsDouble(node) : 0;
              },
              0,
              1);
    } catch (MathRuntimeException unconverged) {
      failed[0] = true;
    }
    N best =
        Collections.min(
            tried, Comparator.comparingDouble(node -> Math.abs(monitor.applyAsDouble(node))));
    return new Located<>(best, !failed[0] || Math.abs(monitor.applyAsDouble(best)) < 1e-4 * swing);
  }

  /**
   * Closes in on a change of orientation from both sides. On one smooth curve the cubic gets better
   * as the bracket shrinks; across a near miss of two curves it gets worse.
   *
   * @return a short bracket of the branch point, or null if the step has jumped between curves
   */
  @Nullable Step<N> branchPoint(Step<N> step) {
    Step<N> bracket = step;
    for (boolean first = true; first || bracket.length() > BRANCH_BRACKET; first = false) {
      N middle = onCubic(bracket, 0.5);
      // The middle may fall on the branch point itself, where Newton has no footing.
      middle = middle != null ? middle : onCubic(bracket, 0.3);
      if (middle == null) {
        return null;
      }
      bracket =
          middle.orientation() == bracket.from().orientation()
              ? between(middle, bracket.to())
              : between(bracket.from(), middle);
    }
    return bracket;
  }

  private @Nullable N onCubic(Step<N> bracket, double fraction) {
    N node = at(bracket, fraction);
    if (node == null) {
      return null;
    }
    double[] w = corrector.weights(node.u());
    double[] direction = bracket.direction(fraction);
    double cosine = Vectors.dot(direction, node.tangent(), w) / Vectors.norm(direction, w);
    double miss = Vectors.distance(node.u(), bracket.point(fraction), w);
    return cosine > 0.995 && miss < 0.01 * bracket.length() ? node : null;
  }
}
