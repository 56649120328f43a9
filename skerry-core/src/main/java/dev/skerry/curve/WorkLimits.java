package dev.skerry.curve;

/** The bounds on work. Reaching one leaves a gap in the result, unless it says otherwise. */
public final class WorkLimits {
  /** Branches of one realisation. */
  public static final int BRANCHES = 60;

  public static final int EQUILIBRIUM_BRANCHES = 24;
  public static final int BRANCH_STEPS = 6000;

  /**
   * A cascade has no end, and each doubling is about a fifth as wide as the last. Leaves a note.
   */
  public static final int DOUBLINGS = 3;

  /** Paths of folds that start elsewhere than on the reference curve. */
  public static final int FOLD_PATHS = 80;

  public static final int PATH_STEPS = 1000;

  /** Margins at one radius. */
  public static final int MARGINS = 200;

  public static final int MARGIN_STEPS = 12_000;
  public static final int CLIMB_STEPS = 400;

  /** Orbits outside the envelope from which margins are added, at one radius. */
  public static final int REPAIRS = 36;

  private WorkLimits() {}
}
