package dev.skerry.continuation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The piece of a curve between two nodes of one chart, as a cubic in a fraction from 0 to 1.
 *
 * @param fromSpeed the derivative in the fraction, as a multiple of the first node's tangent
 * @param toSpeed the same at the second node
 * @param branchPoint a short bracket of the branch point inside the step, if there is one
 */
public record Step<N extends Node>(
    N from, N to, double fromSpeed, double toSpeed, double length, @Nullable Step<N> branchPoint) {
  /** The step between two nodes, with the speeds that make the cubic follow a circle best. */
  static <N extends Node> Step<N> between(N from, N to, double[] w) {
    double[] start = from.u();
    double[] end = to.u();
    double squared = 0;
    double forward = 0;
    double onward = 0;
    for (int i = 0; i < start.length; i++) {
      double chord = end[i] - start[i];
      squared += w[i] * chord * chord;
      forward += w[i] * chord * from.tangent()[i];
      onward += w[i] * chord * to.tangent()[i];
    }
    double first = Vectors.norm(from.tangent(), w);
    double second = Vectors.norm(to.tangent(), w);
    double cosine = Math.abs(Vectors.dot(from.tangent(), to.tangent(), w)) / (first * second);
    double length = Math.sqrt(squared) * (1 + (1 - cosine) / 8);
    return new Step<>(
        from,
        to,
        Math.copySign(length / first, forward),
        Math.copySign(length / second, onward),
        length,
        null);
  }

  /** The same piece, travelled backwards. */
  public Step<N> reversed() {
    return new Step<>(to, from, -toSpeed, -fromSpeed, length, branchPoint);
  }

  Step<N> through(@Nullable Step<N> bracket) {
    return new Step<>(from, to, fromSpeed, toSpeed, length, bracket);
  }

  /** The cubic of a quantity, from its values and its derivatives along the nodes' tangents. */
  public Cubic cubic(double fromValue, double fromSlope, double toValue, double toSlope) {
    return Cubic.hermite(fromValue, fromSlope * fromSpeed, toValue, toSlope * toSpeed);
  }

  /** The cubic of one unknown. */
  public Cubic cubic(int index) {
    return cubic(from.u()[index], from.tangent()[index], to.u()[index], to.tangent()[index]);
  }

  /** The unknowns at a fraction, which may lie beyond the ends. */
  public double[] point(double x) {
    return point(x, new double[from.u().length]);
  }

  /** The same, written into this array. */
  public double[] point(double x, double[] into) {
    double rise = x * x * (3 - 2 * x);
    return blend(1 - rise, x * (1 - x) * (1 - x), rise, x * x * (x - 1), into);
  }

  /** The derivative of {@link #point}. */
  public double[] direction(double x) {
    double[] into = new double[from.u().length];
    return blend(6 * x * (x - 1), (1 - x) * (1 - 3 * x), 6 * x * (1 - x), x * (3 * x - 2), into);
  }

  private double[] blend(
      double start, double startSlope, double end, double endSlope, double[] into) {
    double[] u0 = from.u();
    double[] u1 = to.u();
    double[] t0 = from.tangent();
    double[] t1 = to.tangent();
    double along0 = startSlope * fromSpeed;
    double along1 = endSlope * toSpeed;
    for (int i = 0; i < u0.length; i++) {
      into[i] = start * u0[i] + end * u1[i] + along0 * t0[i] + along1 * t1[i];
    }
    return into;
  }

  /** A list of steps, travelled backwards. */
  public static <N extends Node> List<Step<N>> reversed(List<Step<N>> steps) {
    List<Step<N>> backwards = new ArrayList<>(steps.size());
    for (int i = steps.size() - 1; i >= 0; i--) {
      backwards.add(steps.get(i).reversed());
    }
    return backwards;
  }
}
