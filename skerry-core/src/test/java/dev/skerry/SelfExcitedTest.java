package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Bifurcation.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Figures without a formula come from SciPy 1.10 (DOP853 or LSODA, tolerance 1e-10 or less). */
class SelfExcitedTest {
  private static Study.Builder swept(String equations, double from, double to) {
    return Study.builder()
        .steadySearch(false)
        .equations(equations)
        .sweep("p", from, to)
        .metric("x");
  }

  private static Result complete(Study.Builder study) {
    Result result = Skerry.run(study.build());
    assertThat(result.gaps()).isEmpty();
    return result;
  }

  private static void assertOnlyOrbit(Result result, int probe, double metric, double period) {
    List<Point> orbits = result.reference().probes().get(probe).orbits();
    assertThat(orbits).hasSize(1);
    assertThat(orbits.get(0).metric()).isCloseTo(metric, withinPercentage(1e-4));
    assertThat(orbits.get(0).period()).isCloseTo(period, withinPercentage(1e-4));
    assertThat(orbits.get(0).stability()).isEqualTo(Stability.STABLE);
  }

  private static double[] places(Result result, Kind kind) {
    return result.reference().points().stream()
        .filter(point -> point.kind() == kind)
        .mapToDouble(point -> point.point().at())
        .toArray();
  }

  private static List<String> ends(Result result) {
    assertThat(result.reference().branches()).hasSize(1);
    return result.reference().branches().get(0).ends();
  }

  @Test
  void vanDerPolFromNearlyHarmonicToStiff() {
    Result result = complete(swept("x'' - p*(1 - x^2)*x' + x = 0", 0.1, 100).probes(1, 100));

    assertOnlyOrbit(result, 0, 2.0086199, 6.6632869);
    assertOnlyOrbit(result, 1, 2.0013187, 162.83707);
    assertThat(result.reference().points()).isEmpty();
  }

  @Test
  void theCentreOfVanDerPolAtZeroIsNoUnboundedResponse() {
    Result result = complete(swept("x'' - p*(1 - x^2)*x' + x = 0", -1, 1));

    assertThat(result.reference().peak().metric()).isCloseTo(2.0086199, within(1e-6));
  }

  @Test
  void fitzHughNagumoRunsFromHopfPointToHopfPointThroughBothCanards() {
    Result result =
        complete(swept("x' = x - x^3/3 - y + p\ny' = 0.08*(x + 0.7 - 0.8*y)", 0, 2).probes(0.5));

    double x = -Math.sqrt(1 - 0.08 * 0.8);
    double hopf = (x + 0.7) / 0.8 - x + x * x * x / 3;
    assertThat(places(result, Kind.HOPF))
        .containsExactly(new double[] {hopf, 1.75 - hopf}, within(1e-8));
    assertThat(places(result, Kind.FOLD))
        .containsExactly(new double[] {0.3241785, 1.75 - 0.3241785}, within(2e-7));
    assertThat(ends(result)).allMatch(end -> end.contains("equilibrium"));
    assertOnlyOrbit(result, 0, 1.8521175, 39.474415);
  }

  @Test
  void theOregonatorsFaintCyclesExplodeIntoItsRelaxationCycle() {
    Result result =
        complete(
            swept(
                    """
      u' = 77.27*(y - u*y + u - 8.375e-6*u*u)
      y' = (-y - u*y + p*x)/77.27
      x' = 0.161*(u - x)
      """,
                    1.45,
                    1.7)
                .probes(1.5));
    // From NumPy's eigenvalues, and SciPy's LSODA.
    assertThat(places(result, Kind.HOPF)).containsExactly(new double[] {1.52672726}, within(1e-7));
    assertThat(result.reference().probes().get(0).orbits())
        .singleElement()
        .satisfies(
            orbit -> {
              assertThat(orbit.metric()).isCloseTo(21419.4888, within(0.05));
              assertThat(orbit.period()).isCloseTo(321.514916, within(1e-3));
            });
    assertThat(result.notes()).anyMatch(note -> note.contains("explodes"));
  }

  @Test
  void marginsPassThroughCanardsAndTheFoldMovesAsFarAsTheyDo() {
    Study.Builder study =
        swept("x' = x - x^3/3 - y + p\ny' = e*(x + 0.7 - b*y)", 0, 2)
            .parameter("e", 0.08)
            .parameter("b", 0.8);

    Level level = complete(study.uncertain("e", "b").radii(0.05)).levels().get(0);

    assertThat(level.margins()).hasSize(2);
    assertThat(level.bifurcations().get(0).from().at())
        .isCloseTo(
            level.margins().stream().mapToDouble(Curve::from).min().orElseThrow(), within(1e-6));
  }

