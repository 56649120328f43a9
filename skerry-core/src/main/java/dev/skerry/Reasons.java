package dev.skerry;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Unresolved;
import org.jspecify.annotations.Nullable;

/** The plain words for why a curve ends, and for what is missing from a result. */
final class Reasons {
  private Reasons() {}

  static String of(Ending ending) {
    return switch (ending) {
      case START -> "it starts on the reference curve";
      case RANGE -> "it leaves the range";
      case CLOSED -> "it closes";
      case BRANCH -> "it joins another branch";
      case VANISHES -> "the metric vanishes";
      case REST -> "the oscillation shrinks to an equilibrium";
      case HOMOCLINIC -> "the period diverges near a homoclinic orbit";
      case GOAL, FAR -> "it reaches the radius";
      case UNBOUNDED -> "the response grows without bound";
      case STALLED -> "no step beyond this point converges";
      case INACCURATE -> "the orbits beyond this point cannot be resolved to the tolerance";
      case TOO_LONG -> "it takes more steps than are allowed";
      case CANCELLED -> "the run was cancelled or reached its time limit";
    };
  }

  private static String advice(Ending ending) {
    return switch (ending) {
      case UNBOUNDED ->
          "Check that the model has damping, or leave this resonance out of the range.";
      case INACCURATE ->
          "Check that the metric is defined there, smooth very sharp terms, loosen the tolerance,"
              + " or narrow the range.";
      case TOO_LONG -> "Split the range into shorter ones.";
      case CANCELLED -> "Run it again with more time.";
      default ->
          "Check that the equations are defined and smooth there (roots, logarithms, divisions),"
              + " or narrow the range or the radius.";
    };
  }

  static Gap gap(Unresolved gap, @Nullable Point point) {
    Double radius = gap.radius() > 0 ? gap.radius() : null;
    Ending ending = gap.ending();
    String what =
        switch (gap.part()) {
          case START, REFERENCE, BRANCHES -> "the reference curve";
          case ONSET -> "the range of a Hopf point";
          case MARGIN -> "a margin";
          case UNPAIRED, ESCAPE -> "the envelope";
          case REALISATION -> "a realisation of the self-check";
          case ADMISSIBLE -> "the admissible radius";
          case RUN -> "the study";
        };
    if (ending != null) {
      return new Gap(what, radius, point, of(ending), advice(ending));
    }
    return switch (gap.part()) {
      case ESCAPE ->
          new Gap(
              what,
              radius,
              point,
              "this realisation lies outside it, and no margin was found that covers it",
              "Allow for this response by hand, and sample the domain with skerry verify.");
      case BRANCHES ->
          new Gap(
              what,
              radius,
              point,
              "it has more branches than are followed",
              advice(Ending.TOO_LONG));
      case UNPAIRED ->
          new Gap(
              what,
              radius,
              point,
              "a band has a margin on one side only",
              "Sample the domain with skerry verify to see the other side.");
      case ADMISSIBLE ->
          new Gap(
              what,
              radius,
              point,
              "the margins at that radius could not confirm it, so it may be smaller",
              "Run the study with that radius to see where its margins stop.");
      default ->
          new Gap(
              what,
              radius,
              point,
              "no periodic orbit was found in the range",
              "If there is one, check that the metric is defined all along it, and give start.at"
                  + " and a start.state near it.");
    };
  }
}
