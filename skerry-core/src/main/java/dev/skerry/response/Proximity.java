package dev.skerry.response;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.orbit.Orbit;
import java.util.Arrays;
import java.util.List;

/** Tells whether a point lies on a curve, whatever their bases and their shifts in time. */
public final class Proximity {
  private final OrbitProblem problem;
  private final Orbit orbit;
  private final double[] w;
  private double[] scratch = {};

  /** For a point whose z is followed by the problem's scalars. */
  public Proximity(OrbitProblem problem, Orbit point) {
    this.problem = problem;
    orbit = point;
    w = new double[problem.scalarCount()];
    problem.scalarWeights(point.z(), point.basis().size(), w, 0);
    Arrays.setAll(w, i -> problem.distinguishes(i) ? w[i] : 0);
  }

  /** Whether the point is on one of the curves. */
  public boolean onAny(List<Branch> branches) {
    for (Branch branch : branches) {
      if (branch.steps().isEmpty() && squared(branch.seed(), branch.seed().u()) < 1e-8) {
        return true;
      }
      for (Step<Solution> step : branch.steps()) {
        if (!Double.isNaN(fractionOn(step))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Where on a step the point lies; NaN if it does not. */
  double fractionOn(Step<Solution> step) {
    double length = step.length();
    if (isBeside(step)) {
      return Double.NaN;
    }
    // The norm is the point's own, in which the step may be longer than in those of its ends.
    double x = 0.5;
    double here = squaredAt(step, x);
    double chord = length;
    for (double h = 0.5; h > 1e-3 && here < square(5 * h * chord + 1e-4); h /= 6) {
      double behind = squaredAt(step, x - h);
      double ahead = squaredAt(step, x + h);
      double bend = behind + ahead - 2 * here;
      if (bend > 0) {
        x = clamp(x - h * (ahead - behind) / (2 * bend));
        chord = Math.max(length, Math.sqrt(bend / 2) / h);
        here = squaredAt(step, x);
      }
    }
    if (here < square(0.003 * length + 3e-5)) {
      return x;
    }
    return x > 0 && x < 1 && here < square(0.05 * chord + 2e-4) && onTangent(step, x)
        ? x
        : Double.NaN;
  }

  /**
   * Whether the point is far from the chord of a step in what costs nothing to compare: the
   * scalars, and the period of a cycle.
   */
  private boolean isBeside(Step<Solution> step) {
    double[] from = offset(step.from());
    double[] to = offset(step.to());
    double chord = Domain.length(Vectors.plus(to, -1, from));
    return Vectors.distanceToSegment(from, to) > 0.3 * Math.max(step.length(), chord) + 3e-4;
  }

  private double[] offset(Solution node) {
    double[] offset = new double[w.length + 1];
    for (int i = 0; i < w.length; i++) {
      offset[i] =
          Math.sqrt(w[i])
              * (node.u()[node.basis().size() + i] - orbit.z()[orbit.basis().size() + i]);
    }
    if (problem.discretisation.selfExcited()) {
      offset[w.length] = 0.7 * (1 - node.period() / orbit.z()[orbit.basis().size() - 1]);
    }
    return offset;
  }

  /** Where the cubic's own error could decide, the curve itself is solved for. */
  private boolean onTangent(Step<Solution> step, double fraction) {
    Solution node = problem.locator.at(step, fraction);
    if (node == null) {
      return false;
    }
    double h = 0.02 * step.length();
    double here = squared(node, node.u());
    double behind = squared(node, Vectors.plus(node.u(), -h, node.tangent()));
    double ahead = squared(node, Vectors.plus(node.u(), h, node.tangent()));
    double least = here - square(ahead - behind) / (8 * (ahead + behind - 2 * here));
    return least
        < square(0.002 * step.length() + 3e-5 + 30 * problem.context.tolerance()) + 0.01 * here;
  }

  private double squaredAt(Step<Solution> step, double fraction) {
    if (scratch.length != step.from().u().length) {
      scratch = new double[step.from().u().length];
    }
    return squared(step.from(), step.point(fraction, scratch));
  }

  private double squared(Solution chart, double[] u) {
    Orbit other = new Orbit(chart.basis(), u, chart.theta());
    return scalarsSquared(chart, u) + square(problem.discretisation.distance(orbit, other));
  }

  private double scalarsSquared(Solution chart, double[] u) {
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      sum += w[i] * square(u[chart.basis().size() + i] - orbit.z()[orbit.basis().size() + i]);
    }
    return sum;
  }

  private static double clamp(double fraction) {
    return Math.max(0, Math.min(1, fraction));
  }

  private static double square(double x) {
    return x * x;
  }
}
