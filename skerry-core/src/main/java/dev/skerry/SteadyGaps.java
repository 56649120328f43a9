package dev.skerry;

import dev.skerry.steady.Doubt;

/** The plain words for what the search for steady motions leaves unresolved. */
final class SteadyGaps {
  static final String UNDAMPED_NOTE =
      "The model has no damping, so any free vibration lasts. Steady motions were not searched for.";

  private static final String WHAT = "the steady motions";

  private SteadyGaps() {}

  static Gap of(Doubt doubt, Point point) {
    Double radius = doubt.radius() > 0 ? doubt.radius() : null;
    String simulate = "Check that every mode has damping, and watch it with skerry simulate.";
    return switch (doubt.kind()) {
      case NO_MOTION ->
          new Gap(
              WHAT,
              radius,
              point,
              "no periodic orbit is stable here, and no other motion could be established",
              simulate,
              "steady-missing");
      case UNSETTLED ->
          new Gap(
              WHAT,
              radius,
              point,
              "a motion above all others neither settled nor died away",
              simulate,
              "steady-unsettled");
      case UNFOLLOWED ->
          new Gap(
              WHAT,
              radius,
              point,
              "there are more of them than could be followed",
              "Split the range into shorter ones.",
              "steady-unfollowed");
    };
  }

  static Gap unconverged() {
    return new Gap(
        WHAT,
        null,
        null,
        "the modes on which the structure was marched do not reproduce its periodic orbits",
        "Narrow the range, so that fewer modes take part.",
        "steady-unconverged");
  }

  static Gap unmarchable() {
    return new Gap(
        WHAT,
        null,
        null,
        "this structure can neither be reduced to a few modes nor be written as explicit equations",
        "Narrow the range or reduce the model; or set steady.search = false, to ask for periodic orbits alone.",
        "steady-unmarchable");
  }

  static Gap undamped() {
    return new Gap(
        WHAT,
        null,
        null,
        "the model has no damping, so any free vibration lasts and no limit can be established",
        "Give it the damping that the machine has; or set steady.search = false, to ask for periodic orbits alone.",
        "steady-undamped");
  }
}
