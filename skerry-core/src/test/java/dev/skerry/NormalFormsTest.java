package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Cycles x² + y² = s on which a growth rate g(s, p, a, b) is zero, so that all is known exactly.
 */
class NormalFormsTest {
  private static final double RADIUS = 0.1;

  private static Study.Builder growingAt(String rate) {
    return Study.builder()
        .steadySearch(false)
        .equations("s = x^2 + y^2\ng = " + rate + "\nx' = g*x - y\ny' = g*y + x")
        .parameter("a", 1)
        .parameter("b", 1)
        .sweep("p", 0, 2)
        .metric("x")
        .uncertain("a", "b")
        .radii(RADIUS);
  }

  private static Result complete(Study.Builder study) {
    Result result = Skerry.run(study.build());
    assertThat(result.gaps()).isEmpty();
    return result;
  }

  /** The values of a function of a and b on the rim of the domain, where it is defined. */
  private static DoubleSummaryStatistics onRim(DoubleBinaryOperator f) {
    return IntStream.range(0, 20_000)
        .mapToDouble(i -> 2 * Math.PI * i / 20_000)
        .map(angle -> f.applyAsDouble(1 + RADIUS * Math.cos(angle), 1 + RADIUS * Math.sin(angle)))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static double quintic(double p, double a, double b, int sign) {
    return Math.sqrt((b + sign * Math.sqrt(b * b + 4 * (p - a))) / 2);
  }

  private static void assertBand(Band band, double low, double high) {
    assertThat(new double[] {band.low(), band.high()})
        .containsExactly(new double[] {low, high}, within(2e-6));
  }

  private static void assertRange(BifurcationRange range, double from, double to) {
    assertBand(new Band(range.from().at(), range.to().at()), from, to);
  }

  @Test
  void aQuinticTermGivesAHardOnsetAndAFold() {
    Result result = complete(growingAt("p - a + b*s - s^2").probes(1, 1.5));

    assertThat(result.reference().points())
        .extracting(Bifurcation::kind)
        .containsExactly(Bifurcation.Kind.FOLD, Bifurcation.Kind.HOPF);
    assertThat(result.reference().branches())
        .singleElement()
        .satisfies(curve -> assertThat(curve.ends()).anyMatch(end -> end.contains("equilibrium")));
    Level level = result.levels().get(0);
    DoubleSummaryStatistics fold = onRim((a, b) -> a - b * b / 4);
    assertRange(level.bifurcations().get(0), fold.getMin(), fold.getMax());
    assertRange(level.bifurcations().get(1), 0.9, 1.1);
    List<Band> atOnset = level.probes().get(0).bands();
    assertThat(atOnset).hasSize(2);
    assertBand(atOnset.get(0), 0, onRim((a, b) -> quintic(1, a, b, -1)).getMax());
    for (int i = 0; i < 2; i++) {
      Slice probe = level.probes().get(i);
      DoubleSummaryStatistics stable = onRim((a, b) -> quintic(probe.at(), a, b, 1));
      assertBand(probe.bands().get(probe.bands().size() - 1), stable.getMin(), stable.getMax());
    }
  }

  @Test
  void anIsolaOfCyclesIsBornBesideAnotherCycle() {
    Result result = complete(growingAt("(a - 1.05 - (p - 1)^2 - (s - 4*b)^2)*(s - 1)/(1 + s^2)"));

    assertThat(result.reference().isolas()).isZero();
    assertBirth(result, 2);
    assertThat(result.levels().get(0).peak().metric())
        .isCloseTo(onRim((a, b) -> Math.sqrt(4 * b + Math.sqrt(a - 1.05))).getMax(), within(2e-6));
  }

  @Test
  void anIsolaOfCyclesIsBornWhereTheReferenceSystemHasNoCycle() {
    Result result = complete(growingAt("a - 1.05 - (p - 1)^2 - (s - b)^2").radii(0.04, RADIUS));

    assertThat(result.reference().branches()).isEmpty();
    assertBirth(result, 1);
    assertThat(result.levels()).extracting(Level::isola).containsExactly(false, true);
    assertThat(result.levels().get(0).peak()).isNull();
  }

  /** The slope of g in s, and with it the stability, changes sign where s is 2b. */
  @Test
  void aroundACrossingStabilityChangesAtTheCrossingOrAFold() {
    Result result = complete(growingAt("a - 1.05 + (p - 1)^2 - (s - 2*b)^2").checkSamples(0));

    assertThat(result.critical()).hasSize(1);
    CriticalPoint crossing = result.critical().get(0);
    for (Realisation realisation : List.of(crossing.before(), crossing.at())) {
      List<Point> changes = new ArrayList<>();
      for (Curve branch : realisation.branches()) {
        List<Point> points = branch.points();
        IntStream.range(1, points.size())
            .filter(i -> points.get(i - 1).stability() != points.get(i).stability())
            .forEach(i -> changes.addAll(points.subList(i - 1, i + 1)));
      }
      assertThat(changes)
          .isNotEmpty()
          .allSatisfy(point -> assertThat(point.metric()).isCloseTo(Math.sqrt(2), within(1e-4)));
    }
  }

  @Test
  void aMetricWithoutAStateShowsTheFirstStateInTime() {
    Result result =
        Skerry.run(growingAt("4 + p - s").metric("1/period").build().withoutUncertainty());

    assertThat(result.study().signal()).isEqualTo("x");
    Point point = result.reference().peak();
    Waveform orbit = point.orbit();
    double x = orbit.start().get("x");
    double y = orbit.start().get("y");
    assertThat(x * x + y * y).isCloseTo(4 + point.at(), within(1e-5));
    for (int i = 0; i < orbit.phases().size(); i++) {
      double t = 2 * Math.PI * orbit.phases().get(i);
      assertThat(orbit.signal().get(i)).isCloseTo(x * Math.cos(t) - y * Math.sin(t), within(1e-5));
      assertThat(orbit.rate().get(i)).isCloseTo(-x * Math.sin(t) - y * Math.cos(t), within(1e-4));
    }
  }

  private static void assertBirth(Result result, double amplitude) {
    assertThat(result.critical()).hasSize(1);
    CriticalPoint birth = result.critical().get(0);
    assertThat(birth.kind()).isEqualTo(CriticalPoint.Kind.BIRTH);
    assertThat(new double[] {birth.radius(), birth.point().at(), birth.point().metric()})
        .containsExactly(new double[] {0.05, 1, amplitude}, within(1e-6));
  }

  @Test
  void anOnsetThatOnlyOtherRealisationsHaveIsCovered() {
    Result result = complete(growingAt("a - 1.06 - (p - 1)^2 - b*s").probes(1).checkSamples(0));

    Level level = result.levels().get(0);
    assertThat(level.bifurcations()).hasSize(2).allMatch(range -> range.at() == null);
    assertRange(level.bifurcations().get(0), 0.8, 1);
    assertBand(
        level.probes().get(0).bands().get(0),
        0,
        onRim((a, b) -> Math.sqrt((a - 1.06) / b)).getMax());
  }

  @Test
  void anOnsetBeyondTheRangeCanComeIntoIt() {
    Result result = complete(growingAt("p - 2.1*a - s").checkSamples(0));

    assertThat(result.levels().get(0).peak().metric()).isCloseTo(Math.sqrt(0.11), within(1e-6));
    assertRange(result.levels().get(0).bifurcations().get(0), 1.89, 2.31);
  }

  @Test
  void aSystemThatRestsThroughoutIsCompleteAndSaysSo() {
    Result result = complete(growingAt("p - 5*a - s"));

    assertThat(result.levels().get(0).margins()).isEmpty();
    assertThat(result.notes()).singleElement().asString().contains("stable equilibrium");
  }

  @Test
  void aBandEndsAtTheLowestEquilibriumThatIsAtItsOnset() {
    Result result = complete(growingAt("p - a - s").metric("x + b").probes(1.06));

    // The onset is at 1.06 where a is, which leaves b a tolerance of 0.08.
    assertBand(
        result.levels().get(0).probes().get(0).bands().get(0),
        Math.min(0.92, onRim((a, b) -> b + Math.sqrt(1.06 - a)).getMin()),
        onRim((a, b) -> b + Math.sqrt(1.06 - a)).getMax());
  }

  @Test
  void theHighestMinimumIsWhereACycleIsBorn() {
    Result result = complete(growingAt("p - a - s").metric("x + b").measure(Measure.MIN));

    assertThat(result.reference().peak().metric()).isCloseTo(1, within(1e-9));
    assertThat(result.levels().get(0).peak().metric()).isCloseTo(1.1, within(1e-6));
  }

  @Test
  void aLimitIsAdmissibleUpToARadiusThoughTheReferenceSystemRests() {
    Result soft = complete(growingAt("p - 2.1*a - s").limit(0.2));
    Result hard =
        complete(growingAt("p - 2.5*a + s - s^2").limit(0.2).radii(0.09).criticalUpTo(0.2));

    assertThat(soft.admissible().radius()).isCloseTo(1 - 1.96 / 2.1, within(1e-6));
    assertThat(hard.admissible().radius()).isCloseTo(0.1, within(1e-6));
    assertThat(hard.admissible().cause()).isEqualTo(Admissible.Cause.JUMP);
  }

  @Test
  void anUnstableCycleWithNoHopfPointIsFound() {
    Result result = Skerry.run(growingAt("s - 1 - p").probes(1).build().withoutUncertainty());

    assertThat(result.reference().probes().get(0).orbits())
        .singleElement()
        .satisfies(
            orbit -> {
              assertThat(orbit.metric()).isCloseTo(Math.sqrt(2), within(1e-6));
              assertThat(orbit.stability()).isEqualTo(Stability.UNSTABLE);
            });
  }

  @Test
  void aHintFindsACycleFarBeyondTheSearch() {
    Study.Builder study =
        growingAt("-(s/1e8 - 1)*(s/1e8 - 2)/(1 + s^2/1e16) - 0.01*(1 + p)*s/(1 + s)");
    double outer = Math.sqrt(1e8 * (3 + Math.sqrt(9 - 4 * 1.01 * 2.01)) / 2.02);

    Result result = Skerry.run(study.startAt(1).startState("x", 2e4).build().withoutUncertainty());

    assertThat(result.reference().peak().metric()).isCloseTo(outer, within(1e-6 * outer));
  }
}
