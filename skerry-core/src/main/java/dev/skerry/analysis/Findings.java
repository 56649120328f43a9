package dev.skerry.analysis;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.envelope.Envelope;
import dev.skerry.envelope.EnvelopeCheck;
import dev.skerry.margin.BifurcationRange;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.response.Context;
import dev.skerry.response.ReferenceResponse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the analysis of a study found.
 *
 * @param finds how many new curves each search was the first to lead to
 */
public record Findings(
    Context context,
    ReferenceResponse reference,
    List<Level> levels,
    List<CriticalRadius> critical,
    @Nullable AdmissibleRadius admissible,
    List<Unresolved> unresolved,
    Map<String, Integer> finds) {

  /**
   * What was found at one radius.
   *
   * @param probes the bands at each of the requested swept values
   */
  public record Level(
      double radius,
      @Nullable Solution peak,
      List<Branch> margins,
      List<Branch> expansions,
      Envelope envelope,
      List<Envelope.Probe> probes,
      boolean isola,
      List<BifurcationRange> ranges,
      @Nullable EnvelopeCheck check) {}
}
