package dev.skerry.orbit.harmonic;

import static dev.skerry.orbit.DiscretisationContract.assertExactDerivatives;
import static dev.skerry.orbit.Reduction.FIRST_PARAMETER;
import static dev.skerry.orbit.Reduction.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Matrix;
import dev.skerry.Method;
import dev.skerry.Structure;
import dev.skerry.Structures;
import dev.skerry.Study;
import dev.skerry.orbit.Solver;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CondensationTest {
  /**
   * The motion of mass j of {@link Structures#chain} under a unit force at its tip. A wave sin(κ j)
   * with 4 k sin²(κ/2) = −m solves every equation but the tip's, which sets its size.
   */
  private static Complex receptance(int size, int j, double w, double modulus) {
    Complex spring = new Complex(modulus, 0.01 * w).multiply(size);
    Complex mass = new Complex(-w * w, 0.05 * w).divide(size);
    Complex wave = mass.negate().divide(spring.multiply(4)).sqrt().asin().multiply(2);
    Complex stretch = wave.multiply(size + 1).sin().subtract(wave.multiply(size).sin());
    return wave.multiply(j).sin().divide(spring.multiply(stretch));
  }

  /**
   * The tip's force k3 (x² + x'²/w²) x is cubic, yet keeps a sine a sine. The amplitude A then
   * solves A |1/H + k3 A²| = F exactly, with H the receptance.
   */
  @ParameterizedTest
  @CsvSource({"5, 1.2, 0", "20, 1.5, 0.1", "200, 1.6, 0", "2000, 1.5, -0.1", "2000, 2.4, 3"})
  void aChainWithANonlinearTipAgreesWithItsReceptance(int size, double w, double softening) {
    String force = "F*cos(w*t) - k3*(X^2 + X'^2/w^2)*X".replace("X", "q" + size);
    Study.Builder study = Structures.chain(size, Map.of("q" + size, force));
    study.metric("q" + (size / 2)).uncertain("E").radii(0.1);
    Solver solver = new Solver(study, w, 0.3, w, 0.3);
    solver.theta[2] = softening;
    solver.refine(1e-6);

    Complex stiffness = receptance(size, size, w, 1 + softening).reciprocal();
    double low = 0;
    double high = 5;
    while (high - low > 1e-14) {
      double amplitude = (low + high) / 2;
      boolean above = amplitude * stiffness.add(amplitude * amplitude).norm() > 0.05;
      low = above ? low : amplitude;
      high = above ? amplitude : high;
    }
    double exact = low * receptance(size, size / 2, w, 1 + softening).multiply(stiffness).norm();
    assertThat(solver.peak()).isCloseTo(exact, within(1e-7 * exact));
  }

  /** Each harmonic of the tip's motion must be its receptance times that of the tip's force. */
  @Test
  void everyHarmonicOfACubicSpringObeysTheReceptance() {
    Study.Builder study = Structures.chain(500, Map.of("q500", "4*F*cos(w*t) - k3*q500^3"));
    Solver solver = new Solver(study, 1.6, 0.6, 1.6, 0.3).refine(1e-8);
    int samples = 256;
    for (int h = 0; h <= 15; h++) {
      Complex motion = Complex.ZERO;
      Complex force = Complex.ZERO;
      for (int n = 0; n < samples; n++) {
        double angle = 2 * Math.PI * n / samples;
        double x = solver.signal((double) n / samples)[0];
        Complex turn = new Complex(0, -h * angle).exp().multiply(2.0 / samples);
        motion = motion.add(turn.multiply(x));
        force = force.add(turn.multiply(0.2 * Math.cos(angle) - x * x * x));
      }
      Complex expected = force.multiply(receptance(500, 500, Math.max(1.6 * h, 1e-9), 1));
      assertThat(motion.subtract(expected).norm()).isLessThan(1e-7 * solver.peak());
    }
  }

  /** A chain with a joint, a gyroscopic coupling, a shaking base and two nonlinear elements. */
  static Study.Builder everything(int size) {
    Matrix joint =
        Matrix.builder(size).add(1, 1, 1).add(1, 3, -1).add(3, 1, -1).add(3, 3, 1).build();
    Matrix spin = Matrix.builder(size).add(2, size - 2, 1).add(size - 2, 2, -1).build();
    Map<String, String> forces = new HashMap<>();
    for (int i = 1; i < size; i++) {
      forces.put("q" + i, "F*w^2*" + (0.5 + i % 2) / size + "*cos(w*t) - a/" + size);
    }
    String tip = "q" + size;
    forces.put(tip, "-k3*" + tip + "^3 - 0.1*q5^2*" + tip + "' - 0.01*" + tip + "''");
    Structure structure =
        new Structure(
            Map.of(
                "M", Structures.masses(size), "K", Structures.springs(size), "J", joint, "G", spin),
            "M",
            "a*M + b*K + 0.2*w*G",
            "E^2*K + kj*J",
            forces);
    return Structures.chain(size, forces)
        .structure(structure)
        .parameter("kj", size)
        .metric("q5 + 0.1*E*" + tip + "''")
        .uncertain("E", "kj", "a", "F", "k3")
        .radii(0.1);
  }

  @ParameterizedTest
  @CsvSource({"8, " + KERNEL, "8, " + FIRST_PARAMETER, "400, " + KERNEL, "400, " + FIRST_PARAMETER})
  void derivativesThroughTheCondensationAreExact(int size, int released) {
    assertExactDerivatives(new Solver(everything(size), 1.5, 0.2, 1.5, 0.3).refine(1e-8), released);
  }

  @Test
  void theOrderOfTheMatricesChangesNoDigit() {
    Structure given = everything(8).build().structure();
    double[][] orbits = new double[2][];
    for (int i = 0; i < 2; i++) {
      TreeMap<String, Matrix> sorted = new TreeMap<>(given.matrices());
      Structure ordered =
          new Structure(
              i == 0 ? sorted : sorted.descendingMap(),
              given.mass(),
              given.damping(),
              given.stiffness(),
              given.forces());
      orbits[i] = new Solver(everything(8).structure(ordered), 1.5, 0.2, 1.5, 0.3).refine(1e-8).z;
    }
    assertThat(orbits[0]).isEqualTo(orbits[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 14})
  void agreesWithCollocationOfEveryCoordinate(int size) {
    Solver condensed = new Solver(everything(size), 1.5, 0.2, 1.5, 0.3).refine(1e-8);
    Solver whole =
        new Solver(everything(size).method(Method.COLLOCATION), 1.5, 0.2, 1.5, 0.3).refine(1e-8);
    double[][] states = new double[2][2 * size];
    condensed.orbits.state(0.3, states[0]);
    whole.orbits.state(0.3, states[1]);
    assertThat(condensed.orbits.stateNames()).isEqualTo(whole.orbits.stateNames());
    assertThat(states[0]).containsExactly(states[1], within(1e-7));
    assertThat(condensed.peak()).isCloseTo(whole.peak(), within(1e-7 * Math.abs(whole.peak())));
    assertThat(condensed.moduli()[0]).isCloseTo(whole.moduli()[0], within(1e-3));
  }

  /** The last coordinate is the force that ties two masses together, and has no diagonal entry. */
  @Test
  void aConstraintEquationIsCondensedToo() {
    Matrix mass = Matrix.builder(4).add(0, 0, 1).add(1, 1, 1).add(2, 2, 2).build();
    Matrix.Builder stiffness = Matrix.builder(4).add(0, 0, 3).add(0, 1, -3).add(1, 0, -3);
    stiffness.add(1, 1, 3).add(2, 2, 5).add(1, 3, 1).add(3, 1, 1).add(2, 3, -1).add(3, 2, -1);
    Map<String, Matrix> matrices = Map.of("M", mass, "K", stiffness.build());
    Study.Builder study =
        Study.builder()
            .structure(new Structure(matrices, "M", "0", "K", Map.of("q1", "cos(w*t)")))
            .frequency("w")
            .sweep("w", 0.1, 3)
            .metric("q1");
    double exact = 1 / (3 - 0.25 - 9 / (8 - 3 * 0.25));
    assertThat(new Solver(study, 0.5, 1, 0.5, 0).refine(1e-8).peak())
        .isCloseTo(exact, within(1e-9));
  }
}
