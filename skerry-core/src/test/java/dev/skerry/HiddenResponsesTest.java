package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Responses that a sweep of the reference system over the range does not show. */
class HiddenResponsesTest {
  private static Result complete(Study.Builder study) {
    Result result = Skerry.run(study.checkSamples(0).build());
    assertThat(result.gaps()).isEmpty();
    return result;
  }

  private static double top(Result result) {
    List<Band> bands = result.levels().get(0).probes().get(0).bands();
    return bands.get(bands.size() - 1).high();
  }

  @Test
  void aRangeInsideTheOverhangHasAllThreeBranches() {
    Result result =
        complete(Oscillators.duffing().parameter("c", 0.02).sweep("w", 2, 2.2).probes(2.1));
    List<Point> orbits = result.reference().probes().get(0).orbits();
    assertThat(orbits)
        .extracting(Point::stability)
        .containsExactly(Stability.STABLE, Stability.UNSTABLE, Stability.STABLE);
    assertThat(orbits.get(2).metric())
        .isCloseTo(TimeMarch.duffing(0.02, 1, 0.2, 2.1, 1.9, 2.2)[0], within(2e-5));
    assertThat(result.levels().get(0).probes().get(0).bands()).hasSize(3);
  }

  @Test
  void aPeakThatOnlyToleranceBringsIntoTheRangeIsTheWorstCase() {
    // The reference curve folds at 1.522; independent harmonic balance gives this worst peak.
    Result result = complete(Oscillators.duffing().sweep("w", 1.58, 1.62));
    assertThat(result.reference().peak().metric()).isLessThan(0.2);
    assertThat(result.levels().get(0).peak().metric()).isCloseTo(1.4676522, within(2e-5));
  }

  @Test
  void aTongueThatTheGoverningRealisationsDoNotOpenIsFound() {
    double w = 0.617;
    Result result =
        complete(
            Oscillators.forced("q'' + c*q' + q + a*q^3 = F*cos(w*t)", 0.5, 0.8)
                .parameter("c", 0.02)
                .parameter("a", 1)
                .parameter("F", 0.5)
                .measure(Measure.ABS)
                .uncertain("c", "a", "F")
                .radii(0.1)
                .probes(w));
    assertThat(result.reference().points()).isEmpty();
    double[] broken = TimeMarch.duffing(0.02 * 0.96, 1.04, 0.5 * 1.08, w, 0.8, 0.2);
    assertThat(Math.abs(broken[0] - broken[1])).isGreaterThan(0.1);
    assertThat(top(result)).isGreaterThan(Math.max(broken[0], broken[1]));
  }

  @Test
  void aMassOnAPurelyCubicSpringNeedsNoHint() {
    double w = 1.2;
    Result result =
        complete(
            Oscillators.forced(
                    "link = 0.01*(q' - y') + 0.0667*(q - y)^3\n"
                        + "q'' + 0.05*q' + q + link = 0.1*cos(w*t)\n"
                        + "0.05*y'' = link",
                    1.15,
                    1.3)
                .probes(w));
    double[] settled =
        TimeMarch.extremes(
            (t, y) -> {
              double link = 0.01 * (y[1] - y[3]) + 0.0667 * Math.pow(y[0] - y[2], 3);
              return new double[] {
                y[1], 0.1 * Math.cos(w * t) - 0.05 * y[1] - y[0] - link, y[3], link / 0.05
              };
            },
            new double[4],
            2000,
            2 * Math.PI / w,
            0);
    assertThat(result.reference().probes().get(0).orbits())
        .anySatisfy(orbit -> assertThat(orbit.metric()).isCloseTo(settled[0], within(2e-5)));
  }

  @Test
  void anAutoparametricResonanceHasMarginsDownToRest() {
    Result result =
        complete(
            Oscillators.forced(
                    "x'' + 0.04*x' + 4*x + q^2 = F*cos(w*t)\nq'' + 0.02*q' + q + 2*x*q = 0",
                    1.8,
                    2.2)
                .periods(2)
                .parameter("F", 0.01)
                .uncertain("F")
                .radii(0.1)
                .probes(2));
    double[] settled =
        TimeMarch.extremes(
            (t, y) ->
                new double[] {
                  y[1],
                  0.011 * Math.cos(2 * t) - 0.04 * y[1] - 4 * y[0] - y[2] * y[2],
                  y[3],
                  -0.02 * y[3] - y[2] - 2 * y[0] * y[2]
                },
            new double[] {0, 0, 0.1, 0},
            4000,
            2 * Math.PI,
            2);
    assertThat(top(result)).isCloseTo(settled[0], within(5e-6));
  }

