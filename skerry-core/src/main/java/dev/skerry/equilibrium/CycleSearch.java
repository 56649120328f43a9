package dev.skerry.equilibrium;

import dev.skerry.continuation.Vectors;
import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.collocation.Guesses;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Guesses at the cycles that no Hopf point leads to. Simulations find the stable ones; the modes of
 * the equilibria, at several amplitudes, stand in for unstable ones.
 */
public final class CycleSearch {
  /** What speaks for a guess. */
  public enum Evidence {
    /** It has the shape of a mode. */
    SHAPE,
    /** The motion from the user's state nearly closed. */
    HINT,
    /** A simulation nearly closed. */
    RETURN,
    /** A simulation closed well. */
    SETTLED;

    /** Whether only a stable cycle would explain it. */
    public boolean isSimulated() {
      return this == RETURN || this == SETTLED;
    }
  }

  /** Takes guesses. */
  public interface Solver {
    /** Whether the guess led to a cycle. */
    boolean offer(Orbit guess, Evidence evidence);
  }

  /** How well a simulated turn must close before it is offered; a refusal asks for the next. */
  private static final double[] CLOSURES = {2e-2, 1e-3, 2e-5};

  /** Disturbances and amplitudes, in units of the size at which the nonlinearity matters. */
  private static final double[] FROM_UNSTABLE = {0.2, -0.2, 4, -25};

  private static final double[] FROM_STABLE = {4, -25};
  private static final double[] AMPLITUDES = {1, 2.5, 6};
  private static final int MOST_EQUILIBRIA = 6;

  private final OdeModel model;
  private final Guesses guesses;
  private final Solver solver;
  private final BooleanSupplier cancelled;
  private boolean settled;

  /** For one model. */
  public CycleSearch(OdeModel model, Guesses guesses, Solver solver, BooleanSupplier cancelled) {
    this.model = model;
    this.guesses = guesses;
    this.solver = solver;
    this.cancelled = cancelled;
  }

  /**
   * Looks from hinted states and around the equilibria at θ, or around zero if there is none.
   *
   * @return false if some motion went on without dying away, escaping or becoming periodic
   */
  public boolean settles(List<double[]> hints, List<Equilibrium> equilibria, double[] theta) {
    settled = true;
    hints.forEach(hint -> from(hint, theta, Evidence.HINT));
    if (equilibria.isEmpty()) {
      double[] start = Arrays.copyOf(model.region().start(), model.stateNames().size());
      from(
          Vectors.plus(start, 1, ScaledField.around(model, start, theta).scale()),
          theta,
          Evidence.RETURN);
    }
    equilibria.stream().limit(MOST_EQUILIBRIA).forEach(this::around);
    return settled;
  }

  private void from(double[] state, double[] theta, Evidence first) {
    double[] scale = ScaledField.around(model, state, theta).scale();
    for (int watched = 0; watched < Math.min(state.length, 3); watched++) {
      if (simulate(new Settling(model, theta, state, scale, watched), first)) {
        return;
      }
    }
  }

  private void around(Equilibrium rest) {
    double[] mode = rest.mode(model, false);
    int states = rest.state().length;
    int watched =
        IntStream.range(0, states)
            .boxed()
            .max(Comparator.comparingDouble(j -> Math.hypot(mode[j], mode[states + j])))
            .orElseThrow();
    // Off the mode's plane, which a symmetry could keep the motion in.
    double[] push = new double[2 * states];
    double phase = -Math.atan2(mode[states + watched], mode[watched]) / (2 * Math.PI);
    double[] along = rest.displaced(mode, 1, phase);
    for (int j = 0; j < states; j++) {
      push[j] = (along[j] - rest.state()[j]) / rest.scale()[j] + 0.3 * Math.cos(1.0 + 2.4 * j);
    }
    for (double size : rest.growth() > 0 ? FROM_UNSTABLE : FROM_STABLE) {
      double[] start = rest.displaced(push, size, 0);
      for (int halving = 1;
          halving < 12 && !model.region().admits(start, 0, rest.theta());
          halving++) {
        start = rest.displaced(push, Math.scalb(size, -halving), 0);
      }
      simulate(new Settling(model, rest.theta(), start, rest.scale(), watched), Evidence.RETURN);
    }
    for (int i = 0;
        i < AMPLITUDES.length && rest.frequency() > 0.1 * Math.abs(rest.growth());
        i++) {
      var unused = solver.offer(rest.cycle(model, guesses, AMPLITUDES[i]), Evidence.SHAPE);
    }
  }

  private boolean simulate(Settling settling, Evidence first) {
    for (int i = 0; i < CLOSURES.length && !cancelled.getAsBoolean(); i++) {
      Orbit turn = settling.nextTurn(CLOSURES[i], guesses);
      if (turn != null && solver.offer(turn, i == 0 ? first : Evidence.SETTLED)) {
        return true;
      }
    }
    settled &= !settling.wanders();
    return false;
  }
}
