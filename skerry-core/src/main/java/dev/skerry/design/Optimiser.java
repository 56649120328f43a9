package dev.skerry.design;

import dev.skerry.analysis.Findings;
import dev.skerry.continuation.Vectors;
import dev.skerry.design.Descent.Design;
import dev.skerry.domain.Domain;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.model.Wording;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the design with the least worst case. It descends on the worst cases that are known, and
 * has a full run confirm the end; what that shows beyond them joins them.
 *
 * @param <T> a full run
 */
public final class Optimiser<T extends Optimiser.Trial> {
  private static final int MOST_RUNS = 12;
  private static final int MOST_OTHER_STARTS = 4;

  /** Designs nearer than this, in the unit box, are in one valley. */
  private static final double SAME_VALLEY = 0.04;

  /** A full run of one design. */
  public interface Trial {
    /** The values of the varied parameters. */
    double[] values();

    /** What the analysis found. */
    Findings findings();

    /** The worst case: +∞ if the motion can escape or nothing was found, and −∞ at rest. */
    double worst();

    /** Whether some realisation has an isola. */
    boolean isola();

    /** The steady motions that are higher than the periodic orbits, in the optimiser's model. */
    List<Hazard> motions();
  }

  /**
   * What was reached.
   *
   * @param best the best full run within the bounds
   * @param unconfirmed a design that promised more when the search was stopped
   * @param starts from how many designs it descended
   * @param others the worst cases at the other local optima, as far as they were followed
   */
  public record Outcome<T>(
      Optional<T> best,
      Optional<Promise> unconfirmed,
      boolean converged,
      int runs,
      int starts,
      List<Promise> others) {}

  /** A design that no full run has confirmed. */
  public record Promise(double[] values, double worst) {}

  private final Context context;
  private final DesignSpace space;
  private final double radius;
  private final boolean forbidsIsolas;
  private final Function<double[], T> runner;
  private final BooleanSupplier pressed;
  private final List<Design> optima = new ArrayList<>();
  private final List<Design> tried = new ArrayList<>();
  private @Nullable T best;
  private @Nullable Design pending;
  private int runs = 1;

  /**
   * Prepares it.
   *
   * @param context of the model whose θ ends with the design
   * @param pressed true once there is only time left for one more full run
   */
  public Optimiser(
      Context context,
      DesignSpace space,
      double radius,
      boolean forbidsIsolas,
      Function<double[], T> runner,
      BooleanSupplier pressed) {
    this.context = context;
    this.space = space;
    this.radius = radius;
    this.forbidsIsolas = forbidsIsolas;
    this.runner = runner;
    this.pressed = pressed;
  }

  /** Searches from the run of the study as it stands, and then from other starts. */
  public Outcome<T> from(T first) {
    double[] x = space.nearest(first.values());
    boolean inside =
        IntStream.range(0, x.length).allMatch(i -> space.bounds().get(i).holds(first.values()[i]));
    best = inside ? first : null;
    boolean converged = !isStopped() && settles(scanned(x, casesOf(first)));
    int starts = 1;
    SobolSequenceGenerator spread = new SobolSequenceGenerator(x.length);
    spread.skipTo(1);
    while (starts <= Math.min(MOST_OTHER_STARTS, x.length + 1)
        && !optima.isEmpty()
        && !isStopped()) {
      starts++;
      Design home = optima.get(0);
      Descent descent = new Descent(space, scanned(spread.nextVector(), home.cases().periodic()));
      if (descent.converges(
          design ->
              isKnown(design)
                  || isStopped()
                  || tried.stream().anyMatch(end -> isNear(end.x(), design.x())))) {
        T before = best;
        if (before != null && promisesMore(descent.best(), before)) {
          boolean settled = settles(descent.best());
          converged = before.equals(best) ? converged : settled;
          tried.add(descent.best());
        } else if (!isKnown(descent.best())) {
          optima.add(descent.best());
        }
      }
    }
    return outcome(converged, starts);
  }

  private Outcome<T> outcome(boolean converged, int starts) {
    T chosen = best;
    List<Promise> others =
        optima.stream()
            .filter(design -> chosen != null && !isNear(design.x(), space.nearest(chosen.values())))
            .map(this::promise)
            .toList();
    Optional<Promise> unconfirmed =
        Optional.ofNullable(pending)
            .filter(design -> chosen == null || promisesMore(design, chosen))
            .map(this::promise);
    return new Outcome<>(Optional.ofNullable(chosen), unconfirmed, converged, runs, starts, others);
  }

