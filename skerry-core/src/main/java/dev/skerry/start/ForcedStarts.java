package dev.skerry.start;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Starts;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * First orbits of a forced system: at each end of the range, the one that grows out of each stable
 * equilibrium.
 */
public final class ForcedStarts implements Starts {
  /** The artificial damping at which the typical orbit is taken, over the angular frequency. */
  private static final double TYPICAL_DAMPING = 0.3;

  private final Discretisation scaled;
  private final boolean canRest;

  /** Takes the typical orbit from the reference system's largest linear response, well damped. */
  public ForcedStarts(Discretisation unscaled, Interval range) {
    double[] theta = new double[unscaled.parameters().size()];
    theta[ParameterSpace.SWEEP] = range.from() + 0.53 * range.span();
    List<Orbit> rests = unscaled.restingStates(theta);
    if (rests.isEmpty()) {
      scaled = unscaled;
      canRest = false;
      return;
    }
    Orbit rest = rests.get(0);
    Discretisation centred = unscaled.fork().scaledTo(rest);
    Orbit typical = rest;
    double largest = -1;
    for (double share = 0.03; share < 1; share += 0.125) {
      double[] there = theta.clone();
      there[ParameterSpace.SWEEP] = range.from() + share * range.span();

      Orbit moved = new Orbit(rest.basis(), rest.z(), there);
      Orbit response = linearResponse(centred, moved, TYPICAL_DAMPING * frequency(centred, moved));
      if (centred.oscillation(response.z()) > largest) {
        largest = centred.oscillation(response.z());
        typical = response;
      }
    }
    scaled = centred.scaledTo(typical);
    scaled.use(typical.basis());
    canRest = scaled.oscillation(typical.z()) < 1e-8;
  }

  private static Orbit linearResponse(Discretisation discretisation, Orbit rest, double damping) {
    discretisation.use(rest.basis());
    double[] theta = rest.theta().clone();
    theta[ParameterSpace.DAMPING] = damping;
    Reduction reduction = new Reduction();
    double[] z = rest.z().clone();
    if (discretisation.linearise(z, theta, reduction)) {
      // A mass on a purely nonlinear spring has no mean position in the linear response.
      double slope = reduction.defect()[Reduction.KERNEL];
      double a = Math.abs(slope) > 1e-12 ? -reduction.defect()[Reduction.CORRECTION] / slope : 0;
      for (int i = 0; i < rest.basis().size(); i++) {
        z[i] +=
            reduction.direction(Reduction.CORRECTION)[i]
                + a * reduction.direction(Reduction.KERNEL)[i];
      }
    }
    return new Orbit(rest.basis(), z, rest.theta());
  }

  private static double frequency(Discretisation discretisation, Orbit orbit) {
    discretisation.use(orbit.basis());
    discretisation.load(orbit.z(), orbit.theta());
    return 2 * Math.PI / discretisation.period();
  }

  @Override
  public Discretisation discretisation() {
    return scaled;
  }

  @Override
  public boolean canRest() {
    return canRest;
  }

  @Override
  public List<Orbit> of(Workspace workspace, double[] theta) {
    Interval range = workspace.context().range();
    List<Orbit> orbits = new ArrayList<>();
    for (double share : new double[] {1, 0, 0.53, 0.8, 0.2}) {
      if (share == 0.53 && orbits.size() > 1) {
        break;
      }
      double[] there = theta.clone();
      there[ParameterSpace.SWEEP] = range.from() + share * range.span();
      List<Orbit> rests = workspace.discretisation().restingStates(there);
      for (int i = 0; i < rests.size(); i++) {
        // An orbit about a saddle is no response, unless there is nothing else.
        Solution orbit =
            i == 0 || attracts(workspace, rests.get(i)) ? growFrom(workspace, rests.get(i)) : null;
        if (orbit != null) {
          orbits.add(orbit.orbit());
        }
      }
    }
    return orbits;
  }

  /** A little extra damping quenches a parametric resonance, but does not cure a saddle. */
  private static boolean attracts(Workspace workspace, Orbit rest) {
    Discretisation discretisation = workspace.discretisation();
    double[] theta = rest.theta().clone();
    theta[ParameterSpace.DAMPING] = 0.1 * frequency(discretisation, rest);
    return discretisation.linearise(rest.z(), theta, new Reduction())
        && discretisation.multipliers().unstableCount() == 0;
  }

  /** By Newton's method if that converges, or else by taking a heavy damping away gradually. */
  private static @Nullable Solution growFrom(Workspace workspace, Orbit rest) {
    ResponseProblem problem = ResponseProblem.inDamping(workspace, rest.theta());
    Solution direct = problem.solveHolding(rest, 0);
    if (direct != null) {
      return direct;
    }
    double frequency = frequency(workspace.discretisation(), rest);
    for (double damping = frequency; damping < 1e5 * frequency; damping *= 6) {
      Solution damped = problem.solveHolding(rest, damping);
      if (damped == null) {
        damped =
            problem.solveHolding(
                linearResponse(workspace.discretisation(), rest, damping), damping);
      }
      if (damped != null) {
        Limit undamped = new Limit(Ending.GOAL, node -> node.theta()[ParameterSpace.DAMPING]);
        Branch branch = new Walker(problem, List.of(undamped), 400).follow(damped.reversed());
        return branch.lastEnding() == Ending.GOAL
            ? problem.solveHolding(branch.last().orbit(), 0)
            : null;
      }
    }
    return null;
  }
}
