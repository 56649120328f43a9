package dev.skerry.response;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Solution;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The orbit equations R = 0 of one realisation, with one entry of θ released. */
public final class ResponseProblem extends OrbitProblem {
  private static final int RELEASED = Reduction.FIRST_PARAMETER;

  private final int released;

  private final boolean watchesStability;
  private final double[] amounts = new double[RELEASED + 1];
  private double frequency = 1;

  private ResponseProblem(Workspace workspace, double[] theta, int released, boolean watches) {
    super(workspace, theta, 2, released);
    this.released = released;

    watchesStability = watches;
  }

  /** The response curve; one that watches stability takes steps that miss no bifurcation. */
  public static ResponseProblem inSweep(
      Workspace workspace, double[] theta, boolean watchesStability) {
    return new ResponseProblem(workspace, theta, ParameterSpace.SWEEP, watchesStability);
  }

  /** The orbits at one swept value as the artificial damping changes. */
  public static ResponseProblem inDamping(Workspace workspace, double[] theta) {
    return new ResponseProblem(workspace, theta, ParameterSpace.DAMPING, false);
  }

  @Override
  boolean watchesStability() {
    return watchesStability;
  }

  @Override
  public double stepLimit(Step<Solution> last) {
    // Where the curve is steep, the multiplier heads for a fold, which cannot be missed.
    boolean level = Math.abs(last.to().sweepSlope()) > 0.5 * sweepScale();
    return Math.min(
        super.stepLimit(last), level ? StepLimits.beforeTongue(last) : Double.POSITIVE_INFINITY);
  }

  @Override
  public void writeTheta(double[] u, int at) {
    theta[ParameterSpace.SWEEP] = u[at + ParameterSpace.SWEEP];
    theta[ParameterSpace.DAMPING] = u[at + ParameterSpace.DAMPING];
  }

  @Override
  public void scalarWeights(double[] u, int at, double[] w, int into) {
    double dampingScale = 2 * Math.abs(u[at + ParameterSpace.DAMPING]) + 0.1 * frequency;
    w[into + ParameterSpace.SWEEP] = 1 / (sweepScale() * sweepScale());
    w[into + ParameterSpace.DAMPING] = 1 / (dampingScale * dampingScale);
  }

  @Override
  public boolean linearise(double[] u, double[] step, double[] nullVector) {
    int at = offset();
    writeTheta(u, at);
    if (!discretisation.linearise(u, theta, reduction)) {
      return false;
    }
    double[] s = reduction.defect();
    double scale = Math.abs(s[Reduction.KERNEL]) + Math.abs(s[RELEASED]);
    if (!(scale > 0 && Double.isFinite(scale + s[Reduction.CORRECTION]))) {
      return false;
    }
    nullAmounts[Reduction.KERNEL] = -reduction.orientation() * s[RELEASED] / scale;
    nullAmounts[RELEASED] = reduction.orientation() * s[Reduction.KERNEL] / scale;
    // Any solution will do, since the corrector slides it along the null vector.
    int solved = Math.abs(s[Reduction.KERNEL]) > 1e-6 * scale ? Reduction.KERNEL : RELEASED;
    Arrays.fill(amounts, 0);
    amounts[Reduction.CORRECTION] = 1;
    amounts[solved] = -s[Reduction.CORRECTION] / s[solved];
    combine(amounts, step);
    combineNull(nullVector);
    step[at + 1 - released] = 0;
    nullVector[at + 1 - released] = 0;
    step[at + released] = amounts[RELEASED];
    nullVector[at + released] = nullAmounts[RELEASED];
    return true;
  }

  /** The unknowns of an orbit at its own swept value, whose basis becomes current. */
  public double[] unknowns(Orbit orbit) {
    discretisation.use(orbit.basis());
    double[] u = Arrays.copyOf(orbit.z(), size());
    u[offset() + ParameterSpace.SWEEP] = orbit.theta()[ParameterSpace.SWEEP];
    u[offset() + ParameterSpace.DAMPING] = 0;
    if (released == ParameterSpace.DAMPING) {
      discretisation.load(u, orbit.theta());
      frequency = 2 * Math.PI / discretisation.period();
    }
    return u;
  }

