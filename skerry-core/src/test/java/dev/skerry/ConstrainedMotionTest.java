package dev.skerry;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.EquilibriumCurve.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Models with angles, bounds and constraints, against hand-written equations marched in time. */
class ConstrainedMotionTest {
  /** The rates at a swept value and a value of the one uncertain parameter. */
  private interface Equations {
    BiFunction<Double, double[], double[]> at(double swept, double uncertain);
  }

  /** The band at the probe is what the two extreme realisations settle on, and so is the peak. */
  private static Level assertMarched(
      Result result,
      Equations equations,
      double[] start,
      double settling,
      double period,
      int index) {
    assertThat(result.gaps()).isEmpty();
    Level level = result.levels().get(0);
    String name = result.study().uncertain().get(0);
    Slice probe = level.probes().get(0);
    double[] edges =
        DoubleStream.of(-level.radius(), level.radius())
            .map(e -> result.study().parameters().get(name) * (1 + e))
            .map(
                value ->
                    TimeMarch.extremes(
                        equations.at(probe.at(), value), start, settling, period, index)[0])
            .sorted()
            .toArray();
    assertThat(probe.bands())
        .singleElement()
        .satisfies(
            band -> {
              assertThat(band.low()).isCloseTo(edges[0], withinPercentage(2e-3));
              assertThat(band.high()).isCloseTo(edges[1], withinPercentage(2e-3));
            });
    SteadyMotion worst = level.steady().peak().orElseThrow();
    // A subharmonic has a basin of its own, which the given start need not lie in.
    boolean apart = worst.kind() == SteadyMotion.Kind.SUBHARMONIC;
    double[] own = worst.state().values().stream().mapToDouble(x -> x).toArray();
    assertThat(worst.metric())
        .isCloseTo(
            TimeMarch.extremes(
                equations.at(worst.at(), worst.parameters().get(name)),
                apart ? own : start,
                settling,
                apart ? worst.period().orElseThrow() : period,
                index)[0],
            withinPercentage(1e-2));
    return level;
  }

  private static Study.Builder junction() {
    return Study.builder()
        .equations("x'' + e*x' + sin(x) = i")
        .parameter("e", 0.5)
        .sweep("i", 0.7, 0.9)
        .metric("x'");
  }

  @Test
  void aRotationHasMarginsAndIsASteadyMotion() {
    Result result =
        Skerry.run(junction().probes(0.8).uncertain("e").radii(0.05).checkSamples(1).build());
    Level level =
        assertMarched(
            result,
            (i, e) -> (t, y) -> new double[] {y[1], i - e * y[1] - sin(y[0])},
            new double[] {0, 2},
            60,
            6,
            1);
    assertThat(level.peak().orbit().winding()).containsExactly(Map.entry("x", 1));
    assertThat(result.reference().probes().get(0).orbits()).hasSize(1);
    assertThat(level.steady().escape()).isEmpty();
  }

  @Test
  void aLimitOnAnAngleThatCanRotateDoesNotHold() {
    Study study =
        Oscillators.forced("q'' + 0.1*q' + sin(q) = 1.2*cos(w*t)", 1.5, 1.7)
            .steadySearch(true)
            .limit(5)
            .build();
    assertThat(Skerry.run(study).reference().steady().escape()).isPresent();
    Result periodic = Skerry.run(study.toBuilder().steadySearch(false).build());
    assertThat(periodic.reference().peak().metric()).isLessThan(1);
    assertThat(periodic.gaps()).extracting(Gap::code).containsExactly("unbounded");
  }

  @Test
  void aConservedTotalHasMarginsAndASubharmonicMotion() {
    Study study =
        Study.builder()
            .equations(
                """
                f = 100*(1 + a*cos(2*pi*t))*S*I
                S' = 0.5*R - f
                I' = f - g*I
                R' = g*I - 0.5*R""")
            .frequency("2*pi")
            .parameter("g", 50)
            .sweep("a", 0.05, 0.16)
            .probes(0.05)
            .metric("I")
            .startState("S", 0.5)
            .startState("I", 0.005)
            .startState("R", 0.495)
            .uncertain("g")
            .radii(0.01)
            .checkSamples(1)
            .build();
    Equations equations =
        (a, g) ->
            (t, y) -> {
              double f = 100 * (1 + a * cos(2 * PI * t)) * y[0] * y[1];
              return new double[] {0.5 * y[2] - f, f - g * y[1], g * y[1] - 0.5 * y[2]};
            };
    Level level =
        assertMarched(Skerry.run(study), equations, new double[] {0.5, 0.005, 0.495}, 300, 2, 1);
    assertThat(level.steady().peak().orElseThrow().kind()).isEqualTo(SteadyMotion.Kind.SUBHARMONIC);
    assertThat(level.peak().orbit().multipliers()).hasSize(2);
  }

  @Test
  void aPendulumInSineAndCosineStaysOnItsCircle() {
    Study study =
        Study.builder()
            .equations("s' = c*v\nc' = -s*v\nv' = F*cos(1.5*t) - d*v - s")
            .frequency("1.5")
            .parameter("d", 0.5)
            .sweep("F", 0.3, 0.6)
            .probes(0.5)
            .metric("v")
            .startState("c", 1)
            .uncertain("d")
            .radii(0.1)
            .checkSamples(1)
            .build();
    Result result = Skerry.run(study);
    assertMarched(
        result,
        (force, d) -> (t, y) -> new double[] {y[1], force * cos(1.5 * t) - d * y[1] - sin(y[0])},
        new double[2],
        80,
        2 * PI / 1.5,
        1);
  }

