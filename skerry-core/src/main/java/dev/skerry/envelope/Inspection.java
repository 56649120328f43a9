package dev.skerry.envelope;

import dev.skerry.curve.Solution;
import dev.skerry.margin.Lagrangian;
import dev.skerry.margin.MarginProblem;
import dev.skerry.response.ResponseProblem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * How far some orbits lie outside an envelope.
 *
 * @param excess the largest distance, as a fraction of the largest magnitude of the metric
 * @param escape the orbit at that distance, if that is more than numerical error
 */
public record Inspection(double excess, @Nullable Solution escape) {
  /** The error of an interpolated edge, or of a screened orbit, as a share of the peak. */
  private static final double SCREENING_ERROR = 3e-4;

  /**
   * Once this many suspects within that error have proved to lie inside, the lesser ones do too.
   */
  private static final int FAINT_SUSPECTS = 10;

  /** Screens against the interpolated bands, and solves exactly where that shows most. */
  public static Inspection of(Envelope envelope, MarginProblem solver, List<Solution> orbits) {
    record Suspect(Solution orbit, double excess) {}
    double tolerance = solver.context.tolerance();
    List<Suspect> suspects =
        orbits.stream()
            .map(
                orbit ->
                    new Suspect(
                        orbit, distance(envelope, envelope.interpolated(orbit.at()), orbit)))
            .filter(suspect -> suspect.excess() > 5 * tolerance)
            .sorted(Comparator.comparingDouble(suspect -> -suspect.excess()))
            .toList();
    double allowed = Math.max(2e-5, 20 * tolerance);
    double largest = 0;
    int faint = 0;
    for (Suspect suspect : suspects) {
      faint += suspect.excess() < SCREENING_ERROR ? 1 : 0;
      if (faint > FAINT_SUSPECTS || solver.context.workers().cancelled()) {
        break;
      }
      Solution orbit = refined(solver, suspect.orbit());
      double excess = distance(envelope, envelope.exact(orbit.at(), solver), orbit);
      // At the tip of a band, an error in the swept value looks like a large one in the metric.
      for (double shift : new double[] {-4, 4, -20, 20}) {
        double beside = orbit.at() + shift * tolerance * solver.sweepScale();
        if (excess > allowed) {
          excess = Math.min(excess, distance(envelope, envelope.exact(beside, solver), orbit));
        }
      }
      if (excess > allowed) {
        excess = Math.min(excess, distanceBeside(envelope, solver, orbit));
      }
      if (excess > allowed && isAtHomoclinicEdge(envelope, solver, orbit)) {
        continue;
      }
      if (excess > allowed) {
        return new Inspection(excess, orbit);
      }
      largest = Math.max(largest, excess);
    }
    return new Inspection(largest, null);
  }

  /** An orbit of a realisation may have been screened at a loose tolerance. */
  private static Solution refined(MarginProblem solver, Solution orbit) {
    Solution fine =
        orbit.stationarity() == null && orbit.oscillation() > 0
            ? ResponseProblem.inSweep(solver.workspace, orbit.theta(), false)
                .corrector
                .settle(orbit)
            : null;
    return fine != null && solver.context.range().holds(fine.at()) ? fine : orbit;
  }

  /** Where tolerance does not move a fold, its band has no width, so any shift steps out of it. */
  private static double distanceBeside(Envelope envelope, MarginProblem solver, Solution orbit) {
    double slack = 20 * solver.context.tolerance() * solver.sweepScale();
    if (envelope.isOnWayToRest(orbit, slack)) {
      return 0;
    }
    return envelope.level(orbit.metric(), orbit.at(), solver).stream()
        .filter(point -> Math.abs(point.at() - orbit.at()) <= slack)
        .mapToDouble(point -> Math.abs(point.metric() - orbit.metric()) / envelope.size())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Margins keep a finite period, so they stop a little short of the longest orbits. */
  private static boolean isAtHomoclinicEdge(
      Envelope envelope, MarginProblem solver, Solution orbit) {
    double reach = Lagrangian.TOLL / 4 * solver.context.range().span();
    return orbit.period() > solver.context.longPeriod()
        && DoubleStream.of(-1, -0.2, 0, 0.2, 1)
            .map(
                shift ->
                    distance(envelope, envelope.exact(orbit.at() + shift * reach, solver), orbit))
            .anyMatch(excess -> excess < Lagrangian.TOLL);
  }

  private static double distance(Envelope envelope, List<Envelope.Reach> bands, Solution orbit) {
    double least = bands.isEmpty() ? envelope.size() : Double.POSITIVE_INFINITY;
    for (Envelope.Reach band : bands) {
      least =
          Math.min(
              least,
              Math.max(0, Math.max(band.low() - orbit.metric(), orbit.metric() - band.high())));
    }
    return least / envelope.size();
  }
}
