package dev.skerry;

import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.marching.Motion;
import dev.skerry.marching.Subject;
import dev.skerry.response.Traits;
import dev.skerry.steady.Doubt;
import dev.skerry.steady.Portrait;
import dev.skerry.steady.SteadyCheck;
import dev.skerry.steady.SteadyFindings;
import dev.skerry.steady.SteadyLevel;
import dev.skerry.steady.SteadySearch;
import dev.skerry.steady.Transfer;
import dev.skerry.work.Workers;
import java.util.ArrayList;
import java.util.HashMap;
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
  private final MotionPoints points;

  /** By radius, the top of the curve through a subharmonic that is the peak. */
  private final Map<Double, Point> continued = new HashMap<>();

  private boolean converged = true;

  private SteadyResults(Result periodic, TimeModel timeModel, Subject subject) {
    this.periodic = periodic;
    this.timeModel = timeModel;
    this.subject = subject;
    findings = SteadySearch.run(subject);
    points = new MotionPoints(subject, timeModel, false);
  }

  /** A structure is given more modes until its orbits, and then its peaks, have converged. */
  static SteadyResults search(Study study, TimeModel model, Result periodic, Subject subject) {
    Workers workers = subject.workers();
    if (!model.isTruncated()) {
      return new SteadyResults(periodic, model, subject);
    }
    Transfer transfer = Transfer.of(subject);
    TimeModel finer = workers.cancelled() ? null : model.finer().orElse(null);
    Subject finerSubject =
        finer == null ? subject : SteadyStudy.subject(study, finer, periodic, workers);
    if (finer != null && transfer.error() > CONVERGED) {
      return search(study, finer, periodic, finerSubject);
    }
    SteadyResults results = new SteadyResults(periodic, model, transfer.subject());
    results.converged = transfer.error() <= CONVERGED;
    if (finer == null || results.holdsIn(finer, finerSubject)) {
      return results;
    }
    SteadyResults better = search(study, finer, periodic, finerSubject);
    // The last set of modes has no finer one to confirm it, so the one before must.
    if (better.timeModel.equals(finer) && finer.isTruncated() && finer.finer().isEmpty()) {
      better.converged &= better.holdsIn(model, subject);
    }
    return better;
  }

  /** Follows by continuation the peaks that are subharmonics. */
  void continueSubharmonics(Study study, Run run, RunOptions options) {
    List<SteadyLevel> levels =
        findings.levels().stream()
            .filter(
                level ->
                    level
                        .peak()
                        .filter(peak -> MarchedOrbits.isSubharmonic(study, peak.motion()))
                        .isPresent())
            .toList();
    RunOptions alone = options.withThreads(1).withCancellation(run.workers()::cancelled);
    Traits traits = run.findings().context().traits();
    List<Optional<Point>> tops =
        run.workers()
            .map(
                levels,
                level ->
                    MarchedOrbits.highestStable(
                        study,
                        alone,
                        traits,
                        MarchedOrbits.sampled(timeModel, level.peak().orElseThrow().motion()),
                        level));
    for (int i = 0; i < levels.size(); i++) {
      double radius = levels.get(i).radius();
      tops.get(i).ifPresent(top -> continued.put(radius, top));
    }
  }

  /** A marched peak, unless the curve through it has a stable orbit that is as high. */
  private SteadyMotion solved(SteadyLevel level, Portrait marched) {
    Motion motion = marched.motion();
    return Optional.ofNullable(continued.get(level.radius()))
        .filter(peak -> peak.metric() > motion.metric() - 1e-4 * Math.abs(motion.metric()))
        .map(peak -> points.motion(peak, marched))
        .orElseGet(() -> points.within(level.radius()).motion(marched));
  }

  /** Whether each marched peak lasts in other modes, and is no higher there. */
  private boolean holdsIn(TimeModel other, Subject itsSubject) {
    return findings.levels().stream()
        .flatMap(level -> level.peak().stream())
        .map(Portrait::motion)
        .filter(peak -> peak.steps() > 0 && !subject.workers().cancelled())
        .allMatch(
            peak ->
                Transfer.metricOf(peak, other.state(timeModel.named(peak.state())), itsSubject)
                    .stream()
                    .anyMatch(
                        metric ->
                            metric <= peak.metric() + 3 * CONVERGED * Math.abs(peak.metric())));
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
    List<String> notes = new ArrayList<>();
    if (isNeverPeriodic() && gaps.removeIf(gap -> gap.code().equals("no-orbit"))) {
      notes.add(
          "No periodic orbit was found, so there is no envelope; the steady motions stand alone.");
    }
    if (subject.workers().cancelled()) {
      gaps.add(Reasons.stopped());
    } else {
      if (!converged) {
        gaps.add(SteadyGaps.unconverged());
      }
      for (Doubt doubt : findings.doubts()) {
        Gap gap = SteadyGaps.of(doubt, points.point(doubt.motion()));
        if (gaps.stream().noneMatch(other -> other.code().equals(gap.code()))) {
          gaps.add(gap);
        }
      }
    }
    return periodic
        .with(reference.with(steady(findings.levels().get(0), solved)), levels, admissible(), gaps)
        .withNotes(notes);
  }

  /** Whether a motion was established across the whole range, and none is a periodic orbit. */
  private boolean isNeverPeriodic() {
    return findings.strays().isEmpty()
        && findings.levels().get(0).upper().stream().allMatch(pair -> Double.isFinite(pair[1]));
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
    excesses.forEach(excess -> escapes.add(points.point(excess.motion())));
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
    if (periodic.levels().isEmpty()) {
      return allowed;
    } else if (nearest == null) {
      SteadyLevel widest = findings.levels().get(findings.levels().size() - 1);
      return allowed == null && subject.limit().isPresent() && isNeverPeriodic()
          ? widest
              .peak()
              .map(
                  peak ->
                      new Admissible(
                          widest.radius(),
                          Admissible.Cause.NOT_REACHED,
                          points.point(peak.motion()),
                          points.motion(peak)))
              .orElse(null)
          : allowed;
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
        radius,
        radius == 0 ? Admissible.Cause.REFERENCE : cause,
        points.point(motion),
        points.motion(nearest));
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
            level.peak().map(peak -> solved(level, peak)),
            probes,
            level.upper().stream().map(pair -> height(pair[0], pair[1])).toList(),
            spans(level.noStableOrbit()),
            level.starts());
    return level
        .escape()
        .map(
            escape ->
                steady.withEscape(
                    points.within(level.radius()).motion(escape), spans(level.escapes())))
        .orElse(steady);
  }

  private static Steady.Height height(double at, double height) {
    return Steady.Height.of(
        at, Double.isFinite(height) ? OptionalDouble.of(height) : OptionalDouble.empty());
  }

  private static List<Steady.Span> spans(List<Interval> intervals) {
    return intervals.stream().map(span -> Steady.Span.of(span.from(), span.to())).toList();
  }
}
