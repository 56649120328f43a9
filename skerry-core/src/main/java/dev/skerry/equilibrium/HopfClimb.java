package dev.skerry.equilibrium;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Drives one Hopf point to both ends of its range by projected gradient ascent, from its own place
 * and from the ends of every axis. Each move follows the point along a line, so it cannot turn into
 * another one unnoticed, and the best point of that line is taken.
 */
final class HopfClimb {
  private static final int MOST_MOVES = 80;

  private final OdeModel model;
  private final Interval sweep;
  private final Domain domain;
  private final Equilibrium origin;
  private boolean canVanish;
  private boolean complete = true;

  HopfClimb(OdeModel model, Interval sweep, Domain domain, Equilibrium origin) {
    this.model = model;
    this.sweep = sweep;
    this.domain = domain;
    this.origin = origin;
  }

  HopfRange range() {
    List<HopfPath> spokes = new ArrayList<>();
    domain.poles().forEach(pole -> spokes.add(move(origin, pole)));
    Equilibrium least = extreme(spokes, -1);
    Equilibrium greatest = extreme(spokes, 1);
    return new HopfRange(origin, least, greatest, canVanish, complete);
  }

  private Equilibrium extreme(List<HopfPath> spokes, int side) {
    Equilibrium best = climb(origin, side);
    for (HopfPath spoke : spokes) {
      Equilibrium reached = spoke.furthest(side);
      if (spoke.end() == HopfPath.End.ARRIVED && domain.dimension() > 1) {
        reached = better(reached, climb(spoke.last(), side), side);
      }
      best = better(best, reached, side);
    }
    return canVanish && domain.dimension() > 1 ? alongEdge(best, side) : best;
  }

  private Equilibrium better(Equilibrium known, Equilibrium other, int side) {
    return side * (other.at() - known.at()) > 1e-13 * sweep.span() ? other : known;
  }

  private HopfPath move(Equilibrium from, double[] target) {
    HopfPath path = HopfPath.follow(model, sweep, from, target);
    canVanish |= path.end() == HopfPath.End.VANISHED;
    complete &= path.end() != HopfPath.End.LOST;
    return path;
  }

  private Equilibrium climb(Equilibrium start, int side) {
    Equilibrium here = start;
    double[] gradient = Vectors.times(side, HopfPath.gradient(model, sweep, here));
    double[] target = domain.furthest(gradient);
    for (int moves = 0; moves < MOST_MOVES; moves++) {
      double[] e = Domain.coordinates(here.theta());
      if (Domain.length(gradient) * domain.radius() < 1e-12 * sweep.span()
          || !(Domain.length(Vectors.plus(target, -1, e)) > 1e-7 * domain.radius())) {
        break;
      }
      HopfPath path = move(here, target);
      Equilibrium next = path.furthest(side);
      if (!(side * (next.at() - here.at()) > 0)) {
        break;
      }
      here = next;
      if (path.end() != HopfPath.End.ARRIVED && next.at() == path.last().at()) {
        break;
      }
      double[] before = gradient;
      gradient = Vectors.times(side, HopfPath.gradient(model, sweep, here));
      double[] reached = Domain.coordinates(here.theta());
      target = aim(reached, Vectors.plus(reached, -1, e), gradient, before);
    }
    return here;
  }

  /** The Barzilai–Borwein step, or as far as the domain goes if the surface does not curve down. */
  private double[] aim(double[] e, double[] moved, double[] gradient, double[] before) {
    double bend = 0;
    for (int i = 0; i < e.length; i++) {
      bend += moved[i] * (before[i] - gradient[i]);
    }
    double longest = 1e9 * domain.radius() / Math.max(Domain.length(gradient), 1e-200);
    double stride = bend > 0 ? Math.pow(Domain.length(moved), 2) / bend : longest;
    return domain.nearest(Vectors.plus(e, Math.min(stride, longest), gradient));
  }

  /**
   * Where the point vanishes its gradient is infinite or points over the edge, so the best line
   * from the origin is found by compass search instead.
   */
  private Equilibrium alongEdge(Equilibrium start, int side) {
    Equilibrium best = start;
    double[] centre = Domain.coordinates(origin.theta());
    double stride = 0.5;
    for (int round = 0; round < MOST_MOVES && stride > 1e-5; round++) {
      Equilibrium before = best;
      for (double[] pole : domain.poles()) {
        double[] aim = Vectors.plus(Domain.coordinates(best.theta()), stride, pole);
        double[] line = Vectors.plus(domain.nearest(aim), -1, centre);
        HopfPath path = HopfPath.follow(model, sweep, origin, toBoundary(centre, line));
        best = better(best, path.furthest(side), side);
      }
      stride *= side * (best.at() - before.at()) > 1e-10 * sweep.span() ? 1 : 0.25;
    }
    return best;
  }

  private double[] toBoundary(double[] from, double[] line) {
    double inside = 1;
    double outside = 4 * domain.radius() * domain.dimension() / (Domain.length(line) + 1e-200);
    for (int halving = 0; halving < 60; halving++) {
      double middle = (inside + outside) / 2;
      double[] e = Vectors.plus(from, middle, line);
      if (Arrays.equals(e, domain.nearest(e))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return Vectors.plus(from, inside, line);
  }
}
