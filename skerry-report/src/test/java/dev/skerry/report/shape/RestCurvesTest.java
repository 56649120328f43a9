package dev.skerry.report.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Result;
import dev.skerry.Skerry;
import dev.skerry.Study;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RestCurvesTest {
  /** x − x³ + p = 0 turns at x = ±1 / √3, and is unstable between. */
  @Test
  void stableAndUnstablePartsMeetAtTheFolds() {
    Result result =
        Skerry.run(
            Study.builder()
                .equations("x' = x - x^3 + p")
                .sweep("p", -1, 1)
                .metric("x")
                .steadySearch(false)
                .build());
    double fold = 1 / Math.sqrt(3);
    assertThat(RestCurves.lines(result, true))
        .hasSize(2)
        .allSatisfy(
            line ->
                assertThat(Arrays.stream(line.y()).map(Math::abs).min().orElseThrow())
                    .isCloseTo(fold, within(1e-6)));
    assertThat(RestCurves.lines(result, false))
        .singleElement()
        .satisfies(
            line ->
                assertThat(Arrays.stream(line.y()).max().orElseThrow())
                    .isCloseTo(fold, within(1e-6)));
    assertThat(RestCurves.folds(result).size()).isEqualTo(2);
    assertThat(Extent.ofReference(result).linear().high()).isGreaterThan(1.3);
  }
}
