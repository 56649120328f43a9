package dev.skerry;

import dev.skerry.analysis.AdmissibleRadius;
import dev.skerry.analysis.Findings;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.WorkLimits;
import dev.skerry.envelope.Envelope;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.orbit.collocation.Collocation;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Response;
import dev.skerry.start.SelfExcitedStarts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Turns the findings of an analysis into the public result. */
final class Results {
  private final Findings findings;
  private final Context context;
  private final boolean showsFirstState;
  private final Points points;

  Results(Findings findings, boolean showsFirstState) {
    this.showsFirstState = showsFirstState;
    this.findings = findings;
    context = findings.context();
    points = new Points(context, showsFirstState);
  }

  Result result(Description description, List<Double> probes) {
    AdmissibleRadius admissible = findings.admissible();
    List<String> notes = new ArrayList<>();
    Response response = findings.reference().response();
    if (!response.leftOut().isEmpty()) {
      notes.add(
          "The search also met strongly unstable orbits on detached branches, such as those beyond"
              + " a potential barrier. No motion stays near them, so they are left out.");
    }
    if (Double.isFinite(context.longPeriod()) && !findings.levels().isEmpty()) {
      notes.add(
          "Where the period diverges, margins keep it finite. The envelope there is accurate to"
              + " about 0.1 % of the peak.");
    }
    response.cascades().stream()
        .filter(end -> context.range().holds(end.at()))
        .findFirst()
        .ifPresent(
            end ->
                notes.add(
                    String.format(
                        Locale.ROOT,
                        "The period doubles again at %s = %.6g. A cascade has no end, so it is followed for only %d doublings.",
                        description.sweep(),
                        end.at(),
                        WorkLimits.DOUBLINGS)));
    response.branches().stream()
        .flatMap(branch -> branch.ends(Ending.EXPLODES))
        .filter(end -> context.range().holds(end.at()))
        .map(
            end ->
                String.format(
                    Locale.ROOT,
                    "At %s = %.4g the cycle explodes. The cycles of the sizes in between all lie at that value, to the tolerance, and are not followed.",
                    description.sweep(),
                    end.at()))
        .distinct()
        .forEach(notes::add);
    notes.addAll(restNotes(description.sweep()));
    Result result =
        new Result(
            description,
            reference(probes),
            context
                .workers()
                .map(
                    findings.levels(),
                    level -> new Results(findings, showsFirstState).level(level, probes)),
            findings.critical().stream().map(this::critical).toList(),
            admissible == null
                ? null
                : new Admissible(
                    admissible.radius(),
                    Admissible.Cause.valueOf(admissible.cause().name()),
                    points.of(admissible.point())),
            findings.unresolved().stream()
                .map(gap -> Reasons.gap(gap, points.orNull(gap.where())))
                .toList(),
            notes);
    return context.starts().discretisation() instanceof Collocation method
        ? StateRemarks.added(method.model(), findings, result)
        : result;
  }

  private List<String> restNotes(String sweep) {
    List<Double> unsettled = context.starts().unsettled();
    if (!unsettled.isEmpty()) {
      return List.of(
          String.format(
              Locale.ROOT,
              "At %s = %.4g a simulation settled on no equilibrium and no periodic orbit. Chaotic"
                  + " and quasi-periodic motion is not part of the curves or the envelope.",
              sweep,
              unsettled.get(0)));
    }
    return findings.reference().parts().isEmpty() && findings.unresolved().isEmpty()
        ? List.of(
            "The reference system has a stable equilibrium over the whole range, and no cycle was"
                + " found. If it is meant to be forced, give model.frequency.")
        : List.of();
  }

