package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.SteadyMotion.Kind;
import dev.skerry.marching.Subject;
import dev.skerry.steady.SteadyChecks;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/**
 * Motions that no periodic curve shows. Figures that are not closed forms come from Runge-Kutta
 * marching with selection over the range and the domain, confirmed by SciPy's DOP853 to 0.5 %.
 */
class SteadyMotionsTest {
  private static Study.Builder forced(String equations, double from, double to) {
    return Oscillators.forced(equations, from, to).steadySearch(true);
  }

  private static Steady widest(Result result) {
    return result.levels().get(result.levels().size() - 1).steady();
  }

  private static void assertHeights(Steady steady, double peak, double... probes) {
    assertThat(steady.peak().orElseThrow().metric()).isCloseTo(peak, withinPercentage(1));
    for (int i = 0; i < probes.length; i++) {
      assertThat(steady.probes().get(i).high().orElseThrow())
          .isCloseTo(probes[i], withinPercentage(1));
    }
  }

  /** The largest value of a state over some time, by an integrator that is not Skerry's. */
  private static double replayed(
      SteadyMotion motion, BiFunction<Double, double[], double[]> rates, double time, int state) {
    double[] start = motion.state().values().stream().mapToDouble(x -> x).toArray();
    return TimeMarch.extremes(rates, start, 1e-3, time, state)[0];
  }

  @Test
  void beatingBreaksALimitThatEveryPeriodicOrbitKeeps() {
    Result result =
        Skerry.run(
            forced(
                    """
                    link = 0.015*(x' - y') + 0.0454*(x - y) + 0.0042*(x - y)^3
                    x'' + c*x' + x + x^3 + link = F*cos(w*t)
                    0.05*y'' = link
                    """,
                    1.22,
                    2.5)
                .metric("y")
                .limit(2.9)
                .probes(1.26, 1.55, 1.8)
                .parameter("c", 0.015)
                .parameter("F", 0.2)
                .uncertain("c", "F")
                .radii(0.05)
                .build());

    assertThat(result.levels().get(0).peak().metric()).isLessThan(2.9);
    assertHeights(widest(result), 3.2986, 3.2236, 0.1035, 1.4256);
    assertThat(result.limitExceeded()).isTrue();
    assertThat(result.admissible().cause()).isEqualTo(Admissible.Cause.REFERENCE);
    // Stable orbits come back at the fold of the lower branch.
    assertThat(widest(result).noStableOrbit())
        .singleElement()
        .satisfies(
            span -> {
              assertThat(span.from()).isEqualTo(1.22);
              assertThat(span.to())
                  .isEqualTo(result.levels().get(0).bifurcations().get(0).to().at());
            });
  }

  @Test
  void commensurateModesBeatAboveTheirWorstPeriodicPeak() {
    Result result =
        Skerry.run(
            forced(
                    """
                    link = 0.02*(p' - q') + 0.2*(p - q) + 0.02*(p - q)^3
                    p'' + c1*p' + p + p^3 + link = F1*cos(w*t)
                    q'' + 0.05*q' + 0.8*q + 2*q^3 - link = -0.03*cos(w*t)
                    """,
                    0.6,
                    1.8)
                .probes(1.0, 1.2)
                .parameter("c1", 0.08)
                .parameter("F1", 0.1)
                .uncertain("c1", "F1")
                .radii(0.1)
                .build());

    assertHeights(widest(result), 0.62531, 0.34224, 0.58049);
    assertThat(widest(result).peak().orElseThrow().kind()).isEqualTo(Kind.QUASI_PERIODIC);
  }

  private static Study.Builder sink() {
    return forced(
            """
            L = c2*(x' - y') + 0.003316*(x - y) + a2*(x - y)^3
            x'' + 0.01046*x' + x + L = F*cos(w*t)
            0.05428*y'' = L
            """,
            0.7,
            1.3)
        .metric("y")
        .parameter("c2", 0.01326)
        .parameter("a2", 0.06233)
        .parameter("F", 0.02383)
        .uncertain("a2", "c2", "F")
        .radii(0.08);
  }

