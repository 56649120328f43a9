package dev.skerry.orbit;

import dev.skerry.model.Kinks.Kind;
import dev.skerry.model.Kinks.Switch;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.equations.SmoothedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds how far the argument of each switch typically ranges, so that it can be smoothed over a
 * fraction of that whatever its units: the median of short, rough simulations across the sweep.
 */
public final class SwitchSizes {
  private static final int PLACES = 7;
  private static final int FORCED_PERIODS = 16;
  private static final int MOST_STEPS = 1500;

  /** For one further simulation, if none of the short ones got past the start. */
  private static final int MOST_STEPS_AT_LENGTH = 30_000;

  /** A forced simulation that ends within this many periods has seen only its start-up. */
  private static final int FEWEST_PERIODS = 2;

  private static final double TOLERANCE = 1e-4;
  private static final double ROUGH_WIDTH = 0.01;

  /** Starts a system that would otherwise rest; it counts only if the motion grows from it. */
  private static final double KICK = 1e-12;

  private final List<Switch> switches;
  private final double @Nullable [] start;
  private boolean pastStartUp;

  /** The sizes that one simulation saw, and whether it ran out of steps during its start-up. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(double[] sizes, boolean early) {}

  private SwitchSizes(List<Switch> switches, double @Nullable [] start) {
    this.switches = switches;
    this.start = start;
  }

  /** The size of each switch's argument; one for an argument that never left zero. */
  public static double[] of(SmoothedModel model, double @Nullable [] start) {
    SwitchSizes search = new SwitchSizes(model.switches(), start);
    // Nothing is known at first. Corners can stay sharp, but a sharp jump would chatter, so each
    // jump is held at its mean.
    double[] widths =
        model.switches().stream()
            .mapToDouble(
                s -> s.kind() == Kind.CORNER ? 1e-60 : s.kind() == Kind.JUMP ? 1e60 : ROUGH_WIDTH)
            .toArray();
    double[] sizes = new double[widths.length];
    Arrays.fill(sizes, 1);
    boolean jumps = model.switches().stream().anyMatch(s -> s.kind() == Kind.JUMP);
    for (int pass = 0; pass < (jumps ? 2 : 1); pass++) {
      search.improve(model.withWidths(widths), sizes);
      Arrays.setAll(widths, i -> ROUGH_WIDTH * sizes[i]);
    }
    return sizes;
  }

  private void improve(SmoothedModel model, double[] sizes) {
    boolean moving = switches.stream().anyMatch(s -> s.moves() && s.kind() != Kind.STAIRS);
    List<double[]> found = moving ? acrossSweep(model) : List.of();
    double[] overDomain = overDomain(model);
    for (int i = 0; i < sizes.length; i++) {
      int index = i;
      double[] known =
          (switches.get(i).moves() ? found : List.of(overDomain))
              .stream()
                  .mapToDouble(each -> each[index])
                  .filter(size -> size > 0)
                  .sorted()
                  .toArray();
      if (known.length > 0 && switches.get(i).kind() != Kind.STAIRS) {
        sizes[i] = known[known.length / 2];
      }
    }
  }

  /**
   * A start-up can be far larger than the steady motion, so it counts only if nothing else does.
   */
  private List<double[]> acrossSweep(SmoothedModel model) {
    List<Sample> samples = new ArrayList<>();
    for (int place = 0; place < PLACES; place++) {
      samples.add(simulate(model, (place + 0.5) / PLACES, MOST_STEPS));
    }
    if (!pastStartUp && samples.stream().allMatch(Sample::early)) {
      samples.add(simulate(model, 0.5, MOST_STEPS_AT_LENGTH));
    }
    pastStartUp |= samples.stream().anyMatch(sample -> !sample.early());
    return samples.stream()
        .filter(sample -> !(pastStartUp && sample.early()))
        .map(Sample::sizes)
        .toList();
  }