  /** Newton's method from a guess, with the released parameter held at a value. */
  public @Nullable Solution solveHolding(Orbit guess, double value) {
    double[] u = unknowns(guess);
    u[offset() + released] = value;
    int index = offset() + released;
    return corrector.settle(corrector.pin(u, index, Double.POSITIVE_INFINITY));
  }

  /** The solution nearest to a close guess, on a basis that fits it. */
  public @Nullable Solution solveNearby(Orbit guess) {
    return corrector.settle(corrector.project(unknowns(guess), 0.1));
  }

  /**
   * The solution that short Gauss–Newton steps lead to from a poor guess. The swept parameter moves
   * too, so a narrow isola is found from beside it.
   */
  public @Nullable Solution solveNear(Orbit guess, int mostIterations) {
    Confines confines = new Confines(discretisation);
    Solution found = approach(guess, mostIterations);
    Orbit copy = found == null ? null : confines.turnedBack(found.orbit());
    found = copy == null ? found : approach(copy, mostIterations);
    return found != null && confines.admits(found) ? found : null;
  }

  /** The solution near a motion that was found in time, on the coarsest basis that shows it. */
  public @Nullable Solution solve(SampledOrbit motion) {
    for (int harmonics = 6; harmonics < 100; harmonics *= 3) {
      Orbit guess = motion.on(discretisation, harmonics);
      Solution orbit = solveNear(guess, 12);
      if (orbit != null && discretisation.distance(guess, orbit.orbit()) < 0.1) {
        return orbit;
      }
    }
    return null;
  }

  /**
   * As {@link #solveNear}, wherever it lies: beyond the bounds too, or on a rotation that has no
   * metric.
   */
  public @Nullable Solution approach(Orbit guess, int mostIterations) {
    double[] u = unknowns(guess);
    double[] step = new double[u.length];
    double[] along = new double[u.length];
    double[] w = new double[u.length];
    for (int iteration = 0; iteration < mostIterations; iteration++) {
      weights(u, w);
      if (!linearise(u, step, along)) {
        return null;
      }
      double slide = Vectors.dot(step, along, w) / Vectors.dot(along, along, w);
      double[] change = Vectors.plus(step, -slide, along);
      double size = Vectors.norm(change, w);
      u = Vectors.plus(u, Math.min(1, 0.4 / size), change);
      if (!context.surroundings().holds(u[offset()]) || context.workers().cancelled()) {
        return null;
      } else if (size < 1e-3) {
        return corrector.correct(u, along, 0.1, Corrector.TIGHT);
      }
    }
    return null;
  }

  /**
   * At a branch point, a unit vector at right angles to the tangent in the plane of the branches.
   */
  double @Nullable [] across(Solution branchPoint) {
    enter(branchPoint);
    if (!discretisation.linearise(branchPoint.u(), branchPoint.theta(), reduction)) {
      return null;
    }
    double[] w = corrector.weights(branchPoint.u());
    double[] tangent = branchPoint.tangent();
    double[] best = null;
    double widest = 0;
    for (int k = Reduction.KERNEL; k <= RELEASED; k++) {
      double[] direction = Arrays.copyOf(reduction.direction(k), size());
      direction[offset()] = k == RELEASED ? 1 : 0;
      direction[offset() + 1] = 0;
      double along = Vectors.dot(direction, tangent, w) / Vectors.dot(tangent, tangent, w);
      double[] normal = Vectors.plus(direction, -along, tangent);
      double sine = Vectors.norm(normal, w) / Vectors.norm(direction, w);
      if (sine > widest) {
        widest = sine;
        best = Vectors.times(1 / Vectors.norm(normal, w), normal);
      }
    }
    return best;
  }
}
