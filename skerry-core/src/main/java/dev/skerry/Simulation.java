package dev.skerry;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.simulation.Dwell;
import dev.skerry.simulation.Gauge;
import dev.skerry.simulation.Shaker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Integrates one realisation of a study in time. It shares only the equations with {@code
 * Skerry.run}, so it is an independent check of that, and it shows only what is stable. Immutable.
 *
 * <p>Kinks stay sharp. Only if the motion sticks to a switch, as under dry friction, is the whole
 * call repeated with the switches very narrowly smoothed. A large structure is reduced to its
 * modes, and always smoothed so.
 *
 * <pre>{@code
 * List<Simulation.Response> upAndDown = Simulation.of(study).sweep(Map.of("c", -0.1), 100);
 * }</pre>
 */
public final class Simulation {
  private static final int MOST_STEPS = 10_000;
  private static final int MOST_PERIODS = 2_000;
  private static final int SAMPLES_IN_A_PERIOD = 64;

  /** A structure with more coordinates is integrated in its modes. */
  private static final int LARGEST_WHOLE = 24;

  /** The smoothing that stands in for a sharp switch; an implicit integrator can afford it. */
  private static final double NARROW = 1e-6;

  /** What a motion came to. */
  public enum Motion {
    /** It repeats. */
    PERIODIC,
    /** It died away. */
    AT_REST,
    /** It did not repeat in the time allowed: it is slow, quasi-periodic or chaotic. */
    UNSETTLED,
    /** It grew without bound, or left the domain of the equations. */
    ESCAPED
  }

  /**
   * One stop of a sweep.
   *
   * @param rising whether the swept parameter was going up
   * @param metric over one period, or over 50 turns if unsettled; NaN after an escape
   * @param period NaN unless the motion is periodic
   */
  public record Response(boolean rising, double at, Motion motion, double metric, double period) {}

  /**
   * The motion from an orbit. After an escape the lists end with the last whole period.
   *
   * @param states the values of each state at the times
   * @param signal the metric's expression at the times
   * @param metrics the metric over each period
   * @param closure how far from its start the first period ends, against the swing of the states
   */
  public record History(
      List<Double> times,
      Map<String, List<Double>> states,
      List<Double> signal,
      List<Double> metrics,
      double closure) {}

  private final Study study;
  private final TimeModel timeModel;
  private final OdeModel model;
  private final double @Nullable [] start;
  private final boolean sharp;

  private Simulation(Study study, boolean sharp) {
    this.study = study;
    Optional<TimeModel> reduced = reduced(study);
    this.sharp = sharp && reduced.isEmpty();
    if (reduced.isPresent()) {
      timeModel = reduced.get();
      start = study.startState().isEmpty() ? null : timeModel.state(study.startState());
    } else {
      Models models =
          sharp
              ? Models.sharp(study)
              : Models.compile(
                  study.toBuilder().smoothing(NARROW).method(Method.COLLOCATION).build());
      timeModel = new TimeModel(models.model());
      start = models.startState();
    }
    model = timeModel.model();
  }

  /** A large structure in its modes, with half as many again as its low frequencies need. */
  private static Optional<TimeModel> reduced(Study study) {
    Structure structure = study.structure();
    if (structure == null || structure.size() <= LARGEST_WHOLE || study.frequency() == null) {
      return Optional.empty();
    }
    Study balanced = study.toBuilder().smoothing(NARROW).method(Method.HARMONIC_BALANCE).build();
    return Optional.ofNullable(Models.compile(balanced).balance())
        .flatMap(balance -> TimeModel.reduced(study, balance))
        .map(model -> model.finer().orElse(model));
  }

  /**
   * Compiles the model of a study.
   *
   * @throws InvalidStudyException if the model has a fault
   */
  public static Simulation of(Study study) {
    return new Simulation(study, true);
  }

