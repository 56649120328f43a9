package dev.skerry;

import dev.skerry.analysis.Analysis;
import dev.skerry.analysis.Findings;
import dev.skerry.analysis.Request;
import dev.skerry.curve.Metric;
import dev.skerry.domain.Interval;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.orbit.Discretisation;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import dev.skerry.response.Starts;
import dev.skerry.response.Traits;
import dev.skerry.search.Search;
import dev.skerry.start.ForcedStarts;
import dev.skerry.start.Hint;
import dev.skerry.start.HintedStarts;
import dev.skerry.start.SelfExcitedStarts;
import dev.skerry.work.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One run of a study: from its model, through the analysis, to public results. */
final class Run implements AutoCloseable {
  private static final int DEFAULT_CHECK_SAMPLES = 8;

  private final long start = System.nanoTime();
  private final Study study;
  private final Models models;
  private final Starts starts;
  private final Workers workers;
  private @Nullable Analysis analysis;
  private @Nullable Findings analysed;

  Run(Study study, RunOptions options) {
    BooleanSupplier cancelled = cancellation(options);
    this.study = study;
    models = Models.compile(study);
    workers = new Workers(options.threads(), cancelled, options.progress()::update);
    try {
      starts = starts(workers::cancelled);
    } catch (RuntimeException refused) {
      workers.close();
      throw refused;
    }
  }

  private Starts starts(BooleanSupplier cancelled) {
    Hint hint = new Hint(study.startAt(), models.startState());
    Discretisation unscaled = models.discretisation();
    if (unscaled.selfExcited()) {
      return new SelfExcitedStarts(models.model(), unscaled, range(), hint, cancelled);
    }
    Starts forced = new ForcedStarts(unscaled, range());
    return models.integrable() ? new HintedStarts(forced, models.model(), hint) : forced;
  }

  private BooleanSupplier cancellation(RunOptions options) {
    Duration limit = options.timeLimit().orElse(null);
    return () ->
        options.cancellation().getAsBoolean() || (limit != null && limit.compareTo(elapsed()) <= 0);
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private Interval range() {
    return new Interval(study.from(), study.to());
  }

  Context context() {
    List<Double> radii = study.radii();
    return new Context(
        starts,
        Metric.Kind.valueOf(study.measure().name()),
        range(),
        study.doublings(),
        models.tolerance(study),
        radii.isEmpty() ? 1 : radii.get(radii.size() - 1),
        Traits.UNKNOWN,
        workers);
  }

  /** Analyses with these searches; if it is not called, {@link #findings} takes them all. */
  Findings analyse(List<Search> searches) {
    analysis = analysis(searches);
    analysed = analysis.findings();
    return analysed;
  }

  /** Adds orbits that were found by other means; whether they changed what is known. */
  boolean add(List<SampledOrbit> orbits) {
    Analysis begun = Objects.requireNonNull(analysis);
    Findings before = findings();
    boolean solved = false;
    for (SampledOrbit orbit : orbits) {
      solved |= begun.offer(orbit);
    }
    Findings after = solved ? begun.findings() : before;
    analysed = after;
    return !after.finds().equals(before.finds())
        || after.unresolved().size() != before.unresolved().size();
  }

  Analysis analysis(List<Search> searches) {
    return new Analysis(
        context(),
        new Request(
            study.probes(),
            study.radii(),
            study.criticalUpTo(),
            study.limit(),
            Objects.requireNonNullElse(study.checkSamples(), DEFAULT_CHECK_SAMPLES),
            study.checkSeed()),
        searches);
  }

  Findings findings() {
    return analysed == null ? analyse(Search.all()) : analysed;
  }

  private Results results() {
    return new Results(findings(), models.metricIsStateless());
  }

  Workers workers() {
    return workers;
  }

  Models models() {
    return models;
  }

  Result result() {
    return results().result(description(), study.probes());
  }

  List<Check> verify(Sampling sampling) {
    Findings findings = findings();
    List<double[]> places = sampling.places(findings.context().parameters());
    if (findings.levels().isEmpty()) {
      // Without a reference curve there is no envelope, and no realisation counts as checked.
      return study.radii().stream()
          .map(
              radius -> new Check(radius, places.size(), places.size(), 0, List.of(), 0, List.of()))
          .toList();
    }
    Results results = results();
    return findings.levels().stream()
        .map(
            level ->
                results.check(
                    level.radius(),
                    EnvelopeCheck.verify(
                        findings.context(),
                        new Realisations(findings.context(), findings.reference(), level.margins()),
                        level.envelope(),
                        level.radius(),
                        places,
                        sampling.first())))
        .toList();
  }

  private Description description() {
    return new Description(
        study.title(),
        models.equations(),
        study.frequency(),
        models.parameters(),
        study.sweep(),
        study.from(),
        study.to(),
        study.metric(),
        study.measure().keyword(),
        models.metricIsStateless() ? starts.discretisation().stateNames().get(0) : study.metric(),
        study.limit(),
        study.uncertain(),
        study.shape().keyword(),
        models.scales(),
        study.criticalUpTo(),
        starts.discretisation().method(),
        models.tolerance(study),
        Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unpackaged"),
        study.labels(),
        study.absoluteTolerances());
  }

  @Override
  public void close() {
    workers.close();
  }
}
