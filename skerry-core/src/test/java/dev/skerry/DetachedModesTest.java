package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Stable responses of two coordinates that no known peak leads to. Time marching confirms each. */
class DetachedModesTest {
  private static Reference reference(String equations, double from, double to, double at) {
    Result result = Skerry.run(Oscillators.forced(equations, from, to).probes(at).build());
    assertThat(result.gaps()).isEmpty();
    return result.reference();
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

  @Test
  void bothMirrorImagesOfALopsidedIsolaAreFound() {
    double w = 1.1;
    Reference reference =
        reference(
            "link = 0.006155*(x' - q') + 0.07307*(x - q)^3 + 0.003469*(x - q)\n"
                + "x'' + 0.005879*x' + x + 0.04463*x^3 + link = 0.03328*cos(w*t)\n"
                + "0.05*q'' = link",
            0.8,
            1.3,
            w);
    BiFunction<Double, double[], double[]> rates =
        (t, y) -> {
          double stretch = y[0] - y[2];
          double link =
              0.006155 * (y[1] - y[3]) + 0.07307 * Math.pow(stretch, 3) + 0.003469 * stretch;
          double force =
              0.03328 * Math.cos(w * t) - 0.005879 * y[1] - y[0] - 0.04463 * Math.pow(y[0], 3);
          return new double[] {y[1], force - link, y[3], link / 0.05};
        };
    assertHasMotionFrom(reference, rates, 1.09, 3.03, 2.47, 4.21);
    assertHasMotionFrom(reference, rates, 1.20, 2.99, 0.64, 4.69);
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
}