  /**
   * Sweeps up through the range and down again, waiting at each stop for the motion to settle.
   *
   * @param epsilon the realisation; an uncertain parameter that is absent has its reference value
   * @param steps the number of equal steps that cross the range
   */
  public List<Response> sweep(Map<String, Double> epsilon, int steps) {
    Shaker shaker = new Shaker(model, study.to() - study.from(), start);
    List<Response> responses = new ArrayList<>();
    boolean moves =
        addLeg(responses, shaker, epsilon, study.from(), true, steps)
            && addLeg(responses, shaker, epsilon, study.to(), false, steps);
    return moves ? List.copyOf(responses) : new Simulation(study, false).sweep(epsilon, steps);
  }

  /**
   * Sweeps the realisation of a computed orbit up from that orbit, and then down from it. This is
   * the way to reach an isola, which no sweep from the ends of the range can enter.
   */
  public List<Response> sweepFrom(Point orbit, int steps) {
    return sweepFrom(launch(orbit), steps);
  }

  /** Sweeps the realisation of a steady motion up from that motion, and then down from it. */
  public List<Response> sweepFrom(SteadyMotion motion, int steps) {
    return sweepFrom(launch(motion), steps);
  }

  private List<Response> sweepFrom(Launch launch, int steps) {
    List<Response> responses = new ArrayList<>();
    for (boolean rising : new boolean[] {true, false}) {
      Shaker shaker = new Shaker(model, study.to() - study.from(), stateOf(launch));
      if (!addLeg(responses, shaker, launch.epsilon, launch.at, rising, steps)) {
        return new Simulation(study, false).sweepFrom(launch, steps);
      }
    }
    return List.copyOf(responses);
  }

  /** Integrates from a computed orbit, undisturbed, for a number of its periods. */
  public History follow(Point orbit, int periods) {
    return follow(launch(orbit), periods);
  }

  /**
   * Replays a steady motion or an escape, for a number of periods of the forcing or, without one,
   * of its own turns.
   */
  public History follow(SteadyMotion motion, int periods) {
    return follow(launch(motion), periods);
  }

  private History follow(Launch launch, int periods) {
    requireCount("periods", periods, MOST_PERIODS);
    double[] theta = theta(launch.at, launch.epsilon);
    double period = model.selfExcited() ? launch.period : model.period(theta);
    TimeIntegration integration = new TimeIntegration(model, theta, 1e-11, 300_000);
    List<double[]> samples = new ArrayList<>(List.of(stateOf(launch)));
    List<Double> metrics = new ArrayList<>();
    while (metrics.size() < periods) {
      Gauge gauge = new Gauge(model, theta, period);
      TimeIntegration.Samples turn =
          integration.sample(
              samples.get(samples.size() - 1), 0, period, SAMPLES_IN_A_PERIOD, gauge::read);
      if (sharp && turn.end().stop() == TimeIntegration.Stop.STEP_LIMIT) {
        return new Simulation(study, false).follow(launch, periods);
      }
      if (turn.end().stop() != TimeIntegration.Stop.ARRIVED) {
        break;
      }
      samples.addAll(turn.states().subList(1, SAMPLES_IN_A_PERIOD + 1));
      metrics.add(measure(gauge));
    }
    Gauge gauge = new Gauge(model, theta, period);
    List<Double> times = new ArrayList<>();
    List<Double> signal = new ArrayList<>();
    for (double[] sample : samples) {
      double time = times.size() * period / SAMPLES_IN_A_PERIOD;
      times.add(time);
      signal.add(gauge.signal(time, sample));
    }
    Map<String, List<Double>> states = new LinkedHashMap<>();
    for (double[] sample : samples) {
      timeModel
          .shown(sample)
          .forEach(
              (name, value) -> states.computeIfAbsent(name, key -> new ArrayList<>()).add(value));
    }
    states.replaceAll((name, values) -> List.copyOf(values));
    return new History(
        List.copyOf(times),
        Collections.unmodifiableMap(states),
        List.copyOf(signal),
        List.copyOf(metrics),
        metrics.isEmpty() ? Double.POSITIVE_INFINITY : closure(states));
  }

