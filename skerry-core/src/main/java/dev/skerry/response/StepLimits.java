package dev.skerry.response;

import dev.skerry.continuation.Step;
import dev.skerry.curve.Solution;
import dev.skerry.orbit.Multipliers;
import java.util.stream.IntStream;

/** Limits a step by what the shape of a curve does not announce. */
final class StepLimits {
  /** Below this length, the predictor's error sees whatever matters. */
  private static final double SHORTEST = 0.01;

  /** How much of the way to a possible event one step may go. */
  private static final double APPROACH = 0.6;

  private StepLimits() {}

  /**
   * A lightly damped resonance is narrow and has faint tails, but its multiplier can be seen coming
   * towards +1. Stability is lost in narrow windows where two multipliers meet.
   */
  static double byMultipliers(Step<Solution> last, boolean watchCollisions) {
    Multipliers now = last.to().multipliers();
    Multipliers before = last.from().multipliers();
    if (before.count() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int[] origins = new int[now.count()];
    for (int i = 0; i < origins.length; i++) {
      for (int j = 1; j < before.count() && matters(now, i); j++) {
        origins[i] = apart(now, i, before, j) < apart(now, i, before, origins[i]) ? j : origins[i];
      }
    }
    double steps = Double.POSITIVE_INFINITY;
    for (int i = 0; i < origins.length; i++) {
      if (!matters(now, i) || !(now.imaginary()[i] > 0)) {
        continue;
      }
      double moved = apart(now, i, before, origins[i]);
      double room = fromOne(now, i) < fromOne(before, origins[i]) ? APPROACH * fromOne(now, i) : 1;
      steps = Math.min(steps, Math.min(0.8, room) / moved);
      for (int j = 0; j < origins.length && watchCollisions; j++) {
        double gap = apart(now, i, now, j);
        double closing = apart(before, origins[i], before, origins[j]) - gap;
        if (j != i && closing > 0 && matters(now, j)) {
          steps = Math.min(steps, APPROACH * Math.max(gap, Math.abs(1 - now.modulus(i))) / closing);
        }
      }
    }
    return Math.max(SHORTEST, steps * last.length());
  }

  /**
   * A real multiplier may pass the unit circle and be back within a step, across a narrow tongue.
   */
  static double beforeTongue(Step<Solution> last) {
    Multipliers now = last.to().multipliers();
    double growth = last.to().growth();
    double rise = growth - last.from().growth();
    boolean real =
        IntStream.range(0, now.count())
            .anyMatch(i -> now.imaginary()[i] == 0 && now.modulus(i) == growth);
    return real && rise > 0 && growth < 1
        ? Math.max(3 * SHORTEST, APPROACH * last.length() * (1 - growth) / rise)
        : Double.POSITIVE_INFINITY;
  }

  /** A curve that shrinks to an equilibrium must not step through it. */
  static double beforeRest(Step<Solution> last) {
    double shrunk = last.from().oscillation() - last.to().oscillation();
    return shrunk > 0
        ? last.to().oscillation() * Math.min(0.7 * last.length() / shrunk, 7)
        : Double.POSITIVE_INFINITY;
  }

  private static boolean matters(Multipliers multipliers, int index) {
    return multipliers.modulus(index) > 0.4 && multipliers.modulus(index) < 2.5;
  }

  private static double fromOne(Multipliers multipliers, int index) {
    return length(multipliers.real()[index] - 1, multipliers.imaginary()[index]);
  }

  private static double apart(Multipliers first, int i, Multipliers second, int j) {
    return length(first.real()[i] - second.real()[j], first.imaginary()[i] - second.imaginary()[j]);
  }

  private static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }
}
