package dev.skerry;

import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.model.ParameterSpace;
import dev.skerry.steady.Doubt;
import dev.skerry.steady.Motion;
import dev.skerry.steady.Portrait;
import dev.skerry.steady.SteadyCheck;
import dev.skerry.steady.SteadyFindings;
import dev.skerry.steady.SteadyLevel;
import dev.skerry.steady.SteadySearch;
import dev.skerry.steady.Subject;
import dev.skerry.steady.Transfer;
import dev.skerry.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Searches for the steady motions of a study, and adds them to its periodic result. */
final class SteadyResults {
  /** The share of the peak by which a structure's modes may miss its orbits. */
  private static final double CONVERGED = 3e-3;

  private final Result periodic;
  private final TimeModel timeModel;
  private final Subject subject;
  private final SteadyFindings findings;
  private boolean converged = true;

  private SteadyResults(Result periodic, TimeModel timeModel, Subject subject) {
    this.periodic = periodic;
    this.timeModel = timeModel;
    this.subject = subject;
    findings = SteadySearch.run(subject);
  }

  /** A structure is given more modes until its orbits, and then its peaks, have converged. */
  static SteadyResults search(Study study, TimeModel model, Result periodic, Workers workers) {
    Subject subject = SteadyStudy.subject(study, model, periodic, workers);
    if (!model.isTruncated()) {
      return new SteadyResults(periodic, model, subject);
    }
    Transfer transfer = Transfer.of(subject);
    TimeModel finer = workers.cancelled() ? null : model.finer().orElse(null);
    if (finer != null && transfer.error() > CONVERGED) {
      return search(study, finer, periodic, workers);
    }
    SteadyResults results = new SteadyResults(periodic, model, transfer.subject());
    results.converged = transfer.error() <= CONVERGED;
    return finer == null
            || results.holdsIn(finer, SteadyStudy.subject(study, finer, periodic, workers))
        ? results
        : search(study, finer, periodic, workers);
  }

  private boolean holdsIn(TimeModel finer, Subject finerSubject) {
    return findings.levels().stream()
        .flatMap(level -> level.peak().stream())
        .map(Portrait::motion)
        .filter(peak -> peak.steps() > 0 && !subject.workers().cancelled())
        .noneMatch(
            peak ->
                Transfer.metricOf(peak, finer.state(timeModel.named(peak.state())), finerSubject)
                    > peak.metric() + 3 * CONVERGED * Math.abs(peak.metric()));
  }

  TimeModel timeModel() {
    return timeModel;
  }

  SteadyFindings findings() {
    return findings;
  }

  Result result() {
    Reference reference = periodic.reference();
    List<Level> levels = new ArrayList<>();
    for (Level level : periodic.levels()) {
      List<DoubleStream> solved =
          level.probes().stream().map(s -> s.bands().stream().mapToDouble(Band::high)).toList();
      levels.add(level.with(steady(findings.levels().get(levels.size() + 1), solved)));
    }
    List<DoubleStream> solved =
        reference.probes().stream()
            .map(p -> p.orbits().stream().mapToDouble(Point::metric))
            .toList();
    List<Gap> gaps = new ArrayList<>(periodic.gaps());
    if (subject.workers().cancelled()) {
      gaps.add(SteadyGaps.cancelled());
    } else {
      if (!converged) {
        gaps.add(SteadyGaps.unconverged());
      }
      for (Doubt doubt : findings.doubts()) {
        Gap gap = SteadyGaps.of(doubt, point(doubt.motion()));
        if (gaps.stream().noneMatch(other -> other.code().equals(gap.code()))) {
          gaps.add(gap);
        }
      }
    }
    return new Result(
        periodic.study(),
        reference.with(steady(findings.levels().get(0), solved)),
        levels,
        periodic.critical(),
        admissible(),
        gaps,
        periodic.notes());
  }

  /** A check of the periodic envelope at a level, joined by one of the steady edge. */
  Check verified(Check check, int level, Sampling sampling) {
    List<double[]> places = sampling.places(subject.model().parameters());
    SteadyCheck steady = findings.check(level + 1);
    List<SteadyCheck.Excess> excesses =
        subject
            .workers()
            .map(
                "steady motions of the samples",
                IntStream.range(0, places.size()).boxed().toList(),
                i ->
                    steady.excess(
                        Domain.coordinates(Domain.theta(places.get(i), check.radius())),
                        sampling.first() + i))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    List<Point> escapes = new ArrayList<>(check.escapes());
    excesses.forEach(excess -> escapes.add(point(excess.motion())));
    return new Check(
        check.radius(),
        check.tried(),
        subject.workers().cancelled() ? check.tried() : check.unfinished(),
        excesses.stream()
            .mapToDouble(SteadyCheck.Excess::share)
            .reduce(check.largestExcess(), Math::max),
        List.copyOf(escapes),
        check.repairs(),
        check.realisations());
  }

