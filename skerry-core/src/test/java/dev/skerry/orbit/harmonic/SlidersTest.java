package dev.skerry.orbit.harmonic;

import static dev.skerry.orbit.DiscretisationContract.assertExactDerivatives;
import static dev.skerry.orbit.Reduction.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Matrix;
import dev.skerry.Structure;
import dev.skerry.Study;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Solver;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orbits with sliders, against differences and against a return mapping in very small steps. */
class SlidersTest {
  private static final double W = 1.1;

  /** q1'' + c q1' + q1 = force. */
  private static Study.Builder oscillator(String force, boolean asMatrices) {
    Study.Builder study = Study.builder().metric("q1").parameter("c", 0.1).parameter("F", 0.2);
    study.parameter("kt", 1.5).parameter("s", 0.1).uncertain("kt", "s", "F").radii(0.1);
    Map<String, Matrix> one = Map.of("I", Matrix.of(new double[] {1}));
    return asMatrices
        ? study.structure(new Structure(one, "I", "c*I", "I", Map.of("q1", force)))
        : study.equations("q1'' + c*q1' + q1 = " + force);
  }

  private static Solver forced(String joint, String metric, boolean asMatrices) {
    Study.Builder study = oscillator("F*cos(w*t) - " + joint, asMatrices);
    return new Solver(study.frequency("w").sweep("w", 0.1, 3).metric(metric), W, 0.5, W, 1.6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "jenkins(q1, kt, s); q1",
        "jenkins(q1 - F*sin(w*t)/4, kt + q1^2, s*(1 + q1)); q1",
        "jenkins(q1, kt, s*max(0, 1 + 5*q1')); q1",
        "jenkins(q1 + F*q1^2, kt, 30*s); q1",
        "iwan(q1, kt, 2*s, 3, -F, s); q1",
        "jenkins(q1, kt, s); q1' + (1 + q1)*jenkins(q1, kt, s) + jenkins(q1, 1, 3*s)^2"
      })
  void derivativesAreExact(String joint, String metric) {
    assertExactDerivatives(forced(joint, metric, true).refine(1e-3), KERNEL);
    assertExactDerivatives(forced(joint, metric, false).refine(1e-3), KERNEL);
  }

  /**
   * Two peaks so near in height, with so shallow a trough between them, that all are in the corner.
   */
  @Test
  void derivativesAreExactWhereTwoPeaksCompete() {
    String u = "0.3*(cos(w*t) - 0.1172*cos(3*w*t)) + 1e-4*(q1 + F*cos(w*t + 1))";
    assertExactDerivatives(
        forced("jenkins(" + u + ", kt, 0.233*kt)", "q1", true).refine(1e-3), KERNEL);
  }

