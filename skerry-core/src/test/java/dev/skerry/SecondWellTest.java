package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spring k q + b q² + a q³ has a second well where b² exceeds 4 a k. */
class SecondWellTest {
  private static final double W = 1.5;

  /** No end of an axis has that well. */
  @ParameterizedTest
  @CsvSource({"BALL, 0.12", "BOX, 0.085"})
  void aWellInASliverOfTheDomainIsInTheEnvelope(Shape shape, double radius) {
    double k = 0.916;
    double a = 0.916;
    double b = 1.86;
    Result result =
        Skerry.run(
            Oscillators.forced("q'' + c*q' + k*q + 1.86*q^2 + a*q^3 = 0.001*cos(w*t)", 0.7, 2)
                .parameter("c", 0.1)
                .parameter("k", 1)
                .parameter("a", 1)
                .uncertain("c", "k", "a")
                .shape(shape)
                .radii(radius)
                .probes(W)
                .checkSamples(0)
                .build());
    assertThat(result.gaps()).isEmpty();
    double well = (-b - Math.sqrt(b * b - 4 * a * k)) / (2 * a);
    double stiffness = k + 2 * b * well + 3 * a * well * well;
    double top = well + 0.001 / Math.hypot(stiffness - W * W, 0.1 * W);
    assertThat(result.levels().get(0).probes().get(0).bands())
        .anyMatch(band -> band.low() <= top && top <= band.high());
  }
}