  @Test
  void aSharperCanardIsNotTakenForAHomoclinicOrbit() {
    Result result = complete(swept("x' = x - x^3/3 - y + p\ny' = 0.02*(x + 0.7 - 0.8*y)", 0, 0.4));

    assertThat(ends(result)).noneMatch(end -> end.contains("homoclinic"));
    assertThat(places(result, Kind.FOLD)).hasSize(1);
  }

  @Test
  void aBranchEndsNearAHomoclinicOrbitWithoutFalseFolds() {
    Result result = complete(swept("x'' = p*x' + x - x^2 + x*x'", -1.2, -0.5));

    assertThat(ends(result)).anyMatch(end -> end.contains("homoclinic"));
    assertThat(result.reference().branches().get(0).to()).isCloseTo(-0.8645452, within(1e-6));
    assertThat(result.reference().points()).extracting(Bifurcation::kind).containsOnly(Kind.HOPF);
  }

  /** Rescaling shows that with b = 1 / √a the homoclinic orbit is at −0.8645452 √a. */
  @Test
  void aMarginRunsAlongTheHomoclinicEdgeOfItsBand() {
    Study.Builder study =
        swept("x'' = p*x' + a*x - x^2 + x*x'/sqrt(a)", -1.2, -0.5).parameter("a", 1);

    Level level = complete(study.uncertain("a").radii(0.1)).levels().get(0);

    assertThat(level.margins()).hasSize(1);
    assertThat(level.margins().get(0).to()).isCloseTo(-0.8645452 * Math.sqrt(0.9), within(1e-5));
    assertThat(level.peak().at()).isCloseTo(-0.8645452 * Math.sqrt(1.1), within(1e-4));
  }

  /** The cycle has the radius √b, and exists for p > a √b. */
  @Test
  void aBandEndsWhereItsRealisationsHaveASaddleNodeOnTheCycle() {
    Study.Builder study =
        swept("g = b - x^2 - y^2\nx' = g*x - (p - a*y)*y\ny' = g*y + (p - a*y)*x", 0.5, 2)
            .parameter("a", 1)
            .parameter("b", 1)
            .probes(1);

    Level level = complete(study.uncertain("a", "b").radii(0.1)).levels().get(0);

    double least = 1;
    double widest = 0;
    for (double angle = 0; angle < 2 * Math.PI; angle += 1e-5) {
      double radius = Math.sqrt(1 + 0.1 * Math.sin(angle));
      double onset = (1 + 0.1 * Math.cos(angle)) * radius;
      least = Math.min(least, onset);
      widest = onset < 1 ? Math.max(widest, radius) : widest;
    }
    assertThat(level.margins().get(0).from()).isCloseTo(least, within(3e-4));
    assertThat(level.probes().get(0).bands().get(0).high()).isCloseTo(widest, within(1e-3));
  }

  @Test
  void aBranchEndsWhereASaddleNodeAppearsOnTheCycle() {
    String equations = "g = 1 - x^2 - y^2\nx' = g*x - (p - y)*y\ny' = g*y + (p - y)*x";
    Result result = complete(swept(equations, 0.5, 2).probes(1.25));

    assertThat(ends(result)).anyMatch(end -> end.contains("period diverges"));
    assertThat(result.reference().branches().get(0).from()).isCloseTo(1, within(1e-4));
    assertOnlyOrbit(result, 0, 1, 2 * Math.PI / 0.75);
  }

  @Test
  void theEnzymesIsolaIsFoundWithOrWithoutAHint() {
    Study.Builder study =
        swept(
            "rate = x*a/(1 + x + 0.1*x^2)\nx' = 111 - x - p*rate\na' = 0.2*(500 - a) - p*rate",
            2,
            6);

    for (Result result :
        List.of(
            complete(study), complete(study.startAt(4).startState("x", 42).startState("a", 80)))) {
      assertThat(result.reference().isolas()).isOne();
      assertThat(places(result, Kind.FOLD))
          .containsExactly(new double[] {2.98629, 4.72213}, within(1e-5));
      assertThat(
              result.reference().points().stream().mapToDouble(p -> p.point().period()).toArray())
          .containsExactly(new double[] {9.39099, 6.08717}, within(1e-5));
    }
  }

  /** The RMS is even in the amplitude, so nothing in it announces the Hopf point. */
  @Test
  void aMarginDoesNotStepThroughItsHopfPoint() {
    Study.Builder study =
        swept("x' = a - (p + 1)*x + k*x^2*y\ny' = p*x - k*x^2*y", 1, 4)
            .parameter("a", 1)
            .parameter("k", 1)
            .measure(Measure.RMS);

    assertThat(complete(study.uncertain("a", "k").radii(0.1)).levels().get(0).margins())
        .hasSize(2)
        .allMatch(margin -> margin.ends().stream().anyMatch(end -> end.contains("equilibrium")));
  }

