package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.guess.NonlinearModes;
import dev.skerry.guess.Oscillation;
import dev.skerry.guess.RandomOrbits;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.StateSpace;
import dev.skerry.response.Context;
import dev.skerry.search.Candidate.DampedGuess;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Guesses near the backbones of the nonlinear modes, at stations across the range. */
final class ModalGuesses implements Search {
  private static final int STATIONS = 10;
  private static final int RANDOM_TRIES = 24;

  @Override
  public List<DampedGuess> fromBranches(Known known, List<Branch> fresh) {
    if (fresh.isEmpty() || !known.forced()) {
      return List.of();
    }
    Context context = known.context();
    List<DampedGuess> guesses = new ArrayList<>();
    context
        .workers()
        .map(
            IntStream.range(0, STATIONS).boxed().toList(),
            station -> modal(context, fresh, station))
        .forEach(guesses::addAll);
    Discretisation discretisation = context.workspace().discretisation();
    // Random guesses stand in where the modes cannot be told, as for equations of first order.
    for (int i = 0; i < RANDOM_TRIES && !NonlinearModes.cover(discretisation.states()); i++) {
      guesses.add(random(discretisation, context.range(), fresh.get(0).nodes(), i));
    }
    return guesses;
  }

  private static List<DampedGuess> modal(Context context, List<Branch> branches, int station) {
    StateSpace space = context.workspace().discretisation().states();
    SplittableRandom random = new SplittableRandom(station);
    List<DampedGuess> guesses = new ArrayList<>();
    for (Orbit base : extremesAt(context, branches, station)) {
      for (int harmonic = 1; harmonic <= space.repeats() && base.basis().laps() == 1; harmonic++) {
        double lead = random.nextDouble();
        for (double[] mode : new NonlinearModes(space, base, harmonic, lead).find(random)) {
          guesses.add(
              new DampedGuess(base, new Oscillation(space, base, harmonic, lead).riding(mode, 0)));
        }
      }
    }
    return guesses;
  }

  /** The smallest and the largest orbit at a station. */
  private static List<Orbit> extremesAt(Context context, List<Branch> branches, int station) {
    double at = context.range().from() + context.range().span() * station / (STATIONS - 1);
    NavigableMap<Double, Orbit> bySize = new TreeMap<>();
    for (Branch branch : branches) {
      for (Step<Solution> step : branch.steps()) {
        for (double x : Branch.sweep(step).crossings(at)) {
          bySize.put(
              (1 - x) * step.from().oscillation() + x * step.to().oscillation(),
              new Orbit(step.from().basis(), step.point(x), Branch.theta(step, x)));
        }
      }
    }
    return bySize.size() > 1
        ? List.of(bySize.firstEntry().getValue(), bySize.lastEntry().getValue())
        : List.copyOf(bySize.values());
  }

  private static DampedGuess random(
      Discretisation discretisation, Interval range, List<Solution> nodes, int index) {
    SplittableRandom random = new SplittableRandom(index);
    Solution model = nodes.get(random.nextInt(nodes.size()));
    double[] theta = model.theta().clone();
    theta[ParameterSpace.SWEEP] = range.from() + range.span() * ((index + 0.5) * 0.618034 % 1);
    Orbit base = new Orbit(model.basis(), model.u(), theta);
    return new DampedGuess(base, RandomOrbits.near(discretisation, base, random));
  }
}
