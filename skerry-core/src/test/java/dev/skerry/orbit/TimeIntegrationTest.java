package dev.skerry.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.CompiledModel;
import dev.skerry.Study;
import dev.skerry.model.OdeModel;
import dev.skerry.orbit.TimeIntegration.End;
import dev.skerry.orbit.TimeIntegration.Samples;
import dev.skerry.orbit.TimeIntegration.Stop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeIntegrationTest {
  /** The one parameter is a; a system that names t is forced at the frequency 2. */
  private static OdeModel model(String equations) {
    Study.Builder study = Study.builder().equations(equations).sweep("a", 1, 2).metric("x");
    return CompiledModel.sharp(equations.contains("*t)") ? study.frequency("2") : study);
  }

  private static TimeIntegration integration(String equations, double a) {
    return new TimeIntegration(model(equations), new double[] {a, 0});
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e9})
  void samplesAForcedMotionFromRestInAnyUnits(double size) {
    Samples samples = integration("x'' + x = 3*a*sin(2*t)", size).sample(new double[2], 0, 20, 50);
    assertThat(samples.states()).hasSize(51);
    for (int n = 0; n <= 50; n++) {
      double exact = 2 * Math.sin(0.4 * n) - Math.sin(0.8 * n);
      assertThat(samples.states().get(n)[0] / size).isCloseTo(exact, within(1e-7));
    }
  }

  /** The test equation of Prothero and Robinson, whose solution is sin(2 t) at any stiffness. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e4, 1e9})
  void stiffnessCostsFewSteps(double rate) {
    End end = integration("x' = a*(sin(2*t) - x) + 2*cos(2*t)", rate).advance(new double[1], 0, 10);
    assertThat(end.state()[0]).isCloseTo(Math.sin(20), within(1e-6));
    assertThat(end.steps()).isLessThan(2000);
  }

  /** The period and the amplitude come from SciPy's Radau integrator at a tolerance of 1e-12. */
  @Test
  void aRelaxationCycleCloses() {
    End end =
        integration("x'' - a*(1 - x^2)*x' + x = 0", 100)
            .advance(new double[] {2.00131868118, 0}, 0, 162.837071092 + 1);
    End second =
        integration("x'' - a*(1 - x^2)*x' + x = 0", 100)
            .advance(new double[] {2.00131868118, 0}, 0, 1);
    assertThat(end.state()).containsExactly(second.state(), within(1e-7));
    assertThat(end.steps()).isLessThan(2000);
  }

  @Test
  void reportsABlowUpAtItsTime() {
    End end = integration("x' = a*x^2", 1).advance(new double[] {0.5}, 0, 10);
    assertThat(end.stop()).isEqualTo(Stop.BROKE_DOWN);
    assertThat(end.time()).isCloseTo(2, within(1e-6));
  }

  @Test
  void reportsLeavingTheDomainOfTheEquations() {
    End end = integration("x' = -a\ny' = sqrt(x)", 1).advance(new double[] {1, 0}, 0, 10);
    assertThat(end.stop()).isEqualTo(Stop.BROKE_DOWN);
    assertThat(end.state()).containsExactly(new double[] {0, 2.0 / 3}, within(1e-6));
  }

  @Test
  void stopsWhenToldAndWhenItsStepsAreUsed() {
    OdeModel model = model("x'' + a*x = 0");
    double[] start = {1, 0};
    TimeIntegration integration = new TimeIntegration(model, new double[] {1, 0}, 1e-9, 30);
    End halted = integration.advance(start, 0, 100, step -> step.to() < 2);
    assertThat(halted.stop()).isEqualTo(Stop.HALTED);
    assertThat(halted.state()[0]).isCloseTo(Math.cos(halted.time()), within(1e-8));
    assertThat(integration.advance(start, 0, 100).stop()).isEqualTo(Stop.STEP_LIMIT);
    assertThat(start).containsExactly(1, 0);
  }

  @Test
  void estimatesTheFastestRateOfAComplexPair() {
    assertThat(integration("x'' + a*x = 0", 1e6).fastestRate(0, new double[2]))
        .isCloseTo(1000, within(1.0));
  }
}
