package dev.skerry.response;

import dev.skerry.continuation.Course;
import dev.skerry.continuation.Follower;
import dev.skerry.continuation.Path;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Stop;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Follows a curve of orbits to its ends, across the edges at which its equations change. */
public final class Walker {
  /** The oscillation, relative to the typical orbit, at which an orbit counts as an equilibrium. */
  public static final double RESTING = 3e-4;

  /** Below this, a curve that cannot go on has come to rest. */
  public static final double ALMOST_RESTING = 10 * RESTING;

  /** The least at which a cycle is followed from its Hopf point, where it explodes that soon. */
  public static final double FAINT = 1e-7;

  /** An uneven mesh blurs the birth of a doubled orbit by about the cube root of its error. */
  public static final double JUST_DOUBLED = 0.02;

  /** The oscillation at which an orbit counts as growing without bound. */
  static final double UNBOUNDED = 6e5;

  private static final double AIMED_ERROR = 1.5e-3;
  private static final int MOST_IDLE_CROSSINGS = 12;
  private static final int MOST_LEAPS = 40;

  /** A canard that takes so many steps for so little arclength would take thousands in all. */
  private static final int STEPS_IN_EXPLOSION = 40;

  private static final double LENGTH_OF_EXPLOSION = 0.2;

  /**
   * Beyond this, resolving the growth of a disturbance would take more intervals than the cycle.
   */
  private static final double GROWTH_IN_EXPLOSION = 1e30;

  private final OrbitProblem problem;
  private final List<Limit> limits;
  private final List<Limit> horizons;
  private final int mostSteps;
  private Follower<Solution> follower;
  private double longestFirstStep = Follower.FIRST_STEP;
  private Function<Step<Solution>, @Nullable Solution> junction = step -> null;
  private Ending junctionEnding = Ending.BRANCH;
  private @Nullable List<Branch> covered;
  private Ending coveredEnding = Ending.BRANCH;

  public Walker(OrbitProblem problem, List<Limit> limits, int mostSteps) {
    this.problem = problem;
    this.limits = limits.stream().filter(limit -> limit.ending() != Ending.FAR).toList();
    horizons = limits.stream().filter(limit -> limit.ending() == Ending.FAR).toList();
    this.mostSteps = mostSteps;
    follower = new Follower<>(problem, AIMED_ERROR, problem.context.workers()::cancelled);
  }

  /** With longer steps, for a search whose finds are solved again. */
  public Walker roughly() {
    follower = new Follower<>(problem, 4 * AIMED_ERROR, problem.context.workers()::cancelled);
    return boldly();
  }

  /** With steps half as long, for a curve that was lost. */
  public Walker carefully() {
    follower = new Follower<>(problem, AIMED_ERROR / 16, problem.context.workers()::cancelled);
    longestFirstStep = Follower.FIRST_STEP / 8;
    return this;
  }

  /** With a longer first step, for a curve that has few. */
  public Walker boldly() {
    longestFirstStep = 2.5 * Follower.FIRST_STEP;
    return this;
  }

  /** Also ends, for this reason, at the first point that the finder sees in a step. */
  public Walker endingAt(Ending reason, Function<Step<Solution>, @Nullable Solution> finder) {
    junctionEnding = reason;
    junction = finder;
    return this;
  }

  /**
   * Also ends, for this reason, where it has slid on to itself, or one of the curves that this list
   * then holds.
   */
  public Walker endingOn(List<Branch> known, Ending reason) {
    covered = known;
    coveredEnding = reason;
    return this;
  }

  /** Follows the way that the start's tangent points. */
  public Branch follow(Solution start) {
    Retracing retracing = covered == null ? null : new Retracing(problem, covered, coveredEnding);
    Branch branch = new Journey(start, retracing).run();
    return retracing == null ? branch : retracing.trimmed(branch);
  }

  /** Follows both ways, or once round a loop. */
  public Branch followBothWays(Solution start) {
    Branch forwards = follow(start);
    return joined(start, forwards, forwards.closed() ? forwards : follow(start.reversed()));
  }

  /** The same with a new walker for each way, so that a spare thread can take the second. */
  public static Branch followBothWays(
      Context context, Solution start, Function<Context, Walker> walkers) {
    List<Branch> forwards = new ArrayList<>();
    Optional<Branch> backwards =
        context
            .workers()
            .unless(
                () -> {
                  forwards.add(walkers.apply(context).follow(start));
                  return forwards.get(0).closed();
                },
                workers -> walkers.apply(context.withWorkers(workers)).follow(start.reversed()));
    return joined(start, forwards.get(0), backwards.orElse(forwards.get(0)));
  }

