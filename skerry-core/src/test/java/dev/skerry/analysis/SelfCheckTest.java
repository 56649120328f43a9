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
import dev.skerry.envelope.SelfCheck;
import dev.skerry.margin.Expansion;
import dev.skerry.margin.FoldPaths;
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
    reference =
        new Analysis(context, new Request(List.of(), List.of(), 0, null, 0, 0), List.of())
            .reference();
    context = context.withTraitsOf(reference);
    Expansion expansion = new Expansion(context, context.typicalRadius(), false);
    margins = new Margins(context, context.typicalRadius());
    margins.grow(expansion.from(reference.branches()));
    margins.grow(new FoldPaths(expansion).from(reference.events()));
  }

  private EnvelopeCheck selfCheck() {
    SelfCheck check = new SelfCheck(margins);
    check.sample(
        reference,
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    new SelfCheck.Sample(
                        "samples", Domain.unit(context.parameters()).random(3, i), 0))
            .toList());
    check.repairAll();
    assertThat(check.unresolved()).isEmpty();
    return check.summary();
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
    EnvelopeCheck check = selfCheck();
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

    EnvelopeCheck check = selfCheck();
    assertThat(margins.branches()).hasSize(2);
    assertThat(check.escapes()).isEmpty();
    assertThat(margins.peak().metric()).isCloseTo(1.4676522, withinPercentage(2e-3));
  }

  @Test
  void aRemovedIsolaIsCaughtAndRestored() {
    finish(Oscillators.nonlinearlyDamped(0.0105).uncertain("c3", "F").radii(0.05).build());
    removeTheHighestMargin();
    assertThat(margins.peak().metric()).isLessThan(0.2);

    EnvelopeCheck check = selfCheck();
    assertThat(check.repairs()).isPositive();
    assertThat(margins.peak().metric()).isCloseTo(0.68213541, withinPercentage(2e-3));
  }
}
