package dev.skerry;

import static dev.skerry.Fields.forced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.model.OdeModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KinksTest {
  private static final double[] THETA = {1, 0};

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          abs(x)                        @ 0.7  @ 0.3
          sign(x)                       @ -1   @ 1
          heav(x)                       @ 0    @ 1
          max(x, 0)                     @ 0    @ 0.3
          min(0.1, x, -x)               @ -0.7 @ -0.3
          if(x >= 0, 2*x, 5)            @ 5    @ 0.6
          if(x > 0, (x/0.3)^1.5, 0)     @ 0    @ 1
          if(x < 0, 0, sqrt(x/0.3))     @ 0    @ 1
          max(0, x/0.3)^1.5             @ 0    @ 1
          (0 < x < 1) + 2*(x < 0 | x > 1) @ 2  @ 1
          mod(x, 0.5)                   @ 0.3  @ 0.3
          ceil(x)                       @ 0    @ 1
          """)
  void keepsTheValueAwayFromASwitchAndTheGradientOnIt(String kink, double left, double right) {
    Study.Builder study = forced("x'' + x' + x = cos(w*t)\ny' + y = " + kink).metric(kink);
    OdeModel smooth = Fields.model(study.smoothing(1e-3));
    OdeModel sharp = Models.sharp(study.build()).model();

    for (double x : new double[] {-0.7, 0.3}) {
      double exact = x < 0 ? left : right;
      assertThat(Fields.rates(sharp, THETA, 0, x, 0, 0)[2]).isCloseTo(exact, within(1e-12));
      assertThat(Fields.rates(smooth, THETA, 0, x, 0, 0)[2]).isCloseTo(exact, within(1e-12));
      // The metric's tails fall as (width/x)², which is 4e-5, times the height of the jump.
      assertThat(Fields.metric(smooth, THETA, 0, x, 0, 0)).isCloseTo(exact, within(5e-4));
    }
    OdeModel wide = Fields.model(study.smoothing(0.02));
    Fields.assertDerivatives(wide, THETA, 0.1, 0, 0.2, 0);
    Fields.assertDerivatives(wide, THETA, 0.1, -0.01, 0.2, 0);
  }

  @Test
  void fitsWidthsToTheUnits() {
    String friction = "x'' + 0.1*x' + x + 0.3*u*sign(x') + max(0, x - u) = u*sin(w*t)";
    double[] plain = widths(forced(friction).parameter("u", 1));
    double[] small = widths(forced(friction).parameter("u", 1e-6));

    assertThat(plain).hasSize(2);
    for (int i = 0; i < plain.length; i++) {
      assertThat(plain[i]).isBetween(1e-4, 1e-2);
      assertThat(small[i] / plain[i]).isCloseTo(1e-6, within(1e-7));
    }
  }

  @Test
  void fitsWidthsToAMotionThatGrowsFromRest() {
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .equations("x'' - mu*(1 - abs(x)/1e-6)*x' + x = 0")
            .sweep("mu", 0.5, 1)
            .metric("x");

    // Averaging gives the amplitude 3π/4 microns.
    assertThat(widths(study)[0]).isCloseTo(1e-3 * 1.5e-6 * Math.PI, within(1e-9));
  }

  @Test
  void leavesTheTransientOutOfTheWidths() {
    Study.Builder slow =
        forced("0.01*x'' + 0.3*x' + x + 0.4*sign(x') = cos(w*t)").sweep("w", 0.02, 0.03);

    // The steady velocity stays within ±w; the first jerk is a hundred times that.
    assertThat(widths(slow)[0]).isBetween(1e-3 * 0.03, 1e-3 * 0.07);
  }

  private static double[] widths(Study.Builder study) {
    return Models.compile(study.smoothing(1e-3).build()).smoothing().widths();
  }
}
