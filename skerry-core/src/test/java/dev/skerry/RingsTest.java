package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Rings of three nearly equal masses. The ε that hold the first at rest are from a one-harmonic
 * balance in SciPy.
 */
class RingsTest {
  private static Study.Builder ring(
      double from, double to, double c, double k2, double k3, double a, double kc, double force) {
    return Oscillators.forced(
            """
            x'' + c*x' + k1*x + a*x^3 + kc*(2*x - y - z) = F*cos(w*t - 2*pi/3)
            y'' + c*y' + k2*y + a*y^3 + kc*(2*y - z - x) = F*cos(w*t - 4*pi/3)
            z'' + c*z' + k3*z + a*z^3 + kc*(2*z - x - y) = F*cos(w*t)
            """,
            from,
            to)
        .metric("x")
        .parameter("c", c)
        .parameter("k1", 1)
        .parameter("k2", k2)
        .parameter("k3", k3)
        .parameter("a", a)
        .parameter("kc", kc)
        .parameter("F", force);
  }

  private static List<Double> lowerEdges(Study.Builder study) {
    Result result = Skerry.run(study.build());
    assertThat(result.gaps()).isEmpty();
    return result.levels().get(0).probes().stream()
        .map(probe -> probe.bands().get(0).low())
        .toList();
  }

  /** With k3 1.424 % and a 0.441 % high. */
  @Test
  void aNodeInsideADiscOfTolerancesTakesTheBandDownToZero() {
    Study.Builder study = ring(0.99, 1.03, 0.005406, 0.9939, 1.003, 0.5917, 0.03462, 0.009521);
    assertThat(lowerEdges(study.uncertain("k3", "a").radii(0.062).probes(1.0078)).get(0))
        .isLessThan(1e-5);
  }

  /** At these three frequencies the node needs a radius of 0.0741, 0.0598 and 0.0741. */
  @Test
  void aNodeThatOnlyGrazesTheDiscDoesSoBriefly() {
    Study.Builder study = ring(0.9, 1.4, 0.01441, 0.991, 0.9934, 0.1469, 0.03482, 0.008718);
    List<Double> lows =
        lowerEdges(study.uncertain("k3", "kc").radii(0.063).probes(1.00715, 1.00727, 1.0074));
    assertThat(lows.get(0)).isGreaterThan(1e-4);
    assertThat(lows.get(1)).isLessThan(1e-5);
    assertThat(lows.get(2)).isGreaterThan(1e-4);
  }

  /** With k2 3.6 % and k3 2.0 % low. Another branch has a true minimum below all its margins. */
  @Test
  void aNodeOnAnIsolaIsNotHiddenByTheMainBranch() {
    Study.Builder study = ring(1.03, 1.15, 0.008124, 0.9983, 0.9983, 0.3879, 0.0316, 0.005228);
    assertThat(lowerEdges(study.uncertain("k2", "k3", "k1").radii(0.076).probes(1.07)).get(0))
        .isLessThan(1e-5);
  }

  /** The tolerances hardly move its folds, so its margins turn within a hair. */
  @Test
  void aMistunedRingHasNoPitchforkAtWhichAMarginCouldEnd() {
    Study.Builder study = ring(0.9, 1.4, 0.009675, 1.003, 0.9964, 0.4989, 0.01051, 0.02241);
    Result result =
        Skerry.run(study.uncertain("k3", "c", "k2", "kc").radii(0.048).criticalUpTo(0.048).build());
    assertThat(result.gaps()).isEmpty();
  }

  /**
   * With k3 4.89 % and F 0.89 % low, a one-harmonic balance in SciPy has an isola on which x and y
   * swing against z, with x at 0.63. Several other isolas need less change in the damping.
   */
  @Test
  void anIsolaIsFoundHoweverManyAreNearer() {
    Study.Builder study = ring(0.9, 1.4, 0.01945, 0.9986, 0.9959, 0.527, 0.04974, 0.02116);

    Result result =
        Skerry.run(study.uncertain("F", "k3").radii(0.05).criticalUpTo(0.05).probes(1.116).build());

    assertThat(result.levels().get(0).probes().get(0).bands())
        .anyMatch(band -> band.low() < 0.63 && band.high() > 0.63);
  }
}
