package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensitivities, tightenings and probabilities, against closed forms and independent code. */
class GuidanceTest {
  private static Result run(Study.Builder study) {
    return Skerry.run(
        study.steadySearch(false).checkSamples(0).build(), RunOptions.defaults().withThreads(1));
  }

  /** Its peak is {@link #peak}. */
  private static Study.Builder linear() {
    return Oscillators.forced("q'' + c*q' + q = F*cos(w*t)", 0.5, 1.5)
        .parameter("c", 0.1)
        .parameter("F", 1);
  }

  private static double peak(double c, double force) {
    return force / (c * Math.sqrt(1 - c * c / 4));
  }

  private static double tail(double deviations) {
    return Erf.erfc(deviations / Math.sqrt(2)) / 2;
  }

  @Test
  void duffingGivesTheValuesOfAnIndependentHarmonicBalance() {
    Guidance guidance =
        run(Oscillators.duffing()
                .equations("m*q'' + c*q' + k*q + alpha*q^3 = F*cos(w*t)")
                .parameter("m", 1)
                .parameter("k", 1)
                .parameter("alpha", 1)
                .limit(1.4676522)
                .deviation(0.04))
            .guidance();

    Map.of("m", 0.460011, "c", -0.920023, "k", -0.187448, "alpha", -0.273398, "F", 0.920857)
        .forEach(
            (name, slope) ->
                assertThat(guidance.at(0.1).peak().parameters().get(name))
                    .isCloseTo(slope, within(2e-6)));
    Probability limit = guidance.limitProbability().orElseThrow();
    assertThat(limit.value()).isCloseTo(0.00621001, within(limit.error()));
    assertThat(limit.error()).isLessThan(5e-6);
    assertThat(guidance.isolaProbability().orElseThrow().value()).isZero();
  }

  @Test
  void aBoxWithDerivedAndAbsoluteTolerancesIsDifferentiatedAndTightened() {
    double limit = peak(0.09, 1.05);
    Guidance.Remedies remedies =
        run(linear()
                .parameter("zeta", 0.05)
                .parameter("c", "2*zeta")
                .parameter("unused", 0)
                .uncertain("zeta", "F")
                .shape(Shape.BOX)
                .radii(1)
                .scale("zeta", 0.2)
                .absoluteTolerance("F", 0.05)
                .limit(limit))
            .guidance()
            .at(1);

    double worst = peak(0.08, 1.05);
    double inDamping = -worst * (1 - 0.0016 / (1 - 0.0016));
    Map<String, Double> slopes = remedies.peak().parameters();
    assertThat(slopes.get("zeta")).isCloseTo(inDamping, within(1e-4));
    assertThat(slopes.get("c")).isCloseTo(inDamping, within(1e-4));
    assertThat(slopes.get("F")).isCloseTo(worst / 1.05, within(1e-4));
    assertThat(slopes.get("unused")).isZero();
    assertThat(remedies.peak().tolerances().get("zeta")).isCloseTo(-inDamping / 4, within(1e-4));
    assertThat(remedies.peak().tolerances().get("F")).isCloseTo(worst / 21, within(1e-4));
    assertThat(remedies.tightening().get("zeta").orElseThrow()).isBetween(0.4999, 0.5);
    assertThat(remedies.tightening().get("F")).isEmpty();
  }

  @Test
  void correlatedTolerancesKeepTheirCorrelationWhenOneIsTightened() {
    // The peak is (1 + ε₁ + ε₂) times a constant, and reaches r √(s₁² + 2 ρ s₁ s₂ + s₂²) further.
    Guidance.Remedies remedies =
        run(linear()
                .equations("q'' + c*q' + q = (F + G)*cos(w*t)")
                .parameter("G", 1)
                .uncertain("F", "G")
                .correlation(new double[][] {{1, 0.5}, {0.5, 1}})
                .radii(0.1)
                .limit(peak(0.1, 2 + 0.1 * Math.sqrt(1.75))))
            .guidance()
            .at(0.1);

    assertThat(remedies.peak().tolerances().get("G"))
        .isCloseTo(peak(0.1, 0.15 / Math.sqrt(3)), within(1e-5));
    assertThat(remedies.tightening().values())
        .hasSize(2)
        .allMatch(f -> Math.abs(f.orElseThrow() - 0.5) < 1e-4);
  }

  @Test
  void aPeakAtTheEndOfTheRangeStaysThereAndAnExponentHasNoSensitivity() {
    Map<String, Double> slopes =
        run(linear()
                .equations("q'' + c*q' + q + 1e-9*q^n = F*cos(w*t)")
                .parameter("n", 3)
                .sweep("w", 0.5, 0.9))
            .guidance()
            .at(0)
            .peak()
            .parameters();

    double squared = 0.19 * 0.19 + 0.09 * 0.09;
    assertThat(slopes.get("c")).isCloseTo(-0.0081 / Math.pow(squared, 1.5), within(1e-5));
    assertThat(slopes).containsOnlyKeys("c", "F");
  }

