package dev.skerry.io;

import dev.skerry.Check;
import dev.skerry.Result;
import dev.skerry.io.summary.Caveats;
import dev.skerry.io.summary.Findings;
import dev.skerry.io.summary.Remedies;
import dev.skerry.io.summary.Verdict;
import java.util.List;
import java.util.stream.Stream;

/** A result in about ten lines of plain words, with the verdict first. */
public final class Summary {
  private Summary() {}

  /** The lines, each one or two sentences of plain text. */
  public static List<String> of(Result result) {
    Caveats caveats = new Caveats(result);
    Remedies remedies = new Remedies(result);
    return Stream.of(
            remedies.optimum(),
            Verdict.byMetric(result).stream().flatMap(verdict -> verdict.lines().stream()).toList(),
            caveats.gaps(),
            Findings.of(result),
            remedies.lines(),
            caveats.searched())
        .flatMap(List::stream)
        .toList();
  }

  /** What a verification of the result found: a line for each radius, and what lies outside. */
  public static List<String> ofVerification(Result result, List<Check> checks) {
    Caveats caveats = new Caveats(result);
    return checks.stream().flatMap(check -> caveats.verification(check).stream()).toList();
  }
}
