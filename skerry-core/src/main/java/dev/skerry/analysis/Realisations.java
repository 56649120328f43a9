package dev.skerry.analysis;

import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Follows the response of any realisation, afresh and from what is known of its neighbours. */
final class Realisations {
  private final Setting setting;
  private final List<Solution> hints = new ArrayList<>();

  /** The top of every reference branch and of every closed margin is a place to look for isolas. */
  Realisations(Setting setting, Baseline baseline, List<Track> margins) {
    this.setting = setting;
    Stream.concat(baseline.tracks().stream(), margins.stream().filter(Realisations::detached))
        .forEach(track -> hints.add(track.widest()));
  }

  /** Whether a margin is a loop, or ends where it starts. */
  static boolean detached(Track margin) {
    return margin.closed()
        || Math.abs(margin.first().at() - margin.last().at())
            < 1e-7 * Math.abs(margin.first().at());
  }

  /** With further guesses, and this many tries of the spread search. */
  Response follow(double[] theta, List<Orbit> guesses, int spread) {
    return trace(theta, guesses, spread).response();
  }

  /** With further guesses, and with a node at each bifurcation. */
  Response followMarked(double[] theta, List<Orbit> guesses) {
    ResponseTracer tracer = trace(theta, guesses, 0);
    return tracer.response().marked(new Bifurcations(tracer.problem()));
  }

  private ResponseTracer trace(double[] theta, List<Orbit> guesses, int spread) {
    ResponseTracer tracer = new ResponseTracer(setting.workspace(), theta, false);
    tracer.addStarts();
    guesses.forEach(tracer::addFind);
    hints.forEach(hint -> tracer.addFind(hint.orbit()));
    tracer.searchSpread(spread, Arrays.hashCode(theta));
    tracer.addTwins();
    return tracer;
  }
}
