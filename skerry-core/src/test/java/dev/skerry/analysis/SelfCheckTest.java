package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Oscillators;
import dev.skerry.Study;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelfCheckTest {
  private Setting setting;
  private Baseline baseline;
  private Margins margins;

  private void finish(Study study) {
    setting = Oscillators.setting(study);
    baseline = Analysis.referenceCurve(setting);
    setting = setting.withTraitsOf(baseline);
    Rays rays = new Rays(setting, setting.typicalRadius());
    rays.launchFrom(baseline);
    rays.branchOut(List.of());
    margins = new Margins(setting, setting.typicalRadius());
    margins.grow(rays.all());
  }

  private List<double[]> places() {
    return IntStream.range(0, 8).mapToObj(i -> Domain.random(setting.parameters(), 3, i)).toList();
  }

  private void removeTheHighestMargin() {
    margins
        .tracks()
        .remove(
            Collections.max(
                margins.tracks(), Comparator.comparingDouble(t -> t.highest().metric())));
  }

  @Test
  void aWholeEnvelopeNeedsNoRepair() {
    finish(Oscillators.duffing().build());
    Audit audit = Audit.selfCheck(setting, baseline, margins, places());
    assertThat(audit.tried()).isEqualTo(8);
    assertThat(audit.repairs()).isZero();
    assertThat(audit.escapes()).isEmpty();
  }

  @Test
  void aRemovedMarginIsCaughtAndRestored() {
    finish(Oscillators.duffing().build());
    removeTheHighestMargin();
    List<Solution> reference = baseline.response().nodesWithin(setting.range());
    assertThat(Inspection.of(margins.envelope(), margins.problem(), reference).excess())
        .isGreaterThan(0.01);
    assertThat(margins.envelope().unpaired()).isNotNull();

    Audit audit = Audit.selfCheck(setting, baseline, margins, places());
    assertThat(audit.repairs()).isEqualTo(1);
    assertThat(audit.escapes()).isEmpty();
    assertThat(margins.peak().metric()).isCloseTo(1.4676522, withinPercentage(2e-3));
  }

  @Test
  void aRemovedIsolaIsCaughtAndRestored() {
    finish(Oscillators.nonlinearlyDamped(0.0105).uncertain("c3", "F").radii(0.05).build());
    removeTheHighestMargin();
    assertThat(margins.peak().metric()).isLessThan(0.2);

    Audit audit = Audit.selfCheck(setting, baseline, margins, places());
    assertThat(audit.repairs()).isPositive();
    assertThat(margins.peak().metric()).isCloseTo(0.68213541, withinPercentage(2e-3));
  }
}
