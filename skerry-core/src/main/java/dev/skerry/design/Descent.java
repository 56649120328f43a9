package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.design.MinimaxStep.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Lowers the highest of the known worst cases by sequential quadratic programming in a trust
 * region, with Powell's damped BFGS update and Fletcher's second-order correction.
 */
final class Descent {
  private static final int MOST_STEPS = 150;
  private static final double FIRST_TRUST = 0.1;
  private static final double LEAST_TRUST = 1e-5;

  /** After so much of a way, whole response curves are followed to look for new peaks. */
  private static final double SCAN_DISTANCE = 0.1;

  /** A point of the design space with its worst cases. */
  record Design(double[] x, WorstCases cases) {}

  private final DesignSpace space;
  private final double size;
  private Design here;
  private RealMatrix hessian;
  private double trust = FIRST_TRUST;
  private double unscanned;

  Descent(DesignSpace space, Design start) {
    this.space = space;
    here = start;
    size = Math.max(Math.abs(start.cases().highest()), Double.MIN_NORMAL);
    hessian = MatrixUtils.createRealIdentityMatrix(start.x().length);
  }

  /** The best design so far. */
  Design best() {
    return here;
  }

  /** Goes on until no step gains, and then is true; or until it is told to stop. */
  boolean converges(Predicate<Design> stop) {
    try {
      return descends(stop);
    } catch (MathRuntimeException unsolvable) {
      return false;
    }
  }

  private boolean descends(Predicate<Design> stop) {
    for (int count = 0; count < MOST_STEPS && !stop.test(here); count++) {
      if (here.cases().highest() == Double.NEGATIVE_INFINITY) {
        return true;
      }
      List<Piece> pieces = pieces(here);
      MinimaxStep step = MinimaxStep.from(here.x(), pieces, hessian, trust);
      if (step.gain() > here.cases().leastGain() / size && trust > LEAST_TRUST) {
        attempt(pieces, step);
        continue;
      }
      if (step.gain() < -here.cases().leastGain() / size && trust > LEAST_TRUST) {
        // The step lies between the tangents nearest to zero.
        trust /= 10;
        continue;
      }
      double highest = here.cases().highest();
      here = new Design(here.x(), here.cases().scanned());
      if (here.cases().highest() <= highest + 1e3 * here.cases().leastGain()) {
        return true;
      }
      trust = FIRST_TRUST;
    }
    return false;
  }

  private void attempt(List<Piece> pieces, MinimaxStep step) {
    double merit = MinimaxStep.merit(pieces);
    Design trial = moved(step.change());
    List<Piece> there = pieces(trial);
    learn(pieces, there, step);
    if (merit - MinimaxStep.merit(there) < step.gain() / 4 && keepsAll(trial)) {
      // Ties lie in curved valleys, from which a straight step strays.
      double[] back = Vectors.times(-1, step.change());
      List<Piece> corrected =
          IntStream.range(0, pieces.size())
              .mapToObj(
                  k ->
                      new Piece(
                              there.get(k).value(),
                              pieces.get(k).slopes(),
                              there.get(k).constraint())
                          .after(back))
              .toList();
      MinimaxStep second = MinimaxStep.from(here.x(), corrected, hessian, trust);
      if (MinimaxStep.merit(corrected) - second.gain() < merit - step.gain() / 4) {
        trial = moved(second.change());
      }
    }
    double length = Arrays.stream(step.change()).map(Math::abs).max().orElse(0);
    boolean scans =
        MinimaxStep.merit(pieces(trial)) < merit
            && (unscanned + length > SCAN_DISTANCE || !keepsAll(trial));
    trial = scans ? new Design(trial.x(), trial.cases().scanned()) : trial;
    double gained = merit - MinimaxStep.merit(pieces(trial));
    if (gained > 0 && (Double.isFinite(gained) || here.cases().context().starts().canRest())) {
      here = trial;
      unscanned = scans ? 0 : unscanned + length;
    } else {
      gained = 0;
      WorstCases known = here.cases();
      here = scans ? new Design(here.x(), known.and(trial.cases().in(known.region()))) : here;
    }
    if (gained < step.gain() / 4) {
      trust = length / 3;
    } else if (gained > 0.6 * step.gain()) {
      trust = Math.min(0.4, Math.max(trust, 2 * length));
    }
    trust = Math.min(trust, 10 * length);
  }

  private boolean keepsAll(Design trial) {
    List<WorstCase> before = here.cases().peaks();
    return IntStream.range(0, before.size())
        .allMatch(k -> trial.cases().peaks().get(k).exists() || !before.get(k).exists());
  }

  private Design moved(double[] change) {
    return at(space, Vectors.plus(here.x(), 1, change), here.cases());
  }

  /** A design, with worst cases that are followed to it. */
  static Design at(DesignSpace space, double[] x, WorstCases known) {
    double[] inside = Arrays.stream(x).map(v -> v < 1e-12 ? 0 : v > 1 - 1e-12 ? 1 : v).toArray();
    return new Design(inside, known.in(known.region().about(space.centre(space.values(inside)))));
  }

  private void learn(List<Piece> before, List<Piece> after, MinimaxStep step) {
    RealVector s = MatrixUtils.createRealVector(step.change());
    RealVector y = s.mapMultiply(0);
    for (int k = 0; k < before.size(); k++) {
      if (Double.isFinite(before.get(k).value() + after.get(k).value())) {
        double[] turn = Vectors.plus(after.get(k).slopes(), -1, before.get(k).slopes());
        y = y.add(MatrixUtils.createRealVector(turn).mapMultiply(step.multipliers()[k]));
      }
    }
    RealVector bent = hessian.operate(s);
    double expected = s.dotProduct(bent);
    double found = s.dotProduct(y);
    double share = found >= expected / 5 ? 1 : 0.8 * expected / (expected - found);
    y = y.combine(share, 1 - share, bent);
    hessian =
        hessian
            .add(y.outerProduct(y).scalarMultiply(1 / s.dotProduct(y)))
            .subtract(bent.outerProduct(bent).scalarMultiply(1 / expected));
  }

  private List<Piece> pieces(Design design) {
    WorstCases cases = design.cases();
    List<Piece> pieces = new ArrayList<>();
    for (WorstCase peak : cases.peaks()) {
      pieces.add(piece(design, peak, peak.exists(), false));
    }
    for (WorstCase barrier : cases.barriers()) {
      pieces.add(piece(design, barrier, barrier.exists(), true));
    }
    for (WorstCase birth : cases.births()) {
      pieces.add(piece(design, birth, WorstCases.isAbove(birth, cases.highest()), true));
    }
    return pieces;
  }

  private Piece piece(Design design, WorstCase known, boolean counts, boolean constraint) {
    if (!counts) {
      return new Piece(Double.NEGATIVE_INFINITY, new double[design.x().length], constraint);
    }
    double unit = constraint ? 1 : size;
    double[] slopes =
        Arrays.stream(space.slopes(design.x(), known.hazard().gradient()))
            .map(slope -> Double.isFinite(slope) ? slope / unit : 0)
            .toArray();
    return new Piece(
        known.value() / unit + (constraint ? Singularity.CLEARANCE : 0), slopes, constraint);
  }
}
