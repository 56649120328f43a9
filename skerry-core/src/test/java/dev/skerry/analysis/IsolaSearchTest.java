package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Oscillators;
import dev.skerry.response.Context;
import dev.skerry.response.Response;
import dev.skerry.search.Search;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
}
