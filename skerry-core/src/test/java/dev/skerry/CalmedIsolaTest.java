package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** A softening chain with an isola that is strongly unstable in the reference system only. */
class CalmedIsolaTest {
  @Test
  void itIsInTheEnvelope() {
    Result result =
        Skerry.run(
            Oscillators.forced(
                    """
                    link2 = 0.06581*(y' - x') + 0.6948*(y - x) + 0.4005*(y - x)^2
                    link3 = 0.007851*(q' - y') + 0.4752*(q - y)
                    x'' + 0.05656*x' + 1.315*x - 7.389*x^3 - link2 = 0.03052*cos(w*t)
                    n*y'' + link2 - link3 = 0
                    m*q'' + link3 + 0.006771*q' + 0.1562*q - 0.0695*q^2 = 0
                    """,
                    0.3621,
                    2.384)
                .parameter("n", 0.9628)
                .parameter("m", 0.2898)
                .uncertain("n", "m")
                .radii(0.141)
                .probes(0.51)
                .checkSamples(0)
                .build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.reference().isolas()).isZero();
    // The worst orbit lies on the isola's rough mirror image; shooting with SciPy's DOP853 gives
    // this.
    assertThat(result.levels().get(0).peak().metric()).isCloseTo(0.7035373, within(2e-6));
    // SciPy's solve_bvp finds these two orbits for m = 0.25.
    for (double orbit : new double[] {0.5393, 0.57808}) {
      assertThat(result.levels().get(0).probes().get(0).bands())
          .anyMatch(band -> band.low() < orbit && orbit < band.high());
    }
  }
}
