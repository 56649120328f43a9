package dev.skerry.orbit.collocation;

import static dev.skerry.orbit.collocation.Systems.TURN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.orbit.SignalSum;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;

class CollocationTest {
  @Test
  void solvesALinearOscillatorInOneStep() {
    Newton newton = new Newton(Systems.linear(), 0.8, 16, 0, Systems.harmonic(3, 1, 2)).solve();
    assertThat(newton.steps).hasSize(2);
    assertThat(newton.peak()).isCloseTo(0.2 / Math.hypot(0.36, 0.08), within(1e-9));
    assertThat(newton.crest()).isCloseTo(Math.atan2(0.08, 0.36) / TURN, within(1e-8));
    assertThat(newton.orbits.period()).isCloseTo(TURN / 0.8, within(1e-14));
  }

  @Test
  void solvesAThirdOrderEquationCoupledToAFirstOrderOne() {
    // (s³ + 2 s² + 3 s + 1 + 1 / (s + 1)) q = 1, which at s = i is (−0.5 + 1.5 i) q = 1.
    var study = Systems.forced("q''' + 2*q'' + 3*q' + q + y = cos(w*t)\ny' + y = q");
    Newton newton = new Newton(study, 1, 16, 0, phase -> new double[4]).solve();
    assertThat(newton.steps).hasSize(2);
    assertThat(newton.peak()).isCloseTo(1 / Math.hypot(0.5, 1.5), within(1e-9));
  }

  @Test
  void convergesQuadraticallyToAForcedOrbit() {
    Newton newton =
        new Newton(
            Systems.manufactured(), 1, 32, 0, phase -> Systems.manufacturedState(phase + 0.01));
    assertQuadratic(newton.solve().steps);
    assertThat(newton.peak()).isCloseTo(Math.E, within(1e-9));
  }

  @Test
  void convergesQuadraticallyToASelfExcitedOrbitAndItsPeriod() {
    Newton newton = new Newton(Systems.hopf(), 0.49, 16, 5.5, Systems.circle(0.8));
    assertQuadratic(newton.solve().steps);
    assertThat(newton.peak()).isCloseTo(0.7, within(1e-9));
    assertThat(newton.orbits.period()).isCloseTo(TURN / 1.245, within(1e-11));
  }

  private static void assertQuadratic(List<Double> steps) {
    assertThat(steps.size()).isBetween(3, 7);
    for (int n = 1; n < steps.size(); n++) {
      assertThat(steps.get(n)).isLessThan(20 * Math.pow(steps.get(n - 1), 2) + 1e-13);
    }
  }

  @Test
  void errorIsOfOrderSevenInsideIntervalsAndTwelveAtTheirEnds() {
    assertThat(log2(error(32, 997) / error(64, 997))).isCloseTo(7, within(0.3));
    // On finer meshes the error at the ends is that of rounding.
    assertThat(log2(error(8, 4) / error(16, 4))).isCloseTo(12, within(1.0));
  }

  private static double error(int intervals, int samples) {
    Newton newton =
        new Newton(Systems.manufactured(), 1, intervals, 0, Systems::manufacturedState).solve();
    double largest = 0;
    for (int n = 0; n < samples; n++) {
      double phase = (double) n / samples;
      double exact = Systems.manufacturedState(phase)[0];
      largest = Math.max(largest, Math.abs(newton.state(phase)[0] - exact));
    }
    return largest;
  }

  private static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  @Test
  void solvesAnOrbitThatIsTooUnstableForShooting() {
    // Disturbances grow by exp(12 · 2π) = 1e32 in a period.
    var study = Systems.forced("q'' - 144*q = cos(w*t)");
    Newton newton = new Newton(study, 1, 12, 0, Systems.harmonic(0.01, 1, 0)).refine(1e-8);
    assertThat(newton.peak()).isCloseTo(1.0 / 145, withinPercentage(1e-6));
  }

  @Test
  void readsAMetricOfAccelerationAndTimeWithItsDerivatives() {
    // q'' + c q' + k q is the forcing, so the signal is 0.1 + 0.1 cos(2 w t).
    var study = Systems.linear().metric("(q'' + c*q' + k*q)*cos(w*t)");
    Newton newton = new Newton(study, 0.8, 16, 0, Systems.harmonic(1, 1, 0)).solve();
    double angle = 2 * TURN * 0.3;
    for (double phase : new double[] {0.3, -0.7, 5.3}) {
      assertThat(newton.signal(phase))
          .containsExactly(
              new double[] {
                0.1 + 0.1 * Math.cos(angle),
                -0.2 * TURN * Math.sin(angle),
                -0.4 * TURN * TURN * Math.cos(angle)
              },
              within(1e-9));
    }
  }