  private Promise promise(Design design) {
    return new Promise(space.values(design.x()), design.cases().highest());
  }

  private Design scanned(double[] x, WorstCases known) {
    return new Design(x, Descent.at(space, x, known).cases().scanned());
  }

  /** Descends and confirms by turns, until the two agree. */
  private boolean settles(Design start) {
    Design from = start;
    while (runs < MOST_RUNS) {
      Descent descent = new Descent(space, from);
      boolean converged = descent.converges(this::reportAndAskToStop);
      Design end = descent.best();
      pending = end;
      T trial = context.workers().cancelled() ? null : run(end.x());
      if (trial == null) {
        return false;
      }
      pending = null;
      WorstCases all = end.cases().and(casesOf(trial));
      if (explains(end.cases(), trial, all.tolerance())) {
        if (!isKnown(end)) {
          optima.add(new Design(end.x(), all));
        }
        return converged;
      } else if (isStopped()) {
        return false;
      } else if (!explains(all, trial, all.tolerance())) {
        retreat(end.x());
        return false;
      }
      from = new Design(end.x(), all);
    }
    return false;
  }

  /** Whether the known worst cases account for what a full run shows. */
  private boolean explains(WorstCases cases, T trial, double tolerance) {
    return trial.worst() <= cases.highest() + tolerance && (!breaksRule(trial) || cases.isBarred());
  }

  /** From something that has no slope, such as an escape, it can only go back part of the way. */
  private void retreat(double[] from) {
    double[] x = from;
    for (T before = best; before != null && before.equals(best) && runs < MOST_RUNS; ) {
      double[] way = Vectors.plus(space.nearest(before.values()), -1, x);
      x = Vectors.plus(x, 0.5, way);
      if (Domain.length(way) < SAME_VALLEY || isStopped() || run(x) == null) {
        return;
      }
    }
  }

  /** Null if it was cut short. */
  private @Nullable T run(double[] x) {
    runs++;
    T trial = runner.apply(space.values(x));
    if (context.workers().cancelled()) {
      return null;
    }
    T before = best;
    if (before == null
        || (breaksRule(trial) == breaksRule(before)
            ? trial.worst() <= before.worst()
            : breaksRule(before))) {
      best = trial;
    }
    return trial;
  }

  private boolean breaksRule(T trial) {
    return forbidsIsolas && trial.isola();
  }

  private boolean promisesMore(Design design, T than) {
    WorstCases cases = design.cases();
    return !cases.isBarred()
        && (breaksRule(than) || cases.highest() < than.worst() - cases.tolerance());
  }

  private WorstCases casesOf(T trial) {
    double[] centre = space.centre(trial.values());
    Findings findings = trial.findings();
    WorstCases cases = WorstCases.of(context, centre, findings, radius, trial.motions());
    if (!forbidsIsolas) {
      return cases;
    }
    // An isola of the reference system is left behind at its nearest end; otherwise all are
    // shunned.
    Stream<CriticalRadius> points =
        findings.reference().response().isolas().isEmpty()
            ? findings.critical().stream().filter(WorstCases::makesIsola)
            : findings.critical().stream()
                .filter(point -> point.birth() ? !point.opensOutwards() : point.isolasGained() < 0)
                .limit(1);
    return cases.withBarriers(WorstCases.surfacesOf(context, centre, points)).in(cases.region());
  }

  private boolean reportAndAskToStop(Design design) {
    String stage = "optimising: worst case " + Wording.number(design.cases().highest(), 6);
    context.workers().report(stage, (double) runs / MOST_RUNS);
    return isStopped();
  }

  private boolean isStopped() {
    return context.workers().cancelled() || pressed.getAsBoolean();
  }

  private boolean isKnown(Design design) {
    return optima.stream().anyMatch(known -> isNear(known.x(), design.x()));
  }

  private static boolean isNear(double[] x, double[] other) {
    return Domain.length(Vectors.plus(x, -1, other)) < SAME_VALLEY;
  }
}
