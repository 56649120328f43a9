package dev.skerry.design;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.HopfCurve;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.Limit;
import dev.skerry.response.ReferenceResponse;
import dev.skerry.response.Walker;
import dev.skerry.response.Workspace;
import dev.skerry.start.SelfExcitedStarts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The curves of bifurcations in the plane of the swept parameter and the only uncertain coordinate.
 * They grow as the bifurcations of single response curves come in.
 */
public final class Loci {
  private static final int MOST_STEPS = 3000;
  private static final int MOST_DIVISIONS = 16;

  /**
   * In shares of the window: how far a line may stray from its curve, and a point that is on it.
   */
  private static final double SAG = 1e-4;

  private static final double ON_CURVE = 1e-3;

  /** How far to either side of a crossing its isolas are counted, as a share of the window. */
  private static final double ASIDE = 2e-3;

  /** What happens at a point. */
  public enum Event {
    /** Two folds meet. */
    CUSP,
    /** An isola is a single point. */
    BIRTH,
    /** An isola touches another branch. */
    MERGER,
    /** Two branches touch, and the number of isolas stays the same. */
    CROSSING
  }

  /** A solved point; {@code across} is the uncertain coordinate. */
  public record Vertex(double at, double across, double metric, double period) {
    static Vertex of(Solution node) {
      return new Vertex(
          node.at(), node.theta()[ParameterSpace.FIRST_UNCERTAIN], node.metric(), node.period());
    }
  }

  /** A curve, with why it ends. */
  public record Locus(BifurcationPoint.Kind kind, List<Vertex> points, Ending first, Ending last) {}

  /** A special point of a curve of folds. */
  public record Mark(Event event, Vertex point) {}

  private final Context context;
  private final Interval across;
  private final List<Locus> curves = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();

  /** For a window that is the context's range and one unit across. */
  public Loci(Context context, Interval across) {
    this.context = context;
    this.across = across;
  }

  public List<Locus> curves() {
    return curves;
  }

  public List<Mark> marks() {
    return marks;
  }

  /** Follows the new ones among the bifurcations of a response at this value of the coordinate. */
  public void addFrom(ReferenceResponse response, double value) {
    for (BifurcationPoint event : response.events()) {
      Solution point = event.point();
      Vertex seed = new Vertex(point.at(), value, point.metric(), point.period());
      if (event.kind() == BifurcationPoint.Kind.BRANCH
          || !context.range().holds(point.at())
          || context.workers().cancelled()
          || curves.stream()
              .anyMatch(curve -> curve.kind() == event.kind() && passes(curve, seed))) {
        continue;
      }
      Orbit orbit = Region.padded(point.orbit(), new double[] {0, 0, value});
      Locus locus =
          event.kind() == BifurcationPoint.Kind.HOPF
              ? ofHopf(orbit)
              : ofOrbits(event.kind(), orbit);
      curves.add(
          locus != null
              ? locus
              : new Locus(event.kind(), List.of(seed), Ending.STALLED, Ending.STALLED));
    }
  }

  private boolean passes(Locus curve, Vertex seed) {
    for (int i = 0; i < curve.points().size(); i++) {
      Vertex from = curve.points().get(Math.max(0, i - 1));
      Vertex to = curve.points().get(i);
      double[] chord = apart(from, to);
      double[] offset = apart(from, seed);
      double share =
          Math.max(
              0,
              Math.min(
                  1, Vectors.dot(offset, chord) / (Vectors.dot(chord, chord) + Double.MIN_NORMAL)));
      if (Domain.length(Vectors.plus(offset, -share, chord)) < ON_CURVE) {
        return true;
      }
    }
    return false;
  }

  /** The metric and the period count a little, to tell apart curves that cross or run together. */
  private double[] apart(Vertex from, Vertex to) {
    double size =
        Math.max(Math.abs(from.metric()), Math.abs(to.metric())) + 0.01 * context.typicalMetric();
    return new double[] {
      (to.at() - from.at()) / context.range().span(),
      to.across() - from.across(),
      0.02 * (to.metric() - from.metric()) / (size + Double.MIN_NORMAL),
      0.02 * Math.log(to.period() / from.period())
    };
  }

  private @Nullable Locus ofHopf(Orbit still) {
    if (!(context.starts() instanceof SelfExcitedStarts starts)) {
      return null;
    }
    Workspace workspace = context.workspace();
    double at = still.theta()[ParameterSpace.SWEEP];
    return starts.hopfPoints(still.theta()).stream()
        .filter(hopf -> Math.abs(hopf.at() - at) < ON_CURVE * context.range().span())
        .min(Comparator.comparingDouble(hopf -> Math.abs(hopf.at() - at)))
        .map(
            hopf ->
                HopfCurve.through(
                    starts.model(), hopf, context.range(), across, context.workers()::cancelled))
        .map(
            curve ->
                new Locus(
                    BifurcationPoint.Kind.HOPF,
                    curve.points().stream()
                        .map(hopf -> Vertex.of(starts.solution(workspace, hopf)))
                        .toList(),
                    curve.first(),
                    curve.last()))
        .orElse(null);
  }

