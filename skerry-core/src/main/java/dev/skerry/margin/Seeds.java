package dev.skerry.margin;

import dev.skerry.curve.ActiveSet;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes first solutions of the margin problem, from orbits or from answers to other questions. */
public final class Seeds {
  private final MarginProblem problem;
  private final Scalars layout;

  public Seeds(MarginProblem problem) {
    this.problem = problem;
    layout = problem.layout;
  }

  /**
   * The solution at radius zero, heading outwards.
   *
   * @param side 1 to raise the metric and −1 to lower it; at a fold, one of the two ways
   */
  @Nullable Solution atCentre(Orbit orbit, int side) {
    double[] u = begin(orbit, 0, new double[layout.axes()], side);
    if (u == null) {
      return null;
    }
    int at = problem.offset();
    double length = release(u);
    int[] sides = new int[problem.face.sides().length];
    for (int j = 0; j < layout.axes(); j++) {
      double pulled = problem.pulled(u, at, j, problem.face);
      double multiplier = problem.box ? Math.abs(pulled) : length;
      u[at + layout.place(j)] = pulled / Math.max(multiplier, MarginProblem.LEAST_PULL);
      if (multiplier > MarginProblem.LEAST_PULL) {
        sides[problem.box ? j : 0] = problem.box && pulled < 0 ? -1 : 1;
      }
    }
    return onFace(u, sides);
  }

  /**
   * The start of a homotopy, whose one coordinate is the artificial damping, at the orbit's own.
   */
  public @Nullable Solution atOwnDamping(Orbit orbit) {
    double[] u = begin(orbit, orbit.theta()[ParameterSpace.DAMPING], new double[] {1}, 1);
    if (u == null) {
      return null;
    }
    release(u);
    return onFace(u, new int[] {1});
  }

  /** Lets go of the pull and sets the domain's multiplier; returns the length of the gradient. */
  private double release(double[] u) {
    int at = problem.offset();
    u[at + Scalars.PULL] = MarginProblem.LEAST_PULL;
    double length = 0;
    for (int j = 0; j < layout.axes(); j++) {
      length = Math.hypot(length, problem.pulled(u, at, j, problem.face));
    }
    u[at + Scalars.MU] = Math.max(problem.box ? 0 : length, MarginProblem.LEAST_PULL);
    return length;
  }

  private @Nullable Solution onFace(double[] u, int[] sides) {
    problem.face = new ActiveSet(sides, problem.face.humps(), problem.face.anchor());
    return problem.corrector.pin(u, problem.offset() + Scalars.RADIUS, 0.5);
  }

  /** The start of a climb from an orbit at, or very near, a place inside the unit domain. */
  public @Nullable Solution anchored(Solution orbit, double radius, double[] place, int side) {
    double[] u = begin(orbit.orbit(), radius, place, side);
    if (u == null) {
      return null;
    }
    int at = problem.offset();
    u[at + Scalars.PULL] = 1;
    u[at + Scalars.MU] = 1;
    Solution start = problem.corrector.pin(u, at + Scalars.PULL, 0.5);
    return start == null ? null : start.reversed();
  }

  /** The unknowns with the multipliers that make L stationary in the orbit, inside the domain. */
  private double @Nullable [] begin(Orbit orbit, double radius, double[] place, int side) {
    problem.discretisation.use(orbit.basis());
    int at = problem.offset();
    double[] u = new double[problem.size()];
    System.arraycopy(orbit.z(), 0, u, 0, at);
    u[at + Scalars.SWEEP] = orbit.theta()[ParameterSpace.SWEEP];
    u[at + Scalars.DAMPING] = orbit.theta()[ParameterSpace.DAMPING];
    u[at + Scalars.RADIUS] = radius;
    System.arraycopy(place, 0, u, at + layout.place(0), place.length);
    problem.face = new ActiveSet(new int[problem.face.sides().length], List.of(), place);
    holdHighestHumps(u);
    if (!problem.reduce(u)) {
      return null;
    }
    double[] s = problem.reduction.defect();
    double[] metric = problem.lagrangian.metric;
    boolean fold = !problem.question.usesMetric();
    double eta = fold ? 0 : side * Math.abs(s[Reduction.KERNEL]);
    double sigma =
        fold ? side : -side * Math.signum(s[Reduction.KERNEL]) * metric[Reduction.KERNEL];
    double length = Math.abs(eta);
    double[] gradient = new double[layout.axes()];
    for (int j = 0; j < gradient.length; j++) {
      int k = problem.firstAxis + j;
      gradient[j] = problem.rho * (sigma * s[k] + eta * metric[k]);
      length = Math.hypot(length, gradient[j]);
    }
    u[at + Scalars.ETA] = eta / length;
    for (int j = 0; j < gradient.length; j++) {
      u[at + layout.gradient(j)] = gradient[j] / length;
    }
    return length > 0 ? u : null;
  }

  private void holdHighestHumps(double[] u) {
    int at = problem.offset();
    Arrays.fill(u, at + layout.share(0), u.length, 0);
    List<ActiveSet.Held> held = new ArrayList<>();
    if (problem.question.usesMetric()) {
      problem.writeTheta(u, at);
      problem.discretisation.load(u, problem.theta);
      for (Metric.Hump hump : Metric.leaders(problem.workspace.metric().survey())) {
        u[at + layout.share(held.size())] = 1;
        u[at + layout.phase(held.size())] = hump.phase();
        held.add(new ActiveSet.Held(hump.group(), hump.sign(), 0));
      }
    }
    problem.face = problem.face.withHumps(held);
  }

  /**
   * Unknowns in the chart of another question's solution, made fit for this question, whose chart
   * becomes current.
   */
  public double[] adapt(Solution chart, double[] unknowns) {
    problem.enter(chart);
    int at = problem.offset();
    double[] u = unknowns.clone();
    u[at + Scalars.DAMPING] = 0;
    u[at + Scalars.PULL] = MarginProblem.LEAST_PULL;
    problem.face =
        new ActiveSet(problem.face.sides(), problem.face.humps(), new double[layout.axes()]);
    if (!problem.question.usesMetric()) {
      u[at + Scalars.ETA] = 0;
    }
    if (!problem.question.usesMetric() || problem.face.humps().isEmpty()) {
      holdHighestHumps(u);
    }
    return u;
  }

  /** This question's solution next to that of another; its tangent may point either way. */
  @Nullable Solution adopt(Solution other) {
    return problem.corrector.settle(problem.corrector.project(adapt(other, other.u()), 0.3));
  }
}
