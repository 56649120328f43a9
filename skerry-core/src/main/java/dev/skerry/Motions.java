package dev.skerry;

import dev.skerry.design.Escape;
import dev.skerry.design.Hazard;
import dev.skerry.design.MarchedPeak;
import dev.skerry.marching.Motion;
import dev.skerry.steady.Portrait;
import dev.skerry.steady.Pursuit;
import dev.skerry.steady.SteadyFindings;
import dev.skerry.steady.SteadyLevel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The steady motions of a run that are worse than its periodic orbits, as hazards to follow. */
record Motions(Result result, Optional<SteadyResults> search) {
  /** The steps for differences: as a share of a parameter, and of the radius. */
  static final double DIFFERENCE = 0.01;

  private static final double DIFFERENCE_IN_DOMAIN = 0.3;

  /** The motion above the periodic peak at a radius, if there is one, in the run's own model. */
  List<Hazard> at(double radius) {
    return search.stream()
        .flatMap(
            own ->
                at(
                    radius,
                    own.timeModel(),
                    new double[own.timeModel().model().parameters().size()],
                    new double[0])
                    .stream())
        .toList();
  }

  /**
   * The same in the model of an extended study.
   *
   * @param centre θ of this run's reference system in that model
   * @param differences the steps in the entries of θ that the extension adds
   */
  List<Hazard> at(double radius, TimeModel target, double[] centre, double[] differences) {
    if (search.isEmpty() || WorstMotion.of(result, radius).marched().isEmpty()) {
      return List.of();
    }
    TimeModel source = search.get().timeModel();
    SteadyFindings findings = search.get().findings();
    int states = source.model().stateNames().size();
    TimeModel alike =
        Stream.iterate(
                Optional.of(target),
                Optional::isPresent,
                coarse -> coarse.flatMap(TimeModel::finer))
            .flatMap(Optional::stream)
            .filter(model -> model.model().stateNames().size() == states)
            .findFirst()
            .orElse(null);
    if (alike == null) {
      return List.of();
    }
    double[] steps = new double[centre.length];
    Arrays.fill(steps, DIFFERENCE_IN_DOMAIN * radius);
    System.arraycopy(differences, 0, steps, steps.length - differences.length, differences.length);
    return findings.levels().stream()
        .filter(level -> level.radius() == radius)
        .flatMap(level -> level.peak().stream())
        .map(Portrait::motion)
        .map(motion -> Pursuit.padded(motion, centre, alike.state(source.named(motion.state()))))
        .map(motion -> MarchedPeak.of(findings.pursuit().in(alike.model()), motion, steps))
        .toList();
  }

  /** Those of the largest radius, with the escapes and the nearest motion that breaks the limit. */
  List<Hazard> all(double limit) {
    if (search.isEmpty()) {
      return List.of();
    }
    SteadyFindings findings = search.get().findings();
    SteadyLevel widest = findings.levels().get(findings.levels().size() - 1);
    double[] steps = new double[search.get().timeModel().model().parameters().size()];
    Arrays.fill(steps, DIFFERENCE_IN_DOMAIN * widest.radius());
    List<Hazard> hazards = new ArrayList<>(at(widest.radius()));
    Admissible admissible = result.admissible();
    Stream.concat(
            findings
                .nearestViolation()
                .filter(found -> admissible != null && admissible.motion() != null)
                .stream(),
            widest.escape().stream())
        .map(Portrait::motion)
        .map(
            motion ->
                motion.fate() == Motion.Fate.RUNAWAY
                    ? Escape.at(motion.theta(), limit)
                    : MarchedPeak.of(findings.pursuit(), motion, steps))
        .forEach(hazards::add);
    return hazards;
  }
}
