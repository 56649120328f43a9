package dev.skerry.equilibrium;

import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Equilibria;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The equilibria of one realisation of a self-excited model over the swept range. */
public final class Rest {
  /** Where branches are looked for: off the round values, at which models tend to be singular. */
  private static final double[] STATIONS = {
    0.513, 0.003, 0.997, 0.261, 0.743, 0.127, 0.383, 0.629, 0.871
  };

  private final Interval sweep;
  private final List<EquilibriumBranch> branches = new ArrayList<>();

  /**
   * Follows every branch that Newton's method finds at several values of the swept parameter.
   *
   * @param hints states from which to look too
   */
  public Rest(
      OdeModel model,
      double[] theta,
      Interval sweep,
      List<double[]> hints,
      BooleanSupplier cancelled) {
    this.sweep = sweep;
    Equilibria equilibria = new Equilibria(model);
    for (double station : STATIONS) {
      double[] here = theta.clone();
      here[ParameterSpace.SWEEP] = sweep.at(station);
      List<double[]> starts = new ArrayList<>(equilibria.all(here));
      starts.addAll(hints);
      for (double[] start : starts) {
        double[] state = equilibria.near(start, here);
        if (state != null
            && branches.size() < WorkLimits.EQUILIBRIUM_BRANCHES
            && !isKnown(state, sweep.at(station))) {
          branches.add(new EquilibriumBranch(model, state, here, sweep, cancelled));
        }
      }
    }
  }

  private boolean isKnown(double[] state, double at) {
    return branches.stream().anyMatch(branch -> branch.contains(state, at));
  }

  /**
   * Whether every branch was followed to its ends within a range, so that no Hopf point is lost.
   */
  public boolean followedOver(Interval range) {
    return branches.size() < WorkLimits.EQUILIBRIUM_BRANCHES
        && branches.stream().flatMap(branch -> branch.stops.stream()).noneMatch(range::holds);
  }

  /** The Hopf points, by rising value of the swept parameter. */
  public List<Equilibrium> hopfPoints() {
    return distinct(branches.stream().flatMap(branch -> branch.hopfPoints.stream()));
  }

  /** The equilibria at a value of the swept parameter, each with its least stable mode. */
  public List<Equilibrium> at(double value) {
    return distinct(branches.stream().flatMap(branch -> branch.at(value).stream()));
  }

  /** The branches, cut to a range. */
  public List<List<RestPoint>> within(Interval range) {
    return branches.stream().flatMap(branch -> branch.within(range).stream()).toList();
  }

  /** Where an oscillating mode is closest to a Hopf point without having one. */
  List<Equilibrium> nearMisses() {
    return distinct(branches.stream().flatMap(branch -> branch.nearMisses.stream()));
  }

  private List<Equilibrium> distinct(Stream<Equilibrium> all) {
    List<Equilibrium> kept = new ArrayList<>();
    for (Equilibrium next : all.sorted(Comparator.comparingDouble(Equilibrium::at)).toList()) {
      if (kept.stream().noneMatch(known -> known.matches(next, sweep, 1e-6))) {
        kept.add(next);
      }
    }
    return kept;
  }
}
