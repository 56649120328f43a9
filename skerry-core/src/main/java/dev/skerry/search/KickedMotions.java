package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.equilibrium.ForcedMotion;
import dev.skerry.guess.ExplicitModel;
import dev.skerry.guess.NonlinearModes;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What the motion settles on after hard kicks, for a forced model of first order. Its nonlinear
 * modes cannot be told, and its long cycles, such as an epidemic's, are far from any sine.
 */
final class KickedMotions implements Search {
  private static final int KICKS = 10;
  private static final double LARGEST_KICK = 40;
  private static final int WAIT = 30;
  private static final int MOST_STEPS = 4000;

  /** Of the orbit's size: how well a period must close, and how far from others it must be. */
  private static final double NEAR = 0.1;

  private boolean asked;

  @Override
  public List<Candidate.Guess> fromBranches(Known known, List<Branch> fresh) {
    Context context = known.context();
    boolean first = !asked;
    asked = true;
    Discretisation method = context.starts().discretisation();
    if (!first
        || !known.forced()
        || ExplicitModel.of(method).isEmpty()
        || NonlinearModes.cover(method.fork().states())) {
      return List.of();
    }
    return context
        .workers()
        .map(
            IntStream.range(0, ModalGuesses.STATIONS).boxed().toList(),
            station -> at(context, ExplicitModel.of(method).orElseThrow(), fresh, station))
        .stream()
        .flatMap(List::stream)
        .map(Candidate.Guess::new)
        .toList();
  }

  private static List<Orbit> at(
      Context context, ExplicitModel explicit, List<Branch> branches, int station) {
    Discretisation method = explicit.discretisation();
    List<Orbit> met = new ArrayList<>(ModalGuesses.extremesAt(context, branches, station));
    int known = met.size();
    SplittableRandom random = new SplittableRandom(station);
    for (int kick = 0; kick < KICKS && known > 0 && !context.workers().cancelled(); kick++) {
      Orbit base = met.get(0);
      double[] start =
          kicked(method.states(), base, Math.pow(LARGEST_KICK, (kick + 1.0) / KICKS), random);
      for (Orbit late :
          ForcedMotion.after(
              WAIT, explicit.model(), explicit.guesses(), start, base.theta(), MOST_STEPS)) {
        if (closes(method.states(), late)
            && met.stream().allMatch(other -> method.distance(late, other) > NEAR)) {
          met.add(late);
        }
      }
    }
    return met.subList(known, met.size());
  }

  /** A state that keeps its sign on the orbit, as a population does, keeps it after the kick. */
  private static double[] kicked(
      StateSpace space, Orbit base, double strength, SplittableRandom random) {
    double[][] samples = space.samples(base, 8 * space.repeats() + 1);
    double[] state = samples[0].clone();
    for (int j = 0; j < state.length; j++) {
      int index = j;
      double kick = strength * space.typical(j) * random.nextDouble(-1, 1);
      boolean keepsSign =
          Arrays.stream(samples).allMatch(sample -> sample[index] * state[index] > 0);
      state[j] =
          keepsSign && kick * state[j] < 0 ? state[j] / (1 - kick / state[j]) : state[j] + kick;
    }
    return state;
  }

  private static boolean closes(StateSpace space, Orbit orbit) {
    double[][] samples = space.samples(orbit, 8 * space.repeats() + 1);
    double[] end = new double[samples[0].length];
    space.read(orbit, Math.nextDown(1.0), end);
    double[] miss = space.angles().apart(end, samples[0]);
    return IntStream.range(0, miss.length)
        .allMatch(
            j ->
                Math.abs(miss[j])
                    <= NEAR
                        * (space.typical(j)
                            + Arrays.stream(samples)
                                .mapToDouble(sample -> Math.abs(sample[j] - samples[0][j]))
                                .max()
                                .orElseThrow()));
  }
}
