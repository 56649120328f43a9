package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Oscillators;
import dev.skerry.margin.Rays;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.ResponseTracer;
import dev.skerry.search.DampingHomotopy;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each search finds, on its own, an isola that touches nothing. */
class IsolaSearchTest {
  private Context context;
  private ResponseTracer tracer;

  @BeforeEach
  void followTheMainCurve() {
    context =
        Oscillators.context(
            Oscillators.nonlinearlyDamped(0.015).uncertain("c3", "F").radii(0.03).build());
    tracer = new ResponseTracer(context.workspace(), new double[context.parameters().size()], true);
    tracer.addStarts();
    assertThat(tracer.response().isolas()).isEmpty();
    context = context.withTraitsOf(ReferenceResponse.of(tracer, List.of()));
  }

  private void assertFound() {
    assertThat(tracer.response().isolas()).hasSize(1);
    assertThat(tracer.response().hasStableIsola()).isTrue();
    assertThat(ReferenceResponse.of(tracer, List.of()).peak().metric())
        .isCloseTo(0.66122322, withinPercentage(2e-3));
  }

  @Test
  void bySpreadStarts() {
    tracer.searchSpread(32, 1);
    assertFound();
  }

  @Test
  void byADetourThroughArtificialDamping() {
    DampingHomotopy detours = new DampingHomotopy(context);
    detours.followPeaksOf(tracer.response().branches());
    detours.returns().forEach(tracer::addFind);
    assertFound();
  }

  @Test
  void byRaysThatComeBackFromBeyondTheDomain() {
    Rays rays = new Rays(context, 0.03);
    rays.launchFrom(ReferenceResponse.of(tracer, List.of()));
    rays.branchOut(List.of());
    rays.returns().forEach(tracer::addFind);
    assertFound();
  }
}