  private @Nullable Admissible admissible() {
    Admissible allowed = periodic.admissible();
    Portrait nearest = findings.nearestViolation().orElse(null);
    if (nearest == null || periodic.levels().isEmpty()) {
      return allowed;
    }
    Motion motion = nearest.motion();
    double radius = subject.radiusOf(motion);
    if (allowed != null && allowed.radius() <= radius * (1 + 1e-3)) {
      return allowed;
    }
    double limit = subject.limit().orElseThrow();
    boolean atLimit =
        motion.fate() != Motion.Fate.RUNAWAY && motion.metric() - limit < 0.01 * Math.abs(limit);
    Admissible.Cause cause = atLimit ? Admissible.Cause.PEAK : Admissible.Cause.JUMP;
    return new Admissible(
        radius, radius == 0 ? Admissible.Cause.REFERENCE : cause, point(motion), motion(nearest));
  }

  private Steady steady(SteadyLevel level, List<DoubleStream> solvedAtProbes) {
    List<Steady.Height> probes = new ArrayList<>();
    for (int i = 0; i < solvedAtProbes.size(); i++) {
      double found = level.probes().get(i);
      // The stable curves are drawn through the probe; where they are the edge, it was solved.
      double height =
          solvedAtProbes
              .get(i)
              .filter(solved -> Math.abs(solved - found) < 2e-3 * Math.abs(solved))
              .max()
              .orElse(found);
      probes.add(height(periodic.reference().probes().get(i).at(), height));
    }
    Steady steady =
        Steady.of(
            level.peak().map(this::motion),
            probes,
            level.upper().stream().map(pair -> height(pair[0], pair[1])).toList(),
            spans(level.noStableOrbit()),
            level.starts());
    return level
        .escape()
        .map(escape -> steady.withEscape(motion(escape), spans(level.escapes())))
        .orElse(steady);
  }

  private static Steady.Height height(double at, double height) {
    return Steady.Height.of(
        at, Double.isFinite(height) ? OptionalDouble.of(height) : OptionalDouble.empty());
  }

  private static List<Steady.Span> spans(List<Interval> intervals) {
    return intervals.stream().map(span -> Steady.Span.of(span.from(), span.to())).toList();
  }

  private SteadyMotion motion(Portrait portrait) {
    Motion motion = portrait.motion();
    Point point = point(motion);
    SteadyMotion described =
        SteadyMotion.of(
                kind(portrait),
                motion.at(),
                point.metric(),
                point.epsilon(),
                point.parameters(),
                timeModel.named(motion.state()))
            .withHistory(
                SteadyMotion.History.of(
                    portrait.history().stream().map(sample -> sample[0]).toList(),
                    portrait.history().stream().map(sample -> sample[1]).toList(),
                    Arrays.stream(portrait.axes())
                        .mapToObj(subject.model().stateNames()::get)
                        .toList(),
                    portrait.section().stream().map(pair -> List.of(pair[0], pair[1])).toList()));
    return motion.fate() == Motion.Fate.CYCLE
        ? described.withPeriod(point.period(), motion.laps())
        : described;
  }

  private SteadyMotion.Kind kind(Portrait portrait) {
    return switch (portrait.motion().fate()) {
      case CYCLE ->
          portrait.motion().laps() == 1 || subject.model().selfExcited()
              ? SteadyMotion.Kind.PERIODIC
              : SteadyMotion.Kind.SUBHARMONIC;
      case REST -> SteadyMotion.Kind.REST;
      case RUNAWAY -> SteadyMotion.Kind.ESCAPE;
      case APERIODIC, UNSETTLED ->
          portrait.chaotic() ? SteadyMotion.Kind.CHAOTIC : SteadyMotion.Kind.QUASI_PERIODIC;
    };
  }

  /** A motion in brief. Its period is that of a turn if it does not repeat. */
  private Point point(Motion motion) {
    ParameterSpace parameters = subject.model().parameters();
    boolean deviates = subject.radiusOf(motion) > 0;
    return new Point(
        motion.at(),
        Double.isFinite(motion.metric()) ? motion.metric() : 0,
        motion.turnTime() * Math.max(motion.laps(), 1),
        motion.fate() == Motion.Fate.CYCLE ? Stability.STABLE : Stability.UNKNOWN,
        deviates ? named(parameters.epsilon(motion.theta())) : Map.of(),
        deviates ? named(parameters.values(motion.theta())) : Map.of(),
        null);
  }

  private Map<String, Double> named(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (String name : subject.model().parameters().uncertainNames()) {
      named.put(name, values[named.size()] + 0.0);
    }
    return Collections.unmodifiableMap(named);
  }
}
