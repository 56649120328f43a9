package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MapTest {
  private static List<BifurcationMap.Place> points(BifurcationMap map, Bifurcation.Kind kind) {
    return map.curves().stream()
        .filter(curve -> curve.kind() == kind)
        .flatMap(curve -> curve.points().stream())
        .toList();
  }

  private static List<Double> at(BifurcationMap map, Bifurcation.Kind kind, double value) {
    return points(map, kind).stream()
        .filter(point -> Math.abs(point.value() - value) < 1e-8)
        .map(BifurcationMap.Place::at)
        .toList();
  }

  /** The expected values are AUTO-07p's, from its continuation in two parameters. */
  @Test
  void theAbsorbersCurvesEndWhereAutoHasThem() {
    Study study =
        Oscillators.forced(
                """
                link = 0.015*(x' - q') + 0.0454*(x - q) + 0.0042*(x - q)^3
                x'' + 0.015*x' + x + x^3 + link = F*cos(w*t)
                0.05*q'' = link
                """,
                1.1,
                2)
            .parameter("F", 0.2)
            .uncertain("F")
            .radii(0.1)
            .build();

    BifurcationMap map = Skerry.map(study, "F", 0.14, 0.18, RunOptions.defaults());

    assertThat(map.gaps()).isEmpty();
    assertThat(at(map, Bifurcation.Kind.FOLD, 0.18))
        .hasSize(4)
        .anyMatch(w -> Math.abs(w - 1.8240084) < 1e-5);
    Map.of(1.1524565, 0.14, 1.2491130, 0.14, 1.1693694, 0.18, 1.6392848, 0.18)
        .forEach(
            (w, force) ->
                assertThat(at(map, Bifurcation.Kind.TORUS, force))
                    .anyMatch(found -> Math.abs(found - w) < 1e-5));
    assertThat(map.marks()).extracting(BifurcationMap.Mark::kind).containsExactly("birth");
    assertThat(map.tolerances().get(0.1).low()).isCloseTo(0.18, within(1e-12));
  }

  @Test
  void theBautinNormalFormHasALineOfHopfPointsAndAParabolaOfFolds() {
    Study study =
        Study.builder()
            .steadySearch(false)
            .equations("g = mu - b/2 + b*(x^2 + y^2) - (x^2 + y^2)^2\nx' = g*x - y\ny' = x + g*y")
            .parameter("b", 0.5)
            .sweep("mu", -1, 1)
            .metric("x")
            .build();

    BifurcationMap map = Skerry.map(study, "b", -0.5, 1, RunOptions.defaults());

    assertThat(map.gaps()).isEmpty();
    assertThat(map.curves()).hasSize(2);
    assertThat(points(map, Bifurcation.Kind.HOPF))
        .hasSizeGreaterThan(5)
        .allMatch(p -> Math.abs(p.at() - p.value() / 2) < 1e-8);
    assertThat(points(map, Bifurcation.Kind.FOLD))
        .hasSizeGreaterThan(5)
        .allMatch(p -> Math.abs(p.at() - p.value() / 2 + p.value() * p.value() / 4) < 1e-6);
    assertThat(map.marks()).isEmpty();
  }

  @Test
  void doublingsLieOnMathieusTongue() {
    Study study =
        Study.builder()
            .steadySearch(false)
            .equations("q'' + 0.001*q' + (a - 2*h*cos(2*t))*q + 1e-6*q^3 = 0.001*cos(2*t)")
            .frequency("2")
            .parameter("h", 0.1)
            .sweep("a", 0.7, 1.3)
            .metric("q")
            .build();

    BifurcationMap map = Skerry.map(study, "h", 0.05, 0.15, RunOptions.defaults());

    // The characteristic values are 1 ± h − h²/8 ∓ h³/64.
    assertThat(map.curves()).hasSize(2);
    assertThat(points(map, Bifurcation.Kind.PERIOD_DOUBLING))
        .hasSizeGreaterThan(5)
        .allMatch(
            p ->
                Math.abs(
                        Math.abs(p.at() - 1 + p.value() * p.value() / 8)
                            - p.value()
                            + Math.pow(p.value(), 3) / 64)
                    < 2e-5);
  }
}
