package dev.skerry.margin;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Multipliers;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The swept value at which one multiplier lies on the unit circle, as a function of the uncertain
 * coordinates, and its extremes by projected gradient ascent.
 *
 * <p>The multiplier's slopes are differenced. They only steer: each point solves the exact
 * condition, and an error in the direction moves an extreme in second order.
 */
public final class StabilityBoundary {
  private static final int SWEEP = Reduction.FIRST_PARAMETER;
  private static final double DIFFERENCE = 1e-6;

  /** The last Newton step of a point that is not reported. */
  private static final double ON_THE_WAY = 1e-4;

  /**
   * A point of the boundary, with its multiplier and the gradient of its swept value.
   *
   * @param moves how the orbit changes with each uncertain coordinate
   * @param crossing how fast the multiplier crosses the circle along the branch
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Spot(
      Orbit orbit,
      double real,
      double imaginary,
      double[] gradient,
      double[][] moves,
      double crossing) {
    /** A guess with this multiplier. */
    static Spot near(Orbit orbit, double real, double imaginary) {
      return new Spot(orbit, real, imaginary, new double[0], new double[0][], 0);
    }

    /** The guess, to first order, at another place of the domain. */
    Spot movedTo(double[] place) {
      double[] change = Vectors.plus(place, -1, place());
      double[] theta = Domain.theta(place, 1);
      theta[ParameterSpace.SWEEP] = at() + Vectors.dot(gradient, change);
      double[] z = orbit.z();
      for (int j = 0; j < change.length; j++) {
        z = Vectors.plus(z, change[j], moves[j]);
      }
      return near(new Orbit(orbit.basis(), z, theta), real, imaginary);
    }

    double at() {
      return orbit.theta()[ParameterSpace.SWEEP];
    }

