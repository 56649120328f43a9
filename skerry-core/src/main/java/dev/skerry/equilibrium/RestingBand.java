package dev.skerry.equilibrium;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The metric of the realisations that have a Hopf point at a given swept value. Their cycles have
 * shrunk to the equilibrium, so this is the edge of a band that no margin gives. Immutable.
 */
public final class RestingBand {
  private static final int PIECES = 32;
  private static final int MOST_MOVES = 25;

  private final OdeModel model;
  private final Interval sweep;
  private final Domain domain;
  private final HopfRange range;
  private final double[] places = new double[PIECES + 1];
  private final double[][] edges = new double[2][PIECES + 1];
  private final boolean constant;

  /** Tabulates it over the range of one Hopf point, more densely towards the ends. */
  public RestingBand(
      OdeModel model,
      Interval sweep,
      double radius,
      HopfRange range,
      ToDoubleFunction<Equilibrium> metric) {
    this.model = model;
    this.sweep = sweep;
    this.range = range;
    domain = Domain.of(model.parameters(), radius);
    double first = metric.applyAsDouble(range.least());
    double last = metric.applyAsDouble(range.greatest());
    double change = radius * Domain.length(HopfPath.gradient(model, sweep, range.origin(), metric));
    constant = change + Math.abs(last - first) <= 1e-8 * Math.abs(first);
    double from = range.least().at();
    double width = range.greatest().at() - from;
    Arrays.setAll(places, i -> from + width * (1 - Math.cos(Math.PI * i / PIECES)) / 2);
    for (int top = 0; top < 2; top++) {
      int side = 2 * top - 1;
      Arrays.setAll(
          edges[top], i -> i == 0 ? first : i == PIECES ? last : solved(places[i], side, metric));
    }
  }

  /** Whether some realisation has the Hopf point at this swept value. */
  public boolean covers(double at) {
    return at > places[0] && at < places[PIECES];
  }

  /** The greatest (side 1) or least (side −1) metric at a covered value, from the table. */
  public double interpolated(double at, int side) {
    int found = Arrays.binarySearch(places, at);
    int below = Math.min(PIECES - 1, found >= 0 ? found : -found - 2);
    double share = (at - places[below]) / (places[below + 1] - places[below]);
    double[] edge = edges[(side + 1) / 2];
    return edge[below] + share * (edge[below + 1] - edge[below]);
  }

  /**
   * The same, by solving the linearised problem again and again. If that does not settle, the most
   * extreme value on the way stands in, which errs on the safe side.
   */
  public double solved(double at, int side, ToDoubleFunction<Equilibrium> metric) {
    return metric.applyAsDouble(constant ? range.origin() : extreme(at, side, metric));
  }

  /** The Hopf point with the greatest metric between two swept values, if that is above a level. */
  public @Nullable Equilibrium highest(
      double from, double to, double level, ToDoubleFunction<Equilibrium> metric) {
    double low = Math.max(from, places[0]);
    double high = Math.min(to, places[PIECES]);
    DoubleSummaryStatistics tops = Arrays.stream(edges[1]).summaryStatistics();
    if (constant
        || !(low < high)
        || tops.getMax() + 0.01 * (tops.getMax() - tops.getMin()) < level) {
      return null;
    }
    for (int round = 0; round < 20; round++) {
      double third = (high - low) / 3;
      if (solved(low + third, 1, metric) < solved(high - third, 1, metric)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return Stream.of(extreme(low, 1, metric), extreme(high, 1, metric))
        .max(Comparator.comparingDouble(metric))
        .filter(hopf -> metric.applyAsDouble(hopf) > level)
        .orElse(null);
  }

  private Equilibrium extreme(double at, int side, ToDoubleFunction<Equilibrium> metric) {
    Equilibrium here = range.origin();
    List<Equilibrium> met = new ArrayList<>();
    for (int move = 0; move < MOST_MOVES; move++) {
      double[] e = Domain.coordinates(here.theta());
      double[] gain = Vectors.times(side, HopfPath.gradient(model, sweep, here, metric));
      double[] target = best(e, gain, HopfPath.gradient(model, sweep, here), at - here.at());
      double[] change = Vectors.plus(target, -1, e);
      HopfPath path = HopfPath.follow(model, sweep, here, target);
      met.add(path.last());
      if (Domain.length(change) < 1e-4 * domain.radius() && path.end() == HopfPath.End.ARRIVED) {
        return path.last();
      }
      if (path.end() != HopfPath.End.ARRIVED) {
        double[] reached = Vectors.plus(Domain.coordinates(path.last().theta()), -1, e);
        path = HopfPath.follow(model, sweep, here, Vectors.plus(e, 0.8, reached));
      }
      here = path.last();
    }
    return Collections.max(
        met, Comparator.comparingDouble(hopf -> side * metric.applyAsDouble(hopf)));
  }

  /** The point of the domain with the most gain among those that move the Hopf point by a shift. */
  private double[] best(double[] e, double[] gain, double[] drift, double shift) {
    double[] along = Vectors.times(1 / (Domain.length(drift) + 1e-200), drift);
    double[] up = Vectors.times(1 / (Domain.length(gain) + 1e-200), gain);
    ToDoubleFunction<double[]> miss =
        point -> Vectors.dot(drift, Vectors.plus(point, -1, e)) - shift;
    double[] angles = {-Math.PI / 2, Math.PI / 2};
    double[][] bracket = {domain.furthest(Vectors.times(-1, along)), domain.furthest(along)};
    for (int halving = 0; halving < 24; halving++) {
      double angle = (angles[0] + angles[1]) / 2;
      double[] point =
          domain.furthest(Vectors.plus(Vectors.times(Math.cos(angle), up), Math.sin(angle), along));
      int end = miss.applyAsDouble(point) < 0 ? 0 : 1;
      angles[end] = angle;
      bracket[end] = point;
    }
    double below = miss.applyAsDouble(bracket[0]);
    double above = miss.applyAsDouble(bracket[1]);
    double share = above > below ? Math.max(0, Math.min(1, below / (below - above))) : 0;
    return Vectors.plus(bracket[0], share, Vectors.plus(bracket[1], -1, bracket[0]));
  }
}