  @Test
  void orientationFollowsTheDeterminantWhateverThePivots() {
    // det(Φ − I) = (m₁ − 1)(m₂ − 1) is negative for a saddle, however its period is split.
    int stable = determinantSign("q'' + 0.1*q' + 2*q = cos(w*t)");
    for (String k : List.of("0.01", "1", "4", "9", "16", "25", "60")) {
      assertThat(determinantSign("q'' + 0.1*q' - " + k + "*q = cos(w*t)")).isEqualTo(-stable);
      assertThat(determinantSign("q'' + 0.1*q' + " + k + "*q = cos(w*t)")).isEqualTo(stable);
      assertThat(determinantSign("q'' - " + k + "*q' + 400*q = cos(w*t)")).isEqualTo(stable);
    }
    int sink = determinantSign("q' = -q + cos(w*t)");
    for (String k : List.of("0.1", "1", "2", "3", "4", "5", "7")) {
      assertThat(determinantSign("q' = " + k + "*q + cos(w*t)")).as(k).isEqualTo(-sink);
    }
  }

  private static int determinantSign(String equation) {
    Newton newton = new Newton(Systems.forced(equation), 1, 96, 0, Systems.harmonic(1, 1, 0));
    newton.solve();
    return newton.reduction.orientation() * (int) Math.signum(newton.slope());
  }

  @Test
  void distanceIgnoresMeshesAndTheShiftsThatMapOrbitsToOrbits() {
    Newton one = new Newton(Systems.vanDerPol(), 1, 20, 6.5, Systems.harmonic(2, 1, 0));
    Newton other = new Newton(Systems.vanDerPol(), 1, 31, 6.5, Systems.harmonic(2, 1, 2));
    Orbit cycle = one.refine(1e-8).orbit();
    assertThat(one.orbits.distance(cycle, other.refine(1e-7).orbit())).isLessThan(1e-6);
    assertThat(one.orbits.distance(cycle, other.walkTo(1.1, 1e-7).orbit())).isBetween(0.005, 0.1);

    Newton third = new Newton(Systems.linear().periods(3), 1, 12, 0, Systems.harmonic(1, 1, 0));
    Orbit[] shifted = new Orbit[2];
    for (int n = 0; n < 2; n++) {
      shifted[n] =
          new Collocation(third.model)
              .guesses()
              .sampled(17, Systems.harmonic(1, 1, TURN / (3 + n)), 0, third.theta);
    }
    assertThat(third.orbits.distance(third.orbit(), shifted[0])).isLessThan(1e-8);
    assertThat(third.orbits.distance(third.orbit(), shifted[1])).isGreaterThan(0.3);
  }

  @Test
  void restingStatesOfATwinWellAreItsWellsAndThenItsSaddle() {
    var study = Systems.forced("q'' + 0.1*q' - q + 1e12*q^3 = 1e-8*cos(w*t)");
    Newton newton = new Newton(study, 1, 12, 0, Systems.harmonic(1e-6, 1, 0));
    List<Orbit> rests = newton.orbits.restingStates(newton.theta);
    assertThat(rests.stream().mapToDouble(rest -> Math.abs(rest.z()[0])).toArray())
        .containsExactly(new double[] {1e-6, 1e-6, 0}, within(1e-15));
  }

  @Test
  void refusesAPointWhereTheEquationsAreNotFinite() {
    var study = Systems.forced("q'' + q' + sqrt(q) = cos(w*t)");
    Newton newton = new Newton(study, 1, 12, 0, Systems.harmonic(1, 1, 0));
    assertThat(newton.orbits.linearise(newton.z, newton.theta, newton.reduction)).isFalse();
  }

  @Test
  void aNewtonIterationAllocatesNothing() {
    assertAllocatesNothing(new Newton(Systems.duffing(), 1, 12, 0, Systems.harmonic(0.6, 1, 0.3)));
    assertAllocatesNothing(new Newton(Systems.hopf(), 1, 12, 4.2, Systems.circle(1)));
  }

  private static void assertAllocatesNothing(Newton newton) {
    newton.solve();
    Reduction reduction = newton.reduction;
    SignalSum sum = new SignalSum();
    sum.add(1, 0.2, 0.2);
    double[][] hessian = new double[reduction.count()][reduction.count()];
    double[] scratch = new double[newton.z.length];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The first pass sizes the workspaces, and the virtual machine may link code in any other.
    for (int pass = 0; pass < 5; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      newton.orbits.linearise(newton.z, newton.theta, reduction);
      newton.orbits.weights(newton.z, scratch);
      newton.orbits.signalAtNodes(scratch);
      newton.orbits.signal(0.2, 0.2, scratch);
      newton.orbits.signalGradient(0.2, 0.2, hessian[0], hessian[1]);
      newton.orbits.curvature(1, sum, hessian);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
