package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Elements, loads and outputs on directions, nodes by name, and tensors. */
class DirectionsTest {
  private static Study.Builder chain(
      int size, Map<String, String> forces, Map<String, Direction> directions) {
    Map<String, Matrix> matrices =
        Map.of("M", Structures.masses(size), "K", Structures.springs(size));
    return Structures.chain(size, forces)
        .structure(new Structure(matrices, "M", "a*M + b*K", "K", forces, directions, Map.of()))
        .sweep("w", 1.4, 1.8);
  }

  private static Point peak(Study.Builder study) {
    Result result = Skerry.run(study.checkSamples(0).build());
    assertThat(result.gaps()).isEmpty();
    return result.reference().peak();
  }

  /** The directions depend on one another, and one nearly coincides with another. */
  @ParameterizedTest
  @EnumSource(names = {"COLLOCATION", "HARMONIC_BALANCE"})
  void anElementOnADirectionActsOnBothEnds(Method method) {
    String link = "9*(q4 - q2)^3 + 0.02*(q4' - q2')";
    Map<String, String> twice =
        Map.of("q4", "F*cos(w*t) - (" + link + ")", "q2", link, "q1", "-1e-5*q1^3");
    Point expected = peak(chain(4, twice, Map.of()).metric("q4 + q2 + 1e-5*q3").method(method));
    Map<String, Direction> directions =
        Map.of(
            "gap", Direction.of("q4 - q2"),
            "sum", Direction.of(0, 1, 1e-5, 1),
            "half", Direction.of("q1/2"));
    Map<String, String> once =
        Map.of("gap", "-9*gap^3 - 0.02*gap'", "q4", "F*cos(w*t)", "half", "-2e-5*(q1 + 0*q2)^3");
    Point found = peak(chain(4, once, directions).metric("sum").method(method));
    assertThat(found.metric()).isCloseTo(expected.metric(), withinPercentage(1e-3));
    expected
        .orbit()
        .start()
        .forEach(
            (name, value) ->
                assertThat(found.orbit().start().get(name)).isCloseTo(value, within(1e-4)));
  }

  /** A load in the shape of a mode drives that mode alone, which is one linear oscillator. */
  @Test
  void aLoadAndAnOutputAlongEveryCoordinate() {
    int size = 1500;
    double angle = Math.PI / (2 * size + 1);
    double[] mode = IntStream.rangeClosed(1, size).mapToDouble(i -> Math.sin(i * angle)).toArray();
    double omega = 2 * size * Math.sin(angle / 2);
    double zeta = (0.05 / omega + 0.01 * omega) / 2;
    double length = IntStream.range(0, size).mapToDouble(i -> mode[i] * mode[i]).sum();
    double exact = 0.05 * size * length / (2 * zeta * Math.sqrt(1 - zeta * zeta) * omega * omega);
    Map<String, Direction> shape = Map.of("u", Direction.of(mode));
    assertThat(peak(chain(size, Map.of("u", "F*cos(w*t)"), shape).metric("u")).metric())
        .isCloseTo(exact, withinPercentage(1e-3));
    assertThat(peak(chain(size, Map.of("u", "F*cos(w*t)"), shape)).metric())
        .isCloseTo(exact / length * mode[size - 1], withinPercentage(1e-3));
  }

  @ParameterizedTest
  @EnumSource(names = {"COLLOCATION", "HARMONIC_BALANCE"})
  void aTensorIsItsPolynomial(Method method) {
    Tensor tensor =
        Tensor.builder(2)
            .add(new int[] {0, 0, 1}, 0.1)
            .add(new int[] {0, 1, 0}, 0.2)
            .add(new int[] {1, 1, 0, 1}, 0.5)
            .build();
    Map<String, String> written = Map.of("q1", "-0.6*q1*q2", "q2", "F*cos(w*t) - q1*q2^2");
    Structure structure =
        new Structure(
            Map.of("M", Structures.masses(2), "K", Structures.springs(2)),
            "M",
            "a*M + b*K",
            "K + 2*k3*T",
            Map.of("q2", "F*cos(w*t)"),
            Map.of(),
            Map.of("T", tensor));
    Study.Builder study = chain(2, written, Map.of()).sweep("w", 1.1, 1.6).method(method);
    double expected = peak(study).metric();
    assertThat(peak(study.structure(structure)).metric())
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  @Test
  void matricesAreMatchedByNode() {
    Matrix springs = Matrix.builder(2).node(7, 3).node(2, 4).add(0, 0, 2).add(1, 1, 5).build();
    Matrix masses = Matrix.builder(2).node(2, 4).node(7, 3).add(0, 0, 3).add(1, 1, 1).build();
    Matrix dashpot = Matrix.builder(1).node(7, 3).add(0, 0, 0.1).build();
    Structure structure =
        new Structure(
            Map.of("M", masses, "C", dashpot, "K", springs),
            "M",
            "C + 1e-9*K",
            "K",
            Map.of("n7_z", "cos(w*t)"));
    assertThat(structure.nodes()).isEqualTo(List.of("n2_rx", "n7_z"));
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .structure(structure)
            .frequency("w")
            .sweep("w", 1.35, 2)
            .metric("n7_z");
    assertThat(peak(study).metric())
        .isCloseTo(1 / (0.1 * Math.sqrt(2 - 0.1 * 0.1 / 4)), withinPercentage(1e-3));
    assertThatThrownBy(() -> peak(study.metric("n7_x"))).hasMessageContaining("node has n7_z");
  }

  @ParameterizedTest
  @CsvSource({
    "u, q1*q2, sum of coordinates times numbers",
    "u, q1 + 1, sum of coordinates times numbers",
    "u, F*q1, sum of coordinates times numbers",
    "u, q1 - q1, not all zero",
    "u, q9, q1 to q4",
    "q2, q1, rename the direction",
    "F, q1, rename one of the two"
  })
  void aBadDirectionIsNamed(String name, String sum, String cause) {
    Study.Builder study = chain(4, Map.of("q4", "cos(w*t)"), Map.of(name, Direction.of(sum)));
    assertThatThrownBy(() -> peak(study))
        .hasMessageContainingAll("model.directions." + name, cause);
  }
}
