package dev.skerry.marching;

import dev.skerry.continuation.Vectors;
import dev.skerry.linear.DenseLu;
import dev.skerry.linear.Eigenvalues;
import dev.skerry.linear.RowMatrices;
import dev.skerry.model.PointFunction;
import dev.skerry.orbit.Equilibria;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Newton's method for the fixed points of a return map, with derivatives by differences. */
public final class Shooting {
  private static final int MOST_ITERATIONS = 12;
  private static final int MOST_SETBACKS = 2;

  /** In swings: derivatives serve this far from where they were taken, while Newton converges. */
  private static final double REUSED = 0.005;

  /** Derivatives take a turn for each state, so larger models go further on secants. */
  private static final int STATES_FOR_A_SECANT = 4;

  private final Flow flow;
  private final Chart chart;
  private final int size;
  private final double[] monodromy;
  private final double[] factors;
  private final int[] pivots;
  private final Eigenvalues eigenvalues;
  private final double[] real;
  private final double[] imaginary;

  public Shooting(Flow flow) {
    this.flow = flow;
    chart = flow.chart;
    size = chart.dimension();
    monodromy = new double[size * size];
    factors = new double[size * size];
    pivots = new int[size];
    eigenvalues = new Eigenvalues(size);
    real = new double[size];
    imaginary = new double[size];
  }

  /** The cycle near a place that closes after so many laps, or after a divisor of them. */
  public Optional<Cycle> cycle(double[] guess, int laps) {
    return cycle(guess, laps, MOST_ITERATIONS, MOST_SETBACKS);
  }

  /** The same from a poor guess, from which the first steps need not shrink. */
  public Optional<Cycle> fromAfar(double[] guess, int laps) {
    return cycle(guess, laps, 2 * MOST_ITERATIONS, 2 * MOST_ITERATIONS);
  }

  private Optional<Cycle> cycle(double[] guess, int laps, int mostIterations, int mostSetbacks) {
    double swing = Math.max(flow.swing(), 0.02);
    // Adaptive steps make the map rough, on the scale of their tolerance.
    double difference = swing * (flow.isAdaptive() ? Math.sqrt(flow.tolerance) / 10 : 1e-6);
    double precision = Math.max(swing * Math.min(flow.tolerance, 1e-4), difference / 3);
    double[] place = guess;
    double lastLength = Double.POSITIVE_INFINITY;
    double sinceDerivatives = Double.POSITIVE_INFINITY;
    boolean converging = true;
    double[] taken = {};
    double[] lastImage = {};
    int secants = size;
    for (int iteration = 0, setbacks = 0;
        iteration < mostIterations + size / STATES_FOR_A_SECANT;
        iteration++) {
      double[] image = image(place, laps);
      if (image.length == 0) {
        break;
      }
      if (sinceDerivatives > (converging ? REUSED * swing : 0) + 10 * precision) {
        boolean anew = ++secants >= size / STATES_FOR_A_SECANT || lastLength < REUSED * swing;
        if (anew) {
          sinceDerivatives = 0;
          secants = 0;
        }
        boolean regular =
            anew ? differentiate(place, image, laps, difference) : update(taken, lastImage, image);
        if (!regular) {
          break;
        }
      }
      double[] step = new double[size];
      for (int j = 0; j < size; j++) {
        step[j] = place[j] - image[j];
      }
      DenseLu.solve(factors, size, pivots, step);
      double length = Chart.distance(step, new double[size]);
      if (!(length < 30 * swing) || (length > 0.9 * lastLength && ++setbacks > mostSetbacks)) {
        break;
      }
      taken = Vectors.times(Math.min(1, 0.5 * swing / length), step);
      place = Vectors.plus(place, 1, taken);
      lastImage = image;
      // Secants say too little of the multipliers.
      if (length < precision && secants == 0) {
        return measured(place, laps, 30 * precision);
      }
      sinceDerivatives += length;
      converging = length < 0.2 * lastLength;
      lastLength = length;
    }
    return Optional.empty();
  }

  /** Empty if a turn does not return. */
  private double[] image(double[] place, int laps) {
    double[] state = chart.state(place);
    for (int lap = 0; lap < laps; lap++) {
      if (flow.turn(state) != Flow.End.RETURNED) {
        return new double[0];
      }
    }
    return chart.place(flow.beside(state, chart.state(place)));
  }

