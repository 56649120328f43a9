package dev.skerry.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.CompiledModel;
import dev.skerry.Shape;
import dev.skerry.Study;
import dev.skerry.domain.Interval;
import dev.skerry.model.OdeModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnsetMarginsTest {
  /** An oscillator whose equilibrium is unstable where the expression is positive. */
  private static Study.Builder growingWith(String growth) {
    return Study.builder()
        .steadySearch(false)
        .equations("x'' - (" + growth + " - x^2)*x' + x = 0")
        .metric("x")
        .sweep("p", 0, 3);
  }

  private static Rest rest(OdeModel model, Study study) {
    double[] theta = new double[model.parameters().size()];
    return new Rest(model, theta, new Interval(study.from(), study.to()), List.of(), () -> false);
  }

  private static List<Equilibrium> hopfPoints(Study.Builder builder) {
    Study study = builder.build();
    return rest(CompiledModel.of(builder), study).hopfPoints();
  }

  private static List<HopfRange> ranges(Study.Builder builder, double radius) {
    Study study = builder.radii(radius).build();
    OdeModel model = CompiledModel.of(builder);
    Interval sweep = new Interval(study.from(), study.to());
    return new OnsetMargins(model, rest(model, study), sweep, radius, List.of(), () -> false)
        .ranges();
  }

  private static void assertRange(HopfRange range, double least, double greatest) {
    assertThat(range.complete()).isTrue();
    assertThat(range.least().at()).isCloseTo(least, within(1e-7 * Math.abs(least) + 1e-12));
    assertThat(range.greatest().at()).isCloseTo(greatest, withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1e-9, 1e-9, 1e6", "1e7, 1e-4, 1e-3"})
  void theBrusselatorStartsAtOnePlusTheSquareInAnyUnits(double first, double second, double rate) {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations(
                """
                x = X/U
                y = Y/V
                X' = k*U*(a - (b + 1)*x + x^2*y)
                Y' = k*V*(b*x - x^2*y)
                """)
            .parameter("U", first)
            .parameter("V", second)
            .parameter("k", rate)
            .parameter("a", 1.5)
            .sweep("b", 1, 6)
            .metric("X")
            .uncertain("a");

    HopfRange range = ranges(study, 0.2).get(0);

    assertThat(range.origin().at()).isCloseTo(3.25, within(1e-8));
    assertThat(range.origin().frequency()).isCloseTo(1.5 * rate, withinPercentage(1e-6));
    assertRange(range, 1 + 1.2 * 1.2, 1 + 1.8 * 1.8);
    assertThat(range.canVanish()).isFalse();
  }

  @Test
  void bothWingsOfTheLorenzSystemHaveTheirLeastOnsetInsideTheDomain() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations("x' = s*(y - x)\ny' = x*(r - z) - y\nz' = x*y - 8/3*z")
            .parameter("s", 10)
            .sweep("r", 0.5, 40)
            .metric("x")
            .uncertain("s");
    double b = 8.0 / 3;
    double best = b + 1 + Math.sqrt(2 * (b + 1) * (b + 2));

    assertThat(ranges(study, 0.3))
        .hasSize(2)
        .allSatisfy(
            range -> {
              assertThat(range.origin().at()).isCloseTo(470.0 / 19, within(1e-7));
              assertRange(range, best * (best + b + 3) / (best - b - 1), 7 * (10 + b) / (6 - b));
            });
  }

  @Test
  void theRangeFollowsTheShapeOfTheDomain() {
    Study.Builder study =
        growingWith("p - a*b").parameter("a", 1).parameter("b", 1).uncertain("a", "b");
    double diagonal = 0.2 / Math.sqrt(2);

    assertRange(ranges(study, 0.2).get(0), Math.pow(1 - diagonal, 2), Math.pow(1 + diagonal, 2));
    assertRange(ranges(study.shape(Shape.BOX), 0.2).get(0), 0.64, 1.44);
  }

  @Test
  void anExtremeOnAnEdgeOfTheBoxIsFound() {
    Study.Builder study = growingWith("p - a - (b - 1.05)^2").parameter("a", 1).parameter("b", 1);

    assertRange(ranges(study.uncertain("a", "b").shape(Shape.BOX), 0.2).get(0), 0.8, 1.2625);
  }

  @Test
  void aNarrowWindowOfInstabilityIsNotSteppedOver() {
    assertThat(
            hopfPoints(growingWith("1e-8 - (p - 1.234)^2")).stream()
                .mapToDouble(Equilibrium::at)
                .toArray())
        .containsExactly(new double[] {1.2339, 1.2341}, within(1e-8));
  }

  @Test
  void twoPointsThatMeetCanVanish() {
    List<HopfRange> ranges =
        ranges(growingWith("a - 0.96 - (p - 1.5)^2").parameter("a", 1).uncertain("a"), 0.05);

    assertThat(ranges).hasSize(2).allMatch(HopfRange::canVanish);
    assertRange(ranges.get(0), 1.2, 1.5);
    assertRange(ranges.get(1), 1.5, 1.8);
  }

  @Test
  void anInstabilityThatOnlyCombinedDeviationsHaveIsFound() {
    Study.Builder study =
        growingWith("a + b - 2.12 - (p - 1.5)^2").parameter("a", 1).parameter("b", 1);
    double halfWidth = Math.sqrt(0.1 * Math.sqrt(2) - 0.12);

    List<HopfRange> ranges = ranges(study.uncertain("a", "b"), 0.1);

    assertThat(ranges).hasSize(2).allMatch(range -> !range.onReference());
    assertRange(ranges.get(0), 1.5 - halfWidth, 1.5);
    assertRange(ranges.get(1), 1.5, 1.5 + halfWidth);
  }

  @Test
  void aPointJustOutsideTheRangeIsFoundWhereItCanEnter() {
    assertThat(ranges(growingWith("p - a").parameter("a", 3.1).uncertain("a"), 0.1))
        .singleElement()
        .satisfies(range -> assertRange(range, 2.79, 3.41));
  }

  @Test
  void aPointEndsWhereItsFrequencyReachesZero() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations("x'' - (p - k - x^2)*x' + (k - 0.9)*x + x^3 = 0")
            .parameter("k", 1)
            .sweep("p", 0.85, 3)
            .metric("x")
            .uncertain("k");

    HopfRange range = ranges(study, 0.2).get(0);

    assertThat(range.canVanish()).isTrue();
    assertRange(range, 0.9, 1.2);
  }

  @Test
  void neutralSaddlesFoldsAndCentresAreNoHopfPoints() {
    Study.Builder study = Study.builder().steadySearch(false).sweep("p", -1, 1).metric("x");

    assertThat(hopfPoints(study.equations("x'' + p*x' - x = 0"))).isEmpty();
    assertThat(hopfPoints(study.equations("x'' + x' + x^3 - x = p"))).isEmpty();
    assertThat(hopfPoints(study.equations("x'' + x + x^3 = p"))).isEmpty();
  }

  @Test
  void anEquilibriumThatIsExactInFloatingPointCounts() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations("x'' = p*x' + x - x^2 + x*x'")
            .sweep("p", -1.2, -0.5)
            .metric("x");

    assertThat(hopfPoints(study))
        .singleElement()
        .satisfies(hopf -> assertThat(hopf.at()).isCloseTo(-1, within(1e-9)));
  }

  @Test
  void aSecondModeIsFoundWhileTheFirstIsUnstable() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations("x'' - (p - 1 - x^2)*x' + x = 0\ny'' - (3*p - 6 - y^2)*y' + 9*y = x")
            .sweep("p", 0, 3)
            .metric("y");

    List<Equilibrium> points = hopfPoints(study);

    assertThat(points.stream().mapToDouble(Equilibrium::at).toArray())
        .containsExactly(new double[] {1, 2}, within(1e-8));
    assertThat(points.stream().mapToDouble(Equilibrium::frequency).toArray())
        .containsExactly(new double[] {1, 3}, within(1e-8));
  }
}
