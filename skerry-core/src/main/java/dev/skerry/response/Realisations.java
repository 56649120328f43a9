package dev.skerry.response;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Follows the response of any realisation, afresh and from what is known of its neighbours. */
public final class Realisations {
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

  /** With further guesses, and this many tries of the spread search. */
  public Response follow(double[] theta, List<Orbit> guesses, int spread) {
    return trace(theta, guesses, spread).response();
  }

  /** With further guesses, and with a node at each bifurcation. */
  public Response followMarked(double[] theta, List<Orbit> guesses) {
    ResponseTracer tracer = trace(theta, guesses, 0);
    return tracer.response().marked(new Bifurcations(tracer.problem()));
  }

  private ResponseTracer trace(double[] theta, List<Orbit> guesses, int spread) {
    ResponseTracer tracer = new ResponseTracer(context.workspace(), theta, false);
    tracer.addStarts();
    guesses.forEach(tracer::addFind);
    hints.forEach(hint -> tracer.addFind(hint.orbit()));
    tracer.searchSpread(spread, Arrays.hashCode(theta));
    tracer.addTwins();
    return tracer;
  }
}
