package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Simulation.Motion;
import dev.skerry.Simulation.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With no hint, a run finds what a sweep settles on, and what it calls stable stays in time. */
class StableOrbitsTest {
  private static final int STEPS = 4;

  @Test
  void parametricExcitation() {
    String equation = "x'' + 0.01*x' + (1 - 0.05*cos(2*w*t))*x + x^3 + 0.3*x^2*x' = 0";
    assertThat(agreeingOrbits(equation, 1, 0.95, 1.05)).anyMatch(orbit -> orbit.metric() > 0.1);
  }

  @Test
  void aWellWithAnEscape() {
    String equation = "x'' + 0.1*x' - x + x^2 = 0.06*sin(w*t)";
    assertThat(agreeingOrbits(equation, 1, 0.77, 0.85)).isNotEmpty();
  }

  @Test
  void aSubharmonicIsola() {
    String equation = "x'' + 0.02*x' + x + x^3 = 2*cos(w*t)";
    // The response at the forcing's own frequency is below 0.25 throughout.
    assertThat(agreeingOrbits(equation, 3, 3.1, 4.7)).anyMatch(orbit -> orbit.metric() > 0.6);
  }

  private static List<Point> agreeingOrbits(String equation, int periods, double from, double to) {
    Study study =
        Study.builder()
            .steadySearch(false)
            .equations(equation)
            .frequency("w")
            .periods(periods)
            .sweep("w", from, to)
            .probes(
                IntStream.range(1, STEPS)
                    .mapToDouble(n -> from + (to - from) * n / STEPS)
                    .toArray())
            .metric("x")
            .build();
    Result result = Skerry.run(study);
    assertThat(result.gaps()).isEmpty();
    List<Point> stable =
        result.reference().probes().stream()
            .flatMap(probe -> probe.orbits().stream())
            .filter(orbit -> orbit.stability() == Stability.STABLE)
            .toList();
    Simulation simulation = Simulation.of(study);
    for (Point orbit : stable) {
      assertThat(simulation.follow(orbit, 100).metrics())
          .hasSize(100)
          .allSatisfy(metric -> assertThat(metric).isCloseTo(orbit.metric(), within(1e-5)));
    }
    for (Response stop : simulation.sweep(Map.of(), STEPS)) {
      boolean settled = stop.motion() == Motion.PERIODIC || stop.motion() == Motion.AT_REST;
      if (settled && study.probes().contains(stop.at())) {
        assertThat(stable)
            .as("%s", stop)
            .anyMatch(
                orbit ->
                    orbit.at() == stop.at() && Math.abs(orbit.metric() - stop.metric()) < 1e-4);
      }
    }
    return stable;
  }
}
