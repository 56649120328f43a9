package dev.skerry.envelope;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.margin.DuplicateMargins;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Propagation;
import dev.skerry.margin.Question;
import dev.skerry.margin.RadialPath;
import dev.skerry.margin.Seeds;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.Vanishing;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The margins at one radius, which grow as seeds come in. */
public final class Margins {

  /** Unknowns in a solution's chart; one from an expansion keeps its swept value. */
  private record Guess(Solution chart, double[] u, boolean keepsSweep) {
    Orbit orbit() {
      return new Orbit(chart.basis(), u, chart.theta());
    }

    double at() {
      return u[chart.basis().size()];
    }
  }

  /** A guess, the point of a margin that it led to, and the way into the range if at an end. */
  private record Seed(Guess guess, Solution point, int inwards) {}

  private final Context context;
  private final double radius;
  private final MarginProblem problem;
  private final List<Branch> branches = new ArrayList<>();
  private final List<Branch> fresh = new ArrayList<>();
  private final Onsets onsets;

  private final List<SignalZeros.Zero> zeros = new ArrayList<>();

  private int added;

  public Margins(Context context, double radius) {
    this.context = context;
    this.radius = radius;
    problem = new MarginProblem(context.workspace(), Question.PROPAGATION);
    onsets = new Onsets(context, radius);
  }

  public Onsets onsets() {
    return onsets;
  }

  public double radius() {
    return radius;
  }

  public MarginProblem problem() {
    return problem;
  }

  /** The margins themselves, not a copy. */
  public List<Branch> branches() {
    return branches;
  }

  /** How many margins have been added, those that others have replaced included. */
  public int added() {
    return added;
  }

  public Envelope envelope() {
    return new Envelope(context, List.copyOf(branches), onsets, zeros);
  }

  /** The highest point, as solved by these landmarks of the margins' problem. */
  public @Nullable Solution peak(Landmarks landmarks) {
    return onsets.peak(problem.workspace, landmarks.peak(branches));
  }

  public @Nullable Solution peak() {
    return peak(new Landmarks(problem));
  }

  /** Follows the margins from wherever these paths pass the radius; whether any was new. */
  public boolean grow(List<RadialPath> paths) {
    int before = added;
    Interval range = context.range();
    List<Guess> guesses = new ArrayList<>();
    for (RadialPath path : paths) {
      for (Step<Solution> step : path.branch().steps()) {
        for (double fraction : Branch.scalar(step, Scalars.RADIUS).crossings(radius)) {
          double[] u = step.point(fraction);
          u[step.from().basis().size() + Scalars.RADIUS] = radius;
          guesses.add(new Guess(step.from(), u, path.question() == Question.EXPANSION));
        }
      }
      Branch outwards = path.branch();
      if (outwards.lastEnding() == Ending.VANISHES && outwards.last().radius() <= radius) {
        zeros.add(new SignalZeros.Zero(outwards.last().at(), false));
      }
      if (outwards.first().margin().signalSize() <= 1e-13 * context.typicalMetric()) {
        zeros.add(new SignalZeros.Zero(outwards.first().at(), false));
      }
    }
    guesses.removeIf(guess -> !range.holds(guess.at()));
    guesses.sort(Comparator.comparing(guess -> inwards(guess.at()) == 0));
    follow(guesses);
    return added > before;
  }

  /** The sign of the way into the range from one of its ends; zero elsewhere. */
  private int inwards(double at) {
    Interval range = context.range();
    double slack = 1e-8 * range.span();
    return at < range.from() + slack ? 1 : at > range.to() - slack ? -1 : 0;
  }

  /**
   * Follows the guesses in order, but for those that lie on a margin already. They go in pairs, so
   * that a spare thread can start on the second before the first is known not to cover it.
   */
  private void follow(List<Guess> guesses) {
    Iterator<Guess> left = guesses.iterator();
    while (true) {
      Seed first = nextSeed(left);
      if (first == null) {
        return;
      }
      Seed second = nextSeed(left);
      if (second == null) {
        keep(Propagation.from(context, first.point(), first.inwards()));
        return;
      }
      context
          .workers()
          .unless(
              () -> {
                keep(Propagation.from(context, first.point(), first.inwards()));
                return isKnown(second.guess().orbit()) || isKnown(second.point().orbit());
              },
              workers ->
                  Propagation.from(context.withWorkers(workers), second.point(), second.inwards()))
          .ifPresent(this::keep);
    }
  }

  private @Nullable Seed nextSeed(Iterator<Guess> guesses) {
    while (guesses.hasNext() && added < WorkLimits.MARGINS && !context.workers().cancelled()) {
      Guess guess = guesses.next();
      Seed seed = isKnown(guess.orbit()) ? null : solve(guess);
      if (seed != null && !isKnown(seed.point().orbit())) {
        return seed;
      }
    }
    return null;
  }

  private void keep(Branch branch) {
    DuplicateMargins duplicates = new DuplicateMargins(problem, radius);
    if (duplicates.isNew(branch, branches)) {
      branches.removeIf(other -> duplicates.supersedes(branch, other));
      branches.add(branch);
      fresh.add(branch);
      added++;
    }
  }

  private boolean isKnown(Orbit point) {
    return new Proximity(problem, point).onAny(branches);
  }

