package dev.skerry.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests the margins against what is known without any sampling, and adds those that are missing:
 * the second-order conditions on their outer edges, the {@link Antipodes}, the {@link Cliffs}, the
 * reference curve, and every orbit on the rays.
 */
final class Completion {
  private static final int MOST_ROUNDS = 3;
  private static final int MOST_REPAIRS = 12;

  private final Baseline baseline;
  private final Margins margins;
  private final List<Solution> found;
  private @Nullable List<Track> tested;
  private @Nullable Solution stray;

  /** {@code found} are further orbits that the envelope must hold. */
  Completion(Baseline baseline, Margins margins, List<Solution> found) {
    this.found = found;
    this.baseline = baseline;
    this.margins = margins;
  }

  /** An orbit that still lay outside after the last test, if there was one. */
  @Nullable Solution stray() {
    return stray;
  }

  /** Tests until the margins stay as they are; whether any was added. */
  boolean run() {
    List<Track> before = List.copyOf(margins.tracks());
    for (int round = 0; round < MOST_ROUNDS && !margins.tracks().equals(tested); round++) {
      tested = List.copyOf(margins.tracks());
      climbFromDoubts();
      stray = coverKnownOrbits();
    }
    return !margins.tracks().equals(before);
  }

  private void climbFromDoubts() {
    for (Envelope.Doubt doubt : margins.envelope().doubts().stream().limit(MOST_REPAIRS).toList()) {
      Solution edge = margins.problem().locator.at(doubt.step(), doubt.fraction());
      if (edge != null) {
        margins.climbFrom(edge, doubt.side(), 0.02);
        margins.climbFrom(edge, doubt.side(), -0.02);
      }
    }
  }

  private @Nullable Solution coverKnownOrbits() {
    List<Solution> known = new ArrayList<>(margins.witnesses());
    if (!margins.problem().discretisation.selfExcited()) {
      Antipodes.addMargins(margins);
      known.addAll(Cliffs.orbitsBeyond(margins));
    }
    known.addAll(found);
    baseline.tracks().forEach(track -> known.addAll(track.nodes()));
    for (int round = 0; ; round++) {
      Solution escape = Inspection.of(margins.envelope(), margins.problem(), known).escape();
      if (escape == null || round == MOST_REPAIRS || !margins.cover(escape)) {
        return escape;
      }
    }
  }
}
