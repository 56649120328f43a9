package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForcingTest {
  private static final String PARAMETRIC =
      "x'' + c*x' + (1 - h*cos(2*w*t))*x + x^3 + 0.3*x^2*x' = 0";

  private static Study.Builder forced(String equations, double from, double to) {
    return Study.builder()
        .steadySearch(false)
        .equations(equations)
        .frequency("w")
        .sweep("w", from, to)
        .metric("x");
  }

  private static Study.Builder parametric(double depth) {
    return forced(PARAMETRIC, 0.95, 1.05).parameter("c", 0.01).parameter("h", depth);
  }

  private static Result complete(Study.Builder study) {
    Result result = Skerry.run(study.build());
    assertThat(result.gaps()).isEmpty();
    return result;
  }

  private static List<Point> orbits(Result result) {
    return result.reference().probes().get(0).orbits();
  }

  private static double gain(double w, double c) {
    return 1 / Math.hypot(1 - w * w, c * w);
  }

  private static void assertStays(Study.Builder study, Point orbit) {
    assertThat(orbit.stability()).isEqualTo(Stability.STABLE);
    assertThat(Simulation.of(study.build()).follow(orbit, 40).metrics().stream().skip(30))
        .anySatisfy(metric -> assertThat(metric).isCloseTo(orbit.metric(), within(1e-5)));
  }

  @Test
  void harmonicsAddUp() {
    Study.Builder study = forced("x'' + 0.1*x' + x = cos(w*t) + 0.5*sin(3*w*t)", 0.2, 2);

    Result result = complete(study.measure(Measure.RMS).probes(0.35));

    assertThat(orbits(result).get(0).metric())
        .isCloseTo(
            Math.hypot(gain(0.35, 0.1), 0.5 * gain(1.05, 0.1)) / Math.sqrt(2),
            withinPercentage(1e-4));
  }

  @Test
  void unbalanceAndBaseMotionGrowWithTheFrequency() {
    Result unbalance = complete(forced("x'' + 0.2*x' + x = w^2*cos(w*t)", 0.2, 3));
    Result base =
        complete(forced("x'' + 0.2*(x' + w*sin(w*t)) + x - cos(w*t) = 0", 0.2, 3).probes(2));

    assertThat(unbalance.reference().peak().at()).isCloseTo(1 / Math.sqrt(0.98), within(1e-6));
    assertThat(orbits(base).get(0).metric())
        .isCloseTo(Math.hypot(1, 0.4) * gain(2, 0.2), withinPercentage(1e-4));
  }

  @Test
  void eachStableWellHasItsOwnCurve() {
    Result result = complete(forced("x'' + 0.1*x' - x + x^3 = 1e-4*cos(w*t)", 0.8, 2).probes(1));

    double swing = 1e-4 / Math.hypot(1, 0.1);
    assertThat(orbits(result).stream().mapToDouble(Point::metric).toArray())
        .containsExactly(new double[] {swing - 1, swing + 1}, within(1e-7));
  }

  /** Averaging gives (w² − 1)² + (c w)² = h² / 4 at the onset, with an error of order h². */
  @Test
  void aParametricOnsetMovesAndItsBandReachesZero() {
    Result result = complete(parametric(0.05).uncertain("h").radii(0.1).probes(0.988));

    assertThat(result.reference().branches()).hasSize(3);
    assertThat(result.reference().points())
        .extracting(Bifurcation::kind)
        .containsExactly(Bifurcation.Kind.BRANCH, Bifurcation.Kind.BRANCH);
    Level level = result.levels().get(0);
    BifurcationRange onset = level.bifurcations().get(0);
    assertThat(onset.from().at()).isCloseTo(lowerOnset(0.055), within(1e-4));
    assertThat(onset.to().at()).isCloseTo(lowerOnset(0.045), within(1e-4));
    assertThat(level.probes().get(0).bands())
        .singleElement()
        .satisfies(band -> assertThat(band.low()).isCloseTo(0, within(1e-8)));
  }

  private static double lowerOnset(double depth) {
    return Math.sqrt(1 - Math.sqrt(depth * depth / 4 - 1e-4));
  }

  @Test
  void aParametricResonanceThatNeedsTwoDeviationsAtOnceIsCovered() {
    Study.Builder study = parametric(0.0176).uncertain("c", "h").radii(0.1).checkSamples(0);

    Result result = complete(study);

    assertThat(result.reference().peak().metric()).isCloseTo(0, within(1e-12));
    assertThat(result.levels().get(0).peak().metric()).isGreaterThan(0.01);
    assertStays(study, result.levels().get(0).peak());
  }

  @Test
  void aDoubledBranchIsTheOneThatTwoForcingPeriodsGive() {
    Study.Builder study = parametric(0.05).frequency("2*w").metric("x''").probes(1.015);

    List<Point> doubled = orbits(complete(study.doublings(true)));
    List<Point> direct = orbits(complete(study.doublings(false).periods(2)));

    assertThat(doubled).hasSize(3);
    assertThat(doubled.stream().mapToDouble(Point::metric).toArray())
        .containsExactly(direct.stream().mapToDouble(Point::metric).toArray(), within(1e-6));
    assertThat(doubled.get(2).period()).isCloseTo(2 * Math.PI / 1.015, within(1e-9));
  }

  @Test
  void aCascadeIsFollowedOnRequestWithItsMargins() {
    Study.Builder study =
        forced("x'' + 0.1*x' - x + x^2 = F*sin(w*t)", 0.68, 0.75)
            .parameter("F", 0.06)
            .probes(0.695);

    Result plain = complete(study);
    Result cascade = complete(study.doublings(true).uncertain("F").radii(0.002));

    double forcing = 2 * Math.PI / 0.695;
    assertThat(orbits(plain)).allMatch(orbit -> orbit.period() < 1.5 * forcing);
    assertThat(orbits(cascade))
        .filteredOn(orbit -> orbit.period() > 1.5 * forcing)
        .singleElement()
        .satisfies(orbit -> assertStays(study, orbit));
    assertThat(cascade.reference().points())
        .filteredOn(point -> point.kind() == Bifurcation.Kind.PERIOD_DOUBLING)
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 3, 2.5, 8", "0.002, 0.1, 3, 10", "0.02, 0.5, 3, 5"})
  void aSubharmonicIsolaIsFoundHoweverSmallTheForcedResponse(
      double damping, double force, double from, double to) {
    Study.Builder study =
        forced("x'' + c*x' + x + x^3 = F*cos(w*t)", from, to)
            .parameter("c", damping)
            .parameter("F", force)
            .periods(3)
            .probes(4);

    Result result = complete(study);

    assertThat(result.reference().isolas()).isOne();
    double backbone = Math.sqrt((16.0 / 9 - 1) * 4 / 3);
    assertThat(orbits(result))
        .filteredOn(orbit -> Math.abs(orbit.metric() - backbone) < 0.15)
        .extracting(Point::stability)
        .containsExactlyInAnyOrder(Stability.STABLE, Stability.UNSTABLE);
  }

  @Test
  void anIsolaWithManyBranchPointsIsGoneRoundOnce() {
    String equations = "x'' + 0.01*x' + 2*x + x^3 - y = 3*cos(w*t)\ny'' + 0.01*y' + 2*y - x = 0";

    Result result = complete(forced(equations, 3, 5).periods(3));

    // Another, wholly unstable, lies beyond w = 4.1.
    assertThat(result.reference().branches())
        .filteredOn(branch -> branch.closed() && branch.from() < 4)
        .hasSize(1);
  }

  @Test
  void aHintAddsTheOrbitThatItLeadsTo() {
    Study.Builder study =
        forced("x'' + 0.5*x' + sin(x) = 0.01*cos(w*t)", 2, 3).startState("x", 19).probes(2.5);

    assertThat(orbits(complete(study)).stream().mapToDouble(Point::metric).max().orElseThrow())
        .isCloseTo(6 * Math.PI + 0.01 * gain(2.5, 0.5), within(1e-6));
  }
}