  @Test
  void derivativesAreExactWithAnUnknownPeriod() {
    Study.Builder study =
        oscillator("(mu - q1^2)*q1' - jenkins(q1 + F*q1', kt, s)", true).sweep("mu", 0.1, 2);
    assertExactDerivatives(new Solver(study, 0.6, 1.3, 1, 0).refine(1e-3), KERNEL);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsTheSharpLawAndItsMultipliers(boolean asMatrices) {
    Map<String, DoubleBinaryOperator> slips =
        Map.of(
            "s", (t, x) -> 0.1,
            "s*(1 + 0.8*sin(2*w*t) + q1/4)",
                (t, x) -> 0.1 * (1 + 0.8 * Math.sin(2 * W * t) + x / 4),
            "s*max(0, 1 + 6*sin(w*t + 1))", (t, x) -> 0.1 * (1 + 6 * Math.sin(W * t + 1)));
    slips.forEach(
        (slip, law) -> {
          Solver solver = forced("jenkins(q1, kt, " + slip + ")", "q1", asMatrices).refine(1e-5);
          double[] start = new double[3];
          solver.orbits.state(0, start);
          double[] end = period(start, law);

          assertThat(solver.orbits.stateNames()).containsExactly("q1", "q1'", "slider1");
          assertThat(end).as(slip).startsWith(start, within(2e-4));
          assertThat(solver.peak()).as(slip).isCloseTo(end[3], within(1e-4));
          // The slider forgets, so the map has rank two, and its two invariants fix the
          // multipliers.
          double[][] map = new double[3][];
          for (int j = 0; j < 3; j++) {
            double[] above = start.clone();
            double[] below = start.clone();
            above[j] += 1e-3;
            below[j] -= 1e-3;
            double[] high = period(above, law);
            double[] low = period(below, law);
            map[j] = new double[3];
            for (int i = 0; i < 3; i++) {
              map[j][i] = (high[i] - low[i]) / 2e-3;
            }
          }
          double trace = 0;
          double ofSquare = 0;
          for (int i = 0; i < 9; i++) {
            trace += i / 3 == i % 3 ? map[i / 3][i % 3] : 0;
            ofSquare += map[i / 3][i % 3] * map[i % 3][i / 3];
          }
          var found = solver.orbits.multipliers();
          assertThat(found.trusted()).isTrue();
          for (int i = 0; i < found.count(); i++) {
            trace -= found.real()[i];
            ofSquare -= Math.pow(found.real()[i], 2) - Math.pow(found.imaginary()[i], 2);
          }
          assertThat(new double[] {trace, ofSquare})
              .as(slip)
              .containsExactly(new double[2], within(3e-3));
        });
  }

  /** q1, q1', the slider and the largest q1 after a period, by the midpoint rule. */
  private static double[] period(double[] start, DoubleBinaryOperator slip) {
    int steps = 40_000;
    double h = 2 * Math.PI / W / steps;
    double x = start[0];
    double v = start[1];
    double slider = start[2];
    double largest = x;
    for (int n = 0; n < steps; n++) {
      double t = (n + 0.5) * h;
      x += h / 2 * v;
      double grip = Math.max(slip.applyAsDouble(t, x), 0) / 1.5;
      slider = Math.max(x - grip, Math.min(x + grip, slider));
      v += h * (0.2 * Math.cos(W * t) - 0.1 * v - x - 1.5 * (x - slider)) / (1 + 0.05 * h);
      x += h / 2 * v;
      largest = Math.max(largest, x);
    }
    return new double[] {x, v, slider, largest};
  }

  @Test
  void aStuckSliderStandsAtTheMeanAndItsMultiplierIsLeftOut() {
    Solver solver = forced("jenkins(q1, kt, 9*s) + 3", "q1", true).refine(1e-6);
    double[] state = new double[3];
    solver.orbits.state(0.3, state);

    assertThat(state[2]).isCloseTo(3, within(1e-12));
    assertThat(solver.peak()).isCloseTo(3 + 0.2 / Math.hypot(2.5 - W * W, 0.1 * W), within(1e-10));
    double decay = Math.exp(-0.1 * Math.PI / W);
    assertThat(solver.moduli()).containsExactly(new double[] {decay, decay}, within(1e-6));
  }

  /** The work in a cycle, below and above the amplitude at which the whole joint slips. */
  @Test
  void anIwanJointDissipatesAsSegalmansFormulaSays() {
    double chi = -0.5;
    double beta = 0.3;
    double top = 0.4 * (1 + beta) / (1.5 * (beta + (chi + 1) / (chi + 2)));
    double density = 1.5 * (chi + 1) / (Math.pow(top, chi + 1) * (1 + beta));
    for (double amplitude : List.of(0.3, 0.9)) {
      String u = amplitude + "*sin(w*t)";
      Solver solver = forced("0", "iwan(" + u + ", kt, 4*s, 64, -0.5, 0.3)*(" + u + ")'", true);
      solver.solve(KERNEL);
      double[] power = new double[solver.orbits.nodeCount()];
      solver.orbits.signalAtNodes(power);
      double work = 0;
      for (int n = 0; n < power.length; n++) {
        work += power[n] * solver.orbits.nodeWeight(n) * solver.orbits.period();
      }
      double reach = Math.min(amplitude, top);
      double micro =
          4 * density * Math.pow(reach, chi + 2) * (amplitude / (chi + 2) - reach / (chi + 3));
      double macro = 4 * 1.5 * beta / (1 + beta) * top * Math.max(0, amplitude - top);
      assertThat(work).isCloseTo(micro + macro, within(1e-3 * work));
    }
  }

  @Test
  void anOrbitTakenTwiceIsAnOrbitWithSquaredMultipliers() {
    Solver solver = forced("jenkins(q1, kt, s*(1 + q1' + sin(w*t)/4))", "q1", true).refine(1e-4);
    double peak = solver.peak();
    double largest = solver.moduli()[0];
    Orbit twice = solver.orbits.twice(solver.orbit());
    solver.orbits.use(twice.basis());
    solver.z = twice.z().clone();

    assertThat(solver.solve(KERNEL).peak()).isCloseTo(peak, within(1e-7));
    assertThat(solver.moduli()[0]).isCloseTo(largest * largest, within(1e-4));
  }
}
