package dev.skerry;

import static dev.skerry.Fields.forced;
import static dev.skerry.Fields.metric;
import static dev.skerry.Fields.model;
import static dev.skerry.Fields.rates;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
  private static final Offset<Double> ROUNDING = within(1e-12);
  private static final double[] THETA = {1.3, 0};

  private static Study.Builder duffing() {
    return forced("m*x'' + c*x' + x + x^3 = F*cos(w*t)")
        .parameter("m", 2)
        .parameter("c", 0.1)
        .parameter("F", 0.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2*x'' + 0.1*x' + x - x^3 = 0.2*cos(w*t)",
        "2·x″ + 1d-1×x′ + x − x³ = 0.2*cos(w*t)",
        "2*ẍ\u00a0+\t0.1*ẋ + x – x**3 = .2*cos(w*t) # pasted",
        "2*x''(t) + 0.1*x'(t) + x(t) - x(t)^3 = 0.2*cos(w*t)",
        "(2*x')' + [0.1*x]' + x*(1 - x^2)\r\n  = 0.2*cos(w*t)",
        "2*x'' + spring(x, -1) +\n 0.1*x' = f\nf = 0.2*cos(w*t); spring(u, a) = u + a*u^3",
        "v = x'\n2*v' + 0.1*v + x - x^3 = 0.2*sin(w*t + π/2)",
        "x = x^3 - 2*x'' - 0.1*x' + y'/w\ny = 0.2*sin(w*t)",
        "d(u) = u'\n2*d(d(x)) + 0.1*d(x) + x + -x^3 = 0.4*cos(w*t/2)^2 - 0.2"
      })
  void readsOneEquationInManySpellings(String equations) {
    OdeModel model = model(forced(equations));

    assertThat(model.stateNames()).containsExactly("x", "x'");
    assertThat(model.successors()).containsExactly(1, -1);
    assertThat(rates(model, THETA, 0.7, 0.5, -0.3))
        .containsExactly(new double[] {-0.3, (0.2 * cos(0.91) + 0.03 - 0.375) / 2}, ROUNDING);
  }

  @Test
  void solvesAMassMatrixThatDependsOnTheState() {
    OdeModel model =
        model(
            forced("cos(y)*y'' + 3*x'' = cos(w*t) - x\ncos(y)*x'' + l*y'' + sin(y) = 0")
                .parameter("l", 2)
                .uncertain("l")
                .radii(0.1)
                .metric("x'' + y'''*period"));
    double f = cos(0.91) - 0.2;
    double det = 6 - cos(0.4) * cos(0.4);

    assertThat(rates(model, new double[] {1.3, 0, 0}, 0.7, 0.4, 0, 0.2, 0))
        .containsExactly(
            new double[] {
              0, (-3 * sin(0.4) - cos(0.4) * f) / det, 0, (2 * f + cos(0.4) * sin(0.4)) / det
            },
            ROUNDING);
    Fields.assertDerivatives(model, new double[] {1.3, 0.2, 0.05}, 0.3, 0.4, -0.1, 0.2, 0.6);
  }

  @Test
  void mixesOrders() {
    OdeModel model = model(forced("z' + x''' = -z\nx''' + x = sin(w*t)"));

    assertThat(model.stateNames()).containsExactly("z", "x", "x'", "x''");
    assertThat(model.successors()).containsExactly(-1, 2, 3, -1);
    assertThat(rates(model, THETA, 0, 1, 2, 3, 4))
        .containsExactly(new double[] {1, 3, 4, -2}, ROUNDING);
  }

  @Test
  void measuresAccelerationJerkAndPeriod() {
    double acceleration = (0.2 * cos(0.91) + 0.03 - 0.625) / 2;
    double jerk = (-0.26 * sin(0.91) - 0.1 * acceleration + 0.3 * 1.75) / 2;

    assertThat(metric(model(duffing().metric("x''")), THETA, 0.7, 0.5, -0.3))
        .isCloseTo(acceleration, ROUNDING);
    assertThat(metric(model(duffing().metric("x'''")), THETA, 0.7, 0.5, -0.3))
        .isCloseTo(jerk, ROUNDING);
    assertThat(metric(model(duffing().metric("period").periods(3)), THETA, 0.7, 0.5, -0.3))
        .isCloseTo(6 * PI / 1.3, ROUNDING);
  }

  @Test
  void takesThePeriodOfASelfExcitedSystemAsAVariable() {
    OdeModel model =
        model(
            Study.builder()
                .steadySearch(false)
                .equations("x'' - mu*(1 - x^2)*x' + x = 0")
                .sweep("mu", 0.1, 2)
                .metric("period*x"));

    assertThat(model.selfExcited()).isTrue();
    assertThat(Fields.value(model.field(), 2, new double[] {2, 0, 7}, 0, new double[] {3, 1}))
        .containsExactly(new double[] {7, 7 * -19}, ROUNDING);
    Fields.assertDerivatives(model, new double[] {2, 0.1, 7}, 0.2, 3, 1);
  }

  @Test
  void dampsArtificiallyTowardsACentre() {
    OdeModel model = model(forced("x' = sin(w*t)")).dampedTowards(new double[] {5});

    assertThat(rates(model, new double[] {1, 0.5}, 0, 1)[0]).isCloseTo(2, ROUNDING);
  }

  @ParameterizedTest
  @CsvSource({
    "cos(w*t), 1, 1",
    "cos(w*t), 3, 3",
    "x*cos(2*w*t), 1, 2",
    "cos(2*w*t) + sin(3*w*t), 2, 2",
    "cos(w*t/2), 2, 1",
    "1e13*x + 1e-9*cos(w*t), 1, 1",
    "cos(w*t)^2, 1, 2",
    "sin(x - w*t), 1, 1",
    "0*cos(w*t), 2, 2"
  })
  void countsHowOftenTheEquationsRepeat(String forcing, int periods, int repeats) {
    assertThat(model(forced("x'' + x = " + forcing).periods(periods)).repeats()).isEqualTo(repeats);
  }

  @Test
  void letsDerivedParametersFollowTheirSources() {
    Study.Builder study =
        duffing()
            .parameter("c", "2*zeta*m")
            .parameter("zeta", 0.025)
            .parameter("F", "0.1*w^2")
            .uncertain("m", "c")
            .radii(0.2);
    Models models = Models.compile(study.build());

    assertThat(models.parameters())
        .containsExactly(entry("m", 2.0), entry("c", 0.1), entry("zeta", 0.025));
    assertThat(models.model().parameters().values(new double[] {1, 0, 0.1, -0.2}))
        .containsExactly(new double[] {2.2, 0.1 * 1.1 * 0.8}, ROUNDING);
    Fields.assertDerivatives(models.model(), new double[] {1.2, 0, 0.1, -0.2}, 0.3, 0.5, 0.4);
  }

  @Test
  void appliesScalesAndAbsoluteTolerances() {
    ParameterSpace space =
        model(
                duffing()
                    .parameter("c", 0)
                    .uncertain("c", "F")
                    .radii(1)
                    .absoluteTolerance("c", 0.01)
                    .scale("F", 0.05)
                    .shape(Shape.BOX))
            .parameters();
    double[] corner = {1, 0, -1, 1};

    assertThat(space.isBox()).isTrue();
    assertThat(space.epsilon(corner)).containsExactly(new double[] {-1, 0.05}, ROUNDING);
    assertThat(space.values(corner)).containsExactly(new double[] {-0.01, 0.21}, ROUNDING);
  }

  @Test
  void mapsTheUnitSphereToOneStandardDeviation() {
    double[][] covariance = {{4e-4, -1e-4}, {-1e-4, 1e-4}};
    Study.Builder base = duffing().uncertain("c", "F").radii(1);
    ParameterSpace fromCovariance =
        model(base.build().toBuilder().covariance(covariance)).parameters();
    ParameterSpace fromCorrelation =
        model(
                base.correlation(new double[][] {{1, -0.5}, {-0.5, 1}})
                    .scale("c", 0.2)
                    .scale("F", 0.05))
            .parameters();

    for (double angle = 0; angle < 6; angle++) {
      double[] theta = {1, 0, cos(angle), sin(angle)};
      double[] values = fromCovariance.values(theta);
      double dc = values[0] - 0.1;
      double dF = values[1] - 0.2;
      assertThat((1e-4 * dc * dc + 2e-4 * dc * dF + 4e-4 * dF * dF) / 3e-8).isCloseTo(1, ROUNDING);
      assertThat(fromCovariance.epsilon(theta))
          .containsExactly(new double[] {dc / 0.1, dF / 0.2}, ROUNDING);
      assertThat(fromCorrelation.values(theta)).containsExactly(values, ROUNDING);
      assertThat(fromCovariance.theta(1, fromCovariance.epsilon(theta)))
          .containsExactly(theta, ROUNDING);
    }
  }

  @Test
  void placesTheStartHintByName() {
    assertThat(Models.compile(duffing().build()).startState()).isNull();
    assertThat(Models.compile(duffing().startState("x′", 3).build()).startState())
        .containsExactly(0, 3);
  }
}
