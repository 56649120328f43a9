package dev.skerry.curve;

/** Why a curve ends. */
public enum Ending {
  /** It begins here. */
  START(true),
  /** It leaves the swept range. */
  RANGE(true),
  /** It is a loop. */
  CLOSED(true),
  /** It joins another branch. */
  BRANCH(true),
  /** The oscillation shrinks to an equilibrium. */
  REST(true),
  /** The signal shrinks to zero. */
  VANISHES(true),
  /** The period diverges. */
  HOMOCLINIC(true),
  /** The cycle explodes: it changes while the parameters stand still, too finely to follow. */
  EXPLODES(true),
  /** The orbit touches a bound of the states, or is wildly unstable and almost at a pole. */
  BOUND(true),
  /** It reached what it was followed for. */
  GOAL(true),
  /** It is further out than anyone asked; such an end is not located. */
  FAR(true),
  /** The oscillation grows without bound. */
  UNBOUNDED(false),
  /** No step could be corrected. */
  STALLED(false),
  /** The accuracy could not be kept. */
  INACCURATE(false),
  /** It took too many steps. */
  TOO_LONG(false),
  /** The run was cancelled. */
  CANCELLED(false);

  private final boolean proper;

  Ending(boolean proper) {
    this.proper = proper;
  }

  /** Whether nothing is missing beyond such an end. */
  public boolean proper() {
    return proper;
  }
}
