package dev.skerry.response;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.ZeroProblem;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Stationarity;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A zero problem whose unknowns are an orbit and a few scalars. It adapts the orbit's basis. */
public abstract class OrbitProblem implements ZeroProblem<Solution> {
  /** A place where the equations change, such as the rim of a face of the domain. */
  public interface Edge {
    /** Positive on this side. */
    double monitor(Solution node);

    /** The solution at the edge under the other side's equations, heading away from it. */
    @Nullable Solution cross(Solution node);
  }

  public final Workspace workspace;
  public final Context context;
  public final Discretisation discretisation;
  public final Reduction reduction;
  public final Corrector<Solution> corrector = new Corrector<>(this);
  public final Locator<Solution> locator = new Locator<>(this);
  public final double[] theta;

  /** The multiples of the reduction's directions that make up the last null vector. */
  public final double[] nullAmounts;

  private final int scalars;
  private final Crest leader;
  private double[] lastNullVector = new double[0];
  private boolean withMultipliers = true;
  private Predicate<Solution> loose = node -> false;

  public OrbitProblem(Workspace workspace, double[] theta, int scalars, int... free) {
    this.workspace = workspace;
    this.theta = theta.clone();
    this.scalars = scalars;
    context = workspace.context();
    discretisation = workspace.discretisation();
    reduction = new Reduction(free);
    nullAmounts = new double[reduction.count()];
    leader = new Crest(discretisation, reduction.count(), 0);
  }

  /** A search that has no use for the multipliers can save their cost. */
  public final void recordMultipliers(boolean wanted) {
    withMultipliers = wanted;
  }

  /** Holds these points only to the tolerance of a search. */
  public final void loosenWhere(Predicate<Solution> where) {
    loose = where;
  }

  /** Writes into θ what the scalars, which start at {@code u[at]}, say of it. */
  public abstract void writeTheta(double[] u, int at);

  /** Writes the weights of the scalars, which start at {@code u[at]}, from {@code w[into]}. */
  public abstract void scalarWeights(double[] u, int at, double[] w, int into);

  /** Whether a scalar tells two curves apart. */
  public boolean distinguishes(int scalar) {
    return true;
  }

  /** The edges of a node's equations. */
  public List<Edge> edges(Solution node) {
    return List.of();
  }

  /**
   * A step from the end of a curve that has stalled to where it goes on; null if there is none. A
   * step back on to the curve itself has length zero.
   */
  public @Nullable Step<Solution> leap(List<Step<Solution>> steps, Solution end) {
    return null;
  }

  /** Whether steps must be short enough to see every change of stability. */
  boolean watchesStability() {
    return false;
  }

  final int scalarCount() {
    return scalars;
  }

  /** Where the scalars start in the current chart. */
  public final int offset() {
    return discretisation.basis().size();
  }

  /** The change of the swept parameter that counts as large. */
  public final double sweepScale() {
    return context.range().span() / 4;
  }

  @Override
  public void enter(Solution node) {
    discretisation.use(node.basis());
  }

  @Override
  public final boolean drifts() {
    return discretisation.selfExcited();
  }

  @Override
  public final int size() {
    return offset() + scalars;
  }

  @Override
  public void weights(double[] u, double[] w) {
    discretisation.weights(u, w);
    scalarWeights(u, offset(), w, offset());
  }

  /** Writes the change of the orbit for these multiples of the reduction's directions. */
  public final void combine(double[] amounts, double[] change) {
    int size = offset();
    Arrays.fill(change, 0, size, 0);
    for (int k = 0; k < amounts.length; k++) {
      double amount = amounts[k];
      double[] direction = reduction.direction(k);
      for (int i = 0; i < size && amount != 0; i++) {
        change[i] += amount * direction[i];
      }
    }
  }

  /** Writes the orbit's part of the null vector from {@link #nullAmounts}. */
  public final void combineNull(double[] nullVector) {
    combine(nullAmounts, nullVector);
    lastNullVector = nullVector;
  }

