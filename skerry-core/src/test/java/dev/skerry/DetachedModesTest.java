package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** Stable responses of two coordinates that no known peak leads to. Time marching confirms each. */
class DetachedModesTest {
  private static final String UNFORCED_MASS =
      "q'' + 0.008612*q' + q + 0.05944*q^3 + 0.06341*(q - x) = 0.1174*cos(w*t)\n"
          + "x'' + 0.09827*x' - 0.5729*x'^3 + 0.8941*x'^5 + 1.663*x + 0.06341*(x - q) = 0";

  private static Reference reference(String equations, double from, double to, double at) {
    Result result = Skerry.run(Oscillators.forced(equations, from, to).probes(at).build());
    assertThat(result.gaps()).isEmpty();
    return result.reference();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  /** The state is x, x′, q, q′. The start is rough, so only a real attractor holds the motion. */
  private static void assertHasMotionFrom(
      Reference reference, BiFunction<Double, double[], double[]> rates, double... start) {
    Reference.Probe probe = reference.probes().get(0);
    double settled = TimeMarch.extremes(rates, start, 8000, 2 * Math.PI / probe.at(), 2)[0];
    assertThat(settled).isGreaterThan(probe.orbits().get(0).metric() + 0.05);
    assertThat(probe.orbits())
        .filteredOn(orbit -> orbit.stability() == Stability.STABLE)
        .anySatisfy(orbit -> assertThat(orbit.metric()).isCloseTo(settled, within(1e-4)));
  }

  /** A light mass on a nearly pure cubic spring: its link, then the main mass and the force. */
  @ParameterizedTest
  @CsvSource({
    "0.006155, 0.003469, 0.07307, 0.005879, 0.04463, 0.03328, 1.1, 1.09 3.03 2.47 4.21",
    "0.006155, 0.003469, 0.07307, 0.005879, 0.04463, 0.03328, 1.1, 1.20 2.99 0.64 4.69",
    "0.005468, 0.001369, 0.07942, 0.00711, 0.108, 0.04397, 1.25, 0.91 3.31 2.56 4.66",
    "0.005468, 0.001369, 0.07942, 0.00711, 0.108, 0.04397, 1.25, 1.06 3.25 0.37 5.54"
  })
  void bothMirrorImagesOfALopsidedIsolaAreFound(
      double d, double k, double b, double c, double a, double force, double w, String start) {
    String equations =
        "link = %s*(x' - q') + %s*(x - q) + %s*(x - q)^3\n"
            + "x'' + %s*x' + x + %s*x^3 + link = %s*cos(w*t)\n"
            + "0.05*q'' = link";
    assertHasMotionFrom(
        reference(equations.formatted(d, k, b, c, a, force), 0.8, 1.3, w),
        (t, y) -> {
          double link = d * (y[1] - y[3]) + k * (y[0] - y[2]) + b * Math.pow(y[0] - y[2], 3);
          double rest = force * Math.cos(w * t) - c * y[1] - y[0] - a * Math.pow(y[0], 3);
          return new double[] {y[1], rest - link, y[3], link / 0.05};
        },
        numbers(start));
  }

  /**
   * In the second case the main branch takes one side of a broken pitchfork, and hides the other.
   */
  @ParameterizedTest
  @CsvSource({
    "0.05077, 0.1513, 0.02691, 0.03224, 0.1144, 0.3796, 0.02348, 7.38, 1.495, 2.48 1.20 -0.21 2.92",
    "0.218, 0.1797, 0.01063, 0.161, 0.1496, 0.1744, 0.006087, 6.257, 1.347, 1.52 0.13 0.33 2.47"
  })
  void aModeThatResonatesWithTheSecondHarmonicIsFound(ArgumentsAccessor row) {
    double[] p = IntStream.range(0, 9).mapToDouble(row::getDouble).toArray();
    String equations =
        "link = %s*(x - q) + %s*(x - q)^3\n"
            + "x'' + %s*x' + x + %s*x^2 + %s*x^3 + link = %s*cos(w*t)\n"
            + "q'' + %s*q' + %s*q = link";
    assertHasMotionFrom(
        reference(equations.formatted(row.toArray()), 0.7, 2.2, p[8]),
        (t, y) -> {
          double link = p[0] * (y[0] - y[2]) + p[1] * Math.pow(y[0] - y[2], 3);
          double spring = y[0] + p[3] * y[0] * y[0] + p[4] * Math.pow(y[0], 3) + link;
          return new double[] {
            y[1],
            p[5] * Math.cos(p[8] * t) - p[2] * y[1] - spring,
            y[3],
            link - p[6] * y[3] - p[7] * y[2]
          };
        },
        numbers(row.getString(9)));
  }

  /** A light mass at three times the forcing frequency, and one at twice, which is lopsided. */
  @ParameterizedTest
  @CsvSource({
    "0.0002438, 0.1056, 0.06564, 0.01437, 0.01116, 0.02959, 0.03995, 0.01192, 1.048,"
        + " 1.08 5.09 0.48 1.53",
    "0.0001146, 0.03113, 0.00692, 0.01931, 0.02865, 0.0529, 0.02508, 0.001854, 1.07,"
        + " 2.70 3.55 0.39 2.53"
  })
  void aModeThatOnlyTheTopOfAResonanceSustainsIsFound(ArgumentsAccessor row) {
    double[] p = IntStream.range(0, 9).mapToDouble(row::getDouble).toArray();
    String equations =
        "link = %1$s*(x' - q') + %2$s*(x - q) + %3$s*(x - q)^3\n"
            + "q'' + %4$s*q' + q + %5$s*q^3 - link = %6$s*cos(w*t)\n"
            + "%7$s*x'' + link + %2$s*x + %8$s*x^3 = 0";
    assertHasMotionFrom(
        reference(equations.formatted(row.toArray()), 0.6, 1.5, p[8]),
        (t, y) -> {
          double link =
              p[0] * (y[1] - y[3]) + p[1] * (y[0] - y[2]) + p[2] * Math.pow(y[0] - y[2], 3);
          double spring = y[2] + p[4] * Math.pow(y[2], 3);
          return new double[] {
            y[1],
            -(link + p[1] * y[0] + p[7] * Math.pow(y[0], 3)) / p[6],
            y[3],
            p[5] * Math.cos(p[8] * t) - p[3] * y[3] - spring + link
          };
        },
        numbers(row.getString(9)));
  }

  /** A spare thread starts on the margins before the search has found this isola. */
  @Test
  void anIsolaThatIsFoundLateHasItsMarginOnAnyNumberOfThreads() {
    Study study =
        Oscillators.forced(UNFORCED_MASS.replace("0.1174", "F"), 0.7, 2.2)
            .parameter("F", 0.1174)
            .uncertain("F")
            .radii(0.01)
            .probes(1.315)
            .checkSamples(0)
            .build();
    Result result = Skerry.run(study, RunOptions.defaults().withThreads(3));
    assertThat(result.reference().isolas()).isOne();
    assertThat(result.reference().probes().get(0).orbits())
        .allSatisfy(
            orbit ->
                assertThat(result.levels().get(0).probes().get(0).bands())
                    .anyMatch(band -> band.low() < orbit.metric() && orbit.metric() < band.high()));
    assertThat(result.equals(Skerry.run(study, RunOptions.defaults().withThreads(1)))).isTrue();
  }

  @Test
  void anIsolaOfAnUnforcedMassThatTheMetricHardlySeesIsFound() {
    double w = 1.315;
    Reference reference = reference(UNFORCED_MASS, 0.7, 2.2, w);
    assertThat(reference.isolas()).isOne();
    double[] settled =
        TimeMarch.extremes(
            (t, y) -> {
              double link = 0.06341 * (y[2] - y[0]);
              double drag =
                  0.09827 * y[1] - 0.5729 * Math.pow(y[1], 3) + 0.8941 * Math.pow(y[1], 5);
              double spring = y[2] + 0.05944 * Math.pow(y[2], 3) + link;
              return new double[] {
                y[1],
                link - drag - 1.663 * y[0],
                y[3],
                0.1174 * Math.cos(w * t) - 0.008612 * y[3] - spring
              };
            },
            new double[] {-0.08, -0.65, -0.17, 0.07},
            8000,
            2 * Math.PI / w,
            2);
    assertThat(reference.probes().get(0).orbits())
        .filteredOn(orbit -> Math.abs(orbit.orbit().start().get("x'")) > 0.6)
        .anySatisfy(orbit -> assertThat(orbit.metric()).isCloseTo(settled[0], within(5e-6)));
  }

  @Test
  void aModeInWhichBothMassesStiffenIsFound() {
    double w = 2;
    Reference reference =
        reference(
            "x'' + 0.008212*x' + x + 0.2123*x^3 + 0.1297*(x - q) = 0.1603*cos(w*t)\n"
                + "q'' + 0.01742*q' + 2.63*q + 0.2404*q^3 + 0.1297*(q - x) = 0",
            0.7,
            2.2,
            w);
    assertHasMotionFrom(
        reference,
        (t, y) -> {
          double link = 0.1297 * (y[0] - y[2]);
          return new double[] {
            y[1],
            0.1603 * Math.cos(w * t) - 0.008212 * y[1] - y[0] - 0.2123 * Math.pow(y[0], 3) - link,
            y[3],
            link - 0.01742 * y[3] - 2.63 * y[2] - 0.2404 * Math.pow(y[2], 3)
          };
        },
        2.16,
        7.23,
        1.04,
        5.07);
  }

  @Test
  void aCoordinateThatRestsOnEveryKnownBranchHasItsIsolasFound() {
    double w = 1.2;
    Reference reference =
        reference(
            "x'' + 0.0267*x' + x + 0.1172*q^2 + 0.403*x^3 = 0.1009*cos(w*t)\n"
                + "q'' + 0.01097*q' + 1.071*q + 0.2344*x*q + 0.2345*q^3 = 0",
            0.7,
            1.6,
            w);
    BiFunction<Double, double[], double[]> rates =
        (t, y) -> {
          double spring = y[0] + 0.1172 * y[2] * y[2] + 0.403 * Math.pow(y[0], 3);
          return new double[] {
            y[1],
            0.1009 * Math.cos(w * t) - 0.0267 * y[1] - spring,
            y[3],
            -0.01097 * y[3] - 1.071 * y[2] - 0.2344 * y[0] * y[2] - 0.2345 * Math.pow(y[2], 3)
          };
        };
    assertHasMotionFrom(reference, rates, 0.90, 1.07, 0.48, 1.69);
    assertHasMotionFrom(reference, rates, 0.90, 1.07, -0.48, -1.69);
  }

  @Test
  void aBranchBetweenTwoPitchforksIsListedOnce() {
    Reference reference =
        reference(
            "x'' + 0.02338*x' + x + 0.1508*q^2 + 0.499*x^3 = 0.09283*cos(w*t)\n"
                + "q'' + 0.005216*q' + 1.276*q + 0.3016*x*q + 0.1978*q^3 = 0",
            0.7,
            1.6,
            1.3);
    // Changing the sign of q is a symmetry, so the branch on which q moves has just one image.
    assertThat(reference.branches())
        .filteredOn(branch -> branch.points().stream().anyMatch(point -> point.metric() > 1))
        .hasSize(2);
  }

  @Test
  void aSideBranchEndsWhereItRejoinsItsParent() {
    Reference reference =
        reference(
            "link = 0.009298*(x' - q') + 0.1472*(x - q) + 0.02842*(x - q)^3\n"
                + "x'' + 0.01363*x' + x + 0.08908*x^3 + link = 0.09045*cos(w*t)\n"
                + "0.06484*q'' = link",
            0.6,
            2.2,
            2);
    // So far above the folds there is one orbit, which a side branch that ran on would list again.
    assertThat(reference.branches()).hasSize(3).filteredOn(branch -> branch.to() > 2).hasSize(1);
    assertThat(reference.points())
        .filteredOn(point -> point.kind() == Bifurcation.Kind.BRANCH)
        .hasSize(2);
  }
}