  @Test
  void aCircuitInSiUnitsNeedsNoScaling() {
    Study.Builder study =
        swept("L*C*x'' + (p*C - g*L*(1 - (x/V)^2))*x' + x = 0", 10, 200)
            .parameter("L", 1e-6)
            .parameter("C", 1e-11)
            .parameter("g", 1e-3)
            .parameter("V", 1e-3);

    Result result = complete(study.uncertain("g").radii(0.05));

    BifurcationRange onset = result.levels().get(0).bifurcations().get(0);
    assertThat(new double[] {onset.from().at(), onset.at(), onset.to().at()})
        .containsExactly(new double[] {95, 100, 105}, within(1e-6));
    assertThat(result.reference().peak().metric())
        .isCloseTo(2e-3 * Math.sqrt(0.9), withinPercentage(0.1));
  }

  @Test
  void chaosIsNamedAndItsUnstableCyclesAreNotListed() {
    Result result =
        complete(swept("x' = 10*(y - x)\ny' = x*(p - z) - y\nz' = x*y - 8/3*z", 20, 30));

    assertThat(result.notes()).anyMatch(note -> note.contains("Chaotic"));
    assertThat(result.reference().branches()).hasSize(2);
  }

  @Test
  void eachDoubledCycleIsListedOnce() {
    Study.Builder study =
        swept("x' = -y - z\ny' = x + 0.2*y\nz' = 0.2 + z*(x - p)", 2, 4)
            .doublings(true)
            .probes(3.95);

    Result result = complete(study);

    assertThat(result.reference().points())
        .extracting(Bifurcation::kind)
        .containsExactly(Kind.PERIOD_DOUBLING, Kind.PERIOD_DOUBLING);
    List<Point> orbits = result.reference().probes().get(0).orbits();
    assertThat(orbits.stream().map(orbit -> Math.round(orbit.period() / orbits.get(0).period())))
        .containsExactly(1L, 2L, 4L);
    assertThat(orbits.get(2).stability()).isEqualTo(Stability.STABLE);
    assertThat(result.reference().isolas()).isZero();
  }

  /** Appendix B of the paper; the bands are those of the forced form, by independent code. */
  @Test
  void aStuartLandauOscillatorForTheForcingGivesTheSameMargins() {
    Study.Builder study =
        swept(
                """
                link = 0.005*(x' - q') + (x - q) + 0.5*(x - q)^3
                x'' + 0.05*x' + k1*x + x^3 + link = F1*v
                q'' + 0.05*q' + q + q^3 - link = 0.03*v
                u' = u + p*v - u*(u^2 + v^2)
                v' = -p*u + v - v*(u^2 + v^2)
                """,
                0.5,
                2.2)
            .parameter("k1", 1)
            .parameter("F1", 0.03)
            .uncertain("k1", "F1")
            .radii(0.1)
            .probes(0.8, 1.07, 1.11, 1.7, 1.755, 2);

    Level level = complete(study).levels().get(0);

    double[] expected = {
      0.070014951, 0.097184285, 0.16636374, 0.5473843, 0.10933727, 0.17379458, 0.42519498,
      0.57401136, 0.010738718, 0.024605203, 0.0089466412, 0.025541271, 0.0079437869, 0.012134565
    };
    List<Band> bands = level.probes().stream().flatMap(probe -> probe.bands().stream()).toList();
    assertThat(bands).hasSize(expected.length / 2);
    for (int i = 0; i < bands.size(); i++) {
      assertThat(bands.get(i).low()).isCloseTo(expected[2 * i], withinPercentage(2e-3));
      assertThat(bands.get(i).high()).isCloseTo(expected[2 * i + 1], withinPercentage(2e-3));
    }
    assertThat(level.peak().metric()).isCloseTo(0.57869966, withinPercentage(2e-3));
  }

  @Test
  void anOnsetThatNoToleranceMovesLeavesNoCycleOutside() {
    Study study =
        Study.builder()
            .steadySearch(false)
            .equations("m*q'' + k*q + a*q^3 = c*(w - 1 - 8*(0.05717*q/0.126)^2)*q'")
            .parameter("m", 1)
            .parameter("k", 0.8684)
            .parameter("c", 0.02784)
            .parameter("a", -0.006187)
            .sweep("w", 0, 5)
            .metric("q")
            .uncertain("m", "k", "c", "a")
            .radii(0.029)
            .build();
    Result result = Skerry.run(study);
    assertThat(result.gaps()).isEmpty();
    // By averaging, the amplitude is 2 √((w − 1) / b) for a damping of c (w − 1 − b q²).
    assertThat(result.levels().get(0).peak().metric())
        .isCloseTo(4 / Math.sqrt(8) * 0.126 / 0.05717, withinPercentage(0.5));
  }
}