  @Test
  void aModulatedResponseSetsTheAdmissibleRadius() {
    Result result = Skerry.run(sink().limit(1.12).build());

    assertHeights(widest(result), 1.1978);
    Admissible admissible = result.admissible();
    SteadyMotion motion = admissible.motion();
    Map<String, Double> p = motion.parameters();
    BiFunction<Double, double[], double[]> rates =
        (t, s) -> {
          double stretch = s[0] - s[2];
          double link =
              p.get("c2") * (s[1] - s[3]) + 0.003316 * stretch + p.get("a2") * Math.pow(stretch, 3);
          double force = p.get("F") * Math.cos(motion.at() * t);
          return new double[] {s[1], force - 0.01046 * s[1] - s[0] - link, s[3], link / 0.05428};
        };
    assertThat(replayed(motion, rates, 400, 2)).isCloseTo(1.12, withinPercentage(0.5));
    Result inside = Skerry.run(sink().radii(0.9 * admissible.radius()).build());
    assertThat(widest(inside).peak().orElseThrow().metric()).isBetween(1.1, 1.12);
  }

  private static Study.Builder farAboveResonance() {
    return forced("q'' + c*q' + 0.02*q^2*q' + q + q^3 = F*cos(w*t)", 4, 5)
        .probes(4.4)
        .parameter("c", 0.02)
        .parameter("F", 1.5)
        .uncertain("c", "F")
        .radii(0.1);
  }

  @Test
  void aSubharmonicIsFoundUnaskedAndSolvedOnAnyNumberOfThreads() {
    Study study = farAboveResonance().build();
    Steady steady = widest(Skerry.run(study, RunOptions.defaults().withThreads(1)));

    assertHeights(steady, 1.5443, 1.2245);
    SteadyMotion peak = steady.peak().orElseThrow();
    assertThat(peak.kind()).isEqualTo(Kind.SUBHARMONIC);
    assertThat(peak.laps()).isEqualTo(3);
    double c = peak.parameters().get("c");
    double force = peak.parameters().get("F");
    BiFunction<Double, double[], double[]> rates =
        (t, s) ->
            new double[] {
              s[1],
              force * Math.cos(peak.at() * t)
                  - (c + 0.02 * s[0] * s[0]) * s[1]
                  - s[0]
                  - Math.pow(s[0], 3)
            };
    assertThat(replayed(peak, rates, peak.period().orElseThrow(), 0))
        .isCloseTo(peak.metric(), withinPercentage(1e-3));
    assertThat(widest(Skerry.run(study, RunOptions.defaults().withThreads(3)))).isEqualTo(steady);
  }

  @Test
  void samplesStayUnderTheSteadyEdge() {
    List<Check> checks =
        Skerry.verify(farAboveResonance().build(), Sampling.random(4, 7), RunOptions.defaults());

    assertThat(checks).singleElement().satisfies(check -> assertThat(check.escapes()).isEmpty());
  }

  @Test
  void samplesShowASubharmonicThatAnEdgeLacks() {
    Subject subject = Oscillators.subject(farAboveResonance().build());
    assertThat(SteadyChecks.excessOverPeriodicOrbits(subject, 0, 0.1))
        .hasValueSatisfying(
            excess -> {
              assertThat(excess.motion().laps()).isEqualTo(3);
              assertThat(excess.motion().metric()).isBetween(0.9, 1.5443);
            });
  }

  /**
   * The orbit of 1.8398 was found by shooting with 768 Runge-Kutta steps a period. Beside it beats
   * a motion that SciPy's DOP853 holds at 2.015 for 2,400 periods.
   */
  @Test
  void aBandWhoseMarginsAreUnstableHasAStableSliver() {
    Result result =
        Skerry.run(
            forced(
                    """
      L = c2*(q' - y') + k2*(q - y) + 0.001207*(q - y)^3
      q'' + 0.00932*q' + q + a1*q^3 + L = F*cos(w*t)
      0.03492*y'' = L
      """,
                    1.2,
                    2.4)
                .probes(1.58836)
                .parameter("c2", 0.002083)
                .parameter("a1", 0.6127)
                .parameter("k2", 0.03466)
                .parameter("F", 0.1365)
                .uncertain("c2", "a1", "k2", "F")
                .radii(0.065)
                .checkSamples(0)
                .build());
    assertThat(widest(result).probes().get(0).high().orElseThrow()).isBetween(1.8398, 1.01 * 2.015);
  }

