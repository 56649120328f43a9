package dev.skerry.envelope;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Domain;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.response.Context;
import dev.skerry.response.Realisations;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tests the margins at one radius against all that is known, and adds those that are missing. What
 * is known without sampling are the second-order conditions on the outer edges, the {@link
 * OppositeDetuning} and the {@link EnvelopeJumps}. Besides, every orbit of a realisation within the
 * radius, whatever found it, must lie inside the envelope.
 */
public final class SelfCheck {
  /** What {@link #repairAll} names as the origin of margins that no orbit showed to be missing. */
  public static final String INVARIANTS = "invariants";

  /** How far to step off a saddle, relative to the radius. */
  private static final double NUDGE = 0.02;

  /** Orbits of one origin, with their last inspection. */
  private static final class Evidence {
    final String origin;
    final List<Solution> orbits;
    @Nullable Response response;
    List<Unresolved> unresolved = List.of();
    Inspection inspection = new Inspection(0, null);
    int versionSeen = -1;

    Evidence(String origin, List<Solution> orbits) {
      this.origin = origin;
      this.orbits = orbits;
    }
  }

  private final Context context;
  private final Margins margins;
  private final List<Evidence> evidence = new ArrayList<>();
  private final Set<Object> tested = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Step<Solution>> failedDoubts =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Solution> jumps = new ArrayList<>();
  private final List<Sample> sampled = new ArrayList<>();
  private int marginsSeen = -1;
  private int repairs;
  private int addedForRealisations;

  public SelfCheck(Margins margins) {
    this.margins = margins;
    context = margins.problem().context;
  }

  public Margins margins() {
    return margins;
  }

  /** Takes those of the orbits that lie within the range and the radius. */
  public void require(String origin, List<Solution> orbits) {
    Domain domain = Domain.of(context.parameters(), margins.radius());
    List<Solution> within =
        orbits.stream()
            .filter(
                orbit ->
                    context.range().holds(orbit.at())
                        && domain.norm(Domain.coordinates(orbit.theta()))
                            <= (1 + 1e-9) * domain.radius())
            .toList();
    if (!within.isEmpty()) {
      evidence.add(new Evidence(origin, within));
    }
  }

  /**
   * A realisation to follow, as a place in the unit domain.
   *
   * @param apart how near to it an earlier one must lie to stand for it
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Sample(String origin, double[] place, double apart) {}

  /** Follows those of the realisations that are new, and takes their orbits. */
  public void sample(ReferenceResponse reference, List<Sample> samples) {
    List<Sample> fresh = new ArrayList<>();
    List<Sample> earlier = List.copyOf(sampled);
    for (Sample sample : samples) {
      if ((sample.apart() > 0 ? sampled : earlier)
          .stream()
              .allMatch(
                  other ->
                      other.apart() != sample.apart()
                          || Domain.length(Vectors.plus(other.place(), -1, sample.place()))
                              > sample.apart())) {
        sampled.add(sample);
        fresh.add(sample);
      }
    }
    Realisations realisations = new Realisations(context, reference, margins.branches());
    evidence.addAll(
        context
            .workers()
            .map(
                "self-check",
                fresh,
                sample -> {
                  Response response =
                      realisations.screen(Domain.theta(sample.place(), margins.radius()));
                  Evidence followed =
                      new Evidence(sample.origin(), response.nodesWithin(context.range()));
                  followed.response = response;
                  followed.unresolved = EnvelopeCheck.unresolved(context, response);
                  return followed;
                }));
  }

  /** The orbits of the realisations that have been followed. */
  public List<Solution> sampledOrbits() {
    return evidence.stream()
        .filter(known -> known.response != null)
        .flatMap(known -> known.orbits.stream())
        .toList();
  }

