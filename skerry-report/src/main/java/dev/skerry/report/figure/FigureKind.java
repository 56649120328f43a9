package dev.skerry.report.figure;

import dev.skerry.Result;
import java.util.Locale;

/** What a figure shows. */
public enum FigureKind {
  /** The reference curve with its stability and bifurcations. */
  RESPONSE,
  /** The envelope and the margins at one radius. */
  MARGINS,
  /** The margins, and under them the ε that governs each. */
  GOVERNING,
  /** Each parameter's share along the top of the envelope. */
  SHARES,
  /** The envelopes of all radii, nested. */
  RADII,
  /** The response just before, at and just after a critical point. */
  CRITICAL,
  /** The envelope beside a response that has an isola. */
  ISOLA,
  /** Sampled realisations over the envelope. */
  VALIDATION;

  /** Whether a result holds what this kind of figure shows. */
  public boolean suits(Result result, FigureOptions options) {
    return lack(result, options).isEmpty();
  }

  /** The name in lower case, as on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What is missing for this figure; empty if nothing is. */
  String lack(Result result, FigureOptions options) {
    if (result.study().sweep().isEmpty()) {
      return "the result has backbones alone; give the study a [sweep] table";
    }
    if (this == RESPONSE) {
      return "";
    }
    if (this == CRITICAL) {
      return result.critical().isEmpty() ? "the result has no critical point" : "";
    }
    if (result.levels().isEmpty()) {
      return "the result has no envelope; give the study an [uncertainty] table";
    }
    Subject subject = new Subject(result, options);
    return switch (this) {
      case GOVERNING, SHARES ->
          subject.level().margins().isEmpty() ? "the result has no margin at this radius" : "";
      case ISOLA -> IsolaFigure.hasIsola(subject) ? "" : "the result has no response with an isola";
      case VALIDATION ->
          subject.check() == null
              ? "no sampled realisations are stored for this radius; run `skerry verify`"
              : "";
      default -> "";
    };
  }
}