  @Test
  void aWhirlThatTheMetricDoesNotTellFromItsMirrorImageIsComplete() {
    double w = 1.05;
    Result result =
        complete(
            Oscillators.forced(
                    "s = 1 + x^2 + q^2\n"
                        + "x'' + 0.01*x' + s*x = F*cos(w*t)\n"
                        + "q'' + 0.01*q' + 1.02*s*q = 0",
                    0.95,
                    1.1)
                .metric("x")
                .parameter("F", 0.005)
                .uncertain("F")
                .radii(0.03)
                .probes(w));
    assertThat(result.reference().points())
        .filteredOn(point -> point.kind() == Bifurcation.Kind.BRANCH)
        .hasSize(2);
    double[] planar = TimeMarch.duffing(0.01, 1, 0.005 * 0.97, w, 0, 0);
    assertThat(result.levels().get(0).probes().get(0).bands().get(0).low())
        .isCloseTo(planar[0], within(2e-6));
  }

  @Test
  void anIsolaOnABackboneThatNoPeakLeadsToIsFound() {
    double w = 2;
    Study.Builder absorber =
        Oscillators.forced(
                "link = c2*(x' - q') + 0.05584*(x - q) + 0.002018*(x - q)^3\n"
                    + "x'' + 0.007*x' + x + x^3 + link = 0.123*cos(w*t)\n"
                    + "0.04327*q'' = link",
                0.6,
                3)
            .probes(w);
    Result result = complete(absorber.parameter("c2", 0.009).uncertain("c2").radii(0.15));
    assertThat(result.reference().isolas()).isZero();
    assertThat(result.critical().get(0).change()).isEqualTo(CriticalPoint.Change.APPEARS);
    // The worst case there only starts the integration, which shows that the motion is real.
    Point start =
        result.levels().get(0).margins().stream()
            .filter(Curve::closed)
            .flatMap(margin -> margin.points().stream())
            .filter(point -> point.orbit() != null && point.stability() == Stability.STABLE)
            .min(Comparator.comparingDouble(point -> Math.abs(point.at() - w)))
            .orElseThrow();
    Map<String, Double> state = start.orbit().start();
    double c2 = start.parameters().get("c2");
    double[] settled =
        TimeMarch.extremes(
            (t, y) -> {
              double link =
                  c2 * (y[1] - y[3])
                      + 0.05584 * (y[0] - y[2])
                      + 0.002018 * Math.pow(y[0] - y[2], 3);
              double force =
                  0.123 * Math.cos(start.at() * t) - 0.007 * y[1] - y[0] - y[0] * y[0] * y[0];
              return new double[] {y[1], force - link, y[3], link / 0.04327};
            },
            new double[] {state.get("x"), state.get("x'"), state.get("q"), state.get("q'")},
            1000,
            start.period(),
            2);
    assertThat(settled[0]).isGreaterThan(1).isCloseTo(start.metric(), within(2e-5));
  }

  @Test
  void aMetricThatBothMirrorImagesShareHasNoGapAtThePitchforks() {
    Result result =
        complete(
            Oscillators.forced("q'' + 0.04544*q' + q + 1.583*q^3 = F*cos(w*t)", 0.6, 0.713)
                .parameter("F", 0.6753)
                .measure(Measure.PEAK_TO_PEAK)
                .uncertain("F")
                .radii(0.05)
                .probes(0.696));
    assertThat(result.levels().get(0).isola()).isFalse();
    double[] extremes = TimeMarch.duffing(0.04544, 1.583, 0.6753, 0.696, 0.7, 0);
    assertThat(result.levels().get(0).probes().get(0).bands())
        .anySatisfy(
            band -> assertThat(extremes[0] + extremes[1]).isBetween(band.low(), band.high()));
  }

