package dev.skerry.equilibrium;

import static dev.skerry.model.ParameterSpace.FIRST_UNCERTAIN;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Equilibria;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The ranges of all Hopf points within a radius. Those that the reference system lacks are looked
 * for at the ends of every axis, and in the realisations that push each mode furthest towards
 * neutral stability from where it comes closest.
 */
public final class OnsetMargins {
  private static final int MOST_PUSHES = 4;

  private final OdeModel model;
  private final Interval sweep;
  private final Domain domain;
  private final List<double[]> hints;
  private final BooleanSupplier cancelled;
  private final List<HopfRange> ranges = new ArrayList<>();
  private final List<double[]> visited = new ArrayList<>();

  /** Computes them. The hints are as for {@link Rest}. */
  public OnsetMargins(
      OdeModel model,
      Rest reference,
      Interval sweep,
      double radius,
      List<double[]> hints,
      BooleanSupplier cancelled) {
    this.model = model;
    this.sweep = sweep;
    this.hints = hints;
    this.cancelled = cancelled;
    domain = Domain.of(model.parameters(), radius);
    reference.hopfPoints().forEach(this::add);
    for (Equilibrium nearMiss : reference.nearMisses()) {
      push(nearMiss, MOST_PUSHES);
    }
    domain.poles().forEach(this::visit);
  }

  /** The ranges of the reference system's Hopf points, in their order, and then of the others. */
  public List<HopfRange> ranges() {
    return ranges;
  }

  private void add(Equilibrium hopf) {
    ranges.add(new HopfClimb(model, sweep, domain, hopf).range());
  }

  private void push(Equilibrium nearMiss, int pushesLeft) {
    double[] gradient = new double[domain.dimension()];
    double promised = 0;
    for (int i = 0; i < gradient.length; i++) {
      double[] theta = nearMiss.theta().clone();
      theta[FIRST_UNCERTAIN + i] += 1e-5 * domain.radius();
      double change = growthAt(nearMiss, theta) - nearMiss.growth();
      gradient[i] = -Math.signum(nearMiss.growth()) * change;
      promised += 1e5 * Math.abs(change);
    }
    if (pushesLeft == 0 || !(promised > 0.1 * Math.abs(nearMiss.growth()))) {
      return;
    }
    for (Equilibrium next : visit(domain.furthest(gradient))) {
      if (next.matches(nearMiss, sweep, 0.3)
          && Math.abs(next.growth()) < Math.abs(nearMiss.growth())) {
        push(next, pushesLeft - 1);
      }
    }
  }

  private double growthAt(Equilibrium near, double[] theta) {
    double[] state = new Equilibria(model).near(near.state(), theta);
    ScaledField field = new ScaledField(model, near.scale());
    field.evaluate(field.scaled(state == null ? near.state() : state), theta);
    Spectrum spectrum = new Spectrum(field);
    return spectrum.growth(spectrum.nearest(near.growth(), near.frequency()));
  }

  /** Adds the new Hopf points of a realisation, and returns its near misses. */
  private List<Equilibrium> visit(double[] e) {
    if (cancelled.getAsBoolean() || visited.stream().anyMatch(known -> isSame(known, e))) {
      return List.of();
    }
    visited.add(e);
    double[] theta = new double[model.parameters().size()];
    System.arraycopy(e, 0, theta, FIRST_UNCERTAIN, e.length);
    Rest rest = new Rest(model, theta, sweep, hints, cancelled);
    for (Equilibrium hopf : rest.hopfPoints()) {
      if (ranges.stream().noneMatch(range -> leadsTo(range.origin(), hopf))) {
        add(hopf);
      }
    }
    return rest.nearMisses();
  }

  private boolean isSame(double[] first, double[] second) {
    return Domain.length(Vectors.plus(first, -1, second)) < 1e-4 * domain.radius();
  }

  private boolean leadsTo(Equilibrium origin, Equilibrium hopf) {
    HopfPath path = HopfPath.follow(model, sweep, origin, Domain.coordinates(hopf.theta()));
    return path.end() == HopfPath.End.ARRIVED && path.last().matches(hopf, sweep, 1e-5);
  }
}
