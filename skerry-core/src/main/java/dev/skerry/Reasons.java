package dev.skerry;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Unresolved;
import java.util.Locale;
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
      case BOUND -> "it reaches a bound of the states, or nears a pole";
      case VANISHES -> "the metric vanishes";
      case REST -> "the oscillation shrinks to an equilibrium";
      case HOMOCLINIC -> "the period diverges near a homoclinic orbit";
      case EXPLODES -> "the cycle explodes, at one value of the swept parameter";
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

  private record Words(String what, String reason, String advice) {}

  static Gap gap(Unresolved gap, @Nullable Point point) {
    Words words = words(gap.kind());
    Ending ending = gap.ending();
    return new Gap(
        words.what(),
        gap.radius() > 0 ? gap.radius() : null,
        point,
        ending == null ? words.reason() : of(ending),
        ending == null || gap.kind() == Unresolved.Kind.FOLD_LOST ? words.advice() : advice(ending),
        gap.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  static Gap stopped() {
    return gap(new Unresolved(Unresolved.Kind.STOPPED, 0, null, Ending.CANCELLED), null);
  }

  private static Words words(Unresolved.Kind kind) {
    String reference = "the reference curve";
    String envelope = "the envelope";
    String sample = "Sample the domain with skerry verify.";
    String tighten = "Run it again with another accuracy.tolerance, or a slightly other range.";
    String stops = "it could not be followed to its ends";
    return switch (kind) {
      case NO_ORBIT ->
          new Words(
              reference,
              "no periodic orbit was found in the range",
              "If there is one, check that the metric is defined all along it, and give start.at"
                  + " and a start.state near it.");
      case BRANCH_STOPS -> new Words(reference, stops, tighten);
      case BRANCH_NOT_FOLLOWED ->
          new Words(reference, "a further branch starts here, and could not be followed", tighten);
      case TOO_MANY_BRANCHES ->
          new Words(reference, "it has more branches than are followed", advice(Ending.TOO_LONG));
      case EQUILIBRIUM_STOPS ->
          new Words(
              "a branch of equilibria",
              stops + ", so Hopf points may be missing",
              advice(Ending.STALLED));
      case VALUE_NOT_SOLVED ->
          new Words(
              "a peak or a probe", "a value near this point could only be estimated", tighten);
      case MARGIN_STOPS -> new Words("a margin", stops, tighten);
      case MARGIN_MISSING ->
          new Words(
              envelope,
              "its edge here is no extremum, and the margin beyond it was not found",
              sample);
      case MARGIN_UNPAIRED ->
          new Words(
              envelope,
              "a band has a margin on one side only",
              "Sample the domain with skerry verify to see the other side.");
      case OUTSIDE_ENVELOPE ->
          new Words(
              envelope,
              "this realisation lies outside it, and no margin was found that covers it",
              "Allow for this response by hand, and sample the domain with skerry verify.");
      case REALISATION_STOPS -> new Words("a realisation of the self-check", stops, sample);
      case HOPF_LOST -> new Words("the range of a Hopf point", stops, tighten);
      case FOLD_LOST ->
          new Words(
              "the path of a fold",
              stops,
              "Critical radii and isolas beyond this radius may be missing. " + sample);
      case RANGE_NOT_SOLVED ->
          new Words(
              "the range of a bifurcation",
              "it was lost on the way to an end, so it may move further",
              sample);
      case CRITICAL_UNCLASSIFIED ->
          new Words(
              "a critical point",
              "the response around it could not be followed, so what changes there is not known",
              "Run the study with these parameter values as its reference.");
      case ADMISSIBLE_UNCONFIRMED ->
          new Words(
              "the admissible radius",
              "the margins at that radius could not confirm it, so it may be smaller",
              "Run the study with that radius to see where its margins stop.");
      case STOPPED -> new Words("the study", of(Ending.CANCELLED), advice(Ending.CANCELLED));
    };
  }
}
