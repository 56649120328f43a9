package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear systems with closed forms, whose margins have the features that trip a continuation. */
class HardMarginsTest {
  private static Complex receptance(double w, double k2, double m2, double c2, double k1) {
    Complex link = new Complex(k2, c2 * w);
    Complex absorber = link.subtract(m2 * w * w);
    return new Complex(k1 - w * w, 0.02 * w)
        .add(link)
        .subtract(link.multiply(link).divide(absorber))
        .reciprocal();
  }

  private static Study.Builder absorber(double k2, double m2, double c2) {
    return Oscillators.forced(
            "link = c2*(q' - y') + k2*(q - y)\n"
                + "q'' + 0.02*q' + k1*q + link = cos(w*t)\n"
                + "m2*y'' = link",
            0.4,
            2.8)
        .parameter("k1", 1)
        .parameter("k2", k2)
        .parameter("m2", m2)
        .parameter("c2", c2);
  }

  @Test
  void aFaintAndNarrowResonanceIsNotSteppedOver() {
    double m2 = 1e-4;
    double k2 = 4.41 * m2;
    double c2 = 1e-3 * m2;
    Result result = Skerry.run(absorber(k2, m2, c2).build());
    double truth = 0;
    for (double w = 2.09; w < 2.11; w += 1e-6) {
      truth = Math.max(truth, receptance(w, k2, m2, c2, 1).norm());
    }
    double found =
        result.reference().branches().get(0).points().stream()
            .filter(point -> point.at() > 2.09 && point.at() < 2.11)
            .mapToDouble(Point::metric)
            .max()
            .orElse(0);
    assertThat(truth).isGreaterThan(1.05 * receptance(2.09, k2, m2, c2, 1).norm());
    assertThat(found).isCloseTo(truth, withinPercentage(0.5));
  }

  @Test
  void anAntiresonanceIsFollowedAlongItsValleyInsideTheDomain() {
    double w = 0.865;
    Result result =
        Skerry.run(absorber(0.55, 0.737, 0.03).uncertain("k1", "k2").radii(0.05).probes(w).build());
    assertThat(result.gaps()).isEmpty();
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    for (int i = 0; i < 4000; i++) {
      for (int ring = 0; ring <= 50; ring++) {
        double angle = 2 * Math.PI * i / 4000;
        double metric =
            receptance(
                    w,
                    0.55 * (1 + 1e-3 * ring * Math.cos(angle)),
                    0.737,
                    0.03,
                    1 + 1e-3 * ring * Math.sin(angle))
                .norm();
        low = Math.min(low, metric);
        high = Math.max(high, metric);
      }
    }
    List<Band> bands = result.levels().get(0).probes().get(0).bands();
    assertThat(bands).hasSize(1);
    assertThat(bands.get(0).low()).isCloseTo(low, withinPercentage(2e-3));
    assertThat(bands.get(0).high()).isCloseTo(high, withinPercentage(2e-3));
  }

  @Test
  void theLowerMarginFollowsATieBetweenTwoHumps() {
    // The second harmonic makes two humps, and the first raises one or the other with its sign.
    Result result =
        Skerry.run(
            Oscillators.forced(
                    "q' + q = (a - w)*(cos(w*t) - w*sin(w*t)) + cos(2*w*t) - 2*w*sin(2*w*t)",
                    0.6,
                    1.4)
                .parameter("a", 1)
                .uncertain("a")
                .radii(0.1)
                .probes(0.7, 0.95, 1.3)
                .build());
    assertThat(result.gaps()).isEmpty();
    for (Slice slice : result.levels().get(0).probes()) {
      double apart = Math.abs(1 - slice.at());
      assertThat(slice.bands()).hasSize(1);
      assertThat(slice.bands().get(0).low())
          .isCloseTo(1 + Math.max(0, apart - 0.1), withinPercentage(2e-3));
      assertThat(slice.bands().get(0).high()).isCloseTo(1.1 + apart, withinPercentage(2e-3));
    }
  }

  @Test
  void theResultDoesNotDependOnTheNumberOfThreads() {
    Study study =
        Oscillators.nonlinearlyDamped(0.015)
            .uncertain("c3", "F")
            .radii(0.03, 0.06)
            .checkSamples(2)
            .build();
    Result one = Skerry.run(study, RunOptions.defaults().withThreads(1));
    assertThat(one.critical()).isNotEmpty();
    assertThat(one.equals(Skerry.run(study, RunOptions.defaults().withThreads(3)))).isTrue();
  }

  /** Near w = 0.65 the worst realisation swings round, which one long step can pass over. */
  @Test
  void aMarginThatIsFoundAgainFromInsideAHairpinCountsOnce() {
    Result result =
        Skerry.run(
            Oscillators.forced(
                    """
                    link1 = 0.01062*x' + 1.756*x + g*x^2*x'
                    link2 = 0.008709*(q' - x') + 0.6021*(q - x) + 0.01215*(q - x)^3
                    link3 = c*(y' - q') + 2.167*(y - q) + 0.09928*(y - q)^2*(y' - q')
                    x'' + link1 - link2 = 0.0215*cos(w*t)
                    1.163*q'' + link2 - link3 = 0
                    1.4*y'' + link3 = 0
                    """,
                    0.2203,
                    3.726)
                .parameter("c", 0.005527)
                .parameter("g", 0.06503)
                .uncertain("c", "g")
                .radii(0.146)
                .checkSamples(0)
                .build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.levels().get(0).margins()).hasSize(2);
  }

