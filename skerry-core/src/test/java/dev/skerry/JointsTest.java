package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values come from integrating the exact law in time, with every switch located. */
class JointsTest {
  private static Study.Builder single(String joint) {
    return Study.builder()
        .equations("x'' + 0.02*x' + x + " + joint + " = 0.1*cos(w*t)")
        .frequency("w")
        .parameter("kt", 1)
        .parameter("muN", 0.1)
        .sweep("w", 0.7, 1.6)
        .metric("x");
  }

  @Test
  void oneMassOnAJenkinsElementHasItsKnownResponse() {
    Result result = Skerry.run(single("jenkins(x, kt, muN)").probes(1.0, 1.2, 1.4).build());

    assertThat(result.gaps()).isEmpty();
    assertThat(result.study().tolerance()).isEqualTo(1e-4);
    assertThat(result.reference().peak().metric()).isCloseTo(0.35593021, withinPercentage(1e-3));
    List<Double> known = List.of(0.09997681, 0.29394407, 0.18633069);
    for (int i = 0; i < known.size(); i++) {
      double expected = known.get(i);
      assertThat(result.reference().probes().get(i).orbits())
          .singleElement()
          .satisfies(
              orbit -> {
                assertThat(orbit.metric()).isCloseTo(expected, withinPercentage(5e-3));
                assertThat(orbit.stability()).isEqualTo(Stability.STABLE);
              });
    }
  }

  @Test
  void aSimulationStaysOnTheKnownOrbit() {
    Study study = single("jenkins(x, kt, muN)").probes(1.2).steadySearch(false).build();
    Point orbit = Skerry.run(study).reference().probes().get(0).orbits().get(0);

    Simulation.History history = Simulation.of(study).follow(orbit, 60);

    assertThat(history.states()).containsOnlyKeys("x", "x'", "slider1");
    assertThat(history.metrics().get(59)).isCloseTo(0.29394407, withinPercentage(2e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "jenkins(x, kt); takes 3 arguments",
        "jenkins(x, -1, muN); cannot be negative",
        "jenkins(x, kt, muN)'; no time derivative",
        "jenkins(x'', kt, muN); must enter linearly",
        "jenkins(x, kt, jenkins(x, 2, 1)); cannot enter an argument of another",
        "iwan(x, kt, muN, 2.5); number of sliders",
        "iwan(x, kt, muN, 4, -1); above −1",
        "iwan(x, kt, muN, 4, 0, 0, 0); at most 6"
      })
  void refusesWhatIsNoJoint(String joint, String reason) {
    assertThatThrownBy(() -> Skerry.run(single(joint).build()))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(reason);
  }

  /** A chain of springs with its mass at the end is one spring; the Maxwell arm is in parallel. */
  @Test
  void aStructureWithAnInternalStateHasItsClosedFormAndMarchesWithIt() {
    int size = 8;
    double[][] stiffness = new double[size][size];
    double[][] mass = new double[size][size];
    for (int i = 0; i < size; i++) {
      stiffness[i][i] = i < size - 1 ? 2 * size : size;
      mass[i][i] = i < size - 1 ? 1e-9 : 1;
      if (i > 0) {
        stiffness[i][i - 1] = -size;
        stiffness[i - 1][i] = -size;
      }
    }
    Study study =
        Study.builder()
            .structure(
                new Structure(
                    Map.of("M", Matrix.of(mass), "K", Matrix.of(stiffness)),
                    "M",
                    "0.01*K",
                    "K",
                    Map.of("q8", "cos(w*t) - z", "z'", "0.5*q8' - 2*z")))
            .frequency("w")
            .sweep("w", 0.8, 1.3)
            .probes(1.1)
            .metric("z")
            .steadySearch(false)
            .build();
    Complex rate = new Complex(0, 1.1);
    Complex arm = rate.multiply(0.5).divide(rate.add(2));
    double exact = arm.divide(rate.multiply(rate.add(0.01)).add(1).add(arm)).norm();

    Point orbit = Skerry.run(study).reference().probes().get(0).orbits().get(0);

    assertThat(orbit.metric()).isCloseTo(exact, withinPercentage(1e-4));
    assertThat(orbit.stability()).isEqualTo(Stability.STABLE);
    assertThat(Simulation.of(study).follow(orbit, 3).metrics().get(2))
        .isCloseTo(exact, withinPercentage(1e-3));
  }

  @Test
  void refusesCollocation() {
    Study study = single("jenkins(x, kt, muN)").method(Method.COLLOCATION).build();
    assertThatThrownBy(() -> Skerry.run(study)).hasMessageContaining("harmonic balance");
  }
}
