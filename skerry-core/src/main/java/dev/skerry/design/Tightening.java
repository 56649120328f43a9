package dev.skerry.design;

import dev.skerry.analysis.Findings;
import dev.skerry.response.Context;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.AllowedSolution;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** How far each tolerance alone must be tightened for a limit to hold. */
public final class Tightening {
  private static final double ACCURACY = 1e-5;

  private static final int MOST_EVALUATIONS = 60;
  private static final int MOST_ROUNDS = 4;

  /** Realisations whose whole response is followed, as in the self-check, to confirm a factor. */
  private static final int SAMPLES = 4;

  private final Region whole;
  private final int tolerance;
  private final double limit;
  private WorstCases known;

  private Tightening(WorstCases known, int tolerance, double limit) {
    this.known = known;
    this.tolerance = tolerance;
    this.limit = limit;
    whole = known.region();
  }

  /**
   * For each tolerance, the largest factor on it that keeps to the limit; none if zero does not,
   * and NaN if the worst cases could not be followed.
   *
   * @param motions the steady motions at this radius that are not periodic orbits
   */
  public static List<OptionalDouble> of(
      Findings findings, double radius, List<Hazard> motions, double limit) {
    Context context = findings.context();
    WorstCases known =
        WorstCases.of(context, new double[context.parameters().size()], findings, radius, motions);
    return context
        .workers()
        .map(
            "tightening",
            IntStream.range(0, context.parameters().uncertainCount()).boxed().toList(),
            tolerance -> new Tightening(known, tolerance, limit).factor());
  }

  private OptionalDouble factor() {
    double broken = 1;
    for (int round = 0; round < MOST_ROUNDS && excess(at(broken)) > 0; round++) {
      if (excess(at(0)) > 0) {
        return OptionalDouble.empty();
      }
      double factor = root(broken);
      if (Double.isNaN(factor)) {
        break;
      }
      WorstCases there = at(factor);
      WorstCases scanned = there.scanned().scanned(samples());
      if (scanned.highest() <= limit + 10 * known.context().tolerance() * Math.abs(limit)) {
        return OptionalDouble.of(factor);
      }
      // A peak that was not known lies higher, so it joins the others.
      known = known.and(scanned);
      broken = factor;
    }
    return OptionalDouble.of(Double.NaN);
  }

  private double root(double broken) {
    try {
      return new BracketingNthOrderBrentSolver(0, ACCURACY, 0, 3)
          .solve(
              MOST_EVALUATIONS,
              factor -> excess(at(factor)),
              0,
              broken,
              AllowedSolution.BELOW_SIDE);
    } catch (MathRuntimeException unbracketed) {
      return Double.NaN;
    }
  }

  private List<double[]> samples() {
    return IntStream.range(0, SAMPLES)
        .mapToObj(i -> whole.unit().random(tolerance, 2 * i))
        .toList();
  }

  private WorstCases at(double factor) {
    return known.in(whole.tightened(known.context().parameters(), tolerance, factor));
  }

  /** Positive if the limit is broken: by a peak, or by an isola that is born above it. */
  private double excess(WorstCases cases) {
    double size = Math.max(Math.abs(limit), Math.abs(known.highest()));
    double excess = Math.max(-1, (cases.highest() + cases.precision() - limit) / size);
    for (WorstCase birth : cases.births()) {
      excess =
          WorstCases.isAbove(birth, limit)
              ? Math.max(excess, birth.value() + Singularity.CLEARANCE)
              : excess;
    }
    return excess;
  }
}