  /** For the arguments that depend on parameters alone. */
  private double[] overDomain(SmoothedModel model) {
    Extent extent = new Extent(model);
    double[] state = new double[model.stateNames().size()];
    double radius = model.parameters().text().tolerances().radius();
    for (int place = 0; place <= PLACES; place++) {
      double[] theta = model.parameters().reference((double) place / PLACES);
      for (int k = ParameterSpace.FIRST_UNCERTAIN; k < theta.length; k++) {
        theta[k] =
            radius * Math.cos(place * (k + 0.3)) / Math.sqrt(model.parameters().uncertainCount());
      }
      extent.add(theta, state, 0);
    }
    return extent.sizes();
  }

  private Sample simulate(SmoothedModel model, double fraction, int mostSteps) {
    double[] theta = model.parameters().reference(fraction);
    TimeIntegration integration = new TimeIntegration(model, theta, TOLERANCE, mostSteps);
    double[] state = start == null ? new double[model.stateNames().size()] : start.clone();
    double period = model.selfExcited() ? 1 : model.period(theta);
    boolean rests = true;
    for (double phase : new double[] {0.137, 0.618}) {
      rests &= largest(integration.rate(phase * period, state)) < 1e-40;
    }
    if (rests) {
      Arrays.setAll(state, i -> state[i] + KICK);
    }
    double rate = integration.fastestRate(0, state);
    double span = model.selfExcited() ? 1e3 / (rate > 0 ? rate : 1) : FORCED_PERIODS * period;
    List<double[]> states = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    TimeIntegration.End end =
        integration.advance(
            state,
            0,
            span,
            step -> {
              for (double part : new double[] {0.3, 0.6, 1}) {
                double time = step.from() + part * (step.to() - step.from());
                states.add(step.state(time));
                times.add(time);
              }
              return true;
            });
    Extent extent = new Extent(model);
    if (end.stop() != TimeIntegration.Stop.BROKE_DOWN && isTypical(states, rests)) {
      for (int k = 0; k < states.size(); k++) {
        // The start-up transient can be far larger than the steady motion.
        if (times.get(k) >= end.time() / 2) {
          extent.add(theta, states.get(k), times.get(k) / period);
        }
      }
    }
    boolean early =
        !model.selfExcited()
            && end.stop() == TimeIntegration.Stop.STEP_LIMIT
            && end.time() < FEWEST_PERIODS * period;
    return new Sample(extent.sizes(), early);
  }

  /** Not if the motion is still growing fast, has died out, or is only the echo of the kick. */
  private static boolean isTypical(List<double[]> states, boolean kicked) {
    int split = 3 * states.size() / 4;
    double early = states.stream().limit(split).mapToDouble(SwitchSizes::largest).max().orElse(0);
    double late = states.stream().skip(split).mapToDouble(SwitchSizes::largest).max().orElse(0);
    return late <= 4 * early && late > 1e-4 * early && !(kicked && late < 100 * KICK);
  }

  private static double largest(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).max().orElse(0);
  }

  /** The range of each argument, stretched to include zero, where it switches. */
  private static final class Extent {
    private final SmoothedModel model;
    private final double[] low;
    private final double[] high;

    private Extent(SmoothedModel model) {
      this.model = model;
      low = new double[model.switches().size()];
      high = new double[low.length];
    }

    private void add(double[] theta, double[] state, double phase) {
      double[] q = Arrays.copyOf(theta, theta.length + (model.selfExcited() ? 1 : 0));
      Arrays.fill(q, theta.length, q.length, 1);
      double[] arguments = model.switchArguments(q, state, phase);
      for (int i = 0; i < low.length; i++) {
        if (Double.isFinite(arguments[i])) {
          low[i] = Math.min(low[i], arguments[i]);
          high[i] = Math.max(high[i], arguments[i]);
        }
      }
    }

    private double[] sizes() {
      double[] sizes = new double[low.length];
      Arrays.setAll(sizes, i -> high[i] - low[i]);
      return sizes;
    }
  }
}
