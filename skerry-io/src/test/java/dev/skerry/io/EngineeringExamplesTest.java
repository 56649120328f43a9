package dev.skerry.io;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Band;
import dev.skerry.Level;
import dev.skerry.Result;
import dev.skerry.Skerry;
import dev.skerry.Study;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EngineeringExamplesTest {
  private static Result run(String name) {
    Result result = Skerry.run(StudyFile.read(Path.of("..", "examples", name + ".toml")).study());
    assertThat(result.gaps()).isEmpty();
    return result;
  }

  /** The figures are from an independent harmonic balance with the exact loop and 63 harmonics. */
  @Test
  void theFrictionDamperHasItsKnownResponseAndMarginsAcrossTheOnsetOfSlip() {
    Study study = StudyFile.read(Path.of("..", "examples", "joint.toml")).study();
    Result result = Skerry.run(study.toBuilder().steadySearch(false).checkSamples(2).build());

    assertThat(result.gaps()).isEmpty();
    double[] found =
        Stream.concat(
                Stream.of(result.reference().peak()),
                result.reference().probes().stream().flatMap(probe -> probe.orbits().stream()))
            .mapToDouble(orbit -> 1e7 * orbit.metric())
            .toArray();
    assertThat(found)
        .containsExactly(new double[] {3.15337, 3.01653, 2.55467, 1.97163}, within(1e-4));
  }

  /** With the stop as sharp as it is written. */
  private static Shooting clearance(double w, double gap, double force) {
    return new Shooting(
        (t, x, v) -> force * cos(w * t) - 0.1 * v - x - 3 * Math.max(0, x - gap), 2 * PI / w);
  }

  private static DoubleSummaryStatistics overCircle(double w, double amplitude, double lag) {
    return IntStream.range(0, 360)
        .mapToDouble(Math::toRadians)
        .map(a -> clearance(w, 1 + 0.1 * cos(a), 0.25 + 0.025 * sin(a)).maximum(amplitude, lag))
        .summaryStatistics();
  }

  /** The figures are from NumPy's eigenvalues over the rim of the domain, and SciPy's DOP853. */
  @Test
  void shimmyStartsAndStopsWhereTheEigenvaluesSay() {
    Result result = run("shimmy");

    double[] found =
        result.levels().get(0).bifurcations().stream()
            .flatMapToDouble(
                range -> DoubleStream.of(range.from().at(), range.at(), range.to().at()))
            .toArray();
    assertThat(found)
        .containsExactly(
            new double[] {55.716361, 63.974901, 78.396998, 130.584011, 161.789218, 188.050755},
            within(5e-5));
    assertThat(result.reference().probes().get(0).orbits().get(0).metric())
        .isCloseTo(3.8706836, withinPercentage(1e-4));
  }

  @Test
  void clearanceIsWithinItsStatedErrorOfTheSharpStop() {
    Result result = run("clearance");
    Matcher note = Pattern.compile("probes below ([^,]+),").matcher(result.notes().toString());
    assertThat(note.find()).isTrue();
    double error = Double.parseDouble(note.group(1));
    Level level = result.levels().get(0);

    assertThat(error).isLessThan(1e-3);
    assertThat(result.reference().probes().get(1).orbits().get(0).metric())
        .isCloseTo(clearance(1, 1, 0.25).maximum(1.4, 0.6), within(error));
    DoubleSummaryStatistics striking = overCircle(1, 1.4, 0.6);
    assertThat(level.probes().get(1).bands()).hasSize(1);
    assertThat(level.probes().get(1).bands().get(0).low())
        .isCloseTo(striking.getMin(), within(error));
    assertThat(level.probes().get(1).bands().get(0).high())
        .isCloseTo(striking.getMax(), within(error));
    assertThat(level.probes().get(2).bands()).hasSize(3);
    assertThat(level.probes().get(2).bands().get(2).high())
        .isCloseTo(overCircle(1.15, 2, 1.2).getMax(), within(error));
  }

  private static Shooting resonator(double f, double f0, double quality, double force) {
    double m = 1e-12;
    double w0 = 2 * PI * f0;
    return new Shooting(
        (t, x, v) ->
            (force * cos(2 * PI * f * t) - 6e4 * x * x * v - 1e13 * x * x * x) / m
                - w0 / quality * v
                - w0 * w0 * x,
        1 / f);
  }

  @Test
  void resonatorNeedsNoRescaling() {
    Result result = run("resonator");
    Level level = result.levels().get(0);
    Band band = level.probes().get(1).bands().get(0);

    assertThat(result.reference().probes().get(2).orbits()).hasSize(3);
    assertThat(result.reference().probes().get(2).orbits().get(2).metric())
        .isCloseTo(
            resonator(1.002e6, 1e6, 2000, 4e-9).maximum(1.52e-7, 0.95), withinPercentage(2e-4));
    // Below its peak, the response of a hardening spring rises with Q and F and falls with f0.
    assertThat(band.low())
        .isCloseTo(
            resonator(1e6, 1.0005e6, 1800, 3.8e-9).maximum(6e-8, 0.3), withinPercentage(2e-4));
    assertThat(band.high())
        .isCloseTo(
            resonator(1e6, 0.9995e6, 2200, 4.2e-9).maximum(1e-7, 0.5), withinPercentage(2e-4));
    // At the peak the force balances the damping, up to the third harmonic of 3e-4.
    double a = level.peak().metric();
    double damping = 1e-12 * 2 * PI * 0.9995e6 / 2200 + 6e4 * a * a / 4;
    assertThat(2 * PI * level.peak().at() * a * damping).isCloseTo(4.2e-9, withinPercentage(0.1));
  }
}
