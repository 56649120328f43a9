package dev.skerry.envelope;

import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.Equilibrium;
import dev.skerry.equilibrium.HopfRange;
import dev.skerry.equilibrium.OnsetMargins;
import dev.skerry.equilibrium.RestingBand;
import dev.skerry.margin.BifurcationRange;
import dev.skerry.response.Context;
import dev.skerry.response.Workspace;
import dev.skerry.start.SelfExcitedStarts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the Hopf points of a self-excited model do within one radius. Immutable. */
public final class Onsets {
  private final @Nullable SelfExcitedStarts starts;
  private final double radius;
  private final Interval swept;
  private final List<HopfRange> ranges = new ArrayList<>();
  private final List<RestingBand> bands = new ArrayList<>();

  /** Empty for a forced model. */
  Onsets(Context context, double radius) {
    this.radius = radius;
    swept = context.range();
    starts = context.starts() instanceof SelfExcitedStarts own ? own : null;
    if (starts == null) {
      return;
    }
    OnsetMargins margins = starts.onsetMargins(radius);
    ToDoubleFunction<Equilibrium> metric = metric(starts, context.workspace());
    for (HopfRange range : margins.ranges()) {
      if (range.least().at() <= swept.to() && range.greatest().at() >= swept.from()) {
        ranges.add(range);
        bands.add(new RestingBand(starts.model(), starts.span(), radius, range, metric));
      }
    }
  }

  private static ToDoubleFunction<Equilibrium> metric(
      SelfExcitedStarts starts, Workspace workspace) {
    return rest -> starts.metric(workspace, rest);
  }

  /** How far each Hopf point that can come into the swept range moves. */
  public List<BifurcationRange> ranges(Workspace workspace) {
    List<BifurcationRange> found = new ArrayList<>();
    for (int i = 0; starts != null && i < ranges.size(); i++) {
      HopfRange range = ranges.get(i);
      found.add(
          new BifurcationRange(
              new BifurcationPoint(
                  BifurcationPoint.Kind.HOPF, starts.solution(workspace, range.origin())),
              starts.solution(workspace, range.least()),
              starts.solution(workspace, range.greatest()),
              range.canVanish() || !range.onReference(),
              range.complete(),
              1));
    }
    return found;
  }

  /** The Hopf points that were lost on the way to some realisation. */
  List<Unresolved> unresolved(Workspace workspace) {
    List<Unresolved> unresolved = new ArrayList<>();
    for (int i = 0; starts != null && i < ranges.size(); i++) {
      if (!ranges.get(i).complete()) {
        Solution where = starts.solution(workspace, ranges.get(i).origin());
        unresolved.add(new Unresolved(Unresolved.Kind.HOPF_LOST, radius, where, Ending.STALLED));
      }
    }
    return unresolved;
  }

  /**
   * The peak of the margins, unless the metric is higher where a cycle is born, as a minimum is.
   */
  @Nullable Solution peak(Workspace workspace, @Nullable Solution ofMargins) {
    Solution peak = ofMargins;
    for (int i = 0; starts != null && peak != null && i < bands.size(); i++) {
      Equilibrium higher =
          bands.get(i).highest(swept.from(), swept.to(), peak.metric(), metric(starts, workspace));
      peak = higher == null ? peak : starts.solution(workspace, higher);
    }
    return peak;
  }

  /** Realisations with a Hopf point in the swept range that the reference system lacks there. */
  public List<double[]> newcomers() {
    List<double[]> thetas = new ArrayList<>();
    for (HopfRange range : ranges) {
      if (!range.onReference() || !swept.holds(range.origin().at())) {
        thetas.addAll(List.of(range.least().theta(), range.greatest().theta()));
      }
    }
    return thetas;
  }

  /**
   * For each Hopf point that some realisation has at this swept value, the metric at rest.
   *
   * @param exact a workspace to solve for it in; null to interpolate
   */
  List<Envelope.Reach> resting(double at, @Nullable Workspace exact) {
    List<Envelope.Reach> reaches = new ArrayList<>();
    for (RestingBand band : bands) {
      if (!band.covers(at)) {
        continue;
      }
      if (exact == null || starts == null) {
        reaches.add(new Envelope.Reach(band.interpolated(at, -1), band.interpolated(at, 1)));
      } else {
        ToDoubleFunction<Equilibrium> metric = metric(starts, exact);
        reaches.add(new Envelope.Reach(band.solved(at, -1, metric), band.solved(at, 1, metric)));
      }
    }
    return reaches;
  }
}
