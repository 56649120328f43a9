package dev.skerry.margin;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Domain;
import dev.skerry.domain.Interval;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.Limit;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * The paper's first step: follows the worst case out from the reference system as the radius grows.
 * Where such a path passes a radius, it seeds the {@link Propagation} there. Peaks are followed far
 * beyond the domain, because a path that turns out there comes back on an isola.
 */
public final class Expansion {
  private static final int MOST_STEPS_FAR_OUT = 300;
  private static final int STATIONS = 14;
  private static final int MOST_PEAKS = 12;

  private record Start(Question question, Solution orbit, double radius) {}

  final Context context;
  final double reach;

  /** Where a parameter has changed by nine tenths, or well beyond the reach. */
  final double far;

  private final boolean exactFarOut;

  /**
   * For a study that must overlook nothing within the reach.
   *
   * @param exactFarOut whether results are read from paths beyond it too, as an admissible radius
   *     is
   */
  public Expansion(Context context, double reach, boolean exactFarOut) {
    this.exactFarOut = exactFarOut;
    this.context = context;
    this.reach = reach;
    far = Math.max(1.5 * reach, 0.9 / Domain.largestStretch(context.parameters()));
  }

  /** The paths from stations along reference branches out to the reach, and from their peaks. */
  public List<RadialPath> from(List<Branch> branches) {
    List<Start> starts = stations(branches, reach);
    Landmarks landmarks =
        new Landmarks(
            ResponseProblem.inSweep(
                context.workspace(), new double[context.parameters().size()], false));
    for (int side : new int[] {1, -1}) {
      branches.stream()
          .flatMap(branch -> landmarks.extrema(branch, side, Double.NEGATIVE_INFINITY).stream())
          // On the way into a homoclinic orbit, the extremes are ripples and no resonances.
          .filter(node -> node.period() < context.longPeriod())
          .sorted(Comparator.comparingDouble(node -> -node.oscillation()))
          .limit(MOST_PEAKS)
          .forEach(node -> starts.add(new Start(Question.PEAK, node, far)));
    }
    return follow(starts);
  }

  /** The paths from the stations, out to a radius beyond the reach. */
  public List<RadialPath> outTo(List<Branch> branches, double radius) {
    return follow(stations(branches, radius));
  }

  private static List<Start> stations(List<Branch> branches, double radius) {
    List<Start> starts = new ArrayList<>();
    for (Branch branch : branches) {
      List<Solution> nodes = branch.nodes();
      int last = nodes.size() - 1;
      int stations = Math.min(last, Math.max(Math.min(STATIONS, 2 + last / 5), last / 12));
      for (int i = 0; i <= stations; i++) {
        int index = i * last / Math.max(1, stations);
        // A branch point is no place to start from.
        index += i == 0 && last > 0 && branch.firstEnding() == Ending.BRANCH ? 1 : 0;
        index -= i == stations && last > 0 && branch.lastEnding() == Ending.BRANCH ? 1 : 0;
        starts.add(new Start(Question.EXPANSION, nodes.get(index), 1.001 * radius));
      }
    }
    return starts;
  }

  /** A seed that fails leaves no gap itself: the self-check shows whether a margin is missing. */
  private List<RadialPath> follow(List<Start> starts) {
    return context
        .workers()
        .map(
            "expansion",
            starts,
            start -> bothSides(start.question(), start.orbit(), start.radius()))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Those of the two paths out from an orbit of the reference system that can be started. */
  List<RadialPath> bothSides(Question question, Solution orbit, double radius) {
    return context
        .workers()
        .map(
            List.of(1, -1),
            side -> {
              MarginProblem problem = new MarginProblem(context.workspace(), question);
              Solution start =
                  context.workers().cancelled()
                      ? null
                      : new Seeds(problem).atCentre(orbit.orbit(), side);
              return Stream.ofNullable(start)
                  .map(
                      node ->
                          new RadialPath(
                              question, walker(problem, node, radius, List.of()).follow(node)))
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The path of the worst point of a margin; none if that is no point of a margin. */
  public List<RadialPath> through(Solution peak) {
    Interval range = context.range();
    boolean atEnd =
        Math.min(peak.at() - range.from(), range.to() - peak.at()) < 1e-7 * range.span();
    MarginProblem problem =
        new MarginProblem(context.workspace(), atEnd ? Question.EXPANSION : Question.PEAK);
    Solution start = peak.stationarity() == null ? null : new Seeds(problem).adopt(peak);
    return start == null
        ? List.of()
        : List.of(
            new RadialPath(
                problem.question,
                walker(problem, start, 1.01 * start.radius(), List.of()).followBothWays(start)));
  }

  Walker walker(MarginProblem problem, Solution start, double radius, List<Limit> others) {
    problem.loosenWhere(
        node ->
            problem.question == Question.CRITICAL || (!exactFarOut && node.radius() > 1.3 * reach));
    List<Limit> limits = new ArrayList<>(others);
    Interval range = context.range();
    boolean outer = !context.surroundings().holds(start.at());
    limits.addAll(Limit.around(outer ? range.farAround() : range.widened(0.6)));
    AtomicInteger stepsFarOut = new AtomicInteger();
    limits.add(new Limit(Ending.START, node -> node.radius() / radius));
    limits.add(new Limit(Ending.FAR, node -> 1 - node.radius() / radius));
    Walker walker = new Walker(problem, limits, WorkLimits.PATH_STEPS).boldly();
    return (problem.question.stationaryInSweep() ? walker.roughly() : walker)
        .endingAt(
            Ending.FAR,
            step ->
                step.to().radius() > reach
                        && (stepsFarOut.incrementAndGet() > MOST_STEPS_FAR_OUT
                            || (step.to().radius() > 1.5 * reach && step.to().outgrows(start)))
                    ? step.to()
                    : null);
  }
}
