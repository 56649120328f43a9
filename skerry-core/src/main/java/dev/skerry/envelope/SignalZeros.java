package dev.skerry.envelope;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.response.Context;
import dev.skerry.response.Vanishing;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Where some realisation has no signal, as at a node of a mode. No margin bounds the band there.
 * Such a stretch of the range ends where a margin touches zero.
 */
final class SignalZeros {
  /**
   * A swept value at which some realisation is known to have no signal.
   *
   * @param missed whether an orbit outside the envelope led to it
   */
  record Zero(double at, boolean missed) {}

  private final List<Zero> zeros;
  private final double brief;
  private final NavigableSet<Double> touches = new TreeSet<>();

  SignalZeros(List<Zero> zeros, List<Branch> margins, Context context) {
    this.zeros = List.copyOf(zeros);
    brief = 1e-3 * context.range().span();
    for (Branch margin : margins) {
      margin.ends(Ending.VANISHES).map(Vanishing::beyond).forEach(touches::add);
      List<Solution> nodes = margin.nodes();
      for (int i = 1; i < nodes.size() - 1; i++) {
        // Where the harmonics keep it just off zero, a margin goes on instead of ending.
        double size = Math.abs(nodes.get(i).metric());
        if (Vanishing.isFaint(nodes.get(i), context)
            && size < Math.abs(nodes.get(i - 1).metric())
            && size < Math.abs(nodes.get(i + 1).metric())) {
          touches.add(nodes.get(i).at());
        }
      }
    }
  }

  boolean isEmpty() {
    return zeros.isEmpty();
  }

  /** Whether a zero may last as far as this swept value: a known one, or one too brief to meet. */
  boolean mayReach(double at) {
    return stretchAround(at) < brief
        || zeros.stream().anyMatch(zero -> inOneStretch(zero.at(), at));
  }

  /** Whether a zero that the margins alone did not show does, in a stretch that has both ends. */
  boolean reaches(double at) {
    return zeros.stream().anyMatch(zero -> zero.missed() && inOneStretch(zero.at(), at))
        && Double.isFinite(stretchAround(at));
  }

  private double stretchAround(double at) {
    Double from = touches.lower(at);
    Double to = touches.ceiling(at);
    return from == null || to == null ? Double.POSITIVE_INFINITY : to - from;
  }

  private boolean inOneStretch(double one, double other) {
    return touches.subSet(Math.min(one, other), Math.max(one, other)).isEmpty();
  }
}
