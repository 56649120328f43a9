package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.model.OdeModel;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random expressions against plain Java for their values, and differences for their slopes. */
class DerivativesPropertiesTest {
  private record Form(String text, DoubleBinaryOperator value) {}

  private record Term(String text, double value) {}

  /** Each is defined, smooth and moderate for all moderate A and B. */
  private static final List<Form> FORMS =
      List.of(
          new Form("A + B", (a, b) -> a + b),
          new Form("A - B", (a, b) -> a - b),
          new Form("-A*B", (a, b) -> -a * b),
          new Form("A*B*A/3", (a, b) -> a * b * a / 3),
          new Form("A/(2 + B^2)/2", (a, b) -> a / (2 + b * b) / 2),
          new Form("-sin(A)^7", (a, b) -> -Math.pow(Math.sin(a), 7)),
          new Form("(1 + A^2)^-3", (a, b) -> Math.pow(1 + a * a, -3)),
          new Form("(1 + A^2)^cos(B)", (a, b) -> Math.pow(1 + a * a, Math.cos(b))),
          new Form(
              "sqrt(1 + A^2) - cbrt(1 + B^2)", (a, b) -> Math.hypot(1, a) - Math.cbrt(1 + b * b)),
          new Form("exp(-A^2) + expm1(-B^2)", (a, b) -> Math.exp(-a * a) + Math.expm1(-b * b)),
          new Form("ln(2 + A^2) - log1p(B^2)", (a, b) -> Math.log((2 + a * a) / (1 + b * b))),
          new Form("log10(1 + A^2)", (a, b) -> Math.log10(1 + a * a)),
          new Form("tan(tanh(A))*atan(B)", (a, b) -> Math.tan(Math.tanh(a)) * Math.atan(b)),
          new Form("asin(sin(A)/2)", (a, b) -> Math.asin(Math.sin(a) / 2)),
          new Form("acos(sin(A)/2)", (a, b) -> Math.acos(Math.sin(a) / 2)),
          new Form("atan2(A, 1 + B^2)", (a, b) -> Math.atan2(a, 1 + b * b)),
          new Form("sinh(asinh(A))*sech(B)", (a, b) -> a / Math.cosh(b)),
          new Form("cosh(acosh(2 + sin(A)))", (a, b) -> 2 + Math.sin(a)),
          new Form("tanh(atanh(cos(A)/2))", (a, b) -> Math.cos(a) / 2),
          new Form("erf(A) + erfc(A) + B", (a, b) -> 1 + b));

  private static final double X = 0.3;
  private static final double V = -0.6;
  private static final double PHASE = 0.21;
  private static final double[] THETA = {1.1, 0, 0.05};
  private static final List<Term> LEAVES =
      List.of(
          new Term("x", X),
          new Term("x'", V),
          new Term("w", 1.1),
          new Term("p", 0.7 * 1.05),
          new Term("0", 0),
          new Term("1", 1),
          new Term("-0.4", -0.4),
          new Term("sin(2*w*t + p)", Math.sin(4 * Math.PI * PHASE + 0.7 * 1.05)));

  @Property(tries = 250, seed = "1", shrinking = ShrinkingMode.OFF)
  void valuesAndDerivativesAreRight(@ForAll long seed) {
    Random random = new Random(seed);
    Term force = term(random, 3);
    Term metric = term(random, 3);
    OdeModel model =
        Fields.model(
            Fields.forced("x'' = cos(w*t) + " + force.text())
                .metric(metric.text())
                .parameter("p", 0.7)
                .uncertain("p")
                .radii(0.1));
    double time = PHASE * model.period(THETA);

    assertThat(Fields.rates(model, THETA, time, X, V)[1])
        .isCloseTo(Math.cos(THETA[0] * time) + force.value(), within(1e-11));
    assertThat(Fields.metric(model, THETA, time, X, V)).isCloseTo(metric.value(), within(1e-11));
    Fields.assertDerivatives(model, THETA, PHASE, X, V);
  }

  private static Term term(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    Form form = FORMS.get(random.nextInt(FORMS.size()));
    Term a = term(random, depth - 1);
    Term b = term(random, depth - 1);
    return new Term(
        form.text().replace("A", "(" + a.text() + ")").replace("B", "(" + b.text() + ")"),
        form.value().applyAsDouble(a.value(), b.value()));
  }
}