    double[] place() {
      return Domain.coordinates(orbit.theta());
    }
  }

  private final Workspace workspace;
  private final Discretisation discretisation;
  private final BifurcationPoint event;
  private final Reduction reduction;
  private final Reduction probe = new Reduction();
  private final double sweepScale;

  /**
   * In a canard every orbit has the fold's swept value, so any will do, and the multiplier is not
   * needed.
   */
  private final boolean canard;

  private double real;
  private double imaginary;
  private double firstCrossing;
  private boolean lost;
  private boolean vanishes;
  private boolean solved = true;

  StabilityBoundary(Workspace workspace, BifurcationPoint event) {
    this.workspace = workspace;
    this.event = event;
    discretisation = workspace.discretisation();
    sweepScale = workspace.context().range().span() / 4;
    reduction = inAllParameters(event.point());
    canard =
        event.kind() == BifurcationPoint.Kind.FOLD
            && FoldPaths.isFlat(workspace.context(), event.point());
  }

  /** Whether a branch point lies on a state of rest that no parameter moves, such as zero. */
  public static boolean isOnFixedRest(Workspace workspace, Solution point) {
    Discretisation discretisation = workspace.discretisation();
    Reduction reduction = inAllParameters(point);
    discretisation.use(point.basis());
    if (point.oscillation() > Walker.RESTING / 2
        || !discretisation.linearise(point.u(), point.theta(), reduction)) {
      return false;
    }
    double[] w = new double[point.basis().size()];
    discretisation.weights(point.u(), w);
    for (int k = SWEEP; k < reduction.count(); k++) {
      Context context = workspace.context();
      double change = k == SWEEP ? context.range().span() : context.typicalRadius();
      if (!(change * Vectors.norm(Arrays.copyOf(reduction.direction(k), w.length), w) < 1e-9)) {
        return false;
      }
    }
    return true;
  }

  static Reduction inAllParameters(Solution point) {
    return new Reduction(
        IntStream.range(0, point.theta().length)
            .filter(i -> i != ParameterSpace.DAMPING)
            .toArray());
  }

  /** Whether the bifurcation ceased to exist on the way to an extreme. */
  boolean vanishes() {
    return vanishes;
  }

  /** Whether each extreme was reached, or the point where the bifurcation ceases to exist. */
  boolean solved() {
    return solved;
  }

  /** The realisation that has the bifurcation at the highest (1) or lowest (−1) swept value. */
  Solution furthest(int side, double radius) {
    Spot best = solve(onReference(), ON_THE_WAY);
    double steepness = best == null ? 0 : Domain.length(best.gradient());
    double stride = 1e4 * radius;
    firstCrossing = best == null ? 0 : best.crossing();
    lost = false;
    for (int iteration = 0; best != null && iteration < 25; iteration++) {
      double[] uphill = Vectors.times(side / Domain.length(best.gradient()), best.gradient());
      double[] target =
          Domain.of(discretisation.parameters(), radius)
              .nearest(Vectors.plus(best.place(), stride, uphill));
      double distance = Domain.length(Vectors.plus(target, -1, best.place()));
      double[] way = Vectors.plus(target, -1, best.place());
      double gain = side * Vectors.dot(best.gradient(), way);
      if (!(distance > 1e-3 * radius && gain > 1e-7 * sweepScale)
          || workspace.context().workers().cancelled()) {
        break;
      }
      Spot next = moveTowards(best, target, side, steepness);
      if (side * (next.at() - best.at()) > 1e-9 * sweepScale) {
        best = next;
      } else if (lost) {
        break;
      } else {
        stride = Math.min(stride, distance) / 2;
      }
    }
    Solution rough = best == null ? null : settled(best);
    if (best == null || rough == null) {
      solved = false;
      return event.point();
    } else if (canard) {
      solved &= !lost && FoldPaths.isFlat(workspace.context(), rough);
      return rough;
    }
    solved &= !lost || isAtItsEnd(best, rough, steepness);
    Spot refined = solve(Spot.near(rough.orbit(), best.real(), best.imaginary()), 1e-7);
    return Objects.requireNonNullElse(refined == null ? null : settled(refined), rough);
  }

  /**
   * A boundary ends where it turns back, so that it grows steep; where a complex pair becomes real;
   * or where another multiplier reaches +1, as when the branch itself ends.
   */
  private boolean isAtItsEnd(Spot spot, Solution orbit, double firstSteepness) {
    Multipliers all = orbit.multipliers();
    long nearOne =
        IntStream.range(0, all.count())
            .filter(i -> Math.hypot(all.real()[i] - 1, all.imaginary()[i]) < 0.1)
            .count();
    boolean atOne =
        event.kind() == BifurcationPoint.Kind.FOLD || event.kind() == BifurcationPoint.Kind.BRANCH;
    return Domain.length(spot.gradient()) > 3 * firstSteepness
        || (event.kind() == BifurcationPoint.Kind.TORUS && spot.imaginary() < 0.1)
        || nearOne > (atOne ? 1 : 0)
        || turnsBack(spot);
  }

  /** Whether the multiplier has all but stopped moving along the branch. */
  private boolean turnsBack(Spot spot) {
    return Math.abs(spot.crossing()) < 0.25 * Math.abs(firstCrossing);
  }

  private @Nullable Solution settled(Spot spot) {
    return ResponseProblem.inSweep(workspace, spot.orbit().theta(), false)
        .solveNearby(spot.orbit());
  }

  /** With the complex multiplier nearest to the unit circle, which only a torus point needs. */
  private Spot onReference() {
    Multipliers all = event.point().multipliers();
    return IntStream.range(0, all.count())
        .filter(i -> all.imaginary()[i] > 0)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(all.modulus(i) - 1)))
        .map(i -> Spot.near(event.point().orbit(), all.real()[i], all.imaginary()[i]))
        .orElseGet(() -> Spot.near(event.point().orbit(), 0, 0));
  }

  /**
   * Goes along a straight line in the domain as far as the boundary can be followed, and returns
   * the furthest point on the way. It is lost only if that is the last.
   */
  private Spot moveTowards(Spot from, double[] target, int side, double steepness) {
    double[] way = Vectors.plus(target, -1, from.place());
    Spot here = from;
    Spot best = from;
    double done = 0;
    double share = Math.min(1, 0.5 * workspace.context().typicalRadius() / Domain.length(way));
    lost = false;
    for (int attempt = 0; done < 1; attempt++) {
      if (share < 2e-4 || attempt > 200) {
        lost = here.equals(best);
        Solution end = canard ? null : settled(here);
        vanishes |= end != null && isAtItsEnd(here, end, steepness);
        return best;
      }
      double next = Math.min(1, done + share);
      Spot moved = solve(here.movedTo(Vectors.plus(from.place(), next, way)), ON_THE_WAY);
      share *= moved == null ? 0.3 : 1.6;
      if (moved != null) {
        here = refitted(moved);
        done = next;
        best = side * (here.at() - best.at()) > 0 ? here : best;
      }
    }
    return best;
  }

  /** The same point on a better basis, if its own no longer holds it. */
  private Spot refitted(Spot spot) {
    Orbit orbit = spot.orbit();
    double tolerance = workspace.context().tolerance();
    discretisation.load(orbit.z(), orbit.theta());
    if (discretisation.error() < 3 * tolerance) {
      return spot;
    }
    Basis better = discretisation.adapt(tolerance / 3);
    discretisation.use(better);
    Orbit moved =
        new Orbit(better, discretisation.transfer(orbit.basis(), orbit.z()), orbit.theta());
    return Objects.requireNonNullElse(
        solve(Spot.near(moved, spot.real(), spot.imaginary()), ON_THE_WAY), spot);
  }

  /** Newton's method in the orbit and the swept value, from a point nearby. */
  private @Nullable Spot solve(Spot near, double tolerance) {
    Basis basis = near.orbit().basis();
    discretisation.use(basis);
    double[] z = Arrays.copyOf(near.orbit().z(), basis.size());
    double[] theta = near.orbit().theta().clone();
    double[] w = new double[z.length];
    discretisation.weights(z, w);
    real = near.real();
    imaginary = near.imaginary();
    double previous = 0.3;
    for (int iteration = 0; iteration < 10; iteration++) {
      if (!discretisation.linearise(z, theta, reduction)) {
        return null;
      }
      double[] start = z;
      z = Vectors.plus(z, 1, reduction.direction(Reduction.CORRECTION));
      double miss = canard ? 0 : miss(z, theta);
      double alongKernel = slope(z, theta, w, Reduction.KERNEL, miss);
      double alongSweep = slope(z, theta, w, SWEEP, miss);
      double[] s = reduction.defect().clone();
      if (event.kind() == BifurcationPoint.Kind.BRANCH) {
        // The state of rest solves the equations whatever the parameters, and a stays zero.
        Arrays.setAll(s, k -> k == Reduction.KERNEL ? 1 : 0);
      }
      double determinant = s[Reduction.KERNEL] * alongSweep - s[SWEEP] * alongKernel;
      double a = (s[SWEEP] * miss - s[Reduction.CORRECTION] * alongSweep) / determinant;
      double shift =
          (s[Reduction.CORRECTION] * alongKernel - s[Reduction.KERNEL] * miss) / determinant;
      double[] next = moved(z, a, shift);
      double size = Math.hypot(Vectors.distance(next, start, w), shift / sweepScale);
      if (!(size < previous)
          || Math.hypot(real - near.real(), imaginary - near.imaginary()) > 0.2) {
        return null;
      } else if (size < tolerance) {
        double[] gradient = new double[s.length - SWEEP - 1];
        double[][] moves = new double[gradient.length][];
        for (int j = 0; j < gradient.length; j++) {
          int k = SWEEP + 1 + j;
          double slope = slope(z, theta, w, k, miss);
          gradient[j] = (s[k] * alongKernel - s[Reduction.KERNEL] * slope) / determinant;
          moves[j] =
              moved(
                  Arrays.copyOf(reduction.direction(k), z.length),
                  (s[SWEEP] * slope - s[k] * alongSweep) / determinant,
                  gradient[j]);
        }
        theta[ParameterSpace.SWEEP] += shift;
        double[] along = moved(new double[z.length], -s[SWEEP], s[Reduction.KERNEL]);
        double speed = Math.hypot(Vectors.norm(along, w), s[Reduction.KERNEL] / sweepScale);
        return new Spot(
            new Orbit(basis, next, theta), real, imaginary, gradient, moves, determinant / speed);
      }
      previous = size;
      z = next;
      theta[ParameterSpace.SWEEP] += shift;
    }
    return null;
  }

  private double[] moved(double[] z, double alongKernel, double alongSweep) {
    return Vectors.plus(
        Vectors.plus(z, alongKernel, reduction.direction(Reduction.KERNEL)),
        alongSweep,
        reduction.direction(SWEEP));
  }

  private double slope(double[] z, double[] theta, double[] w, int k, double miss) {
    if (canard) {
      return k == Reduction.KERNEL ? 1 : 0;
    }
    double[] direction = Arrays.copyOf(reduction.direction(k), z.length);
    double own =
        k == Reduction.KERNEL
            ? 0
            : 1 / (k == SWEEP ? sweepScale : workspace.context().typicalRadius());
    double h = DIFFERENCE / Math.hypot(Vectors.norm(direction, w), own);
    double[] moved = theta.clone();
    if (k >= SWEEP) {
      moved[reduction.free()[k - SWEEP]] += h;
    }
    return (miss(Vectors.plus(z, h, direction), moved) - miss) / h;
  }

  /** Zero on the boundary. Of the complex multipliers, it tracks the nearest to the last. */
  private double miss(double[] z, double[] theta) {
    Multipliers all =
        discretisation.linearise(z, theta, probe)
            ? discretisation.multipliers()
            : Multipliers.UNKNOWN;
    if (event.kind() != BifurcationPoint.Kind.TORUS) {
      int side = event.kind() == BifurcationPoint.Kind.PERIOD_DOUBLING ? -1 : 1;
      return all.count() == 0 ? Double.NaN : all.boundedGapAt(side);
    }
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < all.count(); i++) {
      double distance = Math.hypot(all.real()[i] - real, all.imaginary()[i] - imaginary);
      if (all.imaginary()[i] > 0 && distance < least) {
        least = distance;
        nearest = i;
      }
    }
    if (nearest < 0) {
      return Double.NaN;
    }
    real = all.real()[nearest];
    imaginary = all.imaginary()[nearest];
    return all.modulus(nearest) - 1;
  }
}