  private static double closure(Map<String, List<Double>> states) {
    double worst = 0;
    for (List<Double> values : states.values()) {
      List<Double> turn = values.subList(0, SAMPLES_IN_A_PERIOD + 1);
      double high = Collections.max(turn);
      double low = Collections.min(turn);
      double swing = high - low + 0.01 * Math.abs(high + low) + Double.MIN_NORMAL;
      worst = Math.max(worst, Math.abs(turn.get(SAMPLES_IN_A_PERIOD) - turn.get(0)) / swing);
    }
    return worst;
  }

  /** Adds the stops from a value to one end of the range; false if it sticks to a sharp switch. */
  private boolean addLeg(
      List<Response> responses,
      Shaker shaker,
      Map<String, Double> epsilon,
      double first,
      boolean rising,
      int steps) {
    requireCount("steps", steps, MOST_STEPS);
    double last = rising ? study.to() : study.from();
    int count =
        (int) Math.ceil(steps * Math.abs(last - first) / (study.to() - study.from()) - 1e-9);
    for (int n = 0; n <= count; n++) {
      double at = n == count ? last : first + (last - first) * n / count;
      Dwell dwell = shaker.dwell(theta(at, epsilon));
      boolean stalled = dwell.outcome() == Dwell.Outcome.STALLED;
      if (stalled && sharp) {
        return false;
      }
      Motion motion = stalled ? Motion.UNSETTLED : Motion.valueOf(dwell.outcome().name());
      double metric = stalled || motion == Motion.ESCAPED ? Double.NaN : measure(dwell.measure());
      responses.add(new Response(rising, at, motion, metric, dwell.period()));
    }
    return true;
  }

  private double measure(Gauge gauge) {
    return switch (study.measure()) {
      case MAX -> gauge.high();
      case MIN -> gauge.low();
      case ABS -> Math.max(gauge.high(), -gauge.low());
      case PEAK_TO_PEAK -> gauge.high() - gauge.low();
      case RMS -> gauge.rms();
    };
  }

  private double[] theta(double at, Map<String, Double> epsilon) {
    List<String> uncertain = study.uncertain();
    epsilon.forEach(
        (name, value) -> {
          if (!uncertain.contains(name)) {
            throw new InvalidStudyException(
                    "epsilon", "\"" + name + "\" is not among uncertainty.parameters")
                .suggesting(name, uncertain);
          }
          StudyRules.requireFinite("epsilon", value);
        });
    return model
        .parameters()
        .theta(
            at, uncertain.stream().mapToDouble(name -> epsilon.getOrDefault(name, 0.0)).toArray());
  }

  /** Where an integration begins. */
  private record Launch(
      double at, Map<String, Double> epsilon, Map<String, Double> state, double period) {}

  private Launch launch(Point point) {
    Waveform orbit = point.orbit();
    if (orbit == null) {
      throw new InvalidStudyException("orbit", "this point is interpolated, and has no orbit");
    }
    Launch launch = new Launch(point.at(), point.epsilon(), orbit.start(), point.period());
    requireStates(launch);
    return timeModel.isTruncated()
        ? new Launch(
            point.at(),
            point.epsilon(),
            timeModel.named(SteadyStudy.completedState(study, timeModel, point)),
            point.period())
        : launch;
  }

  private Launch launch(SteadyMotion motion) {
    List<Double> times = motion.history().times();
    double turn = times.isEmpty() ? 1 : times.get(times.size() - 1) / 100;
    return new Launch(motion.at(), motion.epsilon(), motion.state(), motion.period().orElse(turn));
  }

  private double[] stateOf(Launch launch) {
    requireStates(launch);
    return timeModel.state(launch.state);
  }

  private void requireStates(Launch launch) {
    if (!timeModel.fits(launch.state.keySet())) {
      throw new InvalidStudyException("orbit", "its states are not those of this study's model");
    }
  }

  private static void requireCount(String key, int count, int most) {
    if (count < 1 || count > most) {
      throw new InvalidStudyException(key, "the number must lie between 1 and " + most);
    }
  }
}
