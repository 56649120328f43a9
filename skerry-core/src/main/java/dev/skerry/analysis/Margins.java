package dev.skerry.analysis;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The margins at one radius, which grow as seeds come in. */
final class Margins {
  private static final int MOST_STEPS = 12_000;
  private static final int MOST_MARGINS = 200;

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

  private final Setting setting;
  private final double radius;
  private final MarginProblem problem;
  private final List<Track> tracks = new ArrayList<>();
  private final List<Solution> witnesses = new ArrayList<>();
  private final Onsets onsets;
  private boolean vanishes;
  private int raysUsed;
  private int searchedForFolds;

  Margins(Setting setting, double radius) {
    this.setting = setting;
    this.radius = radius;
    problem = new MarginProblem(setting.workspace(), Question.PROPAGATION);
    onsets = new Onsets(setting, radius);
  }

  Onsets onsets() {
    return onsets;
  }

  double radius() {
    return radius;
  }

  MarginProblem problem() {
    return problem;
  }

  /** The margins themselves, not a copy. */
  List<Track> tracks() {
    return tracks;
  }

  /** The orbits within this radius that the rays have passed through. */
  List<Solution> witnesses() {
    return witnesses;
  }

  Envelope envelope() {
    return new Envelope(setting, List.copyOf(tracks), onsets, vanishes);
  }

  @Nullable Solution peak() {
    return onsets.peak(problem.workspace, new Landmarks(problem).peak(tracks));
  }

  /** Seeds from wherever a ray that is new to this list passes the radius. */
  void grow(List<Rays.Ray> rays) {
    Interval range = setting.range();
    List<Guess> guesses = new ArrayList<>();
    for (Rays.Ray ray : rays.subList(raysUsed, rays.size())) {
      for (Step<Solution> step : ray.track().steps()) {
        for (double fraction : Track.scalar(step, Scalars.RADIUS).crossings(radius)) {
          double[] u = step.point(fraction);
          u[step.from().basis().size() + Scalars.RADIUS] = radius;
          guesses.add(new Guess(step.from(), u, ray.question() == Question.EXPANSION));
        }
      }
      vanishes |=
          ray.track().lastEnding() == Ending.VANISHES && ray.track().last().radius() <= radius;
      vanishes |= ray.track().first().margin().signalSize() <= 1e-13 * setting.typicalMetric();
      for (Solution node : ray.track().nodes()) {
        if (node.radius() <= radius && range.holds(node.at())) {
          witnesses.add(node);
        }
      }
    }
    raysUsed = rays.size();
    guesses.removeIf(guess -> !range.holds(guess.at()));
    guesses.sort(Comparator.comparing(guess -> inwards(guess.at()) == 0));
    follow(guesses);
  }

