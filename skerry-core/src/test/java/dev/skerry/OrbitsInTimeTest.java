package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

/** Margin orbits, integrated by Hipparchus from equations that Skerry has not compiled. */
class OrbitsInTimeTest {
  private interface Rates {
    double[] of(Point point, double time, double[] x);
  }

  @Test
  void theMarginsOfANonlinearAbsorberClose() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations(
                """
                link = 0.015*(x' - y') + 0.0454*(x - y) + 0.0042*(x - y)^3
                x'' + c*x' + x + x^3 + link = F*cos(w*t)
                0.05*y'' = link
                """)
            .frequency("w")
            .parameter("c", 0.015)
            .parameter("F", 0.2)
            .sweep("w", 0.5, 2.5)
            .metric("y")
            .uncertain("c", "F");
    assertMarginsClose(
        study,
        List.of("y", "y'", "x", "x'"),
        (point, time, s) -> {
          double stretch = s[2] - s[0];
          double link = 0.015 * (s[3] - s[1]) + 0.0454 * stretch + 0.0042 * Math.pow(stretch, 3);
          double force = value(point, "F") * Math.cos(point.at() * time);
          double spring = s[2] + Math.pow(s[2], 3);
          return new double[] {
            s[1], link / 0.05, s[3], force - value(point, "c") * s[3] - spring - link
          };
        });
  }

  @Test
  void theMarginsOfASelfExcitedOscillatorClose() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations("x'' - mu*(1 - a*x^2)*x' + k*x = 0")
            .parameter("a", 1)
            .parameter("k", 1)
            .sweep("mu", 0.5, 3)
            .metric("x")
            .uncertain("a", "k");
    assertMarginsClose(
        study,
        List.of("x", "x'"),
        (point, time, s) ->
            new double[] {
              s[1],
              point.at() * (1 - value(point, "a") * s[0] * s[0]) * s[1] - value(point, "k") * s[0]
            });
  }

  private static double value(Point point, String parameter) {
    return point.parameters().get(parameter);
  }

  /** The first of the states is the metric. */
  private static void assertMarginsClose(Study.Builder study, List<String> states, Rates rates) {
    Result result = Skerry.run(study.radii(0.1).criticalUpTo(0).checkSamples(0).build());
    assertThat(result.gaps()).isEmpty();
    List<Point> solved =
        result.levels().get(0).margins().stream()
            .flatMap(margin -> margin.points().stream())
            .filter(point -> point.orbit() != null)
            .toList();
    assertThat(solved).hasSizeGreaterThan(10);
    for (Point point : solved) {
      double[] start = states.stream().mapToDouble(point.orbit().start()::get).toArray();
      DenseOutputModel motion = integrate(rates, point, start);
      double highest = 0;
      for (int n = 0; n < 4000; n++) {
        double time = point.period() * n / 4000;
        highest = Math.max(highest, motion.getInterpolatedState(time).getPrimaryState()[0]);
      }
      assertThat(motion.getInterpolatedState(point.period()).getPrimaryState())
          .as("the end of the orbit at %s, %s", point.at(), point.epsilon())
          .containsExactly(start, within(1e-5 * highest));
      assertThat(point.metric()).isCloseTo(highest, within(3e-6 * highest));
    }
  }

  private static DenseOutputModel integrate(Rates rates, Point point, double[] start) {
    DenseOutputModel motion = new DenseOutputModel();
    DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-9, 1, 1e-12, 1e-12);
    integrator.addStepHandler(motion);
    OrdinaryDifferentialEquation equations =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return start.length;
          }

          @Override
          public double[] computeDerivatives(double time, double[] x) {
            return rates.of(point, time, x);
          }
        };
    integrator.integrate(equations, new ODEState(0, start), point.period());
    return motion;
  }
}