  private @Nullable Locus ofOrbits(BifurcationPoint.Kind kind, Orbit seed) {
    boolean fold = kind == BifurcationPoint.Kind.FOLD;
    boolean torus = kind == BifurcationPoint.Kind.TORUS;
    LocusProblem problem =
        new LocusProblem(
            context,
            fold ? Condition.FOLD : new UnitCircle(context, torus),
            new double[3],
            List.of(new double[] {0, 0, 1}),
            2);
    Solution start = problem.solve(seed, seed.theta()[ParameterSpace.FIRST_UNCERTAIN]);
    if (start == null) {
      return null;
    }
    List<Limit> limits = new ArrayList<>(Limit.within(context.range()));
    limits.add(
        new Limit(Ending.RANGE, node -> node.scalar(LocusProblem.TRAVELLED) - across.from()));
    limits.add(new Limit(Ending.RANGE, node -> across.to() - node.scalar(LocusProblem.TRAVELLED)));
    if (torus) {
      // At a strong resonance the pair turns real, and the curve meets one of folds or doublings.
      limits.add(
          new Limit(
              Ending.BRANCH,
              node -> UnitCircle.critical(node.multipliers(), Double.NaN).discriminant()));
    }
    Branch branch = new Walker(problem, limits, MOST_STEPS).followBothWays(start);
    List<Vertex> points = new ArrayList<>(List.of(Vertex.of(branch.first())));
    for (Step<Solution> step : branch.steps()) {
      Solution from = step.from();
      for (Solution to : divided(problem, step)) {
        if (fold) {
          turns(problem, problem.locator.between(from, to))
              .forEach(turn -> points.add(Vertex.of(turn)));
        }
        points.add(Vertex.of(to));
        from = to;
      }
    }
    return new Locus(kind, points, branch.firstEnding(), branch.lastEnding());
  }

  /** Solved points after the start of a step, up to its end. */
  private List<Solution> divided(LocusProblem problem, Step<Solution> step) {
    double sag =
        Math.hypot(
            sag(Branch.sweep(step)) / context.range().span(),
            sag(Branch.scalar(step, LocusProblem.TRAVELLED)));
    int count = (int) Math.min(MOST_DIVISIONS, Math.ceil(Math.sqrt(sag / SAG)));
    return Stream.concat(
            IntStream.range(1, count)
                .mapToObj(k -> problem.locator.at(step, (double) k / count))
                .filter(Objects::nonNull),
            Stream.of(step.to()))
        .toList();
  }

  private static double sag(Cubic cubic) {
    return Math.max(Math.abs(cubic.c()), Math.abs(cubic.c() + 3 * cubic.d())) / 4;
  }

  /** A curve of folds turns across at a singular point of the response; at a cusp it also stops. */
  private List<Solution> turns(LocusProblem problem, Step<Solution> step) {
    double rise = Math.abs(LocusProblem.slope(step.from()) - LocusProblem.slope(step.to()));
    if (!Branch.changesSign(step, LocusProblem::slope) || rise < context.tolerance()) {
      return List.of();
    }
    Solution turn = problem.locator.zero(step, LocusProblem::slope);
    Linearised point = Linearised.inAllParameters(context.workspace(), turn.orbit());
    Vertex vertex = Vertex.of(turn);
    if (point != null
        && marks.stream()
            .noneMatch(mark -> Domain.length(apart(mark.point(), vertex)) < ON_CURVE / 100)) {
      double swing = Math.abs(step.from().sweepSlope()) + Math.abs(step.to().sweepSlope());
      classify(point, turn, Math.abs(turn.sweepSlope()) < 0.01 * swing)
          .ifPresent(event -> marks.add(new Mark(event, vertex)));
    }
    return List.of(turn);
  }

  private Optional<Event> classify(Linearised point, Solution turn, boolean stops) {
    int a = Linearised.A;
    int sweep = Linearised.SWEEP;
    double[][] hessian = point.defectHessian();
    double[] s = point.reduction.defect();
    if (stops) {
      // Where the folds of mirror-image branches end on a pitchfork, s is flat in both parameters.
      double slope = Math.hypot(s[sweep] * point.scales[sweep], s[sweep + 1]);
      double twist =
          point.scales[a]
              * Math.hypot(hessian[a][sweep] * point.scales[sweep], hessian[a][sweep + 1]);
      return Optional.of(Event.CUSP).filter(cusp -> slope > 1e-3 * twist);
    } else if (hessian[a][a] * hessian[sweep][sweep] > hessian[a][sweep] * hessian[a][sweep]) {
      return Optional.of(Event.BIRTH);
    }
    return Optional.of(
        isolasBeside(turn, 1) == isolasBeside(turn, -1) ? Event.CROSSING : Event.MERGER);
  }

  private int isolasBeside(Solution crossing, int side) {
    double[] theta = crossing.theta().clone();
    theta[ParameterSpace.FIRST_UNCERTAIN] += side * ASIDE;
    Singularity here = Singularity.near(context, crossing.orbit(), new double[] {0, 0, 1});
    Singularity beside = here == null ? null : here.movedTo(theta);
    return WorstCases.trace(
            context, theta, beside == null ? List.of(crossing.orbit()) : beside.guesses())
        .isolas()
        .size();
  }
}