  @Test
  void anIsolaOfTwoModesAtDifferentHarmonicsJoinsTheResponse() {
    double w = 2.195;
    Result result =
        Skerry.run(
            forced(
                    """
      s = q + 1.063*y
      q'' + 0.006239*q' + q + 1.494*s^3 = 0.1039*cos(w*t)
      y'' + 0.003691*y' + 13.82*y + 1.063*1.494*s^3 = 0
      """,
                    2.1,
                    2.2)
                .probes(w)
                .build());
    BiFunction<Double, double[], double[]> rates =
        (t, s) -> {
          double cubic = 1.494 * Math.pow(s[0] + 1.063 * s[2], 3);
          return new double[] {
            s[1],
            0.1039 * Math.cos(w * t) - 0.006239 * s[1] - s[0] - cubic,
            s[3],
            -0.003691 * s[3] - 13.82 * s[2] - 1.063 * cubic
          };
        };
    double period = 2 * Math.PI / w;
    double settled =
        TimeMarch.extremes(
            rates, new double[] {0.197, 1.553, -1.442, 0.21}, 1500 * period, period, 0)[0];
    assertThat(settled).isBetween(1.1, 1.15);
    assertThat(result.reference().probes().get(0).orbits())
        .anySatisfy(orbit -> assertThat(orbit.metric()).isCloseTo(settled, withinPercentage(0.05)));
  }

  /** The state is a fixed point of the return map in SciPy's integration; it is a saddle. */
  @Test
  void aNarrowIsolaAmongSuperharmonicsJoinsTheEnvelope() {
    double w = 0.814576;
    Result result =
        Skerry.run(
            forced("q'' + c*q' + q + b*q^2 + 1.285*q^3 = F*cos(w*t)", 0.4, 4)
                .parameter("b", -1.165)
                .parameter("c", 0.006715)
                .parameter("F", 1.451)
                .uncertain("b", "c", "F")
                .radii(0.065)
                .probes(w)
                .build());
    BiFunction<Double, double[], double[]> rates =
        (t, s) -> {
          double spring = s[0] * (1 + s[0] * (-1.158751 + 1.285 * s[0]));
          return new double[] {s[1], 1.395142 * Math.cos(w * t) - 0.006783 * s[1] - spring};
        };
    double period = 2 * Math.PI / w;
    double top =
        TimeMarch.extremes(rates, new double[] {0.960383, -0.053694}, period, period, 0)[0];
    assertThat(result.levels().get(0).probes().get(0).bands())
        .anySatisfy(band -> assertThat(top).isBetween(band.low(), band.high()).isLessThan(1.2));
  }

  @Test
  void theWorstMotionOfALevelNamesItsTolerancesEvenIfNoneMatters() {
    Result result =
        Skerry.run(
            forced("q'' + 0.3*q' + q = cos(w*t)\ny' = -k*y + cos(w*t)", 0.5, 1.5)
                .parameter("k", 1)
                .uncertain("k")
                .radii(0.1)
                .build());
    assertThat(widest(result).peak().orElseThrow().epsilon()).containsOnlyKeys("k");
  }

  @Test
  void transientsThatBeatForThousandsOfPeriodsAreNoMotion() {
    Result result =
        Skerry.run(
            forced("q'' + 0.001*q' + q = F*cos(w*t)", 0.8, 1.2)
                .parameter("F", 0.01)
                .uncertain("F")
                .radii(0.05)
                .build());

    assertThat(widest(result).peak().orElseThrow().metric())
        .isCloseTo(10.5, withinPercentage(1e-3));
    assertThat(widest(result).upper())
        .allSatisfy(
            height -> {
              double w = height.at();
              double exact = 0.0105 / Math.hypot(1 - w * w, 0.001 * w);
              assertThat(height.high().orElseThrow()).isBetween(exact - 0.05, exact + 0.05);
            });
  }

  @Test
  void theDuffingOscillatorHasNothingAboveItsPeriodicPeak() {
    Level level = Skerry.run(Oscillators.duffing().steadySearch(true).build()).levels().get(0);

    assertThat(level.steady().peak().orElseThrow().metric()).isEqualTo(level.peak().metric());
    assertThat(level.steady().noStableOrbit()).isEmpty();
  }

