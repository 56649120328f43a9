package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackboneTest {
  private static final String TWO_MASSES = "q1'' + 2*q1 - q2 + 0.5*q1^3 = 0\nq2'' + 2*q2 - q1 = 0";

  private static Study.Builder free(String equations, String metric, double upTo, double... at) {
    return Study.builder()
        .equations(equations)
        .metric(metric)
        .backbones(BackboneRequest.defaults().withUpTo(upTo).withProbes(at));
  }

  private static List<Backbone> run(Study.Builder study) {
    Result result = Skerry.run(study.build());
    assertThat(result.gaps()).isEmpty();
    return result.backbones();
  }

  private static void assertSample(
      Backbone.Sample sample, double percent, double... frequencyAndBand) {
    double[] found =
        DoubleStream.concat(
                DoubleStream.of(sample.frequency()),
                sample.bands().stream()
                    .flatMapToDouble(band -> DoubleStream.of(band.low(), band.high())))
            .toArray();
    assertThat(found)
        .containsExactly(frequencyAndBand, within(percent / 100 * frequencyAndBand[0]));
  }

  /** From elliptic integrals. */
  @ParameterizedTest
  @EnumSource(names = {"COLLOCATION", "HARMONIC_BALANCE"})
  void duffingWithItsBand(Method method) {
    Study.Builder study =
        free("q'' + k*q + a*q^3 = 0", "q", 3.5, 1, 2, 3)
            .parameter("k", 1)
            .parameter("a", 0.1)
            .uncertain("k", "a")
            .radii(0.1);
    List<Backbone.Sample> probes = run(study.method(method)).get(0).probes();
    assertSample(probes.get(0), 2e-4, 1.0367169, 0.98715866, 1.0840103);
    assertSample(probes.get(1), 2e-4, 1.1389077, 1.0920766, 1.1838811);
    assertSample(probes.get(2), 2e-4, 1.2898105, 1.2423346, 1.3355972);
  }

  /** By shooting with SciPy's DOP853; the system is that of NLvib's example 4. */
  @Test
  void bothModesOfTwoMasses() {
    List<Backbone> modes = run(free(TWO_MASSES, "q1", 1, 0.890752042, 0.592034966));
    assertThat(modes).extracting(Backbone::mode).containsExactly(1, 2);
    assertSample(modes.get(0).probes().get(0), 1e-4, 1.06590677);
    assertSample(modes.get(1).probes().get(1), 1e-4, 1.75150118);
    assertThat(modes.get(0).probes().get(0).dampingRatio()).isZero();
  }

  /** On the tongue the second mode, which is linear there, runs at twice the frequency. */
  @Test
  void aResonanceLeavesATongueAndTheRestOfTheBackbone() {
    Study.Builder study =
        free("x'' + x + x^3 + 0.1*x*y = 0\ny'' + 5*y + 0.05*x^2 = 0", "x", 1.5)
            .backbones(BackboneRequest.defaults().withUpTo(1.5).withProbes(1.4).withModes(1));
    List<Backbone.Sample> probes = run(study).get(0).probes();
    assertThat(probes).hasSize(2);
    assertSample(probes.get(0), 0.05, Math.sqrt(5) / 2);
    assertSample(probes.get(1), 0.1, duffing(1.4));
  }

  /** The frequency of x'' + x + x³ = 0, with the elliptic integral as a mean of Gauss. */
  private static double duffing(double amplitude) {
    double squared = amplitude * amplitude;
    return Math.sqrt(1 + squared) * mean(Math.sqrt(1 - squared / (2 + 2 * squared)));
  }

  private static double mean(double ofOneAnd) {
    double a = 1;
    double b = ofOneAnd;
    for (int i = 0; i < 12; i++) {
      double next = (a + b) / 2;
      b = Math.sqrt(a * b);
      a = next;
    }
    return a;
  }

  @Test
  void aPendulumEndsAtItsSeparatrix() {
    Result result = Skerry.run(free("x' = y\ny' = -sin(x)", "x", 4, 3).build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.notes()).singleElement().asString().contains("3.141");
    assertSample(result.backbones().get(0).probes().get(0), 1e-3, mean(Math.cos(1.5)));
  }

  /** A viscous damper is balanced exactly, so the frequency is the undamped one. */
  @Test
  void theForcingIsDroppedAndTheBackboneReachesThePeak() {
    Study study =
        Study.builder()
            .equations("q'' + 0.1*q' + (1 + 0.01*cos(2*pi*f*t))*q + q^3 = 0.2*cos(2*pi*f*t)")
            .frequency("2*pi*f")
            .sweep("f", 0.1, 0.3)
            .metric("q")
            .steadySearch(false)
            .backbones(BackboneRequest.defaults().withProbes(1))
            .build();
    Result result = Skerry.run(study);
    Backbone backbone = result.backbones().get(0);
    assertSample(backbone.probes().get(0), 1e-4, duffing(1));
    assertThat(backbone.probes().get(0).dampingRatio()).isCloseTo(0.05 / duffing(1), within(1e-7));
    assertThat(backbone.sweptPerFrequency()).hasValueCloseTo(0.5 / Math.PI, within(1e-12));
    assertThat(backbone.branches().get(0))
        .anyMatch(sample -> sample.metric() > result.reference().peak().metric());
  }

  /**
   * By shooting with SciPy's DOP853, where the negative damping supplied the loop's area 4 s (a −
   * s/kt) each cycle to ten digits.
   */
  @Test
  void aJenkinsOscillatorHasTheDampingOfItsLoop() {
    Study.Builder study =
        free("q'' + q + jenkins(q, kt, s) = 0", "q", 2, 0.1, 0.4, 2)
            .parameter("kt", 0.5)
            .parameter("s", 0.1)
            .uncertain("kt", "s")
            .radii(0.1);
    Backbone backbone = run(study).get(0);
    assertThat(backbone.branches()).hasSize(1);
    assertThat(backbone.branches().get(0)).allMatch(sample -> sample.dampingRatio() > -2e-4);
    List<Backbone.Sample> probes = backbone.probes();
    assertSample(probes.get(0), 1e-3, Math.sqrt(1.5), Math.sqrt(1.45), Math.sqrt(1.55));
    assertThat(probes.get(0).dampingRatio()).isZero();
    assertThat(probes.get(1).frequency()).isCloseTo(1.11840486, withinPercentage(1e-3));
    assertThat(probes.get(2).frequency()).isCloseTo(1.01282098, withinPercentage(1e-3));
    assertThat(probes.get(1).dampingRatio()).isCloseTo(0.06358576, withinPercentage(1e-2));
    assertThat(probes.get(2).dampingRatio()).isCloseTo(0.02806757, withinPercentage(1e-2));
  }

  /** A chain has the frequencies 2 n sin((2 k − 1) π / (4 n + 2)), and Rayleigh's damping. */
  @Test
  void aLargeStructureHasItsModesByNumber() {
    int size = 400;
    Study.Builder study =
        Structures.chain(size, Map.of("q400", "F*cos(w*t)"))
            .sweep("w", 4, 5)
            .uncertain("E")
            .radii(0.1)
            .checkSamples(0)
            .steadySearch(false)
            .backbones(BackboneRequest.defaults().withProbes(0.01));
    List<Backbone> modes = run(study);
    double omega = 2 * size * Math.sin(3 * Math.PI / (4 * size + 2));
    assertThat(modes).extracting(Backbone::mode).containsExactly(2);
    assertSample(
        modes.get(0).probes().get(0), 1e-3, omega, omega * Math.sqrt(0.9), omega * Math.sqrt(1.1));
    assertThat(modes.get(0).probes().get(0).dampingRatio())
        .isCloseTo((0.05 / omega + 0.01 * omega) / 2, withinPercentage(1e-3));
  }

  @Test
  void anUndampedUnforcedModelIsToldToAskForBackbones() {
    Study.Builder study =
        Study.builder().equations("q'' + q + a*q^3 = 0").sweep("a", 0.5, 1.5).metric("q");
    assertThatThrownBy(() -> run(study)).hasMessageContaining("add [backbone]");
    assertSample(
        run(study.backbones(BackboneRequest.defaults().withProbes(1))).get(0).probes().get(0),
        1e-4,
        duffing(1));
  }

  @Test
  void whatCannotBeAnsweredIsRefused() {
    assertThatThrownBy(() -> run(free(TWO_MASSES, "q1", 1).limit(2)))
        .hasMessageContaining("metric.limit");
    assertThatThrownBy(() -> run(free(TWO_MASSES, "q1", 1, 2))).hasMessageContaining("backbone.at");
    assertThatThrownBy(() -> run(free(TWO_MASSES, "q1", -1)))
        .hasMessageContaining("backbone.up_to");
    assertThatThrownBy(() -> run(free("q' = -q", "q", 1))).hasMessageContaining("linear mode");
    assertThatThrownBy(() -> run(free("q'' + q = mod(t, 1)", "q", 1)))
        .hasMessageContaining("t occurs outside");
  }
}
