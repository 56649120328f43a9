package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.marching.Motion;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.steady.Pursuit;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The top of a steady motion that is not a periodic orbit of the study. It is followed by marching
 * in time, and its gradient comes from differences.
 */
public final class MarchedPeak implements Hazard {
  /** How closely marching finds a top, relative to its height. */
  private static final double PRECISION = 3e-3;

  /** A move is made in parts of so many differences. */
  private static final double STRIDE = 2;

  private static final int MOST_PARTS = 24;

  /** The slopes of the height and of its swept value, taken at one motion when first asked for. */
  private static final class Slopes {
    private final Pursuit pursuit;
    private final Motion top;
    private final double[] differences;
    private final double[] drift;
    private volatile double @Nullable [] rise;

    Slopes(Pursuit pursuit, Motion top, double[] differences) {
      this.pursuit = pursuit;
      this.top = top;
      this.differences = differences;
      drift = new double[differences.length];
    }

    /** Threads that ask at once do the work twice: a lock would block one that helps with it. */
    double[] rise() {
      double[] known = rise;
      if (known == null) {
        known = new double[differences.length];
        List<Motion> sides =
            pursuit
                .workers()
                .map(
                    IntStream.range(0, 2 * known.length).boxed().toList(),
                    n -> aside(n / 2, n % 2 == 0 ? 1 : -1));
        for (int i = ParameterSpace.FIRST_UNCERTAIN; i < known.length; i++) {
          Motion above = sides.get(2 * i);
          Motion below = sides.get(2 * i + 1);
          double width = above.theta()[i] - below.theta()[i];
          known[i] = differences[i] == 0 ? 0 : (above.metric() - below.metric()) / width;
          drift[i] = width == 0 ? 0 : (above.at() - below.at()) / width;
        }
        rise = known;
      }
      return known;
    }

    /** The top itself where the motion does not last, so that the difference is one-sided. */
    private Motion aside(int index, int side) {
      double[] theta = top.theta().clone();
      theta[index] += side * differences[index];
      return index < ParameterSpace.FIRST_UNCERTAIN || differences[index] == 0
          ? top
          : pursuit.carried(top, theta).map(pursuit::top).orElse(top);
    }

    /** In differences. */
    double distance(double[] from, double[] to) {
      return IntStream.range(ParameterSpace.FIRST_UNCERTAIN, from.length)
          .filter(i -> differences[i] > 0)
          .mapToDouble(i -> Math.abs(to[i] - from[i]) / differences[i])
          .max()
          .orElse(0);
    }
  }

  private final Motion motion;
  private final Slopes slopes;

  /** What the search's long marching adds to the short one that follows the motion. */
  private final double bias;

  private MarchedPeak(Motion motion, Slopes slopes, double bias) {
    this.motion = motion;
    this.slopes = slopes;
    this.bias = bias;
  }

  /** For a motion that was confirmed, with the step for differences in each entry of θ. */
  public static Hazard of(Pursuit pursuit, Motion confirmed, double[] differences) {
    Motion top = pursuit.carried(confirmed, confirmed.theta()).map(pursuit::top).orElse(confirmed);
    return new MarchedPeak(
        top, new Slopes(pursuit, top, differences), confirmed.metric() - top.metric());
  }

  @Override
  public @Nullable Hazard movedTo(double[] realisation) {
    Pursuit pursuit = slopes.pursuit;
    double distance = slopes.distance(motion.theta(), realisation);
    if (distance < 1e-3) {
      return this;
    }
    slopes.rise();
    int parts = (int) Math.min(MOST_PARTS, Math.ceil(distance / STRIDE));
    Motion here = motion;
    for (int left = parts; left > 0 && here != null; left--) {
      double[] change = Vectors.times(1.0 / left, Vectors.plus(realisation, -1, here.theta()));
      change[ParameterSpace.SWEEP] = Vectors.dot(slopes.drift, change);
      here =
          pursuit
              .carried(here, Vectors.plus(here.theta(), 1, change))
              .map(pursuit::top)
              .orElse(null);
    }
    if (here == null) {
      return null;
    }
    boolean near = slopes.distance(slopes.top.theta(), realisation) <= 1;
    return new MarchedPeak(
        here, near ? slopes : new Slopes(pursuit, here, slopes.differences), bias);
  }

  @Override
  public double[] theta() {
    return motion.theta();
  }

  @Override
  public double value() {
    return motion.metric() + bias;
  }

  @Override
  public double[] gradient() {
    return slopes.rise();
  }

  @Override
  public double precision() {
    return PRECISION * Math.abs(value());
  }

  @Override
  public double leastGain() {
    return precision() / 3;
  }

  @Override
  public List<Orbit> guesses() {
    return List.of();
  }
}