  @Test
  void theLorenzSystemIsChaoticAndNeedsNoPeriodicOrbit() {
    Result result =
        Skerry.run(
            Study.builder()
                .equations("x' = s*(y - x)\ny' = x*(r - z) - y\nz' = x*y - 8/3*z")
                .parameter("s", 10)
                .sweep("r", 28, 29)
                .metric("z")
                .build());

    assertThat(result.gaps()).isEmpty();
    Steady steady = result.reference().steady();
    assertThat(steady.peak().orElseThrow().kind()).isEqualTo(Kind.CHAOTIC);
    // The cusp of the map of successive maxima in Lorenz's paper of 1963.
    assertThat(steady.upper().get(0).high().orElseThrow()).isBetween(46.0, 48.5);
  }

  @Test
  void anUnlockedVanDerPolOscillatorIsQuasiPeriodicInAnyMeasureAndDomain() {
    Result result =
        Skerry.run(
            forced("q'' - m*(1 - q^2)*q' + q = F*cos(w*t)", 1.3, 1.4)
                .measure(Measure.RMS)
                .parameter("m", 0.1)
                .parameter("F", 0.2)
                .uncertain("m", "F")
                .shape(Shape.BOX)
                .radii(0.1)
                .build());

    // By averaging: a forced part A = F / (w² − 1), and a free one of amplitude² 4 − 2 A².
    Steady steady = widest(result);
    double least = 0.18 / (1.4 * 1.4 - 1);
    assertThat(steady.peak().orElseThrow().kind()).isEqualTo(Kind.QUASI_PERIODIC);
    assertThat(steady.peak().orElseThrow().metric())
        .isCloseTo(Math.sqrt(2 - least * least / 2), withinPercentage(0.3));
    assertThat(steady.noStableOrbit()).containsExactly(Steady.Span.of(1.3, 1.4));
  }

  @Test
  void aSofteningSpringDrivenOverItsBarrierBreaksAnyLimit() {
    Result result =
        Skerry.run(forced("q'' + 0.1*q' + q - q^3 = 0.25*cos(w*t)", 0.5, 1.2).limit(1e3).build());

    SteadyMotion escape = result.reference().steady().escape().orElseThrow();
    assertThat(result.limitExceeded()).isTrue();
    Study study = forced("q'' + 0.1*q' + q - q^3 = 0.25*cos(w*t)", 0.5, 1.2).build();
    assertThat(Simulation.of(study).follow(escape, 500).metrics()).hasSizeLessThan(500);
  }

  @Test
  void aFarStartThatRunsAwayIsNoEscape() {
    Result result =
        Skerry.run(forced("q'' + 0.2*q' + q - q^3 = 0.03*cos(w*t)", 0.5, 1.2).limit(1).build());

    assertThat(result.reference().steady().escape()).isEmpty();
    assertThat(result.limitExceeded()).isFalse();
  }

  @Test
  void aCoordinateAtRestOnThePeriodicCurveIsWoken() {
    Result result =
        Skerry.run(
            forced("x'' + x' + x = 0.5*cos(w*t)\nq'' + 0.02*q' + (1 + x)*q + q^3 = 0", 2.3, 2.4)
                .doublings(false)
                .build());

    SteadyMotion peak = result.reference().steady().peak().orElseThrow();
    // By averaging, at half the frequency: 3 a² / 4 = w² / 4 − 1 + √(X² − (c w)²) / 2.
    double excitation = 0.5 / Math.hypot(1 - 2.4 * 2.4, 2.4);
    double detuning = 2.4 * 2.4 / 4 - 1 + Math.sqrt(excitation * excitation - 0.048 * 0.048) / 2;
    assertThat(peak.laps()).isEqualTo(2);
    assertThat(peak.metric()).isCloseTo(Math.sqrt(detuning / 0.75), withinPercentage(2));
  }

  @Test
  void roundingErrorsAroundAResponseOfZeroAreNoMotion() {
    Result result =
        Skerry.run(forced("q'' + 0.02*q' + (1 + 0.01*cos(2*w*t))*q + q^3 = 0", 0.9, 1.1).build());

    assertThat(result.gaps()).isEmpty();
    assertThat(result.reference().steady().peak().orElseThrow().metric()).isBetween(-1e-9, 1e-9);
  }