  @Test
  void anIsolaThatIsBornAboveTheLimitSetsTheToleranceAndTheChances() {
    Result result =
        run(
            Oscillators.nonlinearlyDamped(0.0107)
                .uncertain("F")
                .radii(0.1)
                .limit(0.3)
                .deviation(0.02));

    // The isola is born at one force, F (1 + r).
    double radius = result.critical().get(0).radius();
    Guidance guidance = result.guidance();
    assertThat(guidance.critical().get(0).parameters().get("F"))
        .isCloseTo(-1 - radius, within(1e-6));
    assertThat(guidance.critical().get(0).tolerances().get("F")).isCloseTo(-radius, within(1e-6));
    assertThat(guidance.at(0.1).tightening().get("F").orElseThrow())
        .isCloseTo(radius / 0.1, withinPercentage(0.2));
    for (Optional<Probability> chance :
        List.of(guidance.limitProbability(), guidance.isolaProbability())) {
      assertThat(chance.orElseThrow().value()).isCloseTo(tail(radius / 0.02), withinPercentage(1));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 2, 9})
  void theChanceOfAHalfPlaneIsExactHoweverFarItLies(double index) {
    Probability chance =
        run(linear()
                .equations("q'' + c*q' + q = (F + G)*cos(w*t)")
                .parameter("G", 1)
                .uncertain("F", "G")
                .shape(Shape.BOX)
                .radii(0.05)
                .deviation(0.01)
                .limit(peak(0.1, 2 + index * 0.01 * Math.sqrt(2))))
            .guidance()
            .limitProbability()
            .orElseThrow();

    assertThat(chance.value()).isCloseTo(tail(index), within(chance.error()));
    assertThat(chance.error()).isLessThan(0.01 * chance.value());
  }

  @Test
  void twoCurvedBoundariesAreBothCounted() {
    // The force is 1 + x² + y²/4 with x and y normal; polar quadrature gives the chance.
    double beyond =
        IntStream.range(0, 200)
            .mapToDouble(
                i -> Math.exp(-4.5 / (1 - 0.75 * Math.pow(Math.sin(Math.PI * i / 200), 2))))
            .average()
            .orElseThrow();
    Probability chance =
        run(linear()
                .equations("q'' + c*q' + q = (1 + (F - 1)^2 + (G - 1)^2/4)*cos(w*t)")
                .parameter("G", 1)
                .uncertain("F", "G")
                .radii(0.2)
                .deviation(0.1)
                .limit(peak(0.1, 1.09)))
            .guidance()
            .limitProbability()
            .orElseThrow();

    assertThat(chance.value()).isCloseTo(beyond, within(1.5 * chance.error()));
    assertThat(chance.error()).isLessThan(0.02 * beyond);
  }

  @Test
  void differencesOfASubharmonicAgreeWithContinuation() {
    Study.Builder study =
        Oscillators.forced("q'' + c*q' + g*q^2*q' + q + q^3 = F*cos(w*t)", 4, 5)
            .parameter("c", 0.02)
            .parameter("g", 0.02)
            .parameter("F", 1.5);
    Sensitivity marched = Skerry.run(study.steadySearch(true).build()).guidance().at(0).steady();

    // Its top is at the end of the range, where continuation solves for it exactly.
    DoubleUnaryOperator height =
        damping ->
            run(study.periods(3).probes(5).parameter("c", damping))
                .reference()
                .probes()
                .get(0)
                .orbits()
                .stream()
                .filter(orbit -> orbit.stability() == Stability.STABLE)
                .mapToDouble(Point::metric)
                .max()
                .orElseThrow();
    assertThat(marched.parameters().get("c"))
        .isCloseTo(
            (height.applyAsDouble(0.0202) - height.applyAsDouble(0.0198)) / 0.02,
            withinPercentage(2));
  }

  @Test
  void anEscapeCountsAsPassingTheLimit() {
    Result result =
        Skerry.run(
            Oscillators.forced("q'' + 0.1*q' + q - q^2 = F*cos(w*t)", 0.7, 1.1)
                .parameter("F", 0.06)
                .limit(2)
                .uncertain("F")
                .radii(0.3)
                .deviation(0.1)
                .checkSamples(0)
                .steadySearch(true)
                .build());

    assertThat(result.admissible().motion().kind()).isEqualTo(SteadyMotion.Kind.ESCAPE);
    assertThat(result.guidance().limitProbability().orElseThrow().value())
        .isCloseTo(tail(result.admissible().radius() / 0.1), withinPercentage(1));
    assertThat(result.guidance().at(0.3).tightening()).isEmpty();
  }
}