  private static Branch joined(Solution start, Branch forwards, Branch backwards) {
    if (backwards.closed()) {
      return new Branch(backwards.steps(), start, Ending.CLOSED, Ending.CLOSED);
    }
    List<Step<Solution>> steps = Step.reversed(backwards.steps());
    steps.addAll(forwards.steps());
    return new Branch(steps, start, backwards.lastEnding(), forwards.lastEnding());
  }

  private final class Journey {
    private final Solution start;
    private final Proximity home;
    private final @Nullable Retracing retracing;
    private final List<Limit> bounds = new ArrayList<>(limits);
    private final List<Step<Solution>> steps = new ArrayList<>();
    private Ending finish = Ending.CLOSED;
    private boolean away;
    private Solution lastTurn;

    /** Since when the parameters have stood still, and the steps and the arclength since then. */
    private Solution still;

    private int stillSteps;
    private double stillLength;

    Journey(Solution start, @Nullable Retracing retracing) {
      this.start = start;
      lastTurn = start;
      still = start;
      this.retracing = retracing;
      home = new Proximity(problem, start.orbit());
      bounds.addAll(new Confines(problem.discretisation).limits());
      bounds.add(new Limit(Ending.UNBOUNDED, node -> 1 - node.oscillation() / UNBOUNDED));
      if (problem.mayComeToRest(start)) {
        double least = Math.min(RESTING, 0.9 * start.oscillation());
        bounds.add(new Limit(Ending.REST, node -> node.oscillation() - least));
      }
    }

    Branch run() {
      Solution here = start;
      int idle = 0;
      int leaps = 0;
      while (true) {
        List<OrbitProblem.Edge> edges = problem.edges(here);
        List<ToDoubleFunction<Solution>> monitors = new ArrayList<>();
        bounds.forEach(limit -> monitors.add(limit.monitor()));
        edges.forEach(edge -> monitors.add(edge::monitor));
        Path<Solution> path =
            follower.follow(
                here,
                new Course<>(monitors, this::finishIn, mostSteps - steps.size()),
                firstStep(here));
        steps.addAll(path.steps());
        if (path.boundary() < bounds.size() && path.stop() != Stop.STALLED) {
          return new Branch(steps, start, Ending.START, ending(path));
        }
        if (path.stop() == Stop.STALLED && isAlmostAtRest(path.end())) {
          return new Branch(steps, start, Ending.START, Ending.REST);
        }
        if (problem.discretisation.distanceFromShorter(path.end().orbit()) < JUST_DOUBLED) {
          // The two humps of a doubled orbit draw level where it is born.
          return new Branch(steps, start, Ending.START, Ending.BRANCH);
        }
        idle = path.steps().isEmpty() ? idle + 1 : 0;
        Solution beyond =
            path.stop() == Stop.STALLED || idle >= MOST_IDLE_CROSSINGS
                ? null
                : edges.get(path.boundary() - bounds.size()).cross(path.end());
        if (beyond == null) {
          Step<Solution> leap = leaps++ < MOST_LEAPS ? problem.leap(steps, path.end()) : null;
          if (leap != null && leap.length() == 0) {
            return new Branch(steps, start, Ending.START, Ending.BRANCH);
          } else if (leap == null
              || bounds.stream().anyMatch(limit -> limit.monitor().applyAsDouble(leap.to()) < 0)) {
            boolean gone = Vanishing.onlyHarmonicsRemain(path.end(), problem.context);
            return new Branch(steps, start, Ending.START, gone ? Ending.VANISHES : Ending.STALLED);
          }
          steps.add(leap);
          beyond = leap.to();
          if (away && !Double.isNaN(home.fractionOn(leap))) {
            return new Branch(steps, start, Ending.START, Ending.CLOSED);
          }
        }
        here = beyond;
      }
    }

    /** Not so long that it could pass through an equilibrium. */
    private double firstStep(Solution from) {

      return Math.min(longestFirstStep, problem.mayComeToRest(from) ? from.oscillation() : 1);
    }

    /** Rounding can stop a curve early if its metric is even in the amplitude, as an RMS is. */
    private boolean isAlmostAtRest(Solution end) {
      return problem.context.starts().canRest()
          && end.oscillation() < Math.min(ALMOST_RESTING, start.oscillation());
    }

