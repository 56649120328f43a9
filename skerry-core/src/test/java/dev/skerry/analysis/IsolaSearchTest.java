package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Oscillators;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each search finds, on its own, an isola that touches nothing. */
class IsolaSearchTest {
  private Setting setting;
  private ResponseTracer tracer;

  @BeforeEach
  void followTheMainCurve() {
    setting =
        Oscillators.setting(
            Oscillators.nonlinearlyDamped(0.015).uncertain("c3", "F").radii(0.03).build());
    tracer = new ResponseTracer(setting.workspace(), new double[setting.parameters().size()], true);
    tracer.addStarts();
    assertThat(tracer.response().isolas()).isEmpty();
    setting = setting.withTraitsOf(Baseline.of(tracer, List.of()));
  }

  private void assertFound() {
    assertThat(tracer.response().isolas()).hasSize(1);
    assertThat(tracer.response().hasStableIsola()).isTrue();
    assertThat(Baseline.of(tracer, List.of()).peak().metric())
        .isCloseTo(0.66122322, withinPercentage(2e-3));
  }

  @Test
  void bySpreadStarts() {
    tracer.searchSpread(32, 1);
    assertFound();
  }

  @Test
  void byADetourThroughArtificialDamping() {
    Detours detours = new Detours(setting);
    detours.followPeaksOf(tracer.response().branches());
    detours.returns().forEach(tracer::addFind);
    assertFound();
  }

  @Test
  void byRaysThatComeBackFromBeyondTheDomain() {
    Rays rays = new Rays(setting, 0.03);
    rays.launchFrom(Baseline.of(tracer, List.of()));
    rays.branchOut(List.of());
    rays.returns().forEach(tracer::addFind);
    assertFound();
  }
}
