package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A Duffing oscillator driven hard enough to lose its symmetry, against integration in time. */
class BrokenSymmetryTest {
  private static final double AT = 0.95;

  private static Study.Builder driven(double force) {
    return Oscillators.forced("q'' + c*q' + q + q^3 = F*cos(w*t)", 0.8, 1.6)
        .parameter("c", 0.1)
        .parameter("F", force)
        .probes(AT);
  }

  /** The largest q and the largest −q of the motion that settles. */
  private static double[] settled(double force, double w) {
    double[] extremes = TimeMarch.duffing(0.1, 1, force, w, 1.7, 0);
    Arrays.sort(extremes);
    return extremes;
  }

  @Test
  void bothMirrorImagesAreFollowedFromTheBranchPoints() {
    Result result = Skerry.run(driven(3).build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.reference().points())
        .filteredOn(point -> point.kind() == Bifurcation.Kind.BRANCH)
        .hasSize(2);
    assertThat(result.reference().isolas()).isZero();
    List<Point> orbits = result.reference().probes().get(0).orbits();
    assertThat(orbits).hasSize(3);
    assertThat(
            orbits.stream()
                .filter(orbit -> orbit.stability() == Stability.STABLE)
                .mapToDouble(Point::metric)
                .toArray())
        .containsExactly(settled(3, AT), within(2e-5));
  }

  @Test
  void theirMarginsPassThroughThePitchforks() {
    Result result = Skerry.run(driven(3).uncertain("F").radii(0.05).checkSamples(0).build());
    assertThat(result.gaps()).isEmpty();
    List<Band> bands = result.levels().get(0).probes().get(0).bands();
    assertThat(bands.get(bands.size() - 1).high()).isCloseTo(settled(3.15, AT)[1], within(2e-5));
    assertThat(bands.get(0).low()).isLessThanOrEqualTo(settled(2.85, AT)[0] + 2e-5);
  }

  @Test
  void aSymmetryThatOnlySomeRealisationsLoseIsInTheEnvelope() {
    double w = 0.83;
    Result result =
        Skerry.run(
            driven(1)
                .sweep("w", 0.7, 1.0)
                .probes(w)
                .uncertain("F")
                .radii(0.7)
                .checkSamples(0)
                .build());
    assertThat(result.gaps()).isEmpty();
    assertThat(result.reference().points())
        .noneMatch(point -> point.kind() == Bifurcation.Kind.BRANCH);
    double[] extremes = settled(1.7, w);
    assertThat(extremes[1] - extremes[0]).isGreaterThan(0.05);
    List<Band> bands = result.levels().get(0).probes().get(0).bands();
    assertThat(bands.get(bands.size() - 1).high()).isCloseTo(extremes[1], within(2e-5));
  }

  /** The first margin of the asymmetric orbits turns back at 0.613, and a second one lies above. */
  @Test
  void theEnvelopeDoesNotDropWhereOneOfTwoMarginsTurnsBack() {
    Result result =
        Skerry.run(
            Oscillators.forced(
                    """
                    link = 0.004312*(y' - q') + k*(y - q)
                    m*q'' + (0.005414 + 0.003544*q^2)*q' + 0.6921*q + 0.2514*q^3 - link = F*cos(w*t)
                    0.4418*y'' + link = 0
                    """,
                    0.3119,
                    2.013)
                .parameter("m", 1)
                .parameter("k", 0.2305)
                .parameter("F", 0.01928)
                .uncertain("m", "k", "F")
                .radii(0.124)
                .probes(0.609)
                .build());
    assertThat(result.gaps()).isEmpty();
    // Shooting with SciPy's DOP853 gives this for m = 0.9932, k = 0.233 and F = 0.02165.
    double asymmetric = 1.18967;
    assertThat(result.levels().get(0).probes().get(0).bands())
        .anyMatch(band -> band.low() < asymmetric && asymmetric < band.high());
  }
}
