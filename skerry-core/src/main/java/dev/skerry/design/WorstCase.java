package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;

/**
 * A hazard at the place of a region where it is locally worst.
 *
 * @param exists false if it could not be followed into the region; the hazard is then the last seen
 */
record WorstCase(Hazard hazard, double[] place, boolean exists) {
  private static final int MOST_CLIMBS = 25;

  /** Follows it into a region, and there uphill by projected gradient ascent. */
  WorstCase in(Region region) {
    Hazard here = hazard.movedTo(region.theta(place));
    if (here == null) {
      return new WorstCase(hazard, place, false);
    }
    double[] at = place;
    double stride = 1e6;
    for (int climb = 0; climb < MOST_CLIMBS && at.length > 0; climb++) {
      double[] slopes = region.slopes(here.gradient());
      double[] target =
          region.unit().nearest(Vectors.plus(at, stride / Domain.length(slopes), slopes));
      double[] move = Vectors.plus(target, -1, at);
      double promised = Vectors.dot(slopes, move);
      if (!(promised > here.leastGain())) {
        break;
      }
      Hazard next = here.movedTo(region.theta(target));
      double gained = next == null ? 0 : next.value() - here.value();
      if (next != null && gained > 0) {
        here = next;
        at = target;
      }
      if (gained < promised / 4) {
        stride = Math.min(stride, Domain.length(move)) / 2;
      }
    }
    return new WorstCase(here, at, true);
  }

  double value() {
    return hazard.value();
  }

  /** Whether both have come to the same point, or to mirror images of it. */
  boolean repeats(WorstCase other, Interval range) {
    return exists == other.exists
        && hazard.getClass().equals(other.hazard.getClass())
        && Math.abs(value() - other.value()) <= 10 * hazard.precision()
        && Math.abs(at() - other.at()) < 1e-2 * range.span()
        && Domain.length(Vectors.plus(place, -1, other.place)) < 0.1;
  }

  private double at() {
    return hazard.theta()[ParameterSpace.SWEEP];
  }
}
