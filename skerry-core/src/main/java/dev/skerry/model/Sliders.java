package dev.skerry.model;

/**
 * The sliders of a model's friction elements. Each stays where it is until one of two barriers
 * pushes it: u − r from below and u + r from above, where u is the element's displacement and r its
 * slip force over its stiffness.
 *
 * <p>A model's functions take the place where each slider <em>last stopped</em>, and push it
 * themselves. So that input changes only where a barrier that pushes turns back.
 *
 * @param barriers a workspace with {@link #OUTPUTS} outputs for each slider, and a phase column
 */
public record Sliders(int count, PointFunction barriers) {
  /** The lower barrier, u − r. */
  public static final int LOW = 0;

  /** The negative of the upper barrier, so that either pushes as it rises. */
  public static final int HIGH = 1;

  /** r, which is negative after lift-off, where the barriers take it for zero. */
  public static final int GRIP = 2;

  /** u. */
  public static final int DISPLACEMENT = 3;

  /** The outputs of {@link #barriers} for each slider. */
  public static final int OUTPUTS = 4;

  /**
   * The inputs of a {@link BalanceModel} for each slider: the widths over which the corners of
   * {@link #LOW}, {@link #HIGH} and {@link #GRIP} are rounded, then {@link #PLACE}. Widths of zero
   * give the sharp law.
   */
  public static final int INPUTS = 4;

  /** The input that is the slider's place. No other has a derivative column with entries. */
  public static final int PLACE = 3;

  /** The name of a slider's place as a state. */
  public static String name(int slider) {
    return "slider" + (slider + 1);
  }

  /** Puts the sliders, the last states, between their barriers, whose outputs go to the levels. */
  public void push(double[] state, double phase, double[] levels) {
    barriers.value(state, 0, phase, levels, 0);
    for (int j = 0, at = state.length - count; j < count; j++, at++) {
      state[at] =
          Math.max(levels[OUTPUTS * j + LOW], Math.min(-levels[OUTPUTS * j + HIGH], state[at]));
    }
  }

  /** The sign of the barrier that {@link #LOW} or {@link #HIGH} stands for. */
  public static int sign(int side) {
    return side == LOW ? 1 : -1;
  }
}
