package dev.skerry.model;

import static dev.skerry.model.Sliders.GRIP;
import static dev.skerry.model.Sliders.HIGH;
import static dev.skerry.model.Sliders.LOW;
import static dev.skerry.model.Sliders.OUTPUTS;

import java.util.function.Supplier;

/**
 * Equal steps, after each of which the barriers push the sliders. A step across a switch is only of
 * second order, so it is taken again in parts.
 */
public final class SlidingRungeKutta implements RungeKutta {
  private static final int PARTS = 12;

  private final RungeKutta coarse;
  private final RungeKutta fine;
  private final Sliders sliders;
  private final double[] start;

  /** The outputs of the barriers a step ago, at the start of this step, and at its end. */
  private final double[] earlier;

  private final double[] before;
  private final double[] levels;
  private double phaseStep;
  private int next = -1;

  private SlidingRungeKutta(Supplier<RungeKutta> held, Sliders sliders, int states) {
    coarse = held.get();
    fine = held.get();
    this.sliders = sliders;
    start = new double[states];
    levels = new double[OUTPUTS * sliders.count()];
    before = new double[levels.length];
    earlier = new double[levels.length];
  }

  /** Steps through a model's field, with its sliders moved too if it has any. */
  public static RungeKutta of(OdeModel model, Supplier<RungeKutta> held) {
    Sliders sliders = model.sliders();
    return sliders == null
        ? held.get()
        : new SlidingRungeKutta(held, sliders, model.stateNames().size());
  }

  @Override
  public void bind(double[] q, double length, int steps) {
    coarse.bind(q, length, steps);
    fine.bind(q, length / PARTS, steps * PARTS);
    sliders.barriers().bind(q);
    phaseStep = 1.0 / steps;
    next = -1;
  }

  @Override
  public double step(double[] state, int index) {
    boolean continues = index == next;
    next = index + 1;
    if (!continues) {
      sliders.push(state, index * phaseStep, levels);
    }
    System.arraycopy(before, 0, earlier, 0, levels.length);
    System.arraycopy(levels, 0, before, 0, levels.length);
    System.arraycopy(state, 0, start, 0, start.length);
    double signal = coarse.step(state, index);
    sliders.push(state, next * phaseStep, levels);
    if (maySwitch(continues)) {
      System.arraycopy(start, 0, state, 0, start.length);
      for (int part = PARTS * index; part < PARTS * next; part++) {
        signal = fine.step(state, part);
        sliders.push(state, (part + 1) * phaseStep / PARTS, levels);
      }
    }
    return signal;
  }

  /** Whether some barrier neither stays clear of its slider nor pushes it throughout the step. */
  private boolean maySwitch(boolean knowsEarlier) {
    for (int j = 0, first = 0; j < sliders.count(); j++, first += OUTPUTS) {
      for (int side = LOW; side <= HIGH; side++) {
        int at = first + side;
        double place = Sliders.sign(side) * start[start.length - sliders.count() + j];
        double rise = levels[at] - before[at];
        double bend =
            knowsEarlier
                ? Math.abs(rise - (before[at] - earlier[at]))
                : Math.abs(rise) + Math.abs(levels[first + GRIP]) / 4;
        boolean clear = Math.max(before[at], levels[at]) + bend / 4 < place;
        boolean pushes = before[at] >= place && rise > bend;
        boolean lifted = before[first + GRIP] <= 0;
        if (!(clear || pushes || lifted) || lifted != levels[first + GRIP] <= 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Typically, the parts take twice as long as the steps. */
  @Override
  public int work() {
    return 3 * (coarse.work() + 20 * sliders.count());
  }
}
