package dev.skerry.orbit.modal;

import static dev.skerry.orbit.modal.ModalEquations.addProduct;

import dev.skerry.model.PointFunction;
import dev.skerry.model.RungeKutta;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steps of order four that take the linear part exactly, so that high modes do not shorten them
 * (Cox and Matthews, J. Comput. Phys. 176, 2002). A workspace for one thread.
 */
final class ExponentialRungeKutta implements RungeKutta {
  private final ModalEquations equations;
  private final PointFunction metric;
  private final double[][] forces;
  private final double[] free;
  private final double[] halfway;
  private final double[] value = new double[1];
  private @Nullable Propagators propagators;
  private double phaseStep;

  ExponentialRungeKutta(ModalEquations equations, PointFunction metric) {
    this.equations = equations;
    this.metric = metric;
    forces = new double[4][equations.kept];
    free = new double[equations.size + equations.sliders];
    halfway = new double[2 * equations.kept];
  }

  @Override
  public void bind(double[] q, double length, int steps) {
    equations.bind(q);
    metric.bind(q);
    phaseStep = 1.0 / steps;
    propagators = new Propagators(equations, phaseStep);
  }

  @Override
  public double step(double[] state, int index) {
    Propagators by = Objects.requireNonNull(propagators);
    double[] channels = equations.channels;
    equations.sense(state, 0);
    force(0, index);
    Arrays.fill(halfway, 0);
    addProduct(by.sensedHalfway, state, 0, halfway, 0);
    for (int stage = 1; stage <= 2; stage++) {
      System.arraycopy(halfway, 0, channels, 0, halfway.length);
      addProduct(by.pushedHalfway, forces[stage - 1], 0, channels, 0);
      force(stage, index + 0.5);
    }
    System.arraycopy(state, 0, free, 0, free.length);
    Arrays.fill(free, 0, equations.size, 0);
    by.whole.addProduct(state, free);
    equations.sense(free, 0);
    addProduct(by.pushedEarly, forces[0], 0, channels, 0);
    addProduct(by.pushedHalfway, forces[2], 0, channels, 0);
    addProduct(by.pushedHalfway, forces[2], 0, channels, 0);
    force(3, index + 1);
    Arrays.setAll(forces[1], j -> forces[1][j] + forces[2][j]);
    addProduct(by.first, forces[0], 0, free, 0);
    addProduct(by.middle, forces[1], 0, free, 0);
    addProduct(by.last, forces[3], 0, free, 0);
    System.arraycopy(free, 0, state, 0, free.length);
    metric.value(state, 0, (index + 1) * phaseStep, value, 0);
    return value[0];
  }

  private void force(int stage, double steps) {
    equations.forces.value(equations.channels, 0, steps * phaseStep, forces[stage], 0);
  }

  @Override
  public int work() {
    int size = equations.size;
    int free = propagators == null ? 2 * size * size : propagators.whole.work();
    return 400 + free + equations.kept * (22 * size + 20 * equations.kept);
  }
}
