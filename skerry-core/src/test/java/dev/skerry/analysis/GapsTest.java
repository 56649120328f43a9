package dev.skerry.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.Gap;
import dev.skerry.Oscillators;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.curve.Unresolved;
import dev.skerry.curve.Unresolved.Kind;
import dev.skerry.curve.WorkLimits;
import dev.skerry.guess.SampledOrbit;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Basis;
import dev.skerry.orbit.Discretisation;
import dev.skerry.response.Context;
import dev.skerry.response.Starts;
import dev.skerry.work.Workers;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** Whatever solve fails, the result says so. Faults come from the model, or are injected. */
class GapsTest {
  private String stage = "";

  private static Study.Builder duffing(String factor) {
    return Oscillators.duffing().equations("q'' + c*q' + q + q^3 = F*cos(w*t)*(" + factor + ")");
  }

  private static Study.Builder cycles(String term) {
    return Study.builder()
        .equations(
            "x' = (p - a)*x - y - x*(x^2 + y^2) + " + term + "\ny' = x + (p - a)*y - y*(x^2 + y^2)")
        .parameter("a", 1)
        .sweep("p", 0.5, 1.5)
        .metric("x");
  }

  private static List<String> codes(Study.Builder study) {
    return Skerry.run(study.steadySearch(false).build(), RunOptions.defaults().withThreads(1))
        .gaps()
        .stream()
        .map(Gap::code)
        .toList();
  }