  @Test
  void aResonanceThatIsLowestWhenDetunedTheOtherWayIsInside() {
    double w = 1.266858;
    Result result =
        Skerry.run(
            Oscillators.forced(
                    """
                    link2 = 0.0123*(y' - x') + k*(y - x)
                    link3 = c*(q' - y') + 0.07658*(q - y)
                    m*x'' + 0.09205*x' + 1.736*x + g*x^2*x' - link2 = 0.03641*cos(w*t)
                    0.2343*y'' + link2 - link3 = 0
                    0.0675*q'' + link3 = 0
                    """,
                    0.3583,
                    2.016)
                .parameter("m", 1)
                .parameter("k", 0.1633)
                .parameter("c", 0.002183)
                .parameter("g", 4.207)
                .uncertain("m", "k", "c", "g")
                .radii(0.14)
                .probes(w)
                .checkSamples(0)
                .build());
    // The realisation with 13.9 % more mass, and nothing else changed.
    double settled =
        TimeMarch.extremes(
            (t, y) -> {
              double link1 = (0.09205 + 4.207 * y[0] * y[0]) * y[1] + 1.736 * y[0];
              double link2 = 0.0123 * (y[3] - y[1]) + 0.1633 * (y[2] - y[0]);
              double link3 = 0.002183 * (y[5] - y[3]) + 0.07658 * (y[4] - y[2]);
              return new double[] {
                y[1],
                (0.03641 * Math.cos(w * t) - link1 + link2) / 1.139,
                y[3],
                (link3 - link2) / 0.2343,
                y[5],
                -link3 / 0.0675
              };
            },
            new double[6],
            3000,
            2 * Math.PI / w,
            4)[0];
    assertThat(onlyBand(result, 0).low()).isBetween(0.98 * settled, settled);
  }

  private static Band onlyBand(Result result, int probe) {
    assertThat(result.gaps()).isEmpty();
    List<Band> bands = result.levels().get(0).probes().get(probe).bands();
    assertThat(bands).hasSize(1);
    return bands.get(0);
  }

  @Test
  void anUndampedAbsorberHasABandDownToZero() {
    Study.Builder study =
        absorber(0.1, 0.1, 0).uncertain("k2", "k1").radii(0.05).probes(0.99, 1.05).shape(Shape.BOX);
    Result result = Skerry.run(study.build());
    assertThat(onlyBand(result, 0).low()).isZero();
    assertThat(onlyBand(result, 0).high())
        .isCloseTo(
            Math.max(
                receptance(0.99, 0.105, 0.1, 0, 1.05).norm(),
                receptance(0.99, 0.105, 0.1, 0, 0.95).norm()),
            withinPercentage(2e-3));
    assertThat(onlyBand(result, 1).low())
        .isCloseTo(
            Math.min(
                receptance(1.05, 0.105, 0.1, 0, 1.05).norm(),
                receptance(1.05, 0.105, 0.1, 0, 0.95).norm()),
            withinPercentage(2e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.95, 1})
  void forcesThatCanCancelGiveABandFromZero(double opposing) {
    Result result =
        Skerry.run(
            Oscillators.forced("q'' + 0.1*q' + q = (F - G)*cos(w*t)", 0.5, 2)
                .parameter("F", 1)
                .parameter("G", opposing)
                .uncertain("F", "G")
                .radii(0.1)
                .probes(0.8)
                .build());
    double force = 1 - opposing + 0.1 * Math.hypot(1, opposing);
    assertThat(onlyBand(result, 0).low()).isZero();
    assertThat(onlyBand(result, 0).high())
        .isCloseTo(force / Math.hypot(0.36, 0.08), withinPercentage(2e-3));
  }

  @Test
  void aSweepOfTheForcePassesThroughZero() {
    Result result =
        Skerry.run(
            Oscillators.forced("q'' + c*q' + q = F*cos(w*t)", 0, 1)
                .sweep("F", -1, 1)
                .parameter("w", 1)
                .parameter("c", 0.5)
                .uncertain("c")
                .radii(0.2)
                .probes(-0.3, 0)
                .build());
    assertThat(onlyBand(result, 0).high()).isCloseTo(0.3 / 0.4, withinPercentage(2e-3));
    assertThat(onlyBand(result, 1).high()).isLessThan(1e-4);
  }

  @Test
  void aPhaseInABoxChangesNothing() {
    Result result =
        Skerry.run(
            Oscillators.duffing()
                .equations("q'' + c*q' + q + q^3 = F*cos(w*t + p)")
                .parameter("p", 0.5)
                .uncertain("c", "p", "F")
                .shape(Shape.BOX)
                .build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.levels().get(0).margins()).hasSize(2);
    // Independent harmonic balance gives this for the box without the phase.
    assertThat(result.levels().get(0).peak().metric()).isCloseTo(1.5223454, withinPercentage(2e-3));
  }
}