    private Ending ending(Path<Solution> path) {
      return switch (path.stop()) {
        case BOUNDARY -> bounds.get(path.boundary()).ending();
        case FINISHED -> finish;
        case STALLED -> Ending.STALLED;
        case INACCURATE -> Ending.INACCURATE;
        case TOO_LONG -> Ending.TOO_LONG;
        case CANCELLED -> Ending.CANCELLED;
      };
    }

    private @Nullable Solution finishIn(Step<Solution> step) {
      double fraction = home.fractionOn(step);
      if (Double.isNaN(fraction)) {
        away = true;
      } else if (away) {
        finish = Ending.CLOSED;
        return closing(step, fraction);
      }
      if (Vanishing.hasArrived(step.to(), problem.context)) {
        finish = Ending.VANISHES;
        return step.to();
      }
      if (horizons.stream().anyMatch(limit -> limit.monitor().applyAsDouble(step.to()) < 0)) {
        finish = Ending.FAR;
        return step.to();
      }
      if (retracing != null && retracing.noticedIn(step)) {
        finish = coveredEnding;
        return step.to();
      }
      if (explodes(step)) {
        finish = Ending.EXPLODES;
        return step.to();
      }
      if (winds(step)) {
        finish = Ending.HOMOCLINIC;
        return step.to();
      }
      Solution joined = junction.apply(step);
      finish = joined == null ? Ending.HOMOCLINIC : junctionEnding;
      return joined == null && onlyPeriodGrows(step) ? step.to() : joined;
    }

    /** Ends at the start's own swept value where possible, so the loop has no gap or overlap. */
    private Solution closing(Step<Solution> step, double fraction) {
      Solution end =
          Math.abs(Branch.sweep(step).slope(fraction)) > 0.02 * step.length() * problem.sweepScale()
              ? problem.locator.pinned(step, fraction, step.from().basis().size(), start.at())
              : problem.locator.at(step, fraction);
      return end == null ? step.to() : end;
    }

    /**
     * Into the homoclinic orbit of a saddle-focus a branch winds without end, each swing a fraction
     * of the last and half a turn longer. It has arrived once a swing is small; the rest lie within
     * that.
     */
    private boolean winds(Step<Solution> step) {
      Solution turn = step.to();
      if (!problem.discretisation.selfExcited()
          || !Branch.changesSign(step, Solution::sweepSlope)) {
        return false;
      }
      Solution before = lastTurn;
      lastTurn = turn;
      double swing = Math.abs(turn.at() - before.at()) / problem.context.range().span();
      return swing > 1e-5
          && swing < 1e-2
          && turn.period() > 1.05 * before.period()
          && Math.max(step.from().growth(), turn.growth()) > ResponseTracer.WILD_GROWTH
          && Homoclinic.lingers(problem.discretisation, turn)
          && before.oscillation() > 0.8 * turn.oscillation();
    }

    /** In a stiff canard a sharp front travels along the cycle, by its own width in each step. */
    private boolean explodes(Step<Solution> step) {
      stillSteps++;
      stillLength += step.length();
      if (stillLength > LENGTH_OF_EXPLOSION
          || moved(still, step.to()) > problem.context.tolerance()) {
        still = step.to();
        stillSteps = 0;
        stillLength = 0;
      }
      boolean crawls =
          stillSteps >= STEPS_IN_EXPLOSION
              && stillLength > 1e-2 * LENGTH_OF_EXPLOSION
              && Math.abs(step.to().period() / still.period() - 1) < 0.02;
      return problem.discretisation.selfExcited()
          && (crawls || (stillSteps > 0 && step.to().growth() > GROWTH_IN_EXPLOSION));
    }

    /** How far the parameters have changed, as a share of the range. */
    private double moved(Solution from, Solution to) {
      double[] change = Vectors.plus(to.theta(), -1, from.theta());
      double moved = Math.abs(change[ParameterSpace.SWEEP]) / problem.context.range().span();
      moved += Math.abs(change[ParameterSpace.DAMPING]) * to.period();
      for (int j = ParameterSpace.FIRST_UNCERTAIN; j < change.length; j++) {
        moved += 0.01 * Math.abs(change[j]) / problem.context.typicalRadius();
      }
      return moved;
    }

    /** Near a homoclinic orbit the parameters converge exponentially in the period. */
    private boolean onlyPeriodGrows(Step<Solution> step) {
      double growth = step.to().period() / step.from().period() - 1;
      if (!problem.discretisation.selfExcited() || growth < 0.2 * step.length()) {
        return false;
      }
      return moved(step.from(), step.to()) < 1e-6 * growth
          && Homoclinic.lingers(problem.discretisation, step.to());
    }
  }
}