  @Test
  void withoutDampingNoLimitIsEstablished() {
    Result result = Skerry.run(forced("q'' + q + q^3 = 0.01*cos(w*t)", 0.7, 0.8).limit(1).build());

    assertThat(result.reference().steady()).isNull();
    assertThat(result.gaps()).extracting(Gap::code).containsExactly("steady-undamped");
  }

  @Test
  void aLargeStructureHasTheSubharmonicOfItsWholeEquations() {
    int size = 120;
    Study study =
        Structures.chain(size, Map.of("q" + size, "F*cos(w*t) - k3*q" + size + "^3"))
            .parameter("a", 0.04)
            .parameter("b", 0.001)
            .parameter("F", 4)
            .sweep("w", 5.8, 6)
            .steadySearch(true)
            .build();
    Result result = Skerry.run(study);

    SteadyMotion peak = result.reference().steady().peak().orElseThrow();
    assertThat(result.gaps()).isEmpty();
    assertThat(peak.kind()).isEqualTo(Kind.SUBHARMONIC);
    BiFunction<Double, double[], double[]> rates =
        (t, s) -> {
          double[] rate = new double[2 * size];
          for (int i = 0; i < 2 * size; i += 2) {
            double own = s[i] + 0.001 * s[i + 1];
            double left = own - (i == 0 ? 0 : s[i - 2] + 0.001 * s[i - 1]);
            double right =
                i + 2 < s.length
                    ? size * (s[i + 2] + 0.001 * s[i + 3] - own)
                    : 4 * Math.cos(peak.at() * t) - Math.pow(s[i], 3);
            rate[i] = s[i + 1];
            rate[i + 1] = size * (right - size * left) - 0.04 * s[i + 1];
          }
          return rate;
        };
    double whole = replayed(peak, rates, 10 * peak.period().orElseThrow(), 2 * size - 2);
    assertThat(peak.metric()).isCloseTo(whole, withinPercentage(1));
    assertThat(Simulation.of(study).follow(peak, 3).metrics().stream().mapToDouble(m -> m).max())
        .hasValueCloseTo(whole, withinPercentage(1));
  }

  /** With k1 4.5 %, F 2.2 % and a 1.5 % high, and c2 1.1 % low, y beats up to 0.3617. */
  @Test
  void beatingBesideAnIsolaThatIsNowhereStableRaisesTheEdge() {
    Result result =
        Skerry.run(
            forced(
                    """
                    s = x + 1.039*y
                    x'' + 0.00584*x' + k1*x + a*s^3 = F*cos(w*t)
                    y'' + c2*y' + 14.34*y + 1.039*a*s^3 = 0
                    """,
                    0.8,
                    2.2)
                .metric("y")
                .parameter("k1", 1)
                .parameter("a", 1.043)
                .parameter("c2", 0.06276)
                .parameter("F", 0.08378)
                .uncertain("a", "F", "k1", "c2")
                .radii(0.062)
                .build());

    assertThat(widest(result).upper())
        .filteredOn(height -> Math.abs(height.at() - 1.3612) < 0.004)
        .isNotEmpty()
        .allMatch(height -> height.high().orElse(0) > 0.97 * 0.3617);
  }

  /** The last stable orbit gives way to a lower motion between two stations. */
  @Test
  void theEdgeGoesOnWhereAStableCurveEnds() {
    Result result =
        Skerry.run(
            forced(
                    """
                    link = c2*(x' - y') + 0.01499*(x - y) + a2*(x - y)^3
                    x'' + c1*x' + k1*x + link = 0.08432*cos(w*t)
                    0.1379*y'' = link
                    """,
                    0.7,
                    1.3)
                .metric("x")
                .parameter("c1", 0.003686)
                .parameter("k1", 1)
                .parameter("c2", 0.03125)
                .parameter("a2", 0.1327)
                .uncertain("c2", "a2", "c1", "k1")
                .radii(0.029)
                .criticalUpTo(0.029)
                .build());

    assertThat(widest(result).upper()).allMatch(height -> height.high().isPresent());
  }
}
