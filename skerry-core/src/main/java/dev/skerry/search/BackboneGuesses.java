package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Guesses at orbits near the backbones of nonlinear modes, across the range and at resonances. */
final class BackboneGuesses {
  private static final int STATIONS = 10;
  private static final int RANDOM_TRIES = 24;

  /** An orbit of a known branch, and a guess that was made from it. */
  record Guess(Orbit base, Orbit orbit) {}

  private BackboneGuesses() {}

  /** Random guesses stand in where the modes cannot be told, as for equations of first order. */
  static List<Guess> of(Context context, List<Branch> branches) {
    List<Guess> guesses = new ArrayList<>();
    Discretisation discretisation = context.workspace().discretisation();
    context
        .workers()
        .map(IntStream.range(0, STATIONS).boxed().toList(), i -> modal(context, branches, i))
        .forEach(guesses::addAll);
    guesses.addAll(resonant(discretisation, branches));
    guesses.addAll(Summits.guesses(discretisation, branches));
    int tries = discretisation.tellsModes() ? 0 : RANDOM_TRIES;
    for (int index = 0; index < tries; index++) {
      guesses.add(random(discretisation, context.range(), branches.get(0).nodes(), index));
    }
    return guesses;
  }

  private static List<Guess> resonant(Discretisation discretisation, List<Branch> branches) {
    double widest =
        branches.stream().mapToDouble(branch -> branch.widest().oscillation()).max().orElse(0);
    List<Guess> guesses = new ArrayList<>();
    for (Solution place : InternalResonances.on(branches)) {
      for (Orbit orbit : InternalResonances.excited(discretisation, place, widest)) {
        guesses.add(new Guess(place.orbit(), orbit));
      }
    }
    return guesses;
  }

  private static List<Guess> modal(Context context, List<Branch> branches, int station) {
    Discretisation discretisation = context.workspace().discretisation();
    double at = context.range().from() + context.range().span() * station / (STATIONS - 1);
    List<Orbit> bases = orbitsAt(branches, at);
    List<Guess> guesses = new ArrayList<>();
    if (bases.isEmpty()) {
      return guesses;
    }
    Comparator<Orbit> bySize =
        Comparator.comparingDouble(
            base -> {
              discretisation.use(base.basis());
              return discretisation.oscillation(base.z());
            });
    Orbit smallest = Collections.min(bases, bySize);
    Orbit largest = Collections.max(bases, bySize);
    SplittableRandom random = new SplittableRandom(station);
    for (Orbit base : bases.size() > 1 ? List.of(smallest, largest) : bases) {
      discretisation.modalStarts(base, random).forEach(o -> guesses.add(new Guess(base, o)));
    }
    discretisation.rippledStarts(largest, random).forEach(o -> guesses.add(new Guess(largest, o)));
    return guesses;
  }

  private static List<Orbit> orbitsAt(List<Branch> branches, double at) {
    List<Orbit> orbits = new ArrayList<>();
    for (Branch branch : branches) {
      for (Step<Solution> step : branch.steps()) {
        for (double x : Branch.sweep(step).crossings(at)) {
          orbits.add(new Orbit(step.from().basis(), step.point(x), Branch.theta(step, x)));
        }
      }
    }
    return orbits;
  }

  private static Guess random(
      Discretisation discretisation, Interval range, List<Solution> nodes, int index) {
    SplittableRandom random = new SplittableRandom(index);
    Solution model = nodes.get(random.nextInt(nodes.size()));
    double[] theta = model.theta().clone();
    theta[ParameterSpace.SWEEP] = range.from() + range.span() * ((index + 0.5) * 0.618034 % 1);
    Orbit base = new Orbit(model.basis(), model.u(), theta);
    return new Guess(base, discretisation.spreadStart(base, random));
  }
}
