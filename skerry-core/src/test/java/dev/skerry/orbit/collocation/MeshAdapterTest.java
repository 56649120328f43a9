package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Systems.TURN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeshAdapterTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 12, 20, 40})
  void theEstimateIsCloseAboveTheTrueError(int intervals) {
    Newton newton =
        new Newton(Systems.manufactured(), 1, intervals, 0, Systems::manufacturedState).solve();
    assertThat(newton.orbits.error() / trueError(newton)).isBetween(0.8, 4.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-8, 1e-10})
  void meetsTheToleranceFromTooCoarseAndTooFineAMesh(double tolerance) {
    Newton coarse = new Newton(Systems.manufactured(), 1, 6, 0, Systems::manufacturedState);
    Newton fine = new Newton(Systems.manufactured(), 1, 400, 0, Systems::manufacturedState);
    assertThat(trueError(coarse.refine(tolerance))).isLessThan(tolerance);
    assertThat(trueError(fine.refine(tolerance))).isLessThan(tolerance);
    assertThat(fine.intervals()).isLessThan(2 * coarse.intervals());
  }

  /** Against half the range of each state. */
  private static double trueError(Newton newton) {
    double[] sizes = {Math.sinh(1), 1.4585};
    double largest = 0;
    for (double phase = 0; phase < 1; phase += 0.0007) {
      for (int j = 0; j < 2; j++) {
        double error = newton.state(phase)[j] - Systems.manufacturedState(phase)[j];
        largest = Math.max(largest, Math.abs(error) / sizes[j]);
      }
    }
    return largest;
  }

  /** The periods and amplitudes come from SciPy's Radau integrator at a tolerance of 1e-12. */
  @Test
  void followsVanDerPolIntoRelaxation() {
    Newton newton = new Newton(Systems.vanDerPol(), 1, 12, 6.5, Systems.harmonic(2, 1, 0));
    double[][] cycles = {
      {1, 6.66328685932, 2.00861986087},
      {10, 19.0783695669, 2.01428536093},
      {100, 162.837071092, 2.00131868118}
    };
    for (double[] cycle : cycles) {
      newton.walkTo(cycle[0], 1e-6);
      assertThat(newton.orbits.error()).isLessThanOrEqualTo(1e-6);
      assertThat(newton.orbits.period()).isCloseTo(cycle[1], withinPercentage(1e-4));
      assertThat(newton.peak()).isCloseTo(cycle[2], withinPercentage(1e-4));
      assertThat(newton.orbits.multipliers().modulus(0)).isLessThan(1e-3);
      assertThat(newton.intervals()).isLessThan(200);
    }
  }

  @Test
  void unitsChangeNeitherTheMeshNorTheAnswer() {
    Newton plain = new Newton(Systems.duffing(), 1, 12, 0, Systems.harmonic(0.6, 1, 0.3));
    // The same oscillator, with a length of 1 µm, a mass of 1 ng and a frequency of 1 MHz.
    Study.Builder resonator =
        Study.builder()
            .equations(
                """
                w0 = 2*pi*1e6
                m*q'' + 0.1*m*w0*q' + m*w0^2*(q + 1e12*q^3) = 0.2e-6*m*w0^2*cos(2*pi*f*t)
                """)
            .parameter("m", 1e-12)
            .frequency("2*pi*f")
            .sweep("f", 5e5, 2e6)
            .metric("q");
    Newton small = new Newton(resonator, 1e6, 12, 0, Systems.harmonic(0.6e-6, TURN * 1e6, 0.3));
    assertThat(small.solve().steps).hasSameSizeAs(plain.solve().steps);
    assertThat(small.refine(1e-8).intervals()).isEqualTo(plain.refine(1e-8).intervals());
    assertThat(1e6 * small.peak()).isCloseTo(plain.peak(), within(1e-11));
    assertThat(small.orbits.multipliers().modulus(0))
        .isCloseTo(Math.exp(-0.05 * TURN), within(1e-9));
  }

  @Test
  void resolvesAMetricThatIsASmallDifferenceOfLargeStates() {
    // The metric is the acceleration: a hundredth of the terms that it is computed from.
    Study.Builder study = Systems.linear().metric("q''");
    Newton newton = new Newton(study, 0.1, 8, 0, Systems.harmonic(0.2, 0.1, 0)).refine(1e-6);
    assertThat(newton.peak()).isCloseTo(0.002 / Math.hypot(0.99, 0.01), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e2, 1e4, 1e6, 1e8})
  void aFastFilterNeedsNoFineMesh(double rate) {
    Study.Builder study =
        Systems.forced("q'' + 0.1*q' + q = 0.2*cos(w*t)\ny' = r*(q - y)")
            .parameter("r", rate)
            .metric("y");
    Newton newton = new Newton(study, 0.8, 12, 0, phase -> new double[3]).refine(1e-6);
    double exact = 0.2 / Math.hypot(0.36, 0.08) / Math.hypot(1, 0.8 / rate);
    assertThat(newton.peak()).isCloseTo(exact, withinPercentage(1e-4));
    assertThat(newton.intervals()).isLessThan(40);
  }

  /** Of a mode that turns by 40 π in a period, which the forcing does not reach. */
  @ParameterizedTest
  @CsvSource({"0.02, 0, 48, 64", "0.6, 0, 6, 16", "0.6, 0.5, 24, 40"})
  void aFastModeIsFollowedUnlessItIsWellDampedAndSteady(
      double damping, double pumping, int fewest, int most) {
    Study.Builder study =
        Systems.forced("q'' + 0.02*q' + q = 0.2*cos(w*t)\ny'' + c*y' + 256*(1 + p*cos(w*t))*y = 0")
            .parameter("c", damping)
            .parameter("p", pumping);
    Newton newton = new Newton(study, 0.8, 12, 0, phase -> new double[4]).refine(1e-6);

    assertThat(newton.peak()).isCloseTo(0.2 / Math.hypot(0.36, 0.016), withinPercentage(1e-4));
    assertThat(newton.intervals()).isBetween(fewest, most);
    assertThat(newton.orbits.multipliers().largestModulus())
        .isCloseTo(Math.exp(-0.01 * TURN / 0.8), within(1e-6));
  }
}