  @Test
  void anImplicitSpringHasMargins() {
    Study study =
        Study.builder()
            .equations("x'' + d*x' + y = F*cos(1.5*t)\nsinh(y) = x")
            .frequency("1.5")
            .parameter("d", 0.5)
            .sweep("F", 0.5, 2)
            .probes(1)
            .metric("x")
            .uncertain("d")
            .radii(0.1)
            .checkSamples(1)
            .build();
    Level level =
        assertMarched(
            Skerry.run(study),
            (force, d) ->
                (t, y) ->
                    new double[] {
                      y[1], force * cos(1.5 * t) - d * y[1] - Math.log(y[0] + Math.hypot(y[0], 1))
                    },
            new double[2],
            80,
            2 * PI / 1.5,
            0);
    assertThat(level.peak().orbit().multipliers()).hasSize(2);
  }

  /** The amplitude is F / √((1 − w²)² + c²w²), which is 0.8 at the roots of a quadratic in w². */
  @Test
  void curvesEndAtABoundAndAMotionBeyondItEscapes() {
    Study study =
        Oscillators.forced("q'' + 0.2*q' + q = 0.2*cos(w*t)", 0.5, 1.5)
            .parameter("h", 0.8)
            .stateMax("q", "h")
            .steadySearch(true)
            .limit(0.9)
            .build();
    Result result = Skerry.run(study);
    double half = Math.sqrt(0.98 * 0.98 - 1 + 0.0625);
    assertThat(result.reference().branches())
        .hasSize(2)
        .anySatisfy(curve -> assertThat(curve.to()).isCloseTo(Math.sqrt(0.98 - half), within(2e-5)))
        .anySatisfy(
            curve -> assertThat(curve.from()).isCloseTo(Math.sqrt(0.98 + half), within(2e-5)));
    assertThat(result.limitExceeded()).isTrue();
  }

  /** x − x³ + p = 0 has its folds at p = ±2 / √27, and is unstable between them. */
  @Test
  void equilibriaAreListedWithTheirFoldsAndStability() {
    Study study =
        Study.builder()
            .equations("x'' + x' = x - x^3 + p")
            .sweep("p", -1, 1)
            .metric("x")
            .steadySearch(false)
            .build();
    List<EquilibriumCurve> curves = Skerry.run(study).reference().equilibria();
    assertThat(curves).hasSize(1);
    List<EquilibriumCurve.Point> points = curves.get(0).points();
    assertThat(points)
        .filteredOn(point -> point.kind() != Kind.REGULAR)
        .hasSize(2)
        .allSatisfy(
            fold -> {
              assertThat(fold.kind()).isEqualTo(Kind.FOLD);
              assertThat(Math.abs(fold.at())).isCloseTo(2 / Math.sqrt(27), within(1e-9));
            });
    assertThat(points)
        .filteredOn(point -> point.kind() == Kind.REGULAR)
        .allSatisfy(
            point -> {
              assertThat(Math.pow(point.metric(), 3) - point.metric())
                  .isCloseTo(point.at(), within(1e-6));
              assertThat(point.stable()).isEqualTo(3 * point.metric() * point.metric() > 1);
            });
    assertThat(points.get(0).at() * points.get(points.size() - 1).at()).isEqualTo(-1);
  }

  @Test
  void advisesABoundWhereAConcentrationIsNegative() {
    Study study =
        Study.builder()
            .equations("x' = x*(1 - x^2) + 0.1*x*cos(w*t)")
            .frequency("w")
            .sweep("w", 1, 2)
            .metric("x")
            .steadySearch(false)
            .build();
    assertThat(Skerry.run(study).notes()).anyMatch(note -> note.contains("x = { min = 0 }"));
    assertThat(Skerry.run(study.toBuilder().stateMin("x", "0").build()).reference().branches())
        .allSatisfy(curve -> assertThat(curve.points()).allMatch(point -> point.metric() >= 0));
  }

  @Test
  void aSaddleOrbitThatRunsIntoAPoleEndsThere() {
    Study study =
        Study.builder()
            .equations("x'' + 0.2*x' + x = (V + 0.02*cos(0.7*t))^2/(1 - x)^2")
            .frequency("0.7")
            .sweep("V", 0, 0.45)
            .metric("x")
            .steadySearch(false)
            .build();
    Result result = Skerry.run(study);
    assertThat(result.gaps()).isEmpty();
    assertThat(result.reference().peak().metric()).isBetween(0.98, 1.0);
    assertThat(result.reference().peak().stability()).isEqualTo(Stability.UNSTABLE);
  }

  /** The harvested prey of AUTO's demo pp2, whose cycles end on a loop through two saddles. */
  @Test
  void aHomoclinicEndIsNoBifurcation() {
    Study study =
        Study.builder()
            .equations("u' = 3*u*(1 - u) - u*v - p*(1 - exp(-5*u))\nv' = 3*u*v - v")
            .sweep("p", 0, 1)
            .metric("u")
            .steadySearch(false)
            .build();
    Reference reference = Skerry.run(study).reference();
    assertThat(reference.points())
        .extracting(Bifurcation::kind)
        .containsExactly(Bifurcation.Kind.HOPF);
    assertThat(reference.branches())
        .singleElement()
        .satisfies(curve -> assertThat(curve.ends()).anyMatch(end -> end.contains("homoclinic")));
    assertThat(reference.equilibria()).hasSize(3);
    assertThat(
            reference.equilibria().stream()
                .flatMap(curve -> curve.points().stream())
                .filter(point -> point.kind() == Kind.FOLD))
        .singleElement()
        .satisfies(fold -> assertThat(fold.at()).isCloseTo(0.8329293, within(1e-6)));
  }
}