  private @Nullable Seed solve(Guess guess) {
    MarginProblem own = new MarginProblem(context.workspace(), Question.PROPAGATION);
    double[] u = new Seeds(own).adapt(guess.chart(), guess.u());
    Solution rough =
        guess.keepsSweep()
            ? own.corrector.pin(u, own.offset(), 0.3)
            : own.corrector.project(u, 0.3);
    if (rough == null || !context.range().holds(rough.at())) {
      return null;
    }
    int inwards = inwards(rough.at());
    Solution settled = own.corrector.settle(rough);
    if (settled != null && inwards != 0 && !settled.equals(rough)) {
      double[] atEnd = settled.u().clone();
      atEnd[own.offset()] = rough.at();
      settled = own.corrector.pin(atEnd, own.offset(), 0.3);
    }
    Solution seed = settled == null ? rough : settled;
    return own.discretisation.distanceFromShorter(seed.orbit()) < Walker.JUST_DOUBLED
        ? null
        : new Seed(guess, seed, inwards);
  }

  /**
   * Climbs from an orbit within the radius to a margin, and follows that if it is new.
   *
   * @param side 1 to climb up, −1 down
   * @param nudge how far to step aside first, off a saddle; relative to the radius
   * @return where the climb ended; empty if it failed on the way
   */
  public Optional<Solution> climbFrom(Solution orbit, int side, double nudge) {
    MarginProblem climb = new MarginProblem(problem.workspace, Question.CLIMB);
    double[] place = new double[climb.layout.axes()];
    for (int j = 0; j < place.length; j++) {
      place[j] =
          orbit.theta()[climb.thetaIndex(j)] / radius + nudge * Math.sin(1 + 2.4 * j * (j + 1));
    }
    double size = Domain.unit(context.parameters()).norm(place);
    double[] anchor = Vectors.times((1 - 1e-5 - Math.abs(nudge)) / Math.max(1, size), place);
    List<Limit> limits =
        List.of(
            new Limit(Ending.GOAL, node -> node.scalar(Scalars.PULL) - MarginProblem.LEAST_PULL),
            new Limit(Ending.START, node -> 1 - node.scalar(Scalars.PULL)));
    Solution from = orbit;
    // A climb that passes a fold may come back to the same realisation on a higher orbit.
    for (int leg = 0; leg < 4; leg++) {
      Solution start = new Seeds(climb).anchored(from, radius, anchor, side);
      if (start == null) {
        return Optional.empty();
      }
      Branch branch = new Walker(climb, limits, WorkLimits.CLIMB_STEPS).follow(start);
      if (branch.lastEnding() == Ending.VANISHES) {
        zeros.add(new SignalZeros.Zero(branch.last().at(), false));
      }
      if (branch.lastEnding() == Ending.GOAL) {
        follow(List.of(new Guess(branch.last(), branch.last().u(), true)));
      }
      if (branch.lastEnding() != Ending.START) {
        return Optional.of(branch.last()).filter(end -> branch.lastEnding().proper());
      }
      from = branch.last();
    }
    return Optional.of(from);
  }

  /** Climbs up and down from an orbit outside the envelope; whether that has changed it. */
  boolean cover(Solution escape) {
    int before = added;
    boolean vanishes = Vanishing.isFaint(escape, context);
    for (int side = 1; side >= -1; side -= 2) {
      vanishes |=
          climbFrom(escape, side, 0).filter(end -> Vanishing.isFaint(end, context)).isPresent();
    }
    if (vanishes) {
      zeros.add(new SignalZeros.Zero(escape.at(), true));
    }
    return added > before
        || (vanishes && new SignalZeros(zeros, branches, context).reaches(escape.at()));
  }

  /** The margins that were added since the last call. */
  public List<Branch> takeNew() {
    List<Branch> taken = List.copyOf(fresh);
    fresh.clear();
    return taken;
  }

  /** Where margins stop short. Two that stop at one point, from either side, leave nothing out. */
  public List<Unresolved> unresolved() {
    List<Unresolved> ends = new ArrayList<>();
    branches.forEach(
        branch ->
            ends.addAll(
                Unresolved.endsOf(Unresolved.Kind.MARGIN_STOPS, radius, branch, context.range())));
    List<Unresolved> unresolved = onsets.unresolved(problem.workspace);
    for (Unresolved end : ends) {
      if (ends.stream().filter(other -> meet(end, other)).count() % 2 == 1) {
        unresolved.add(end);
      }
    }
    unresolved.addAll(
        Unresolved.loneExplosions(Unresolved.Kind.MARGIN_STOPS, radius, branches, context.range()));
    if (added >= WorkLimits.MARGINS) {
      unresolved.add(new Unresolved(Unresolved.Kind.MARGIN_STOPS, radius, null, Ending.TOO_LONG));
    }
    return unresolved;
  }

  private boolean meet(Unresolved one, Unresolved other) {
    Solution first = Objects.requireNonNull(one.where());
    Solution second = Objects.requireNonNull(other.where());
    return first.equals(second)
        || (one.ending() == Ending.STALLED
            && other.ending() == Ending.STALLED
            && first.sweepSlope() * second.sweepSlope() < 0
                == first.scalar(Scalars.ETA) * second.scalar(Scalars.ETA) > 0
            && Math.abs(first.at() - second.at()) < 1e-5 * context.range().span()
            && problem.discretisation.distance(first.orbit(), second.orbit()) < 1e-3);
  }
}
