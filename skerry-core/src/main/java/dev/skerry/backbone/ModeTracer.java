package dev.skerry.backbone;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Solution;
import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Interval;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.Proximity;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Starts;
import dev.skerry.response.Traits;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import dev.skerry.work.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the backbone of one mode from where it is linear, through its internal resonances. */
final class ModeTracer {
  /** The share of the way to the first level at which a backbone starts, if it is linear there. */
  private static final double START = 1e-3;

  private static final int MOST_LEAPS = 12;

  /** The factor in amplitude across which a broken backbone is taken up again. */
  private static final double LEAP = 1.6;

  private record ModeStarts(Discretisation discretisation) implements Starts {
    @Override
    public boolean canRest() {
      return true;
    }

    @Override
    public List<Orbit> of(Workspace workspace, double[] theta) {
      return List.of();
    }
  }

  /** Its range is that of the backbone, and its typical metric the linear frequency. */
  final Context context;

  final ResponseProblem problem;
  final List<Branch> branches = new ArrayList<>();

  private final Solution start;
  private final double goal;

  private ModeTracer(Context context, ResponseProblem problem, Solution start, double goal) {
    this.context = context;
    this.problem = problem;
    this.start = start;
    this.goal = goal;
  }

  /** Empty if no oscillation near the linear mode is found. */
  static Optional<ModeTracer> of(
      FreeModel model, LinearMode mode, Backbones.Request request, Workers workers) {
    double resting = model.resting();
    double nearest =
        request.at().stream()
            .mapToDouble(at -> (at - resting) / (request.upTo() - resting) / 2)
            .reduce(START, Math::min);
    double amplitude = model.amplitude(mode, resting + nearest * (request.upTo() - resting));
    ModeTracer found = null;
    for (int attempt = 0; attempt < 4 && amplitude > 0; attempt++, amplitude /= 8) {
      Orbit guess = model.oscillation(mode, amplitude);
      double level = model.metric(guess);
      Discretisation scaled =
          model.discretisation.scaledTo(model.oscillation(mode, 10 * amplitude));
      Interval range =
          new Interval(Math.min(level, request.upTo()), Math.max(level, request.upTo()));
      Context context =
          new Context(
              new ModeStarts(new AtAmplitude(scaled, model.measure, model.held)),
              Metric.Kind.MAX,
              range,
              false,
              request.tolerance(),
              request.radii().isEmpty() ? 1 : request.radii().get(request.radii().size() - 1),
              new Traits(mode.frequency(), Double.POSITIVE_INFINITY, Set.of()),
              workers);
      // The amplitude has a corner where another hump becomes the highest, so it must not steer.
      ResponseProblem problem =
          ResponseProblem.inSweep(
              context.withRange(range.widened(50)).workspace(),
              new double[guess.theta().length],
              false);
      Solution start = problem.solveHolding(AtAmplitude.extended(guess, level), level);
      double detuning =
          start == null ? Double.NaN : Math.abs(start.metric() / mode.frequency() - 1);
      if (start != null && detuning < 0.4) {
        found = new ModeTracer(context, problem, start, request.upTo());
      }
      if (detuning < 1e-3) {
        break;
      }
    }
    return Optional.ofNullable(found);
  }

  /** The share of the way from the start to the goal. */
  private double progress(Solution node) {
    return (node.at() - start.at()) / (goal - start.at());
  }

  /** A resonance can lead a backbone away along a tongue, and leave the rest as another branch. */
  void trace() {
    branches.add(
        walker().follow(start.sweepSlope() * (goal - start.at()) > 0 ? start : start.reversed()));
    while (branches.size() <= MOST_LEAPS && !context.workers().cancelled()) {
      Optional<Solution> beyond = leap(branches.get(branches.size() - 1));
      if (beyond.isEmpty()) {
        return;
      }
      branches.add(Walker.followBothWays(problem.context, beyond.get(), unused -> walker()));
    }
  }

  boolean ends(Ending reason) {
    return branches.stream()
        .anyMatch(branch -> branch.firstEnding() == reason || branch.lastEnding() == reason);
  }

  Solution furthest() {
    return branches.stream()
        .flatMap(branch -> branch.nodes().stream())
        .max(Comparator.comparingDouble(this::progress))
        .orElse(start);
  }

  /** A tongue may end on another mode, travelled several times, and then comes back on itself. */
  private Walker walker() {
    ResponseProblem own =
        ResponseProblem.inSweep(problem.context.workspace(), start.theta(), false);
    List<Step<Solution>> passed = new ArrayList<>();
    return new Walker(
            own,
            List.of(
                new Limit(Ending.GOAL, node -> 1 - progress(node)),
                new Limit(Ending.HOMOCLINIC, this::beforeSeparatrix),
                new Limit(Ending.REST, node -> node.oscillation() - start.oscillation() / 2)),
            WorkLimits.BRANCH_STEPS)
        .endingAt(
            Ending.BRANCH,
            step -> {
              Proximity end = new Proximity(own, step.to().orbit());
              boolean again =
                  end.onAny(branches)
                      || (!passed.isEmpty()
                          && end.onAny(
                              List.of(new Branch(passed, start, Ending.START, Ending.START))));
              passed.add(step);
              return again ? step.to() : null;
            });
  }

  /** Positive unless the frequency is low, and falls on while the amplitude stands still. */
  private double beforeSeparatrix(Solution node) {
    double growth = Math.abs(node.sweepSlope() / (node.at() - start.at()));
    return Math.max(
        node.metric() / start.metric() - 0.5,
        growth - 1e-3 * Math.abs(node.metricSlope()) / node.metric());
  }

  /** A motion like one of the branch, but larger, that lies on no known branch. */
  private Optional<Solution> leap(Branch branch) {
    Map<Integer, Solution> bySize = new TreeMap<>();
    for (Solution node : branch.nodes()) {
      if (progress(node) > 0.03 && progress(node) < 0.9) {
        bySize.putIfAbsent((int) Math.floor(Math.log(progress(node)) / Math.log(LEAP) * 2), node);
      }
    }
    return bySize.values().stream()
        .flatMap(node -> Stream.ofNullable(magnified(node)))
        .filter(
            node -> problem.discretisation.distanceFromShorter(node.orbit()) > 0.2 && isNew(node))
        .findFirst();
  }

  /** The branches are solved at its amplitude, since their cubics cut the corner of a joint. */
  private boolean isNew(Solution node) {
    return new Landmarks(problem)
            .at(branches, node.at()).stream()
                .noneMatch(
                    known -> problem.discretisation.distance(known.orbit(), node.orbit()) < 0.02)
        && !new Proximity(problem, node.orbit()).onAny(branches);
  }

  /** Solved from the tangent's guess, which knows nothing of a narrow resonance on the way. */
  private @Nullable Solution magnified(Solution node) {
    double level = start.at() + (goal - start.at()) * Math.min(LEAP * progress(node), 0.999);
    double[] guess =
        Vectors.plus(node.u(), (level - node.at()) / node.sweepSlope(), node.tangent());
    problem.enter(node);
    return problem.corrector.settle(problem.corrector.pin(guess, problem.offset(), 20));
  }
}
