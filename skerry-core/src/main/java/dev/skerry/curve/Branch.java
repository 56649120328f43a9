package dev.skerry.curve;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Step;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A followed curve.
 *
 * @param seed a point on it, which is all that there is if it has no steps
 */
public record Branch(
    List<Step<Solution>> steps, Solution seed, Ending firstEnding, Ending lastEnding) {

  /** Its first point. */
  public Solution first() {
    return steps.isEmpty() ? seed : steps.get(0).from();
  }

  /** Its last point. */
  public Solution last() {
    return steps.isEmpty() ? seed : steps.get(steps.size() - 1).to();
  }

  /** Whether it is a loop. */
  public boolean closed() {
    return lastEnding == Ending.CLOSED;
  }

  /** Those of its two ends at which it ends for this reason. */
  public Stream<Solution> ends(Ending reason) {
    return Stream.concat(
        Stream.of(first()).filter(end -> firstEnding == reason),
        Stream.of(last()).filter(end -> lastEnding == reason));
  }

  /** Its solved points, in order. */
  public List<Solution> nodes() {
    List<Solution> nodes = new ArrayList<>(steps.size() + 1);
    nodes.add(first());
    steps.forEach(step -> nodes.add(step.to()));
    return nodes;
  }

  /** The solved point with the largest metric. */
  public Solution highest() {
    return Collections.max(nodes(), Comparator.comparingDouble(Solution::metric));
  }

  /** The solved point with the largest oscillation. */
  public Solution widest() {
    return Collections.max(nodes(), Comparator.comparingDouble(Solution::oscillation));
  }

  public Branch withSteps(List<Step<Solution>> others) {
    return new Branch(others, seed, firstEnding, lastEnding);
  }

  /** The swept parameter over a step. */
  public static Cubic sweep(Step<Solution> step) {
    return step.cubic(step.from().basis().size());
  }

  /** The metric over a step. */
  public static Cubic metric(Step<Solution> step) {
    Solution from = step.from();
    Solution to = step.to();
    return step.cubic(from.metric(), from.metricSlope(), to.metric(), to.metricSlope());
  }

  /** θ at a fraction of a step. */
  public static double[] theta(Step<Solution> step, double fraction) {
    double[] theta = step.from().theta().clone();
    theta[ParameterSpace.SWEEP] = sweep(step).at(fraction);
    if (step.from().stationarity() != null) {
      Scalars layout = new Scalars(theta.length - ParameterSpace.FIRST_UNCERTAIN);
      double radius = scalar(step, Scalars.RADIUS).at(fraction);
      for (int j = 0; j < layout.axes(); j++) {
        theta[ParameterSpace.FIRST_UNCERTAIN + j] =
            radius * scalar(step, layout.place(j)).at(fraction);
      }
    }
    return theta;
  }

  /** One of the problem's scalars over a step. */
  public static Cubic scalar(Step<Solution> step, int index) {
    return step.cubic(step.from().basis().size() + index);
  }

  /** Into how many straight lines a step must be cut to look smooth, on either kind of axis. */
  public static int divisions(Step<Solution> step, Interval range, double typical) {
    double height = Math.min(typical, 6 * Math.abs(step.from().metric()) + 0.005 * typical);
    // A metric that hardly varies is drawn on an axis that does not start at zero.
    double variation = Math.abs(step.to().metric() - step.from().metric()) + sag(metric(step));
    height = Math.min(height, Math.max(60 * variation, 0.005 * typical));
    double sag = Math.max(sag(sweep(step)) / range.span(), sag(metric(step)) / height);
    return (int) Math.max(1, Math.min(12, Math.ceil(Math.sqrt(sag / 3e-4))));
  }

  private static double sag(Cubic cubic) {
    return Math.max(Math.abs(cubic.c()), Math.abs(cubic.c() + 3 * cubic.d())) / 4;
  }

  /** Whether a monitor changes sign over a step; a zero at a node counts for one step only. */
  public static boolean changesSign(Step<Solution> step, ToDoubleFunction<Solution> monitor) {
    return monitor.applyAsDouble(step.from()) < 0 != monitor.applyAsDouble(step.to()) < 0;
  }
}
