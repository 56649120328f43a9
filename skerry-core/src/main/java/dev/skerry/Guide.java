package dev.skerry;

import dev.skerry.analysis.Findings;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.design.LineSampling;
import dev.skerry.design.Probabilities;
import dev.skerry.design.Tightening;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to the result of a run its sensitivities, tightenings and probabilities. */
final class Guide {
  private final Run run;
  private final Study study;
  private final Result result;
  private final Findings findings;
  private final List<Gap> gaps = new ArrayList<>();
  private final Motions motions;

  private Guide(Run run, Study study, Motions motions) {
    this.motions = motions;
    this.run = run;
    this.study = study;
    result = motions.result();
    findings = run.findings();
  }

  static Result added(Run run, Study study, Motions motions) {
    Guide guide = new Guide(run, study, motions);
    return guide.result.withGuidance(guide.guidance()).withGaps(guide.gaps);
  }

  private Guidance guidance() {
    List<Guidance.Remedies> remedies = new ArrayList<>();
    List<Sensitivity> critical = new ArrayList<>();
    Solution typical =
        Stream.concat(
                Stream.ofNullable(findings.reference().peak()),
                findings.levels().stream().flatMap(level -> Stream.ofNullable(level.peak())))
            .max(Comparator.comparingDouble(Solution::oscillation))
            .orElse(null);
    if (typical != null && !isStopped()) {
      run.workers().report("sensitivities", 0);
      Slopes slopes = new Slopes(study, run.models(), findings.context(), typical.orbit());
      remedies.add(remedies(slopes, 0, findings.reference().peak()));
      findings
          .levels()
          .forEach(level -> remedies.add(remedies(slopes, level.radius(), level.peak())));
      findings.critical().stream()
          .filter(point -> result.critical().stream().anyMatch(c -> c.radius() == point.radius()))
          .forEach(point -> critical.add(slopes.ofRadius(point.point())));
    }
    Double deviation = study.deviation();
    if (deviation == null) {
      return Guidance.of(remedies, critical, null, null, null);
    }
    Probabilities chances = new Probabilities(findings, deviation, study.criticalUpTo());
    Double limit = study.limit();
    Probability ofLimit = limit == null ? null : chance("the limit", () -> ofLimit(chances, limit));
    return Guidance.of(remedies, critical, ofLimit, chance("an isola", chances::ofIsola), null);
  }

  private Guidance.Remedies remedies(Slopes slopes, double radius, @Nullable Solution peak) {
    Sensitivity unknown = Sensitivity.of(Map.of(), Map.of());
    Sensitivity steady = slopes.ofMotion(motions, radius);
    return Guidance.Remedies.of(
        radius,
        peak == null ? unknown : slopes.ofPeak(peak),
        isStopped() ? unknown : steady,
        tightening(radius));
  }

  private Map<String, OptionalDouble> tightening(double radius) {
    Double limit = study.limit();
    Map<String, OptionalDouble> factors = new LinkedHashMap<>();
    if (limit == null || radius == 0 || !breaks(radius, limit)) {
      return factors;
    }
    List<String> names = study.uncertain();
    if (breaks(0, limit)) {
      names.forEach(name -> factors.put(name, OptionalDouble.empty()));
      return factors;
    }
    WorstMotion worst = WorstMotion.of(result, radius);
    if (worst.escapes()) {
      return factors;
    }
    List<OptionalDouble> found = Tightening.of(findings, radius, motions.at(radius), limit);
    for (int j = 0; j < names.size() && !isStopped(); j++) {
      if (!Double.isNaN(found.get(j).orElse(0))) {
        factors.put(names.get(j), found.get(j));
      }
    }
    return factors;
  }

  private boolean breaks(double radius, double limit) {
    return WorstMotion.of(result, radius).height() > limit + study.tolerance() * Math.abs(limit);
  }

  private Optional<LineSampling.Estimate> ofLimit(Probabilities chances, double limit) {
    // An escape of the reference system has no direction, and no realisation is known to be safe.
    return WorstMotion.of(result, 0).escapes()
        ? Optional.of(new LineSampling.Estimate(1, 1, 0))
        : chances.ofLimit(limit, breaks(0, limit), motions.all(limit));
  }

  private @Nullable Probability chance(
      String event, Supplier<Optional<LineSampling.Estimate>> estimate) {
    Optional<LineSampling.Estimate> found =
        isStopped() || findings.levels().isEmpty() ? Optional.empty() : estimate.get();
    if (found.isEmpty()) {
      gaps.add(
          new Gap(
              "the probability of " + event,
              null,
              null,
              isStopped() ? Reasons.of(Ending.CANCELLED) : "there is no response to start from",
              isStopped() ? "Run it again with more time." : "Mend the other gaps first.",
              "probability-unfinished"));
    }
    return found.map(e -> Probability.of(e.value(), e.error(), e.index())).orElse(null);
  }

  private boolean isStopped() {
    return run.workers().cancelled();
  }
}
