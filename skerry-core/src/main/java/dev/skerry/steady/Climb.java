package dev.skerry.steady;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.marching.Chart;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Selection;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Carries a motion to the parameters at which a merit is greatest. That is often where the motion
 * ceases to exist, so after one step along the gradient it uses the (1+1) evolution strategy, whose
 * steps learn to avoid a boundary (Arnold and Hansen, GECCO 2012).
 */
final class Climb {
  /** A step of one moves the swept value by so many stations, or the realisation by the radius. */
  private static final double STATIONS_IN_A_STEP = 4;

  private static final int MOST_POLES = 20;
  private static final double DIFFERENCE = 0.15;
  private static final double LEARNING = 0.2;
  private static final double AVOIDANCE = 0.15;

  private final Explorer explorer;
  private final Domain domain;
  private final ToDoubleFunction<Motion> merit;
  private final List<Motion> trail = new ArrayList<>();
  private final int uncertain;
  private final int dimension;

  /**
   * Prepares it.
   *
   * @param sweeps whether the swept value may change
   * @param merit −∞ for what is not the motion sought
   */
  Climb(
      Explorer explorer,
      double radius,
      boolean sweeps,
      ToDoubleFunction<Motion> merit,
      Motion start) {
    this.explorer = explorer;
    this.merit = merit;
    domain = explorer.terrain.subject().domain(radius);
    uncertain = radius > 0 ? domain.dimension() : 0;
    dimension = uncertain + (sweeps ? 1 : 0);
    trail.add(start);
  }

  /** The merit of the metric itself, for motions that have not fallen far below a start. */
  static ToDoubleFunction<Motion> height(Motion start, double yardstick) {
    return motion ->
        motion.lasts() && motion.metric() > start.metric() - 0.15 * yardstick
            ? motion.metric()
            : Double.NEGATIVE_INFINITY;
  }

  Motion best() {
    return trail.get(trail.size() - 1);
  }

  /** The motions that were the best in their turn. */
  List<Motion> trail() {
    return trail;
  }

  /** Makes for the place in the domain to which the gradient points. */
  Climb alongGradient() {
    Motion from = best();
    double[] e = Domain.coordinates(from.theta());
    double[] gradient = new double[uncertain];
    for (int j = 0; j < uncertain; j++) {
      double[] moved = e.clone();
      double change = -Math.copySign(DIFFERENCE * domain.radius(), e[j]);
      moved[j] += change;
      double gain = tryAt(from, Subject.theta(from.at(), moved)) - merit.applyAsDouble(from);
      gradient[j] = Double.isFinite(gain) ? gain / change : 0;
    }
    double[] way = Vectors.plus(uncertain > 0 ? domain.furthest(gradient) : e, -1, e);
    if (Domain.length(gradient) > 0 && Domain.length(way) > 0.03 * domain.radius()) {
      for (double share = 1; share > 0.2; share /= 2) {
        double[] theta = Subject.theta(from.at(), Vectors.plus(e, share, way));
        if (tryAt(from, theta) > merit.applyAsDouble(from)) {
          break;
        }
      }
    }
    return this;
  }

  /** Tries the ends of the domain's axes at a swept value, since one parameter often decides. */
  Climb towardsPoles(double at) {
    Motion from = best();
    for (double[] pole :
        uncertain > 0 ? Selection.spread(domain.poles(), MOST_POLES) : List.<double[]>of()) {
      if (best().equals(from)) {
        tryAt(from, Subject.theta(at, pole));
      }
    }
    return this;
  }

  /** Goes as far towards the reference system as the merit grows, by halving the way. */
  Climb towardsReference() {
    double[] e = Domain.coordinates(best().theta());
    double reached = 1;
    for (double step = 1; step > 1e-3 && reached > 0; step /= 2) {
      double before = merit.applyAsDouble(best());
      double[] theta = Subject.theta(best().at(), Vectors.times(reached - step, e));
      reached -= tryAt(best(), theta) > before ? step : 0;
    }
    return this;
  }

  /**
   * Takes random steps.
   *
   * @param trials how many, for each dimension and one more
   * @param finest the step at which it stops
   * @param enough the merit at which it stops
   */
  Climb atRandom(int trials, double finest, double enough) {
    SplittableRandom random = new SplittableRandom(Arrays.hashCode(best().theta()) + trials);
    double[][] shape = new double[dimension][dimension];
    for (int j = 0; j < dimension; j++) {
      shape[j][j] = 1;
    }
    double size = 0.4;
    double[] danger = new double[dimension];
    double[] draw = new double[dimension];
    boolean again = false;
    for (int left = trials * (dimension + 1); left > 0 && dimension > 0; left--) {
      double before = merit.applyAsDouble(best());
      double longest = Arrays.stream(shape).mapToDouble(Domain::length).max().orElseThrow();
      if (before >= enough || size * longest < finest || explorer.flow.subject.cancelled()) {
        break;
      }
      if (!again) {
        Arrays.setAll(draw, j -> Chart.gauss(random) / Math.sqrt(dimension));
      }
      double after = tryAt(best(), stepped(Vectors.times(size, times(shape, draw))));
      again = after > before;
      if (again) {
        size = Math.min(1.5 * size, 1.5 / longest);
        stretch(shape, draw, LEARNING);
      } else if (after == Double.NEGATIVE_INFINITY) {
        danger = Vectors.plus(Vectors.times(0.7, danger), 0.3, draw);
        stretch(shape, danger, -AVOIDANCE);
        size *= 0.96;
      } else {
        size *= 0.88;
      }
    }
    return this;
  }

  private double[] stepped(double[] step) {
    Stations stations = explorer.terrain.subject().stations();
    double at = best().at();
    double[] e = Domain.coordinates(best().theta());
    for (int j = 0; j < uncertain; j++) {
      e[j] += domain.radius() * step[j];
    }
    if (dimension > uncertain) {
      at = stations.clamped(at + STATIONS_IN_A_STEP * stations.spacingAt(at) * step[uncertain]);
    }
    return Subject.theta(at, uncertain > 0 ? domain.nearest(e) : e);
  }

  /** The merit at a θ; a motion that is the best so far joins the trail. */
  private double tryAt(Motion from, double[] theta) {
    Motion moved =
        from.fate() == Motion.Fate.CYCLE
            ? explorer.carry(from, theta).orElse(from.with(Motion.Fate.UNSETTLED))
            : explorer.move(from, theta);
    double value = merit.applyAsDouble(moved);
    if (value > merit.applyAsDouble(best())) {
      trail.add(moved);
    }
    return value;
  }

  /** Lengthens, by a share, the steps that draws along a direction give. */
  private static void stretch(double[][] shape, double[] direction, double share) {
    double[] image = times(shape, direction);
    double squared = Math.pow(Domain.length(direction), 2);
    for (int i = 0; i < shape.length; i++) {
      shape[i] = Vectors.plus(shape[i], share * image[i] / squared, direction);
    }
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix)
        .mapToDouble(
            row -> IntStream.range(0, row.length).mapToDouble(j -> row[j] * vector[j]).sum())
        .toArray();
  }
}
