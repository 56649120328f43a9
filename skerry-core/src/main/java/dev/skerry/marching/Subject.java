package dev.skerry.marching;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Metric;
import dev.skerry.domain.Domain;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.PointFunction;
import dev.skerry.work.Workers;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What is searched.
 *
 * @param turnsInPeriod the periods of the forcing in the model's response period
 * @param levels the reference system first, then by rising radius
 * @param hints states that the study gives to start from
 */
public record Subject(
    OdeModel model,
    Metric.Kind measure,
    Stations stations,
    int turnsInPeriod,
    List<PeriodicLevel> levels,
    List<double[]> hints,
    OptionalDouble limit,
    Workers workers) {

  public Domain domain(double radius) {
    return Domain.of(model.parameters(), radius);
  }

  /** The least radius within which the realisation of a motion lies. */
  public double radiusOf(Motion motion) {
    return domain(1).norm(Domain.coordinates(motion.theta()));
  }

  /** θ at a value of the swept parameter, for the realisation with these coordinates. */
  public static double[] theta(double at, double[] coordinates) {
    double[] theta = Domain.theta(coordinates, 1);
    theta[ParameterSpace.SWEEP] = at;
    return theta;
  }

  public List<KnownOrbit> orbits() {
    return levels.stream().flatMap(level -> level.orbits().stream()).toList();
  }

  /** Whether a motion is of the sort that the periodic envelope holds. */
  public boolean isResponse(Motion motion) {
    return motion.laps() > 0 && (model.selfExcited() || turnsInPeriod % motion.laps() == 0);
  }

  /** A known orbit as a motion, whether it lasts or not. */
  public Motion motionOf(KnownOrbit orbit) {
    int laps =
        model.selfExcited()
            ? 1
            : (int) Math.round(turnsInPeriod * orbit.period() / model.period(orbit.theta()));
    return new Motion(
        Motion.Fate.CYCLE,
        orbit.theta(),
        orbit.state(),
        orbit.metric(),
        laps,
        orbit.period() / laps,
        0,
        true);
  }

  /** θ of the reference system at a value of the swept parameter. */
  public double[] referenceAt(double at) {
    double[] theta = new double[model.parameters().size()];
    theta[0] = at;
    return theta;
  }

  /** Whether a motion is a stable orbit of the envelope's sort, or a stable equilibrium. */
  public boolean isPeriodic(Motion motion) {
    return motion.fate() == Motion.Fate.REST || (motion.lasts() && isResponse(motion));
  }

  /** A state on the way from one to another, or the opposite way, that the model can have. */
  public double[] admissible(double[] from, double[] to, double[] theta) {
    for (double share = 1; Math.abs(share) > 0.01; share = share > 0 ? -share : -share / 2) {
      double[] state =
          model
              .constraints()
              .project(
                  share == 1 ? to : Vectors.plus(from, share, Vectors.plus(to, -1, from)), theta);
      if (state != null && model.region().admits(state, 0, theta)) {
        return state;
      }
    }
    return from;
  }

  /** The metric of a motion's first state alone; the largest number if it has none there. */
  public double metricAtStart(Motion motion) {
    double[] q = motion.thetaAndTurnTime();
    PointFunction metric = model.metric();
    metric.bind(q);
    double[] signal = new double[1];
    metric.value(motion.state(), 0, 0, signal, 0);
    double value = Reading.metric(measure, signal[0], signal[0], signal[0] * signal[0]);
    return Double.isFinite(value) ? value : Double.MAX_VALUE;
  }

  public boolean cancelled() {
    return workers.cancelled();
  }

  public Subject with(List<PeriodicLevel> others) {
    return new Subject(model, measure, stations, turnsInPeriod, others, hints, limit, workers);
  }

  /** Whether a free vibration never dies away, so that what lasts depends on the start alone. */
  public boolean isUndamped() {
    return Pace.isUndamped(this);
  }
}
