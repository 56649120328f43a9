package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Oscillators;
import dev.skerry.Study;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.envelope.Inspection;
import dev.skerry.envelope.Margins;
import dev.skerry.margin.Rays;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelfCheckTest {
  private Context context;
  private ReferenceResponse reference;
  private Margins margins;

  private void finish(Study study) {
    context = Oscillators.context(study);
    reference = Analysis.referenceCurve(context);
    context = context.withTraitsOf(reference);
    Rays rays = new Rays(context, context.typicalRadius());
    rays.launchFrom(reference);
    rays.branchOut(List.of());
    margins = new Margins(context, context.typicalRadius());
    margins.grow(rays.all());
  }

  private List<double[]> places() {
    return IntStream.range(0, 8)
        .mapToObj(i -> Domain.unit(context.parameters()).random(3, i))
        .toList();
  }

  private void removeTheHighestMargin() {
    margins
        .branches()
        .remove(
            Collections.max(
                margins.branches(), Comparator.comparingDouble(t -> t.highest().metric())));
  }

  @Test
  void aWholeEnvelopeNeedsNoRepair() {
    finish(Oscillators.duffing().build());
    EnvelopeCheck check = EnvelopeCheck.selfCheck(context, reference, margins, places());
    assertThat(check.tried()).isEqualTo(8);
    assertThat(check.repairs()).isZero();
    assertThat(check.escapes()).isEmpty();
  }

  @Test
  void aRemovedMarginIsCaughtAndRestored() {
    finish(Oscillators.duffing().build());
    removeTheHighestMargin();
    List<Solution> orbits = reference.response().nodesWithin(context.range());
    assertThat(Inspection.of(margins.envelope(), margins.problem(), orbits).excess())
        .isGreaterThan(0.01);
    assertThat(margins.envelope().unpaired()).isNotNull();

    EnvelopeCheck check = EnvelopeCheck.selfCheck(context, reference, margins, places());
    assertThat(check.repairs()).isEqualTo(1);
    assertThat(check.escapes()).isEmpty();
    assertThat(margins.peak().metric()).isCloseTo(1.4676522, withinPercentage(2e-3));
  }

  @Test
  void aRemovedIsolaIsCaughtAndRestored() {
    finish(Oscillators.nonlinearlyDamped(0.0105).uncertain("c3", "F").radii(0.05).build());
    removeTheHighestMargin();
    assertThat(margins.peak().metric()).isLessThan(0.2);

    EnvelopeCheck check = EnvelopeCheck.selfCheck(context, reference, margins, places());
    assertThat(check.repairs()).isPositive();
    assertThat(margins.peak().metric()).isCloseTo(0.68213541, withinPercentage(2e-3));
  }
}