  /** The sign of the way into the range from one of its ends; zero elsewhere. */
  private int inwards(double at) {
    Interval range = setting.range();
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
        keep(propagate(setting, first));
        return;
      }
      setting
          .workers()
          .unless(
              () -> {
                keep(propagate(setting, first));
                return isKnown(second.guess().orbit()) || isKnown(second.point().orbit());
              },
              workers -> propagate(setting.withWorkers(workers), second))
          .ifPresent(this::keep);
    }
  }

  private @Nullable Seed nextSeed(Iterator<Guess> guesses) {
    while (guesses.hasNext() && tracks.size() < MOST_MARGINS) {
      Guess guess = guesses.next();
      Seed seed = isKnown(guess.orbit()) ? null : solve(guess);
      if (seed != null && !isKnown(seed.point().orbit())) {
        return seed;
      }
    }
    return null;
  }

  private void keep(Track track) {
    if (!track.steps().isEmpty()
        && (!repeats(track) || tracks.stream().anyMatch(other -> refines(track, other)))
        && !Shadows.isOne(track, tracks, setting, radius)) {
      if (tracks.removeIf(other -> supersedes(track, other))) {
        searchedForFolds = 0;
      }
      tracks.add(track);
    }
  }

  private boolean isKnown(Orbit point) {
    return new Proximity(problem, point).onAny(tracks);
  }

  /** A sharp turn can pass for a junction from one side only. Kept twice, a margin opens gaps. */
  private boolean supersedes(Track track, Track other) {
    boolean joins = other.firstEnding() == Ending.BRANCH || other.lastEnding() == Ending.BRANCH;
    return Shadows.isOne(other, List.of(track), setting, radius)
        || refines(track, other)
        || (joins
            && samples(other)
                .allMatch(node -> new Proximity(problem, node.orbit()).onAny(List.of(track))));
  }

  /** Whether it is the other margin again, with a hairpin that the other has stepped over. */
  private boolean refines(Track track, Track other) {
    return track.firstEnding().proper()
        && track.lastEnding().proper()
        && other.nodes().stream()
            .allMatch(node -> new Proximity(problem, node.orbit()).onAny(List.of(track)));
  }

  private static Stream<Solution> samples(Track track) {
    List<Solution> nodes = track.nodes();
    return IntStream.rangeClosed(1, 7).mapToObj(i -> nodes.get(i * nodes.size() / 8));
  }

  private boolean repeats(Track track) {
    List<Solution> strange = samples(track).filter(node -> !isKnown(node.orbit())).toList();
    // It may only have gone further towards the same homoclinic orbit.
    return strange.size() < 7
        && strange.stream().allMatch(node -> Dwelling.lingers(problem.discretisation, node));
  }

  private @Nullable Seed solve(Guess guess) {
    MarginProblem own = new MarginProblem(setting.workspace(), Question.PROPAGATION);
    double[] u = new Seeds(own).adapt(guess.chart(), guess.u());
    Solution rough =
        guess.keepsSweep()
            ? own.corrector.pin(u, own.offset(), 0.3)
            : own.corrector.project(u, 0.3);
    if (rough == null || !setting.range().holds(rough.at())) {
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

  /** The paper's propagation step. */
  private static Track propagate(Setting setting, Seed start) {
    MarginProblem own = new MarginProblem(setting.workspace(), Question.PROPAGATION);
    Solution seed = start.point();
    int inwards = start.inwards();
    Walker walker =
        new Walker(own, Limit.within(setting.range()), MOST_STEPS)
            .endingAt(Ending.BRANCH, new Leaps(own)::reflectionIn);
    Track track;
    if (inwards == 0) {
      track = walker.followBothWays(seed);
    } else {
      Track onwards = walker.follow(seed.sweepSlope() * inwards > 0 ? seed : seed.reversed());
      track = new Track(onwards.steps(), seed, Ending.RANGE, onwards.lastEnding());
    }
    return new Landmarks(own).withTurns(track);
  }

  /**
   * Climbs from an orbit within the radius to a margin, and follows that if it is new.
   *
   * @param side 1 to climb up, −1 down
   * @param nudge how far to step aside first, off a saddle; relative to the radius
   */
  void climbFrom(Solution orbit, int side, double nudge) {
    MarginProblem climb = new MarginProblem(problem.workspace, Question.CLIMB);
    double[] place = new double[climb.layout.axes()];
    for (int j = 0; j < place.length; j++) {
      place[j] =
          orbit.theta()[climb.thetaIndex(j)] / radius + nudge * Math.sin(1 + 2.4 * j * (j + 1));
    }
    double size = Domain.norm(setting.parameters(), place);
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
        return;
      }
      Track track = new Walker(climb, limits, 400).follow(start);
      vanishes |= track.lastEnding() == Ending.VANISHES;
      if (track.lastEnding() == Ending.GOAL) {
        follow(List.of(new Guess(track.last(), track.last().u(), true)));
      }
      if (track.lastEnding() != Ending.START) {
        return;
      }
      from = track.last();
    }
  }

  /** Climbs up and down from an orbit outside the envelope; whether that found a new margin. */
  boolean cover(Solution escape) {
    int before = tracks.size();
    climbFrom(escape, 1, 0);
    climbFrom(escape, -1, 0);
    return tracks.size() > before;
  }

  /** The folds on the margins that were added since the last call. */
  List<Solution> newFolds() {
    List<Solution> folds = new ArrayList<>();
    tracks.stream()
        .skip(searchedForFolds)
        .forEach(track -> folds.addAll(Rays.foldsOn(problem, track)));
    searchedForFolds = tracks.size();
    return folds;
  }

  /** Where margins stop short. Two that stop at one point, from either side, leave nothing out. */
  List<Fault> faults() {
    List<Fault> ends = new ArrayList<>();
    tracks.forEach(track -> Fault.addEnds(Fault.Part.MARGIN, radius, track, setting.range(), ends));
    List<Fault> faults = onsets.faults(problem.workspace);
    for (Fault end : ends) {
      if (ends.stream().filter(other -> meet(end, other)).count() % 2 == 1) {
        faults.add(end);
      }
    }
    if (tracks.size() >= MOST_MARGINS) {
      faults.add(new Fault(Fault.Part.MARGIN, radius, null, Ending.TOO_LONG));
    }
    return faults;
  }

  private boolean meet(Fault one, Fault other) {
    Solution first = Objects.requireNonNull(one.where());
    Solution second = Objects.requireNonNull(other.where());
    return first.equals(second)
        || (one.ending() == Ending.STALLED
            && other.ending() == Ending.STALLED
            && first.sweepSlope() * second.sweepSlope() < 0
                == first.scalar(Scalars.ETA) * second.scalar(Scalars.ETA) > 0
            && Math.abs(first.at() - second.at()) < 1e-5 * setting.range().span()
            && problem.discretisation.distance(first.orbit(), second.orbit()) < 1e-3);
  }
}