  private Reference reference(List<Double> probes) {
    ReferenceResponse reference = findings.reference();
    return new Reference(
        points.orNull(reference.peak()),
        reference.events().stream()
            .filter(event -> context.range().holds(event.point().at()))
            .map(event -> new Bifurcation(kind(event), points.of(event.point()), event.solved()))
            .toList(),
        IntStream.range(0, probes.size())
            .mapToObj(
                i ->
                    new Reference.Probe(
                        probes.get(i), reference.probes().get(i).stream().map(points::of).toList()))
            .toList(),
        reference.parts().stream()
            .map(part -> points.curve(part.branch(), part.isola(), true))
            .toList(),
        null,
        context.starts() instanceof SelfExcitedStarts free
            ? free.equilibria().stream()
                .map(new EquilibriumCurves(free.model(), context.measure())::of)
                .toList()
            : List.of());
  }

  private static Bifurcation.Kind kind(BifurcationPoint event) {
    return Bifurcation.Kind.valueOf(event.kind().name());
  }

  private Level level(Findings.Level level, List<Double> probes) {
    Envelope envelope = level.envelope();
    EnvelopeCheck check = level.check();
    return new Level(
        level.radius(),
        points.orNull(level.peak()),
        level.margins().stream().map(margin -> points.curve(margin, false, true)).toList(),
        level.expansions().stream().map(path -> points.curve(path, false, false)).toList(),
        Arrays.stream(envelope.grid())
            .mapToObj(at -> slice(at, envelope.interpolated(at)))
            .toList(),
        IntStream.range(0, probes.size())
            .mapToObj(i -> slice(probes.get(i), level.probes().get(i).bands()))
            .toList(),
        level.isola(),
        level.ranges().stream().map(this::range).toList(),
        check == null ? null : check(level.radius(), check));
  }

  private static Slice slice(double at, List<Envelope.Reach> bands) {
    return new Slice(at, bands.stream().map(band -> new Band(band.low(), band.high())).toList());
  }

  private BifurcationRange range(dev.skerry.margin.BifurcationRange range) {
    BifurcationPoint event = range.event();
    return new BifurcationRange(
        kind(event),
        event.point().ofReference() ? event.point().at() : null,
        points.of(range.from()),
        points.of(range.to()),
        range.canVanish(),
        range.solved(),
        range.copies());
  }

  Check check(double radius, EnvelopeCheck check) {
    return new Check(
        radius,
        check.tried(),
        check.unfinished().size(),
        check.largestExcess(),
        check.escapes().stream().map(points::of).toList(),
        check.repairs(),
        check.shown().stream().map(response -> realisation(response, List.of())).toList());
  }

  private Realisation realisation(Response response, List<Curve> extra) {
    List<Curve> curves = new ArrayList<>();
    for (Branch branch : response.branches()) {
      curves.addAll(points.sketch(branch, response.isolas().contains(branch)));
    }
    curves.addAll(extra);
    return new Realisation(
        points.epsilon(response.theta()), points.values(response.theta()), List.copyOf(curves));
  }

  private CriticalPoint critical(CriticalRadius critical) {
    int gained = critical.isolasGained();
    CriticalPoint.Change change;
    if (critical.birth()) {
      change =
          critical.opensOutwards() ? CriticalPoint.Change.APPEARS : CriticalPoint.Change.VANISHES;
    } else if (gained == 0) {
      change = CriticalPoint.Change.RECONNECTS;
    } else {
      change = gained > 0 ? CriticalPoint.Change.DETACHES : CriticalPoint.Change.MERGES;
    }
    Point point = points.of(critical.point());
    return new CriticalPoint(
        critical.birth() ? CriticalPoint.Kind.BIRTH : CriticalPoint.Kind.CROSSING,
        change,
        critical.radius(),
        point,
        change != CriticalPoint.Change.RECONNECTS
            && (gained > 0 ? critical.after() : critical.before()).hasStableIsola(),
        realisation(critical.before(), List.of()),
        realisation(
            critical.at(),
            critical.birth()
                ? List.of(new Curve(List.of(point, point), true, true, List.of()))
                : List.of()),
        realisation(critical.after(), List.of()),
        critical.copies());
  }
}
