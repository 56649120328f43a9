package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Method;
import dev.skerry.Oscillators;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.response.Context;
import dev.skerry.response.Response;
import dev.skerry.search.Search;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each search finds, on its own, an isola that touches nothing. */
class IsolaSearchTest {
  private static Findings findings(List<Double> radii, String... searches) {
    Context context =
        Oscillators.context(
            Oscillators.nonlinearlyDamped(0.015).uncertain("c3", "F").radii(0.03).build());
    Analysis analysis =
        new Analysis(
            context,
            new Request(List.of(), radii, 0, null, 0, 0),
            Search.all().stream()
                .filter(search -> List.of(searches).contains(search.name()))
                .toList());
    assertThat(analysis.reference().response().isolas()).isEmpty();
    return analysis.findings();
  }

  private static void assertFound(Findings findings) {
    Response response = findings.reference().response();
    assertThat(response.isolas()).hasSize(1);
    assertThat(response.hasStableIsola()).isTrue();
    assertThat(findings.reference().peak().metric()).isCloseTo(0.66122322, withinPercentage(2e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"RandomGuesses", "PeaksInDamping"})
  void byASearch(String search) {
    Findings findings = findings(List.of(), search);
    assertFound(findings);
    assertThat(findings.finds()).containsOnlyKeys(search);
  }

  @Test
  void byPathsThatComeBackFromBeyondTheDomain() {
    Findings findings = findings(List.of(0.03));
    assertFound(findings);
    assertThat(findings.levels().get(0).peak().metric()).isGreaterThan(0.6613);
  }

  /** The isola is nearly harmonic, a quarter of a period behind the force. */
  @ParameterizedTest
  @EnumSource(names = {"COLLOCATION", "HARMONIC_BALANCE"})
  void byAnOrbitThatIsOffered(Method method) {
    Context context =
        Oscillators.context(Oscillators.nonlinearlyDamped(0.015).method(method).build());
    Analysis analysis =
        new Analysis(context, new Request(List.of(), List.of(), 0, null, 0, 0), List.of());
    assertThat(analysis.findings().reference().response().isolas()).isEmpty();

    assertThat(
            analysis.offer(
                new SampledOrbit(
                    new double[] {1, 0},
                    2 * Math.PI,
                    List.of("q", "q'"),
                    phase ->
                        new double[] {
                          0.66 * Math.sin(2 * Math.PI * phase), 0.66 * Math.cos(2 * Math.PI * phase)
                        })))
        .isTrue();

    assertFound(analysis.findings());
  }
}
