package dev.skerry.orbit;

import static dev.skerry.orbit.Reduction.FIRST_PARAMETER;
import static dev.skerry.orbit.Reduction.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.CompiledModel;
import dev.skerry.Matrix;
import dev.skerry.Method;
import dev.skerry.Structure;
import dev.skerry.Study;
import dev.skerry.guess.RandomOrbits;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every analysis may expect of a discretisation, however the model is given. */
public abstract class DiscretisationContract {
  private static final double TURN = 2 * Math.PI;

  private final Method method;
  private final boolean asMatrices;

  protected DiscretisationContract(Method method, boolean asMatrices) {
    this.method = method;
    this.asMatrices = asMatrices;
  }

  /** m q1'' + c q1' + k q1 = force. */
  private Study.Builder oscillator(String force) {
    Study.Builder study = Study.builder().method(method).metric("q1");
    study.parameter("m", 1).parameter("c", 0.1).parameter("k", 1).parameter("F", 0.2);
    Map<String, Matrix> one = Map.of("I", Matrix.of(new double[] {1}));
    return asMatrices
        ? study.structure(new Structure(one, "m*I", "c*I", "k*I", Map.of("q1", force)))
        : study.equations("m*q1'' + c*q1' + k*q1 = " + force);
  }

  private Study.Builder forced(String force) {
    return oscillator(force).frequency("w").sweep("w", 0.1, 3);
  }

  private Study.Builder duffing() {
    return forced("F*cos(w*t) - q1^3").uncertain("m", "c", "k", "F").radii(0.1);
  }

  private Solver vanDerPol(String metric, String further) {
    Study.Builder study =
        oscillator("(mu - q1^2)*q1'" + further)
            .parameter("c", 0)
            .sweep("mu", 0.1, 2)
            .metric(metric);
    return new Solver(study.uncertain("m", "k").radii(0.1), 1, 2, 0.95, 0);
  }

  /** The orbit is q1 = exp(g sin(w t)). */
  private Solver manufactured(double g) {
    String u = "exp(g*sin(w*t))";
    String force = "m*U'' + c*U' + k*U + U^3 - q1^3".replace("U", u);
    return new Solver(forced(force).parameter("g", g).parameter("c", 3), 1, 1, 1, 1.5);
  }