  @Test
  void aFoldThatToleranceDoesNotMoveIsInsideTheEnvelope() {
    double w = 1.05;
    Result result =
        Skerry.run(
            Oscillators.forced(
                    "q'' + 0.02863*q' + q + 0.07947*y^2 + 0.4793*q^3 = 0.03586*cos(w*t)\n"
                        + "y'' + d*y' + k*y + 2*0.07947*q*y + 0.1215*y^3 = 0",
                    0.7,
                    1.6)
                .parameter("d", 0.0399)
                .parameter("k", 0.9576)
                .uncertain("d", "k")
                .radii(0.078)
                .probes(w)
                .build());
    assertThat(result.gaps()).isEmpty();
    // The uncertain parameters act on y alone, which stays at rest.
    assertThat(top(result))
        .isCloseTo(TimeMarch.duffing(0.02863, 0.4793, 0.03586, w, 0.6, 0.2)[0], within(2e-5));
  }

  @Test
  void aMarginThatStopsAtASharpPeakFromOneSideIsNotCountedTwice() {
    double w = 1.2465;
    Result result =
        complete(
            Oscillators.forced(
                    "link = 0.108*(x - q) + 0.1202*(x - q)^3\n"
                        + "x'' + c*x' + x + 0.05755*x^3 + 0.03859*x^2 + link = F*cos(w*t)\n"
                        + "q'' + d*q' + 5.329*q = link",
                    0.7,
                    2.2)
                .parameter("c", 0.01979)
                .parameter("d", 0.005684)
                .parameter("F", 0.3228)
                .uncertain("c", "d", "F")
                .radii(0.04793)
                .probes(w));
    // One curve across the range has a margin on either side of it.
    assertThat(result.levels().get(0).margins()).filteredOn(m -> !m.closed()).hasSize(2);
    List<Band> bands = result.levels().get(0).probes().get(0).bands();
    assertThat(result.reference().probes().get(0).orbits())
        .allSatisfy(
            orbit ->
                assertThat(bands)
                    .anyMatch(b -> b.low() <= orbit.metric() && orbit.metric() <= b.high()));
  }

  /** Shooting in SciPy, with det(M + 1) = 0, for b 3.4 % high and low. */
  @Test
  void aDoublingIsFollowedBesideWhereItsMultipliersTurnComplex() {
    Result result =
        Skerry.run(
            Oscillators.forced(
                    "q'' + 0.005257*q' + q + b*q^2 + 0.6353*q^3 = 1.478*cos(w*t)", 1.6, 1.7)
                .parameter("b", 1.105)
                .uncertain("b")
                .radii(0.034)
                .build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.levels().get(0).bifurcations())
        .filteredOn(range -> range.kind() == Bifurcation.Kind.PERIOD_DOUBLING)
        .singleElement()
        .satisfies(
            range -> {
              assertThat(range.from().at()).isCloseTo(1.62102479, within(2e-6));
              assertThat(range.to().at()).isCloseTo(1.67205597, within(2e-6));
            });
  }

  @Test
  void theSharpTipOfAMarginLeavesNoDoubt() {
    Study.Builder study =
        Oscillators.forced("q'' + 0.02527*q' + k*q + 0.5585*q^2 + a*q^3 = 0.2884*cos(w*t)", 0.4, 4)
            .parameter("k", 1)
            .parameter("a", 0.5582)
            .uncertain("k", "a")
            .radii(0.087);
    assertThat(Skerry.run(study.build()).gaps()).isEmpty();
  }

  /** Near the upper end the metric hardly depends on the parameters, so meshes disagree on them. */
  @Test
  void aFlatMarginThatIsPassedTwiceCountsOnce() {
    Study.Builder study =
        Oscillators.forced(
                """
            x'' + 0.005408*x' + k*x + 2*b*x*q + 0.3555*x^3 = F*cos(w*t)
            q'' + 0.002668*q' + 5.16*q + b*x^2 + 0.4641*q^3 = 0
            """,
                0.7,
                1.6)
            .parameter("k", 1)
            .parameter("b", 0.2289)
            .parameter("F", 0.1127)
            .uncertain("k", "F", "b")
            .radii(0.022);
    assertThat(Skerry.run(study.build()).gaps()).isEmpty();
  }
}