  /** Tests until no margin can be added, and names the origin of what showed each to be missing. */
  public List<String> repairAll() {
    return Stream.generate(this::repair)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** Tests until a margin has been added, and names the origin of what showed it to be missing. */
  private Optional<String> repair() {
    if (marginsSeen != margins.added() && !context.workers().cancelled()) {
      marginsSeen = margins.added();
      testInvariants();
      if (marginsSeen != margins.added()) {
        return Optional.of(INVARIANTS);
      }
    }
    Envelope envelope = margins.envelope();
    List<Evidence> stale =
        evidence.stream().filter(known -> known.versionSeen != version()).toList();
    List<Inspection> inspections =
        context
            .workers()
            .map(
                stale,
                known ->
                    Inspection.of(
                        envelope,
                        new MarginProblem(context.workspace(), Question.PROPAGATION),
                        known.orbits));
    for (int i = 0; i < stale.size(); i++) {
      stale.get(i).inspection = inspections.get(i);
      stale.get(i).versionSeen = version();
    }
    for (Evidence known : stale) {
      Solution escape = known.inspection.escape();
      if (escape != null
          && repairs < WorkLimits.REPAIRS
          && tested.add(escape)
          && margins.cover(escape)) {
        repairs++;
        addedForRealisations += known.response == null ? 0 : margins.added() - marginsSeen;
        return Optional.of(known.origin);
      }
    }
    return Optional.empty();
  }

  /** Rises whenever the envelope has changed. */
  private int version() {
    return margins.added() + repairs;
  }

  private void testInvariants() {
    List<Solution> orbits = new ArrayList<>();
    for (Envelope.Doubt doubt : margins.envelope().doubts()) {
      if (!context.workers().cancelled() && tested.add(doubt.step())) {
        Solution edge =
            Objects.requireNonNullElse(
                margins.problem().locator.at(doubt.step(), doubt.fraction()), doubt.step().to());
        List<Solution> tops = new ArrayList<>();
        for (double nudge = NUDGE; tops.isEmpty() && nudge > 1e-4; nudge /= 10) {
          margins.climbFrom(edge, doubt.side(), nudge).ifPresent(tops::add);
          margins.climbFrom(edge, doubt.side(), -nudge).ifPresent(tops::add);
        }
        orbits.addAll(tops);
        if (tops.isEmpty()) {
          failedDoubts.add(doubt.step());
        }
      }
    }
    if (!margins.problem().discretisation.selfExcited()) {
      OppositeDetuning.addMargins(
          margins, margins.branches().stream().filter(tested::add).toList());
      jumps.clear();
      orbits.addAll(EnvelopeJumps.orbitsBeyond(margins, jumps));
    }
    require(INVARIANTS, orbits);
  }

  /** The test against realisations; null if none was followed. */
  public @Nullable EnvelopeCheck summary() {
    List<EnvelopeCheck.Trial> trials =
        evidence.stream()
            .filter(known -> known.response != null)
            .map(
                known ->
                    new EnvelopeCheck.Trial(known.unresolved, known.inspection, known.response))
            .toList();
    return trials.isEmpty() ? null : EnvelopeCheck.of(trials, addedForRealisations);
  }

  /** The orbits that lie outside, the furthest first. */
  public List<Solution> escapes() {
    return evidence.stream()
        .map(known -> known.inspection)
        .sorted(Comparator.comparingDouble(inspection -> -inspection.excess()))
        .flatMap(inspection -> Stream.ofNullable(inspection.escape()))
        .toList();
  }

  /** What is still amiss, after {@link #repairAll}. */
  public List<Unresolved> unresolved() {
    double radius = margins.radius();
    Envelope envelope = margins.envelope();
    List<Unresolved> unresolved = margins.unresolved();
    // A margin that stops short explains these.
    if (unresolved.isEmpty()) {
      Stream.ofNullable(envelope.unpaired())
          .forEach(
              alone ->
                  unresolved.add(new Unresolved(Unresolved.Kind.MARGIN_UNPAIRED, radius, alone)));
      Stream<Solution> doubts =
          failedDoubts.isEmpty()
              ? Stream.empty()
              : envelope.doubts().stream()
                  .map(Envelope.Doubt::step)
                  .filter(failedDoubts::contains)
                  .map(Step::from);
      Stream.concat(doubts, jumps.stream())
          .forEach(
              edge -> unresolved.add(new Unresolved(Unresolved.Kind.MARGIN_MISSING, radius, edge)));
    }
    evidence.stream()
        .flatMap(known -> known.unresolved.stream())
        .limit(1)
        .forEach(end -> unresolved.add(end.as(Unresolved.Kind.REALISATION_STOPS, radius)));
    escapes()
        .forEach(
            escape ->
                unresolved.add(new Unresolved(Unresolved.Kind.OUTSIDE_ENVELOPE, radius, escape)));
    return unresolved;
  }
}
