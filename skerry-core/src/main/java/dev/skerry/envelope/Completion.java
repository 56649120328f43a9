package dev.skerry.envelope;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.response.ReferenceResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests the margins against what is known without any sampling, and adds those that are missing:
 * the second-order conditions on their outer edges, the {@link Antipodes}, the {@link Cliffs}, the
 * reference curve, and every orbit on the rays.
 */
public final class Completion {
  private static final int MOST_ROUNDS = 3;
  private static final int MOST_REPAIRS = 12;

  private final ReferenceResponse reference;
  private final Margins margins;
  private final List<Solution> found;
  private @Nullable List<Branch> tested;
  private @Nullable Solution stray;

  /** {@code found} are further orbits that the envelope must hold. */
  public Completion(ReferenceResponse reference, Margins margins, List<Solution> found) {
    this.found = found;
    this.reference = reference;
    this.margins = margins;
  }

  /** An orbit that still lay outside after the last test, if there was one. */
  public @Nullable Solution stray() {
    return stray;
  }

  /** Tests until the margins stay as they are; whether any was added. */
  public boolean run() {
    List<Branch> before = List.copyOf(margins.branches());
    for (int round = 0; round < MOST_ROUNDS && !margins.branches().equals(tested); round++) {
      tested = List.copyOf(margins.branches());
      climbFromDoubts();
      stray = coverKnownOrbits();
    }
    return !margins.branches().equals(before);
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
    reference.branches().forEach(branch -> known.addAll(branch.nodes()));
    for (int round = 0; ; round++) {
      Solution escape = Inspection.of(margins.envelope(), margins.problem(), known).escape();
      if (escape == null || round == MOST_REPAIRS || !margins.cover(escape)) {
        return escape;
      }
    }
  }
}
