package dev.skerry.start;

import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.ForcedMotion;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.collocation.Collocation;
import dev.skerry.response.Starts;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The starts of a forced system, and the orbits that a simulation from the user's hint nears.
 * Without a hint it simulates only if there is no other start, as when friction sticks: Newton's
 * method then has no footing at rest, however heavy the damping.
 */
public final class HintedStarts implements Starts {
  private final Starts others;
  private final OdeModel model;
  private final Hint hint;

  /** The model is the one that the other starts discretise. */
  public HintedStarts(Starts others, OdeModel model, Hint hint) {
    this.others = others;
    this.model = model;
    this.hint = hint;
  }

  @Override
  public Discretisation discretisation() {
    return others.discretisation();
  }

  @Override
  public boolean canRest() {
    return others.canRest();
  }

  @Override
  public List<Orbit> of(Workspace workspace, double[] theta) {
    List<Orbit> orbits = new ArrayList<>(others.of(workspace, theta));
    if (hint.isEmpty() && !orbits.isEmpty()) {
      return orbits;
    }
    Interval range = workspace.context().range();
    double[] there = theta.clone();
    there[ParameterSpace.SWEEP] = hint.at() == null ? range.from() + range.span() / 2 : hint.at();
    double[] state =
        hint.state() == null
            ? Arrays.copyOf(model.region().start(), model.stateNames().size())
            : hint.state();
    Collocation mesh = new Collocation(model);
    for (Orbit guess : ForcedMotion.from(model, mesh.guesses(), state, there)) {
      orbits.add(workspace.discretisation().adopt(mesh, guess));
    }
    return orbits;
  }
}
