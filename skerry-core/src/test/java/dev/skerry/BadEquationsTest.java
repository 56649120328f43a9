package dev.skerry;

import static dev.skerry.Fields.forced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadEquationsTest {
  private static Study.Builder oscillator() {
    return forced("m*x'' + damping*x' + k*x = cos(w*t)")
        .parameter("m", 1)
        .parameter("damping", 0.1)
        .parameter("k", 2);
  }

  private static InvalidStudyException refusal(Study.Builder builder) {
    Study study = builder.build();
    InvalidStudyException fault =
        catchThrowableOfType(InvalidStudyException.class, () -> Models.compile(study));
    assertThat(fault).as("a refusal").isNotNull();
    return fault;
  }

  private static void assertRefused(Study.Builder study, String key, String reason) {
    InvalidStudyException fault = refusal(study);
    assertThat(fault.getMessage()).startsWith(key).contains(reason);
  }

  /** A tilde stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          x'' + 2x = cos(w*t)                  @ 1 @ 8  @ "*" belongs            @ 2*x
          x'' + x = cos(0.5w*t)                @ 1 @ 18 @ "*" belongs            @ 0.5*w
          x'' + k(x + 1) = cos(w*t)            @ 1 @ 7  @ "*" belongs            @ k*(
          x'' + x = cos(wt)                    @ 1 @ 15 @ unknown name "wt"      @ w*t
          x'' + kx = cos(w*t)                  @ 1 @ 7  @ unknown name "kx"      @ k*x
          ~ ~x'' + dampnig*x' = cos(w*t)       @ 3 @ 7  @ unknown name           @ damping
          x'' + K*x = cos(w*t)                 @ 1 @ 7  @ unknown name "K"       @ k
          x'' + x = coss(w*t)                  @ 1 @ 11 @ unknown function       @ cos
          x'' + x = cos w*t                    @ 1 @ 15 @ round brackets         @
          x'' + x = cos(w*t                    @ 1 @ 14 @ is not closed          @
          x'' + x) = cos(w*t)                  @ 1 @ 8  @ closes no bracket      @
          x'' + * x = cos(w*t)                 @ 1 @ 7  @ is missing before      @
          x'' + 0,1*x = cos(w*t)               @ 1 @ 8  @ decimals take a point  @
          x'' + x - cos(w*t)                   @ 1 @ 19 @ has no "="             @
          x'' + x = cos(w, t)                  @ 1 @ 11 @ takes 1 argument       @
          x'' + $ = cos(w*t)                   @ 1 @ 7  @ U+0024                 @
          dx/dt = -x + cos(w*t)                @ 1 @ 1  @ with primes            @ x'
          x'' + y' = cos(w*t)                  @ 1 @ 7  @ too few equations      @
          x'' = cos(w*t)~x' = 1                @ 2 @ 1  @ too many equations     @
          x'' + y'' = cos(w*t)~2*x''+2*y'' = x @ 2 @ 1  @ mass matrix is singular @
          x''+y''=cos(w*t)~x''+y''=0           @ 2 @ 1  @ mass matrix is singular @
          x''^2 + x = cos(w*t)                 @ 1 @ 1  @ must enter linearly    @
          x'' + sign(x'') = cos(w*t)           @ 1 @ 1  @ must enter linearly    @
          y' = -y~x'' + x = cos(1.5*w*t)       @ 2 @ 1  @ is not periodic        @
          x'' + 1e13*x = 1e-9*cos(t)           @ 1 @ 1  @ is not periodic        @
          x'' + x = heav(t - 500)*cos(w*t)     @ 1 @ 1  @ is not periodic        @
          (1 + t)*x'' + x = cos(w*t)           @ 1 @ 1  @ is not periodic        @
          a = b~b = a~x'' = a*cos(w*t)         @ 1 @ 1  @ cannot be solved       @
          f(u) = f(u)~x'' = f(t)               @ 1 @ 8  @ in terms of itself     @
          a = 1~a = 2~x'' = cos(w*t)           @ 2 @ 1  @ defined twice          @
          k = 1~x'' = cos(w*t)                 @ 1 @ 1  @ is a parameter         @
          k' = cos(w*t)                        @ 1 @ 1  @ is a parameter         @
          x'' = cos(w*t)~x(0) = 1              @ 2 @ 1  @ start.state            @
          x'' = cos(w*t)~f(u) = u*oops         @ 2 @ 10 @ unknown name "oops"    @
          x'' = sign(x)' + cos(w*t)            @ 1 @ 7  @ no time derivative     @
          x'' = (sign(x) == 1) + cos(w*t)      @ 1 @ 8  @ compare with < or >    @
          x'' + x = sqrt(-k)*cos(w*t)          @ 1 @ 11 @ no finite value        @
          x'' + x/(k - 2) = cos(w*t)           @ 1 @ 1  @ no finite value        @
          x'' + x = sqrt(w - 1)*cos(w*t)       @ 1 @ 11 @ negative at w = 0.5    @
          (w - 1.2)*x'' + x = cos(w*t)         @ 1 @ 1  @ zero at w = 1.2        @
          """)
  void namesThePlaceAndTheCause(
      String equations, int line, int column, String reason, String suggestion) {
    InvalidStudyException fault = refusal(oscillator().equations(equations.replace('~', '\n')));

    assertThat(fault.reason()).contains(reason);
    assertThat(fault.key() + ":" + fault.line() + ":" + fault.column())
        .isEqualTo("model.equations:" + line + ":" + column);
    assertThat(fault.suggestion()).isEqualTo(suggestion);
  }

  @Test
  void refusesFaultsInTheOtherKeys() {
    assertRefused(oscillator().metric("x + y"), "metric.expression, line 1, column 5", "unknown");
    assertRefused(oscillator().metric("x*t"), "metric.expression", "not periodic");
    assertRefused(oscillator().frequency("x"), "model.frequency", "parameters only");
    assertRefused(oscillator().sweep("w", 0, 2), "sweep.range", "is 0 at w = 0");
    assertRefused(oscillator().equations("x'' + x = w"), "model.frequency", "leave the frequency");
    assertRefused(oscillator().equations("# none"), "model.equations", "no differential equation");
    assertRefused(oscillator().parameter("k", "2*k"), "parameters.k", "in terms of itself");
    assertRefused(oscillator().parameter("k", "1/0"), "parameters.k", "not a finite number");
    assertRefused(oscillator().parameter("t", 1), "parameters.t", "is the time");
    assertRefused(oscillator().parameter("a b", 1), "parameters.a b", "is no name");
    assertRefused(oscillator().startState("X'", 1), "start.state.X'", "did you mean \"x'\"");
    assertRefused(oscillator().parameter("w", 1).sweep("M", 1, 2), "sweep.parameter", "mean \"m\"");
    assertRefused(
        Study.builder().equations("x'' = cos(w*t)").sweep("w", 1, 2).metric("x"),
        "model.equations",
        "model.frequency");
  }

  @Test
  void refusesUncertaintiesThatMeanNothing() {
    assertRefused(
        oscillator().uncertain("dampin").radii(0.1), "uncertainty.parameters", "mean \"damping\"");
    assertRefused(
        oscillator().parameter("k", 0).uncertain("k").radii(0.1),
        "uncertainty.parameters",
        "uncertainty.absolute");
    assertRefused(
        oscillator().uncertain("k", "m").radii(0.1).correlation(new double[][] {{1, 1}, {1, 1}}),
        "uncertainty.correlation",
        "not positive definite");
  }

  @Test
  void givesTheRadiusAtWhichAMassVanishes() {
    assertRefused(
        oscillator().uncertain("k", "m").radii(0.5, 1.2),
        "model.equations, line 1",
        "x'', reaches zero within the uncertainty, from a radius of 1 (epsilon -1 in m)");
  }

  /** The determinant a b − 0.64 first vanishes at ε = (−0.2, −0.2). */
  @ParameterizedTest
  @CsvSource({"BALL, 0.283", "BOX, 0.2"})
  void givesTheRadiusAtWhichAMassMatrixTurnsSingular(Shape shape, String radius) {
    Study.Builder study =
        forced("a*x'' + 0.8*y'' + x = cos(w*t)\n0.8*x'' + b*y'' + y = 0")
            .parameter("a", 1)
            .parameter("b", 1)
            .uncertain("a", "b")
            .shape(shape);

    assertThat(Fields.model(study.radii(0.19)).stateNames()).hasSize(4);
    assertRefused(study.radii(0.3), "model.equations", "from a radius of " + radius + " (");
  }

  @Test
  void givesTheRadiusAtWhichARootLeavesItsDomain() {
    assertRefused(
        oscillator().parameter("damping", "sqrt(k - 1.9)").uncertain("k").radii(0.1),
        "model.equations, line 1, column 9",
        "root is negative within the uncertainty, from a radius of 0.05");
  }
}
