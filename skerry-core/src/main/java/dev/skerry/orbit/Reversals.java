package dev.skerry.orbit;

import static dev.skerry.model.Sliders.HIGH;
import static dev.skerry.model.Sliders.LOW;
import static dev.skerry.model.Sliders.OUTPUTS;

import dev.skerry.model.PointFunction.Pattern;
import dev.skerry.model.Sliders;
import dev.skerry.orbit.TimeIntegration.Step;
import java.util.BitSet;

/**
 * Locates where a slip ends within a step. The field holds each slider where it last stopped, which
 * is right until a barrier that pushes it turns back; there the integration must start anew.
 */
final class Reversals {
  private static final int SAMPLES_IN_STEP = 4;
  private static final int HALVINGS = 30;

  private final TimeField field;
  private final Sliders sliders;
  private final double[] levels;
  private final double[] entries;

  /** The barriers that rise at the end of the last step. */
  private BitSet rising = new BitSet();

  Reversals(TimeField field, Sliders sliders) {
    this.field = field;
    this.sliders = sliders;
    levels = new double[OUTPUTS * sliders.count()];
    entries = new double[sliders.barriers().jacobianPattern().size()];
  }

  /** The state from which an integration starts, with its sliders between their barriers. */
  double[] start(double time, double[] state) {
    double[] start = pushed(time, state.clone());
    rising = risingAt(time, start);
    return start;
  }

  /** A step as far as it holds, with the sliders where they are. */
  Step upToFirst(Step step) {
    double from = step.from();
    for (int n = 1; n <= SAMPLES_IN_STEP; n++) {
      double to = step.to() - (step.to() - step.from()) * (SAMPLES_IN_STEP - n) / SAMPLES_IN_STEP;
      while (from < to) {
        from = nextTurn(step, from, to);
        double[] state = step.state(from);
        BitSet turned = rising;
        rising = risingAt(from, state);
        turned.andNot(rising);
        if (turned.stream().anyMatch(barrier -> pushes(barrier, state))) {
          return new Pushed(step, from, true);
        }
      }
    }
    return new Pushed(step, step.to(), false);
  }

  /** Whether a step from {@link #upToFirst} ends a slip. */
  static boolean endsSlip(Step step) {
    return step instanceof Pushed pushed && pushed.endsSlip;
  }

  /** Just after the first barrier that rises has turned; the end if none does. */
  private double nextTurn(Step step, double from, double to) {
    double low = from;
    double high = to;
    for (int halving = hasTurned(step, to) ? 0 : HALVINGS; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      if (middle > low && hasTurned(step, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean hasTurned(Step step, double time) {
    BitSet now = risingAt(time, step.state(time));
    return !rising.stream().allMatch(now::get);
  }

  /** By the levels last found. */
  private boolean pushes(int barrier, double[] state) {
    double place = state[state.length - sliders.count() + barrier / OUTPUTS];
    return levels[barrier] > Sliders.sign(barrier % OUTPUTS) * place;
  }

  private BitSet risingAt(double time, double[] state) {
    double[] rate = new double[state.length];
    field.rate(time, state, rate);
    sliders.barriers().jacobian(state, 0, time / field.period(), levels, 0, entries, 0);
    Pattern pattern = sliders.barriers().jacobianPattern();
    double[] slopes = new double[levels.length];
    for (int e = 0; e < entries.length; e++) {
      int column = pattern.columns()[e];
      double other = column == field.phaseColumn() ? 1 / field.period() : 0;
      slopes[pattern.rows()[e]] += entries[e] * (column < rate.length ? rate[column] : other);
    }
    BitSet found = new BitSet();
    for (int at = 0; at < slopes.length; at += OUTPUTS) {
      found.set(at + LOW, slopes[at + LOW] > 0);
      found.set(at + HIGH, slopes[at + HIGH] > 0);
    }
    return found;
  }

  private double[] pushed(double time, double[] state) {
    sliders.push(state, time / field.period(), levels);
    return state;
  }

  private final class Pushed implements Step {
    private final Step held;
    private final double to;
    private final boolean endsSlip;

    Pushed(Step held, double to, boolean endsSlip) {
      this.held = held;
      this.to = to;
      this.endsSlip = endsSlip;
    }

    @Override
    public double from() {
      return held.from();
    }

    @Override
    public double to() {
      return to;
    }

    @Override
    public double[] state(double time) {
      return pushed(time, held.state(time));
    }
  }
}