  @Test
  void namesItsMethodAndItsStates() {
    Discretisation orbits = CompiledModel.discretised(duffing());
    assertThat(orbits.method()).isEqualTo(method.keyword());
    assertThat(orbits.stateNames()).containsExactly("q1", "q1'");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 2.5})
  void aLinearOscillatorHasItsClosedFormAndItsPoles(double w) {
    Solver solver = new Solver(forced("F*cos(w*t)"), w, 1, w, 0).refine(1e-9);
    double amplitude = 0.2 / Math.hypot(1 - w * w, 0.1 * w);
    double angle = TURN * 0.3 - Math.atan2(0.1 * w, 1 - w * w);
    double[] state = new double[2];
    solver.orbits.state(0.3, state);
    assertThat(solver.orbits.period()).isCloseTo(TURN / w, within(1e-12));
    assertThat(solver.peak()).isCloseTo(amplitude, within(1e-8 * amplitude));
    assertThat(state[0]).isCloseTo(amplitude * Math.cos(angle), within(1e-8 * amplitude));
    assertThat(state[1]).isCloseTo(-w * amplitude * Math.sin(angle), within(1e-7 * amplitude));
    double decay = Math.exp(-0.05 * TURN / w);
    assertThat(solver.moduli()).containsExactly(new double[] {decay, decay}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6, 1e-9})
  void enforcesTheTolerance(double tolerance) {
    Solver solver = manufactured(1.5).refine(tolerance);
    assertThat(solver.orbits.error()).isLessThanOrEqualTo(tolerance);
    for (double phase = 0; phase < 1; phase += 0.013) {
      assertThat(solver.signal(phase)[0])
          .isCloseTo(Math.exp(1.5 * Math.sin(TURN * phase)), within(2.2 * tolerance));
    }
  }

  @Test
  void shedsUnknownsThatTheToleranceDoesNotNeed() {
    Solver solver = manufactured(1.5).refine(1e-11);
    int fine = solver.orbits.basis().size();
    assertThat(solver.refine(1e-4).orbits.basis().size()).isLessThan(fine);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 18, 24, 47})
  void findsAFaintHighHarmonicThatMeetsTheResonance(int harmonic) {
    double w = 1.0 / harmonic;
    Study.Builder study = forced("cos(w*t) + 1e-4*cos(" + harmonic + "*w*t)").sweep("w", 0.01, 1);
    Solver solver = new Solver(study, w, 1, w, 0).refine(1e-7);
    double slow = 1 / Math.hypot(1 - w * w, 0.1 * w);
    for (double phase = 0; phase < 1; phase += 0.11) {
      double exact =
          slow * Math.cos(TURN * phase - Math.atan2(0.1 * w, 1 - w * w))
              + 1e-3 * Math.sin(TURN * harmonic * phase);
      assertThat(solver.signal(phase)[0]).isCloseTo(exact, within(1e-6));
    }
  }

  @Test
  void newtonsMethodConvergesQuadratically() {
    for (Solver solver : List.of(new Solver(duffing(), 1.3, 1, 1.3, 0.8), vanDerPol("q1", ""))) {
      List<Double> steps = solver.solve(KERNEL).steps;
      assertThat(steps).hasSizeBetween(3, 8);
      for (int i = 1; i < steps.size(); i++) {
        assertThat(steps.get(i)).isLessThan(30 * Math.pow(steps.get(i - 1), 2) + 1e-12);
      }
    }
  }

  @Test
  void theMiddleOfThreeOrbitsIsASaddleWithTheOtherOrientation() {
    double[][] starts = {{0.3, 3}, {0.82, 2.6}, {1.05, 0.8}};
    int[] signs = new int[3];
    for (int i = 0; i < 3; i++) {
      Solver solver = new Solver(duffing(), 1.3, starts[i][0], 1.3, starts[i][1]).solve(KERNEL);
      signs[i] = solver.reduction.orientation() * (solver.reduction.defect()[KERNEL] > 0 ? 1 : -1);
      double[] moduli = solver.moduli();
      assertThat(moduli[0] * moduli[1]).isCloseTo(Math.exp(-0.1 * TURN / 1.3), within(1e-6));
      assertThat(solver.orbits.multipliers().unstableCount()).isEqualTo(i % 2);
    }
    assertThat(signs).containsExactly(signs[0], -signs[0], signs[0]);
  }

  /** The period, the amplitude and the Floquet exponent at mu = 1 are classical. */
  @Test
  void findsVanDerPolsCycle() {
    Solver solver = vanDerPol("q1", "").refine(1e-9);
    assertThat(solver.orbits.period()).isCloseTo(6.6632868593, within(1e-8));
    assertThat(solver.peak()).isCloseTo(2.0086198609, within(1e-8));
    assertThat(solver.moduli()).containsExactly(new double[] {8.59695e-4}, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(ints = {KERNEL, FIRST_PARAMETER})
  void derivativesAreExact(int released) {
    String metric = "m*q1'' + k*q1*q1' + q1^3";
    Study.Builder study = duffing().metric(metric + " + 0.1*sin(w*t)");
    assertExactDerivatives(new Solver(study, 1.3, 0.82, 1.3, 2.6).refine(1e-9), released);
    assertExactDerivatives(vanDerPol(metric + " + period", " - 0.2*q1^2").refine(1e-9), released);
  }

  /** Compares the derivatives of the signal's maximum along solutions with central differences. */
  public static void assertExactDerivatives(Solver solver, int released) {
    Orbit base = solver.orbit();
    int count = solver.reduction.count();
    double crest = solver.crest();
    double[] signal = solver.signal(crest);
    double[] ofValue = new double[count];
    double[] ofSlope = new double[count];
    solver.orbits.signalGradient(crest, crest, ofValue, ofSlope);
    double[] defect = solver.reduction.defect().clone();
    SignalSum sum = new SignalSum();
    sum.add(1, crest, crest);
    double[][] hessian = new double[count][count];
    solver.orbits.curvature(-ofValue[released] / defect[released], sum, hessian);
    SplittableRandom random = new SplittableRandom(7);
    for (int trial = 0; trial < 4; trial++) {
      double[] tangent = random.doubles(count, -1, 1).toArray();
      tangent[0] = 0;
      tangent[released] -= dot(defect, tangent) / defect[released];
      double length = Math.sqrt(dot(tangent, tangent));
      double second = -Math.pow(dot(ofSlope, tangent), 2) / signal[2];
      for (int d = 0; d < count; d++) {
        second += tangent[d] * dot(hessian[d], tangent);
      }
      double h = 2e-4 / length;
      double[] shifts = {-h, h, -2 * h, 2 * h};
      double[] peaks = new double[shifts.length];
      for (int side = 0; side < shifts.length; side++) {
        solver.z = base.z().clone();
        System.arraycopy(base.theta(), 0, solver.theta, 0, solver.theta.length);
        solver.orbits.linearise(solver.z, solver.theta, solver.reduction);
        for (int d = KERNEL; d < count; d++) {
          solver.move(d, shifts[side] * tangent[d]);
        }
        peaks[side] = solver.solve(released).peak();
      }
      double first = dot(ofValue, tangent);
      // Differences of order four, as those of order two need steps that rounding spoils.
      assertThat((8 * (peaks[1] - peaks[0]) - (peaks[3] - peaks[2])) / (12 * h))
          .isCloseTo(first, within(1e-5 * (length + Math.abs(first))));
      assertThat(
              (16 * (peaks[1] + peaks[0]) - (peaks[3] + peaks[2]) - 30 * signal[0]) / (12 * h * h))
          .isCloseTo(second, within(1e-4 * (length * length + Math.abs(second))));
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(n -> a[n] * b[n]).sum();
  }

  @Test
  void anOrbitTakenTwiceIsAnOrbitWithSquaredMultipliers() {
    Study.Builder study = duffing().metric("q1'' + q1*q1' + 0.1*sin(w*t)");
    Solver solver = new Solver(study, 1.3, 0.82, 1.3, 2.6).refine(1e-9);
    Orbit once = solver.orbit();
    double peak = solver.peak();
    double largest = solver.moduli()[0];
    Orbit twice = solver.orbits.twice(once);
    solver.orbits.use(twice.basis());
    solver.z = twice.z().clone();
    assertThat(solver.solve(KERNEL).peak()).isCloseTo(peak, within(1e-8));
    assertThat(solver.orbits.period()).isCloseTo(2 * TURN / 1.3, within(1e-12));
    assertThat(solver.moduli()[0]).isCloseTo(largest * largest, within(1e-5));
    assertThat(solver.orbits.retraces(once)).isFalse();
    assertThat(solver.orbits.distanceFromShorter(twice)).isLessThan(1e-9);
    assertExactDerivatives(solver, KERNEL);
  }

  @Test
  void nodesIntegrateTheSignal() {
    Solver solver = new Solver(forced("F*cos(w*t)"), 1, 1, 1, 0).refine(1e-9);
    double[] values = new double[solver.orbits.nodeCount()];
    solver.orbits.signalAtNodes(values);
    double meanSquare = 0;
    for (int node = 0; node < values.length; node++) {
      assertThat(values[node])
          .isCloseTo(solver.signal(solver.orbits.nodePhase(node))[0], within(1e-12));
      meanSquare += solver.orbits.nodeWeight(node) * values[node] * values[node];
    }
    assertThat(meanSquare).isCloseTo(2, within(1e-8));
  }

  @Test
  void distanceIgnoresTheBasisAndWhereACycleStarts() {
    Solver solver = vanDerPol("q1", "");
    Orbit coarse = solver.refine(1e-5).orbit();
    Study.Builder study = oscillator("(mu - q1^2)*q1'").parameter("c", 0).sweep("mu", 0.1, 2);
    Orbit shifted = new Solver(study, 1, 2, 0.95, 1.1).refine(1e-9).orbit();
    Orbit other = new Solver(study, 0.5, 2, 0.95, 1.1).refine(1e-9).orbit();
    assertThat(solver.orbits.distance(coarse, shifted)).isLessThan(1e-4);
    assertThat(solver.orbits.distance(coarse, other)).isBetween(0.05, 0.5);
  }

  @Test
  void unitsChangeNeitherTheBasisNorTheAnswer() {
    Solver plain = new Solver(duffing(), 1.3, 1, 1.3, 0.8).refine(1e-6);
    Study.Builder tiny =
        forced("F*cos(w*t) - 1e25*q1^3")
            .parameter("m", 1e3)
            .parameter("c", 1e7)
            .parameter("k", 1e13)
            .parameter("F", 2e6)
            .sweep("w", 1e4, 3e5);
    Solver scaled = new Solver(tiny, 1.3e5, 1e-6, 1.3e5, 0.8).refine(1e-6);
    assertThat(scaled.orbits.basis().size()).isEqualTo(plain.orbits.basis().size());
    assertThat(1e6 * scaled.peak()).isCloseTo(plain.peak(), within(1e-9));
    assertThat(scaled.moduli()).containsExactly(plain.moduli(), within(1e-7));
  }

  @Test
  void aTwinWellRestsInItsWellsAndThenOnItsSaddle() {
    Discretisation orbits = CompiledModel.discretised(forced("F*cos(w*t) + 5*q1 - q1^3"));
    List<Orbit> rests = orbits.restingStates(new double[] {1, 0});
    double[] offsets = new double[rests.size()];
    for (int i = 0; i < offsets.length; i++) {
      double[] state = new double[2];
      orbits.use(rests.get(i).basis());
      orbits.load(rests.get(i).z(), rests.get(i).theta());
      orbits.state(0.4, state);
      offsets[i] = Math.abs(state[0]);
    }
    assertThat(offsets).containsExactly(new double[] {2, 2, 0}, within(1e-8));
  }

  @Test
  void spreadStartsReachFarBeyondTheKnownOrbit() {
    Solver solver = new Solver(duffing(), 1.3, 0.3, 1.3, 3).refine(1e-6);
    Discretisation other = solver.orbits.fork();
    SplittableRandom random = new SplittableRandom(3);
    double largest = 0;
    for (int trial = 0; trial < 50; trial++) {
      Orbit guess = RandomOrbits.near(other, solver.orbit(), random);
      other.use(guess.basis());
      largest = Math.max(largest, other.oscillation(guess.z()));
    }
    assertThat(largest).isBetween(10.0, 100.0);
  }

  @Test
  void refusesAPointWhereTheEquationsAreNotFinite() {
    Solver solver = new Solver(forced("F*cos(w*t) + log(1 + q1)"), 1, 2, 1, 0);
    assertThat(solver.orbits.linearise(solver.z, solver.theta, solver.reduction)).isFalse();
  }

  @Test
  void aNewtonIterationAllocatesNothing() {
    Solver solver = new Solver(duffing(), 1.3, 1, 1.3, 0.8).refine(1e-6);
    int count = solver.reduction.count();
    double[][] hessian = new double[count][count];
    SignalSum sum = new SignalSum();
    sum.add(1, 0.1, 0.1);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      solver.theta[0] += 1e-6;
      solver.orbits.linearise(solver.z, solver.theta, solver.reduction);
      solver.orbits.signalGradient(0.1, 0.1, hessian[0], hessian[1]);
      solver.orbits.curvature(1, sum, hessian);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }
}
