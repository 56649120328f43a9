package dev.skerry;

import static dev.skerry.Fields.forced;
import static dev.skerry.Fields.model;
import static dev.skerry.Fields.rates;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Equilibria;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is told of the states from the equations: angles, poles, constraints and sizes. */
class StatesTest {
  private static final double[] THETA = {1.3, 0};

  private static Study.Builder typed(String equations) {
    return forced(equations.replace('~', '\n'));
  }

  /** A tilde stands for a line end. The shifts are in multiples of π, with a bar between them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x'' + x' + sin(x) = cos(w*t)                           @ 2 0
          x'' + x' + sin(2*x) = cos(w*t)                         @ 1 0
          x'' + x' + sin(x) + sin(x/2) = cos(w*t)                @ 4 0
          x' = 1 + sin(x - w*t)                                  @ 2
          x' = -sin(2*pi*x/360*180) + cos(w*t)                   @ 0.636620
          x' = y - x - sin(x)~y' = x - y - sin(y) + cos(w*t)     @ 2 2
          x' = sin(y - x) - sin(x)~y' = sin(x - y) + cos(w*t)    @ 2 0 | 0 2
          x'' + x' + x + sin(x) = cos(w*t)                       @
          x'' + x' + 1e-9*x + sin(x) = cos(w*t)                  @
          x'' + x' + sin(x^2) = cos(w*t)                         @
          """)
  void tellsAngles(String equations, String shifts) {
    List<double[]> found = model(typed(equations)).angles().shifts();
    List<String> expected = shifts == null ? List.of() : List.of(shifts.split(" \\| "));
    assertThat(found).hasSameSizeAs(expected);
    for (String shift : expected) {
      double[] turns =
          Arrays.stream(shift.split(" "))
              .mapToDouble(entry -> PI * Double.parseDouble(entry))
              .toArray();
      assertThat(found).anySatisfy(one -> assertThat(one).containsExactly(turns, within(1e-5)));
    }
  }

  @Test
  void theUserMaySayWhatIsAnAngle() {
    assertThat(model(typed("x' = sin(x) + cos(w*t)").angle("x", false)).angles().isEmpty())
        .isTrue();
    assertThat(model(typed("x' = mod(x, 2*pi) + cos(w*t)").angle("x", true)).angles().turn(0))
        .isEqualTo(2 * PI);
    assertThatThrownBy(() -> model(typed("x' = -x + cos(w*t)").angle("x", true)))
        .hasMessageContaining("states.x.angle")
        .hasMessageContaining("no angle");
  }

  @Test
  void theFieldIsUndefinedBeyondAPoleButNotBeyondAZeroThatCancels() {
    OdeModel plate = model(typed("x'' + x' + x = (0.1 + 0.01*cos(w*t))/(1 - x)^2"));
    assertThat(rates(plate, THETA, 0, 0.5, 0)[1]).isCloseTo(-0.06, within(1e-12));
    assertThat(rates(plate, THETA, 0, 1.5, 0)[1]).isNaN();
    assertThat(new Equilibria(plate).all(THETA)).hasSize(2).allMatch(x -> x[0] < 1);
    assertThat(model(typed("x' = cos(w*t) - (x - 1)/(1 - exp(1 - x))")).region().hasPoles())
        .isFalse();
  }

  @Test
  void boundsChooseAmongEquilibria() {
    Study.Builder wells = typed("x'' + x' - x + x^3 = cos(w*t)").parameter("h", 0.25);
    assertThat(new Equilibria(model(wells.stateMax("x", "-2*h"))).all(THETA))
        .singleElement()
        .satisfies(x -> assertThat(x).containsExactly(new double[] {-1, 0}, within(1e-12)));
    assertThatThrownBy(() -> model(wells.startState("x", 1)))
        .hasMessageContaining("outside the bounds");
  }

  @Test
  void findsTheOperatingPointOfADiode() {
    OdeModel diode =
        model(typed("1e-9*x' = (5 + 0.1*cos(w*t) - x)/1e3 - 1e-14*(exp(x/0.025) - 1)"));
    double v = new Equilibria(diode).all(THETA).get(0)[0];
    assertThat(1e-14 * Math.expm1(v / 0.025)).isCloseTo((5 - v) / 1e3, within(1e-12));
  }

  @Test
  void eliminatesAnAlgebraicUnknownThatEntersLinearlyAndKeepsOthersAsStates() {
    assertThat(model(typed("x' + y = 0~2*y + x' = x + cos(w*t)")).stateNames())
        .containsExactly("x");
    OdeModel cubic = model(typed("x' = -y + cos(w*t)~y^3 + y = x"));
    assertThat(cubic.constraints().project(new double[] {10, 0}, THETA))
        .containsExactly(new double[] {10, 2}, within(1e-9));
  }

  @Test
  void takesConservedValuesFromTheStart() {
    Study.Builder circle = typed("x' = -(1 + cos(w*t))*y~y' = (1 + cos(w*t))*x");
    assertThatThrownBy(() -> model(circle)).hasMessageContaining("give start.state");
    double[] onIt =
        model(circle.startState("x", 2)).constraints().project(new double[] {3, 4}, THETA);
    assertThat(Math.hypot(onIt[0], onIt[1])).isCloseTo(2, within(1e-9));
    assertThat(
            model(typed("x' = y - x + cos(w*t)~y' = x - y - cos(w*t) - 1e-9*y"))
                .constraints()
                .count())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x'' = -l*x + cos(w*t)~y'' = -l*y - 1~x^2 + y^2 = 1  @ index is above one
          x' = y + cos(w*t)~x^3 + x = sin(w*t)                @ index is above one
          x' = -x(t - 1) + cos(w*t)                           @ a delay
          x' = -x(t - tau) + cos(w*t)~tau = 2                 @ a delay
          x' = -delay(x, 1) + cos(w*t)                        @ a delay
          """)
  void refusesByName(String equations, String reason) {
    assertThatThrownBy(() -> model(typed(equations)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining(reason);
  }
}
