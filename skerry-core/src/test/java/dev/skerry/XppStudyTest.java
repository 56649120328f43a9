package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.TimeIntegration;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XppStudyTest {
  @TempDir Path folder;

  private Study.Builder study(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("model.ode"), text);
    return Study.builder().steadySearch(false).xpp(file).sweep("a", 1, 3).metric("x");
  }

  /** The rates at the start, where a = 2. */
  private static double[] rates(Study.Builder study, double... deviations) {
    Models models = Models.sharp(study.build());
    OdeModel model = models.model();
    double[] start = models.startState();
    return new TimeIntegration(model, model.parameters().theta(2, deviations))
        .rate(0.25, start == null ? new double[model.stateNames().size()] : start);
  }

  @Test
  void readsEveryKindOfStatementInAnyLetterCase() throws IOException {
    String text =
        """
        # a comment
        " a remark for the window
        PAR A=1, b=3 c = -.5e1
        number n=10
        !twice=2*B
        F(u,V)=U*v+N
        push=f(x,Y)\\
           +Twice
        dX/dT=PUSH*a
        y'=c*x  # a remark
        aux energy=x^2+y^2
        init X=2
        Y(0)=7
        bdry x-x'
        set other {b=4}
        @ total=5, meth=cvode
        Done
        this is past the end
        """;
    assertThat(rates(study(text))).containsExactly((2 * 7 + 10 + 6) * 2, -10);
  }

  /** The values are those that XPPAUT 6.11 gives; its ranks of operators are not the usual ones. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -a^2; -4
          a^3^2; 64
          a**3/4/a; 1
          1+a>1; 2
          3*a<1; 0
          a&0|1; 1
          not(a-2); 1
          if(a>1)then(5)else(7); 5
          sum(1,4)of(i'*a); 20
          heav(a-2)+sign(-a)+flr(-a/4); -1
          mod(-a,3)+max(a,3)+min(a,3); 6
          log(exp(a))+ln(1)+log10(100); 4
          atan2(a,0)/pi; 0.5
          """)
  void formulasMeanWhatTheyMeanInXppaut(String formula, double value) throws IOException {
    assertThat(rates(study("par a=1\ny'=a\nx'=" + formula))[1]).isCloseTo(value, within(1e-14));
  }

  @Test
  void writesOutArraysBlocksAndShifts() throws IOException {
    String text =
        """
        par a=1
        x'=a*sum(0,2)of(shift(u1,i'))
        u[1..3]'=[j]*u[j]
        init u[1..3]=2
        %[1..2]
        v[j]'=u[j+1]+w[j]
        w[j]=10*[j]
        %
        """;
    assertThat(rates(study(text))).containsExactly(12, 2, 4, 6, 12, 22);
  }

  @Test
  void readsTablesNetworksAndIncludedFiles() throws IOException {
    Files.writeString(folder.resolve("curve.tab"), "3\n0\n4\n1\n5\n2\n");
    Files.writeString(folder.resolve("more.inc"), "table f curve.tab\ntable w % 3 -1 1 a+t\n");
    String text =
        """
        #include more.inc
        par a=1
        special z=conv(periodic,3,1,w,u0)
        x'=f(a+1)
        u[0..2]'=z([j])
        init u0=1,u1=10,u2=100
        """;
    assertThat(rates(study(text))).containsExactly(3.5, 132, 321, 213);
  }

  @Test
  void theStudyReplacesValuesAndItsTolerancesReachDerivedParameters() throws IOException {
    Study.Builder study =
        study("par a=1,K=3,c=1\n!kk=k*k\nx'=a*kk+c*X\ninit x=1")
            .parameter("C", 4)
            .startState("X", 10)
            .uncertain("k")
            .radii(0.5);
    assertThat(rates(study, 1.0 / 3)[0]).isCloseTo(2 * 16 + 40, within(1e-12));
  }

  @Test
  void aForcedModelTakesAnAuxiliaryVariableAsItsMetric() throws IOException {
    Study study =
        study("par A=1\nx'=v\nv'=-x-v+cos(a*T)\naux K.E.=v^2/2\naux delayed=delay(x,1)")
            .frequency("A")
            .metric("k.e.")
            .build();
    // At a = 1 the velocity has the amplitude 1.
    assertThat(Simulation.of(study).sweep(Map.of(), 1).get(0).metric())
        .isCloseTo(0.5, within(1e-5));
  }

  /** Each is van der Pol's equation, as XPPAUT 6.11 runs it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "par a=1;x'=y;y'=a*(1-x*x)*y\\\\;-x;init x=3,y=5;done",
        "num a=1;x'=y;y'=a*(1-x*x)*y-x;init x=3,y=5",
        "an oscillator;par a=1;-----;x'=y;y'=a*(1-x*x)*y-x;init x=3,y=5;end;end of file",
        "2;v x=3,y=5;p a=1;ox y;oy a*(1-x*x)*y-x;d",
        "3;variables x=3 y=5;fixed s;aux e;p a=1;u sq 1 arg1*arg1;o y;o a*s*y-x;o 1-sq(x);o x+y;d"
      })
  void readsWhatXppautPutsUpWith(String lines) throws IOException {
    assertThat(rates(study(lines.replace(';', '\n')))).containsExactly(5, -83);
  }

  @Test
  void readsAFileAsWindowsSavesIt() throws IOException {
    Study.Builder study = study("");
    String text = "\uFEFFpar a=1\r\nx'=3*\\\r\n\ta\r\ndone\r\n";
    Files.writeString(folder.resolve("model.ode"), text, StandardCharsets.UTF_16LE);
    assertThat(rates(study)).containsExactly(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          y'=delay(x,1); 4; "delay" is a delay
          wiener w; 1; "wiener" is noise
          y'=normal(0,1); 4; "normal" is noise
          markov z 2; 1; a random process
          y(t+1)=y; 1; a map
          @ meth=discrete; 3; a map
          y(t)=int{exp(-t)#y}; 6; an integral equation
          volt y=1; 1; an integral equation
          global 1 x-1 {x=0}; 1; "global" is a reset
          0=x-1; 1; an algebraic equation
          export {x} {y}; 1; compiled code
          y'=sqrrt(x); 4; did you mean "sqrt"
          y'=x*alpah; 6; did you mean "alpha"
          y'=(x; 6; expected ")"
          -x; 1; expected a name
          y'=2 x; 6; an operator is missing
          X'=1; 1; already defined on line 2
          init z=1; 6; no differential equation
          par b=1/3; 8; would drop all after the number
          y[1..2]'=y[k]; 11; an index is
          y'=x/0; 0; no finite value
          y'=sin(t); 0; model.frequency
          """)
  void namesTheLineAndTheCause(String statement, int column, String cause) throws IOException {
    Study study = study("par a=1,alpha=2\nx'=-a*x\n" + statement + "\n").build();
    var fault = catchThrowableOfType(InvalidStudyException.class, () -> Models.compile(study));
    assertThat(fault).hasMessageContaining(cause);
    assertThat(fault.file()).endsWith("model.ode");
    assertThat(fault.line()).isEqualTo(3);
    if (column > 0) {
      assertThat(fault.column()).isEqualTo(column);
    }
  }

  @Test
  void faultsOfTheStudyStayInTheStudy() throws IOException {
    String text = "par a=1,gain=2\nx'=-a*x+gain";
    assertThat(fault(study(text).parameter("gian", 1)))
        .hasMessageStartingWith("parameters.gian")
        .hasMessageContaining("did you mean \"gain\"");
    assertThat(fault(study(text).parameter("x", 1))).hasMessageContaining("is no parameter");
    assertThat(fault(study(text).sweep("b", 1, 2)).key()).isEqualTo("sweep.parameter");
    assertThat(fault(study(text).metric("z")).key()).isEqualTo("metric.expression");
    assertThat(fault(study(text).xpp(folder.resolve("none.ode"))))
        .hasMessageContaining("no such file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          y[1..999999999]'=1; limit of 50000 statements
          y'=sum(1,1e9)of(x); longer than the limit
          `#include model.ode`; included
          f(u)=f(u); in terms of itself
          """)
  void endlessInputEndsAtALimit(String statement, String cause) throws IOException {
    assertThat(
            fault(
                study(
                    "par a=1\nx'="
                        + (statement.startsWith("f") ? "f(a)" : "a")
                        + "\n"
                        + statement)))
        .hasMessageContaining(cause);
  }

  private static InvalidStudyException fault(Study.Builder study) {
    return catchThrowableOfType(InvalidStudyException.class, () -> Models.compile(study.build()));
  }
}
