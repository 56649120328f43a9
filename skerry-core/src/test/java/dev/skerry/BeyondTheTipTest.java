package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A softening chain whose backbone another mode breaks, just beyond the tip of its resonance. */
class BeyondTheTipTest {
  private static final double W = 0.3801;

  @Test
  void theIsolaThatToleranceCreatesThereIsInTheEnvelope() {
    Result result =
        Skerry.run(
            Oscillators.forced(
                    """
                    link2 = 0.004486*(x' - q') + 0.7324*(x - q)
                    link3 = c3*(y' - x') + 0.4585*(y - x) - 28.39*(y - x)^3
                    q'' + c1*q' + k1*q - 0.2263*q^2 - link2 = F*cos(w*t)
                    m2*x'' + link2 - link3 = 0
                    0.8076*y'' + link3 = 0
                    """,
                    0.2184,
                    2.649)
                .parameter("m2", 0.4212)
                .parameter("k1", 0.5207)
                .parameter("c1", 0.01005)
                .parameter("c3", 0.01889)
                .parameter("F", 0.0009136)
                .uncertain("m2", "k1", "c1", "c3", "F")
                .radii(0.038)
                .probes(W)
                .checkSamples(0)
                .build());
    double settled = settled(0.4196, 0.5072, 0.00996, 0.01866, 0.000933);

    assertThat(result.gaps()).isEmpty();
    assertThat(result.reference().isolas()).isZero();
    assertThat(settled).isGreaterThan(result.reference().peak().metric());
    Level level = result.levels().get(0);
    assertThat(level.isola()).isTrue();
    assertThat(level.peak().metric()).isGreaterThan(settled);
    assertThat(level.probes().get(0).bands())
        .anyMatch(band -> band.low() < settled && settled < band.high());
  }

  /** By time marching. The values above lie at radius 0.037. */
  private static double settled(double m2, double k1, double c1, double c3, double force) {
    return TimeMarch.extremes(
        (t, y) -> {
          double stretch = y[4] - y[2];
          double link1 = c1 * y[1] + k1 * y[0] - 0.2263 * y[0] * y[0];
          double link2 = 0.004486 * (y[3] - y[1]) + 0.7324 * (y[2] - y[0]);
          double link3 = c3 * (y[5] - y[3]) + 0.4585 * stretch - 28.39 * Math.pow(stretch, 3);
          return new double[] {
            y[1],
            force * Math.cos(W * t) - link1 + link2,
            y[3],
            (link3 - link2) / m2,
            y[5],
            -link3 / 0.8076
          };
        },
        new double[] {0.0043, 0.0284, 0.0009, 0.0513, -0.0046, 0.0918},
        20_000,
        2 * Math.PI / W,
        0)[0];
  }
}
