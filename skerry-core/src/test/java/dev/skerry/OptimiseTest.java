package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptimiseTest {
  private static final RunOptions OPTIONS = RunOptions.defaults().withThreads(1);

  private static Study.Builder absorber() {
    return Oscillators.forced(
            "link = c2*(q' - y') + k2*(q - y)\nq'' + k1*q + link = cos(w*t)\n0.05*y'' = link",
            0.6,
            1.4)
        .parameter("k1", 1)
        .parameter("k2", 0.05)
        .parameter("c2", 0.008)
        .vary("k2", 0.02, 0.12)
        .vary("c2", 0.004, 0.06)
        .steadySearch(false);
  }

  private static Optimum optimum(Result result) {
    return result.guidance().optimum().orElseThrow();
  }

  /** The values are from Nelder and Mead's method on the closed-form response. */
  @ParameterizedTest
  @CsvSource({"0, 6.407921, 0.04535063, 0.01275585", "0.1, 8.733269, 0.04339154, 0.01425181"})
  void tunesAnAbsorberToEqualPeaks(double radius, double peak, double k2, double c2) {
    Result result =
        Skerry.optimise(
            (radius > 0 ? absorber().uncertain("k1").radii(radius) : absorber()).build(), OPTIONS);

    Optimum optimum = optimum(result);
    assertThat(result.gaps()).isEmpty();
    assertThat(optimum.peak()).isCloseTo(peak, within(2e-6));
    assertThat(optimum.parameters().get("k2")).isCloseTo(k2, withinPercentage(0.01));
    assertThat(optimum.parameters().get("c2")).isCloseTo(c2, withinPercentage(0.03));
    assertThat(result.study().parameters()).containsAllEntriesOf(optimum.parameters());
    assertThat(optimum.onBound()).isEmpty();
    assertThat(optimum.others()).isEmpty();
  }

  @Test
  void leavesAShallowValleyAndNamesItAndTheBound() {
    Study study =
        Oscillators.forced("q'' + c*q' + q = (2 + cos(p) - p/20)*cos(w*t)", 0.5, 1.5)
            .parameter("c", 0.3)
            .parameter("p", 0.5)
            .vary("p", 0, 12)
            .vary("c", 0.1, 0.2)
            .steadySearch(false)
            .build();

    Optimum optimum = optimum(Skerry.optimise(study, OPTIONS));

    double shift = Math.asin(0.05);
    assertThat(optimum.parameters().get("p")).isCloseTo(3 * Math.PI + shift, within(1e-3));
    assertThat(optimum.parameters().get("c")).isEqualTo(0.2);
    assertThat(optimum.onBound()).containsExactly("c");
    assertThat(optimum.others()).hasSize(1);
    assertThat(optimum.others().get(0).parameters().get("p"))
        .isCloseTo(Math.PI + shift, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0095, 0.012})
  void onRequestItStopsShortOfAnIsola(double start) {
    // This metric falls as the force rises, even on the isola.
    Study study =
        Oscillators.nonlinearlyDamped(start)
            .metric("q - 1000*F")
            .uncertain("F")
            .radii(0.05)
            .criticalUpTo(0.3)
            .vary("F", 0.008, 0.014)
            .noIsola(true)
            .steadySearch(false)
            .checkSamples(2)
            .build();

    Result result = Skerry.optimise(study, OPTIONS);

    assertThat(result.gaps()).isEmpty();
    assertThat(result.levels().get(0).isola()).isFalse();
    assertThat(result.critical().get(0).radius()).isBetween(0.05, 0.0505);
  }

  @Test
  void whenStoppedItKeepsItsBestDesignAndSaysSo() {
    AtomicInteger steps = new AtomicInteger();
    RunOptions stopping =
        OPTIONS
            .withProgress((stage, done) -> steps.addAndGet(stage.startsWith("optimising") ? 1 : 0))
            .withCancellation(() -> steps.get() > 3);

    Result result = Skerry.optimise(absorber().build(), stopping);

    Optimum optimum = optimum(result);
    assertThat(optimum.peak()).isBetween(6.4, optimum.before().peak() - 1);
    assertThat(optimum.converged()).isFalse();
    assertThat(result.gaps()).anyMatch(gap -> gap.code().equals("optimum-stopped"));
  }

  @Test
  void aParameterThatFollowsTheSweepCannotVary() {
    Study study = absorber().parameter("c2", "0.01*w").build();

    assertThatThrownBy(() -> Skerry.optimise(study, OPTIONS))
        .hasMessageContaining("design.vary.c2: \"c2\" changes with the swept");
  }

  @Test
  void theNamesOfAnXppautFileMayBeTypedInAnyCase(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.ode"), "par C=0.1,w=1\nx'=v\nv'=-c*v-x+cos(w*t)\ndone\n");
    Study study =
        Study.builder()
            .xpp(file)
            .frequency("w")
            .sweep("w", 0.5, 1.5)
            .metric("x")
            .vary("c", 0.05, 0.2)
            .steadySearch(false)
            .build();

    assertThat(optimum(Skerry.optimise(study, OPTIONS)).peak())
        .isCloseTo(5 / Math.sqrt(0.99), within(1e-5));
  }
}