  private boolean differentiate(double[] place, double[] image, int laps, double difference) {
    for (int column = 0; column < size; column++) {
      double[] moved = place.clone();
      moved[column] += difference;
      double[] other = image(moved, laps);
      if (other.length == 0 || flow.subject.cancelled()) {
        return false;
      }
      for (int row = 0; row < size; row++) {
        monodromy[row * size + column] = (other[row] - image[row]) / difference;
      }
    }
    return factor();
  }

  /** Broyden's update: the least change of the derivatives that agrees with the last step. */
  private boolean update(double[] step, double[] lastImage, double[] image) {
    double squared = RowMatrices.dot(step, 0, step, 0, size);
    for (int row = 0; row < size; row++) {
      double miss =
          image[row] - lastImage[row] - RowMatrices.dot(monodromy, row * size, step, 0, size);
      for (int column = 0; column < size; column++) {
        monodromy[row * size + column] += miss * step[column] / squared;
      }
    }
    return factor();
  }

  private boolean factor() {
    // The small shift keeps a neutral direction from making the matrix singular.
    Arrays.setAll(factors, at -> monodromy[at] - (at % (size + 1) == 0 ? 1 + 1e-7 : 0));
    return DenseLu.factor(factors, size, pivots) != 0;
  }

  private Optional<Cycle> measured(double[] place, int laps, double same) {
    if (!eigenvalues.compute(monodromy, real, imaginary)) {
      return Optional.empty();
    }
    double largest = 0;
    for (int j = 0; j < size; j++) {
      largest = Math.max(largest, Math.hypot(real[j], imaginary[j]));
    }
    return closed(place, laps, same, Math.pow(largest, 1.0 / laps));
  }

  /** The cycle through a place, which it is known to return to within so many laps. */
  Optional<Cycle> closed(double[] anyCopy, int laps, double same, double growth) {
    double[] place =
        flow.model.angles().isEmpty()
            ? anyCopy
            : chart.place(flow.turnedBack(chart.state(anyCopy)));
    List<double[]> places = new ArrayList<>(List.of(place));
    double[] state = chart.state(place);
    flow.survey(state);
    while (places.size() < laps
        && (laps % places.size() != 0
            || Chart.distance(chart.place(flow.beside(state, chart.state(place))), place) > same)) {
      places.add(chart.place(state));
      flow.turn(state);
    }
    if (flow.model.selfExcited() && flow.swing() <= 1e-3) {
      return Optional.empty();
    }
    double period = flow.reading.time();
    flow.assumePeriod(period);
    flow.reading.clear();
    for (int lap = 0; lap < places.size(); lap++) {
      if (flow.turnWithinBounds(state) == Flow.End.RAN_AWAY) {
        return Optional.empty();
      }
    }
    double metric = flow.reading.metric(flow.subject.measure());
    Motion motion =
        new Motion(
            Motion.Fate.CYCLE,
            flow.theta,
            chart.state(place),
            metric,
            places.size(),
            period / places.size(),
            flow.steps,
            false);
    return Double.isFinite(metric)
        ? Optional.of(new Cycle(motion, places, growth, flow.swing()))
        : Optional.empty();
  }

  /** The equilibrium near a state of a system without forcing. */
  public Optional<Cycle> rest(double[] guess) {
    double[] state = new Equilibria(flow.model).near(guess, flow.theta);
    flow.count(100);
    if (state == null || !chart.holds(state)) {
      return Optional.empty();
    }
    PointFunction field = flow.model.field();
    PointFunction.Pattern pattern = field.jacobianPattern();
    double[] entries = new double[pattern.size()];
    double[] jacobian = new double[size * size];
    flow.assumePeriod(flow.span);
    field.bind(flow.q);
    field.jacobian(state, 0, 0, new double[size], 0, entries, 0);
    for (int e = 0; e < entries.length; e++) {
      if (pattern.columns()[e] < size) {
        jacobian[pattern.rows()[e] * size + pattern.columns()[e]] += entries[e];
      }
    }
    if (!eigenvalues.compute(jacobian, real, imaginary)) {
      return Optional.empty();
    }
    double rate = Double.NEGATIVE_INFINITY;
    for (double part : real) {
      rate = Math.max(rate, part);
    }
    double signal = flow.signal(0, state);
    double metric = Reading.metric(flow.subject.measure(), signal, signal, signal * signal);
    Motion motion =
        new Motion(Motion.Fate.REST, flow.theta, state, metric, 0, flow.span, flow.steps, false);
    return Optional.of(new Cycle(motion, List.of(chart.place(state)), Math.exp(rate), 1));
  }
}
