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
  /** Below this share of the width, the inverse of the corner is lost in rounding. */
  private static final double LEAST_GAP = 1e-8;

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
   * @param share how far the place follows the turn: one, unless that is within the corner
   * @param bend the derivative of that share in the turn's level
   */
  record Push(Hold before, Barriers.Turn turn, double share, double bend) {}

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

  /**
   * The place from which a barrier that rises from a trough meets the slider. It is this one,
   * unless the trough lies within the corner: then it is one from which the corner leads to this,
   * so that the rise goes on where it broke off, however shallow the trough.
   */
  Hold from(Barriers.Turn trough) {
    int sign = Sliders.sign(trough.side());
    double width = barriers.width(slider);
    double gap = sign * place - trough.level();
    if (!(gap < width)) {
      return this;
    }
    if (gap <= LEAST_GAP * width) {
      return moved(sign * (trough.level() - width), trough, 1, 0);
    }
    double x = Ramp.inverse(gap, width);
    double slope = Ramp.slope(x, width);
    return moved(
        sign * (trough.level() + x),
        trough,
        1 - 1 / slope,
        -Ramp.bend(x, width) / Math.pow(slope, 3));
  }

  /** The place after a barrier has risen to a peak; this one if it is not reached. */
  Hold after(Barriers.Turn peak) {
    int sign = Sliders.sign(peak.side());
    double width = barriers.width(slider);
    double excess = peak.level() - sign * place;
    if (!(excess > -width)) {
      return this;
    }
    double to = excess < width ? place + sign * Ramp.value(excess, width) : sign * peak.level();
    return moved(to, peak, Ramp.slope(excess, width), Ramp.bend(excess, width));
  }

  private Hold moved(double to, Barriers.Turn turn, double share, double bend) {
    return new Hold(orbit, barriers, slider, to, new Push(this, turn, share, bend));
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
    barriers.signal.select(by.turn.output());
    double[] sum = barriers.signal.gradientAt(by.turn.phase());
    for (int i = 0; i < sum.length; i++) {
      sum[i] *= Sliders.sign(by.turn.side()) * by.share;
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
    Barriers.Turn turn = push.turn;
    int sign = Sliders.sign(turn.side());
    double[] level = new double[reduction.count()];
    double[] other = new double[reduction.count()];
    Signal signal = barriers.signal;
    signal.select(turn.output());
    signal.addHessian(sign * multiple * push.share, turn.phase(), reduction, sum);
    signal.gradients(turn.phase(), reduction, level, other);
    if (turn.curvature() != 0) { // The turn moves in time.
      sum.addSquare(-sign * multiple * push.share / turn.curvature(), other);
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
