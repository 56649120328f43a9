package dev.skerry.equilibrium;

import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.orbit.collocation.Guesses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stretch of simulated motion from time zero, kept as a polynomial for each step. */
public final class Trace {
  private static final int DEGREE = 5;
  private static final int MOST_INTERVALS = 200;

  private final double[] times;
  private final List<double[][]> samples = new ArrayList<>();

  public Trace(TimeIntegration integration, double[] start, double duration) {
    List<Double> ends = new ArrayList<>(List.of(0.0));
    integration.advance(
        start,
        0,
        duration,
        step -> {
          double[][] states = new double[DEGREE + 1][];
          Arrays.setAll(
              states, k -> step.state(step.from() + (step.to() - step.from()) * k / DEGREE));
          samples.add(states);
          return ends.add(step.to());
        });
    times = ends.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The whole stretch as one period, on a mesh that is fine where the steps were short. */
  public Orbit orbit(Guesses guesses, double[] theta) {
    int steps = times.length - 1;
    double period = times[steps];
    double[] ends = new double[Math.max(12, Math.min(MOST_INTERVALS, steps)) + 1];
    for (int i = 0; i < ends.length - 1; i++) {
      double position = (double) steps * i / (ends.length - 1);
      int step = (int) position;
      ends[i] = (times[step] + (position - step) * (times[step + 1] - times[step])) / period;
    }
    ends[ends.length - 1] = 1;
    return guesses.sampled(ends, phase -> state(phase * period), period, theta);
  }

  private double[] state(double time) {
    int found = Arrays.binarySearch(times, time);
    int step = Math.max(0, Math.min(samples.size() - 1, found >= 0 ? found : -found - 2));
    double x = DEGREE * (time - times[step]) / (times[step + 1] - times[step]);
    double[][] states = samples.get(step);
    double[] state = new double[states[0].length];
    for (int k = 0; k <= DEGREE; k++) {
      double lagrange = 1;
      for (int other = 0; other <= DEGREE; other++) {
        lagrange *= other == k ? 1 : (x - other) / (k - other);
      }
      for (int j = 0; j < state.length; j++) {
        state[j] += lagrange * states[k][j];
      }
    }
    return state;
  }
}