  /** The metric's derivative along the last null vector, taken on the highest humps. */
  public double metricChange(List<Metric.Hump> survey) {
    double change = 0;
    for (Metric.Hump hump : Metric.leaders(survey)) {
      leader.forget();
      leader.find(hump.sign(), hump.phase());
      leader.differentiate();
      for (int k = 0; k < nullAmounts.length; k++) {
        change += leader.gradient()[k] * nullAmounts[k];
      }
    }
    return workspace.metric().factor() * change;
  }

  /** What a solution records beyond its orbit. */
  public @Nullable Stationarity stationarity(double[] u, List<Metric.Hump> survey) {
    return null;
  }

  @Override
  public final Solution record(double[] u, double[] tangent, int orientation) {
    return record(
        u,
        tangent,
        orientation,
        withMultipliers ? discretisation.multipliers() : Multipliers.UNKNOWN);
  }

  @Override
  public final Solution recordAgain(Solution node, double[] u, double[] tangent, int orientation) {
    return record(u, tangent, orientation, node.multipliers());
  }

  private Solution record(double[] u, double[] tangent, int orientation, Multipliers multipliers) {
    writeTheta(u, offset());
    discretisation.load(u, theta);
    List<Metric.Hump> survey = workspace.metric().survey();
    int largest = 0;
    for (int i = 1; i < tangent.length; i++) {
      largest = Math.abs(tangent[i]) > Math.abs(tangent[largest]) ? i : largest;
    }
    return new Solution(
        discretisation.basis(),
        u,
        tangent,
        orientation,
        theta.clone(),
        workspace.metric().metric(survey),
        metricChange(survey) * tangent[largest] / lastNullVector[largest],
        discretisation.period(),
        discretisation.oscillation(u),
        multipliers,
        stationarity(u, survey));
  }

  @Override
  public final Fit refit(Solution node) {
    enter(node);
    if (!Double.isFinite(node.metric())) {
      return Fit.HOPELESS;
    }
    discretisation.load(node.u(), node.theta());
    double tolerance = (loose.test(node) ? context.rough() : context).tolerance();
    boolean accurate = discretisation.error() <= tolerance;
    Basis better = discretisation.adapt(tolerance / 3);
    if (better.equals(node.basis())) {
      return accurate ? Fit.GOOD : Fit.HOPELESS;
    }
    discretisation.use(better);
    return accurate ? Fit.IMPROVABLE : Fit.POOR;
  }

  @Override
  public final double[] carry(Solution from, double[] vector) {
    if (from.basis().equals(discretisation.basis())) {
      return vector;
    }
    double[] carried = Arrays.copyOf(discretisation.transfer(from.basis(), vector), size());
    System.arraycopy(vector, from.basis().size(), carried, offset(), scalars);
    return carried;
  }

  @Override
  public double stepLimit(Step<Solution> last) {
    double limit = StepLimits.byMultipliers(last, watchesStability());
    return mayComeToRest(last.to()) ? Math.min(limit, StepLimits.beforeRest(last)) : limit;
  }

  /** Whether an orbit can shrink to an equilibrium, and is not one already. */
  final boolean mayComeToRest(Solution node) {
    return context.starts().canRest()
        && node.oscillation() > (discretisation.selfExcited() ? Walker.FAINT : Walker.RESTING) / 2;
  }

  /** The steps into which solutions on a step cut it. */
  final List<Step<Solution>> split(Step<Solution> step, List<Solution> inside) {
    if (inside.isEmpty()) {
      return List.of(step);
    }
    List<Solution> ordered = new ArrayList<>(inside);
    ordered.sort(Comparator.comparingDouble(node -> locator.between(step.from(), node).length()));
    ordered.add(step.to());
    List<Step<Solution>> parts = new ArrayList<>();
    Solution from = step.from();
    for (Solution to : ordered) {
      Step<Solution> part = locator.between(from, to);
      if (part.length() > 0) {
        parts.add(part);
        from = to;
      }
    }
    return parts;
  }
}
