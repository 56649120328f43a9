package dev.skerry.orbit.harmonic;

import dev.skerry.expression.Ramp;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.ProjectedHessian;
import dev.skerry.orbit.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * A place where a slider stops, with its exact derivatives. It is the mean of the displacement, or
 * where the peak of a barrier has pushed the slider from an earlier such place.
 */
final class Hold {
  final int slider;
  final double place;

  /** What the place counts for in the function whose curvature is being taken. */
  double weight;

  private final CurrentSeries orbit;
  private final Barriers barriers;
  private final @Nullable Push push;
  private double @Nullable [] gradient;

  /**
   * How the place came about.
   *
   * @param share how far the place follows the peak: one, unless the peak only grazes
   * @param bend the derivative of that share in the peak's level
   */
  record Push(Hold before, Barriers.Turn peak, double share, double bend) {}

  /** At the mean of the displacement. */
  Hold(CurrentSeries orbit, Barriers barriers, int slider) {
    this(orbit, barriers, slider, barriers.mean(slider), null);
  }

  private Hold(
      CurrentSeries orbit, Barriers barriers, int slider, double place, @Nullable Push push) {
    this.orbit = orbit;
    this.barriers = barriers;
    this.slider = slider;
    this.place = place;
    this.push = push;
  }

  /** The width of the corner at which a barrier that rises from a trough meets this place. */
  double width(Barriers.Turn trough) {
    double retreat = Sliders.sign(trough.side()) * place - trough.level();
    return Math.max(0, Math.min(barriers.width(slider), retreat));
  }

  /** The place after a barrier has risen from a trough to a peak; this one if it is not reached. */
  Hold after(Barriers.Turn trough, Barriers.Turn peak) {
    int sign = Sliders.sign(peak.side());
    double width = width(trough);
    double excess = peak.level() - sign * place;
    if (!(excess > -width)) {
      return this;
    } else if (excess >= width) {
      return new Hold(orbit, barriers, slider, sign * peak.level(), new Push(this, peak, 1, 0));
    }
    double moved = Ramp.value(excess, width);
    Push graze = new Push(this, peak, Ramp.slope(excess, width), Ramp.bend(excess, width));
    return new Hold(orbit, barriers, slider, place + sign * moved, graze);
  }

  @Nullable Push push() {
    return push;
  }

  /** Laid out like {@link Signal#gradientAt}. */
  double[] gradient() {
    if (gradient == null) {
      gradient = push == null ? barriers.meanGradient(slider) : gradient(push);
    }
    return gradient;
  }

  private double[] gradient(Push by) {
    barriers.signal.select(by.peak.output());
    double[] sum = barriers.signal.gradientAt(by.peak.phase());
    for (int i = 0; i < sum.length; i++) {
      sum[i] *= Sliders.sign(by.peak.side()) * by.share;
      sum[i] += by.share < 1 ? (1 - by.share) * by.before.gradient()[i] : 0;
    }
    return sum;
  }

  /** Writes the change of the place along each direction. */
  void changes(Reduction reduction, double[] changes) {
    double[] slopes = gradient();
    int size = orbit.basis.size();
    for (int d = 0; d < reduction.count(); d++) {
      double[] direction = reduction.direction(d);
      int parameter = d - Reduction.FIRST_PARAMETER;
      double sum = parameter < 0 ? 0 : slopes[size + reduction.free()[parameter]];
      sum += orbit.basis.selfExcited() ? slopes[slopes.length - 1] * direction[size - 1] : 0;
      for (int i = 0; i < size; i++) {
        sum += slopes[i] * direction[i];
      }
      changes[d] = sum;
    }
  }

  /**
   * Adds a multiple of the place's Hessian to a sum, but for that of the mean displacement.
   *
   * @return the multiple of the mean's Hessian that is left to add
   */
  double addCurvature(double multiple, Reduction reduction, ProjectedHessian sum) {
    if (push == null || multiple == 0) {
      return multiple;
    }
    Barriers.Turn peak = push.peak;
    int sign = Sliders.sign(peak.side());
    double[] level = new double[reduction.count()];
    double[] other = new double[reduction.count()];
    Signal signal = barriers.signal;
    signal.select(peak.output());
    signal.addHessian(sign * multiple * push.share, peak.phase(), reduction, sum);
    signal.gradients(peak.phase(), reduction, level, other);
    if (peak.curvature() < 0) {
      // The peak moves in time.
      sum.addSquare(-sign * multiple * push.share / peak.curvature(), other);
    }
    if (push.share < 1) {
      push.before.changes(reduction, other);
      for (int d = 0; d < level.length; d++) {
        level[d] -= sign * other[d];
      }
      sum.addSquare(sign * multiple * push.bend, level);
    }
    return push.before.addCurvature(multiple * (1 - push.share), reduction, sum);
  }
}
