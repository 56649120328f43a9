package dev.skerry.response;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.guess.RandomOrbits;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Follows the response of any realisation, afresh and from what is known of its neighbours. */
public final class Realisations {
  private static final int RANDOM_GUESSES = 4;

  private final Context context;
  private final List<Solution> hints = new ArrayList<>();

  /** The top of every reference branch and of every closed margin is a place to look for isolas. */
  public Realisations(Context context, ReferenceResponse reference, List<Branch> margins) {
    this.context = context;
    Stream.concat(reference.branches().stream(), margins.stream().filter(Realisations::detached))
        .forEach(branch -> hints.add(branch.widest()));
  }

  /** Whether a margin is a loop, or ends where it starts. */
  public static boolean detached(Branch margin) {
    return margin.closed()
        || Math.abs(margin.first().at() - margin.last().at())
            < 1e-7 * Math.abs(margin.first().at());
  }

  /** With a few random guesses besides. */
  public Response follow(double[] theta) {
    return trace(tracer(context, theta), List.of(), RANDOM_GUESSES).response();
  }

  /** The same in long steps and at a loose tolerance, unless that leaves something unresolved. */
  public Response screen(double[] theta) {
    Response rough =
        trace(tracer(context.rough(), theta).roughly(), List.of(), RANDOM_GUESSES).response();
    return rough.unresolved().isEmpty() ? rough : follow(theta);
  }

  /** With these guesses besides, and with a node at each bifurcation. */
  public Response followMarked(double[] theta, List<Orbit> guesses) {
    return trace(tracer(context, theta), guesses, 0).marked();
  }

  private static ResponseTracer tracer(Context accuracy, double[] theta) {
    return new ResponseTracer(accuracy.workspace(), theta, false);
  }

  private ResponseTracer trace(ResponseTracer tracer, List<Orbit> guesses, int random) {
    tracer.addStarts();
    guesses.forEach(tracer::addFind);
    if (!guesses.isEmpty()) {
      // The other branches are not what is being looked at.
      tracer.roughly();
    }
    hints.forEach(hint -> tracer.addFind(hint.orbit()));
    Response known = tracer.response();
    randomGuesses(context, known, random, Arrays.hashCode(known.theta())).forEach(tracer::addFind);
    tracer.addTwins();
    return tracer;
  }

  /** Guesses of many sizes and shapes, spread over the range. */
  public static List<Orbit> randomGuesses(Context context, Response known, int count, long seed) {
    Discretisation discretisation = context.workspace().discretisation();
    List<Solution> nodes = known.nodesWithin(context.range());
    SplittableRandom random = new SplittableRandom(seed);
    List<Orbit> guesses = new ArrayList<>();
    for (int i = 0; i < count && !nodes.isEmpty(); i++) {
      Solution model =
          i % 4 == 0
              ? Collections.max(nodes, Comparator.comparingDouble(Solution::oscillation))
              : nodes.get(random.nextInt(nodes.size()));
      double[] there = model.theta().clone();
      if (i % 2 == 1) {
        double share = (i - 1 + 2 * random.nextDouble()) / Math.max(count, i + 1);
        there[ParameterSpace.SWEEP] = context.range().from() + share * context.range().span();
      }
      guesses.add(
          RandomOrbits.near(discretisation, new Orbit(model.basis(), model.u(), there), random));
    }
    return guesses;
  }
}