  /** An analysis without searches, in which each factorisation fails that the fault holds for. */
  private List<Kind> gaps(Study.Builder builder, BiPredicate<Basis, double[]> fault) {
    Study study = builder.build();
    Context sound = Oscillators.context(study);
    Discretisation faulty = faulty(sound.starts().discretisation(), fault);
    Starts starts =
        (Starts)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Starts.class},
                (proxy, method, arguments) ->
                    method.getName().equals("discretisation")
                        ? faulty
                        : method.invoke(sound.starts(), arguments));
    try (Workers workers = new Workers(1, () -> false, (name, done) -> stage = name)) {
      Context context =
          new Context(
              starts,
              sound.measure(),
              sound.range(),
              sound.doublings(),
              sound.tolerance(),
              sound.typicalRadius(),
              sound.traits(),
              workers);
      Request request =
          new Request(study.probes(), study.radii(), study.criticalUpTo(), null, 2, 0);
      return new Analysis(context, request, List.of())
          .findings().unresolved().stream().map(Unresolved::kind).toList();
    }
  }

  private static Discretisation faulty(Discretisation sound, BiPredicate<Basis, double[]> fault) {
    return (Discretisation)
        Proxy.newProxyInstance(
            GapsTest.class.getClassLoader(),
            new Class<?>[] {Discretisation.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "fork" -> faulty(sound.fork(), fault);
                  case "linearise" ->
                      !fault.test(sound.basis(), (double[]) arguments[1])
                          && (boolean) method.invoke(sound, arguments);
                  default -> method.invoke(sound, arguments);
                });
  }

  private static boolean calledFrom(String name) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> (frame.getClassName() + "." + frame.getMethodName()).contains(name)));
  }

  @Test
  void aModelThatIsUndefinedEverywhereOrBeyondAFrequency() {
    assertThat(codes(Oscillators.forced("q' = 1 + cos(w*t)", 1, 2))).containsExactly("no-orbit");
    assertThat(
            codes(
                Oscillators.forced(
                    "q'' + q' + q = 1e-9*sqrt(1.5 - w + 1e-9*q^2) + cos(w*t)", 1, 2)))
        .containsExactly("branch-stops");
  }

  @Test
  void aModelThatIsUndefinedInPartOfTheDomain() {
    assertThat(codes(duffing("1 + 1e-9*sqrt(0.21 - F + 1e-9*q^2)").limit(2).checkSamples(4)))
        .contains("outside-envelope", "fold-lost", "range-not-solved", "admissible-unconfirmed");
  }

  @Test
  void aMarginAndARealisationThatStall() {
    assertThat(
            gaps(
                Oscillators.duffing(),
                (basis, theta) ->
                    theta[ParameterSpace.FIRST_UNCERTAIN] != 0
                        && Math.abs(theta[ParameterSpace.SWEEP] - 0.7) < 0.1))
        .contains(Kind.MARGIN_STOPS, Kind.REALISATION_STOPS);
  }

  @Test
  void equilibriaAndHopfPointsThatCannotBeFollowed() {
    assertThat(codes(cycles("1e-9*x*sqrt(p - 0.7 + 1e-9*x^2)")))
        .containsExactly("equilibrium-stops");

    assertThat(
            codes(
                cycles("1e-9*x*sqrt(1.05 - a + 1e-9*x^2)")
                    .uncertain("a")
                    .radii(0.1)
                    .checkSamples(0)))
        .contains("hopf-lost");
  }

  @Test
  void aHopfPointWhoseCyclesAreLost() {
    assertThat(gaps(cycles("0"), (basis, theta) -> true)).contains(Kind.BRANCH_NOT_FOLLOWED);
  }

  @Test
  void aFailedSwitchAtADoubling() {
    Study.Builder study =
        Oscillators.forced("q'' + 0.01*q' + (1 - 0.05*cos(w*t))*q + q^3 = 0", 1.9, 2.1)
            .doublings(true);

    assertThat(gaps(study, (basis, theta) -> basis.laps() > 1))
        .containsOnly(Kind.BRANCH_NOT_FOLLOWED);
  }

  @Test
  void moreBranchesThanAreFollowed() {
    Study study = Oscillators.forced("q'' + q' + sin(q) + 1e-3*q = 0.1*cos(w*t)", 1, 1.1).build();
    Analysis analysis =
        new Analysis(
            Oscillators.context(study),
            new Request(List.of(), List.of(), 0, null, 0, 0),
            List.of());
    for (int well = 0; well <= WorkLimits.BRANCHES; well++) {
      double[] rest = {2 * Math.PI * well - Math.asin(2e-3 * Math.PI * well), 0};
      analysis.offer(
          new SampledOrbit(
              new double[] {1, 0},
              2 * Math.PI,
              List.of("q", "q'"),
              phase ->
                  new double[] {
                    rest[0] + 0.1 * Math.sin(2 * Math.PI * phase),
                    0.1 * Math.cos(2 * Math.PI * phase)
                  }));
    }

    assertThat(analysis.findings().unresolved())
        .extracting(Unresolved::kind)
        .containsExactly(Kind.TOO_MANY_BRANCHES);
  }

  @Test
  void aProbeThatCannotBeSolved() {
    assertThat(
            gaps(
                Oscillators.duffing().probes(0.777),
                (basis, theta) -> theta[ParameterSpace.SWEEP] == 0.777))
        .containsExactly(Kind.VALUE_NOT_SOLVED);
  }

  @Test
  void aMarginThatNoSeedReaches() {
    Study.Builder study =
        Oscillators.forced("q'' + q' + q = F*cos(w*t)", 1, 2)
            .parameter("F", 1)
            .uncertain("F")
            .radii(0.1);

    assertThat(gaps(study, (basis, theta) -> theta[ParameterSpace.FIRST_UNCERTAIN] < -0.05))
        .contains(Kind.MARGIN_UNPAIRED);
  }

  /** The force is least at the reference values, so that the only margin from there is a saddle. */
  @Test
  void anEdgeThatIsNoExtremumAndCannotBeClimbed() {
    Study.Builder study =
        Oscillators.forced("q'' + q' + q = (F + 20*(a - 1)^2)*cos(w*t)", 1, 2)
            .parameter("F", 1)
            .parameter("a", 1)
            .uncertain("F", "a")
            .radii(0.1);

    assertThat(gaps(study, (basis, theta) -> calledFrom("Margins.climbFrom")))
        .contains(Kind.MARGIN_MISSING);
  }

  @Test
  void aCriticalPointWhoseSurroundingsCannotBeFollowed() {
    Study.Builder study = Oscillators.nonlinearlyDamped(0.015).uncertain("c3", "F").radii(0.1);

    assertThat(gaps(study, (basis, theta) -> stage.equals("critical points")))
        .containsOnly(Kind.CRITICAL_UNCLASSIFIED);
  }

  @Test
  void aStopLeavesOneGapAndNoThread() {
    AtomicInteger asked = new AtomicInteger();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    RunOptions options =
        RunOptions.defaults()
            .withThreads(2)
            .withCancellation(
                () -> {
                  threads.add(Thread.currentThread());
                  return asked.incrementAndGet() > 1500;
                });

    Result result = Skerry.run(Oscillators.duffing().steadySearch(false).build(), options);

    assertThat(result.gaps()).extracting(Gap::code).containsExactly("stopped");
    assertThat(threads)
        .hasSizeGreaterThan(1)
        .filteredOn(Thread::isAlive)
        .containsExactly(Thread.currentThread());
  }
}
