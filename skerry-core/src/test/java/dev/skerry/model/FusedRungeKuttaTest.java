package dev.skerry.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.CompiledModel;
import dev.skerry.Oscillators;
import org.junit.jupiter.api.Test;

class FusedRungeKuttaTest {
  /** The state after one period of 2π. */
  private static double[] marched(String equations, int steps, double... start) {
    OdeModel model = CompiledModel.of(Oscillators.forced(equations, 0.5, 2));
    RungeKutta stepper = model.rungeKutta();
    stepper.bind(model.parameters().theta(1, new double[0]), 2 * Math.PI / steps, steps);
    double[] state = start.clone();
    for (int index = 0; index < steps; index++) {
      stepper.step(state, index);
    }
    return state;
  }

  /** The forcing is made so that q = sin t and z = cos t are an orbit. */
  @Test
  void positionsVelocitiesAndOtherStatesAreAllOfOrderFour() {
    String equations =
        """
        q'' + 0.3*q' + 0.2*q'^3 + q + q*z = 0.3*cos(w*t) + 0.2*cos(w*t)^3 + sin(w*t)*cos(w*t)
        z' = q' - z - q
        """;

    double[] coarse = marched(equations, 64, 0, 1, 1);
    double[] fine = marched(equations, 128, 0, 1, 1);

    assertThat(fine).containsExactly(new double[] {0, 1, 1}, within(1e-6));
    assertThat(error(coarse) / error(fine)).isBetween(14.0, 18.0);
  }

  private static double error(double[] state) {
    return Math.abs(state[0]) + Math.abs(state[1] - 1) + Math.abs(state[2] - 1);
  }

  /** Coulomb's friction takes twice its force from the amplitude in each half of a swing. */
  @Test
  void aJumpInTheVelocityIsNotTakenForLinearDamping() {
    double[] end = marched("q'' + 0.05*sign(q') + q = 1e-9*cos(w*t)", 2048, 1, 0);

    assertThat(end[0]).isCloseTo(0.8, within(1e-3));
  }
}
