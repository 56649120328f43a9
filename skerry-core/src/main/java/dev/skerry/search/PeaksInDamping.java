package dev.skerry.search;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Metric;
import dev.skerry.margin.Question;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.ResponseProblem;
import java.util.Comparator;
import java.util.List;

/** The highest peaks, as starts of the {@link DampingHomotopy}. */
final class PeaksInDamping implements Search {
  private static final int MOST_PEAKS = 4;

  @Override
  public List<Candidate.DampedStart> fromBranches(Known known, List<Branch> fresh) {
    Context context = known.context();
    Landmarks landmarks =
        new Landmarks(
            ResponseProblem.inSweep(
                context.workspace(), known.reference().response().theta(), false));
    // With a metric that is negative, such as a minimum, resonances are troughs.
    int side = context.measure() == Metric.Kind.MIN ? -1 : 1;
    return fresh.stream()
        .flatMap(branch -> landmarks.extrema(branch, side, Double.NEGATIVE_INFINITY).stream())
        .sorted(Comparator.comparingDouble(peak -> -peak.oscillation()))
        .limit(MOST_PEAKS)
        .map(peak -> new Candidate.DampedStart(Question.PEAK_IN_DAMPING, peak))
        .toList();
  }
}
