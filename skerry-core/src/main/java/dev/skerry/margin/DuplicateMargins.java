package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.response.Context;
import dev.skerry.response.Homoclinic;
import dev.skerry.response.Proximity;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a second passage along a margin from a new margin, and which of two passages to keep. */
public final class DuplicateMargins {
  private static final int SAMPLES = 8;

  private final MarginProblem problem;
  private final Context context;
  private final double radius;

  public DuplicateMargins(MarginProblem problem, double radius) {
    this.problem = problem;
    this.radius = radius;
    context = problem.context;
  }

  /** Whether a margin shows something that the known ones do not. */
  public boolean isNew(Branch branch, List<Branch> known) {
    return !branch.steps().isEmpty()
        && (!repeats(branch, known) || known.stream().anyMatch(other -> refines(branch, other)))
        && !isFailedPassage(branch, known);
  }

  /** A sharp turn can pass for a junction from one side only. Kept twice, a margin opens gaps. */
  public boolean supersedes(Branch branch, Branch other) {
    boolean joins = other.firstEnding() == Ending.BRANCH || other.lastEnding() == Ending.BRANCH;
    return isFailedPassage(other, List.of(branch))
        || refines(branch, other)
        || (joins && samples(other).allMatch(node -> liesOn(node, List.of(branch))));
  }

  /** Whether it is the other margin again, with a hairpin that the other has stepped over. */
  private boolean refines(Branch branch, Branch other) {
    return branch.firstEnding().proper()
        && branch.lastEnding().proper()
        && other.nodes().stream().allMatch(node -> liesOn(node, List.of(branch)));
  }

  private static Stream<Solution> samples(Branch branch) {
    List<Solution> nodes = branch.nodes();
    return IntStream.rangeClosed(1, 7).mapToObj(i -> nodes.get(i * nodes.size() / 8));
  }

  private boolean repeats(Branch branch, List<Branch> known) {
    List<Solution> strange = samples(branch).filter(node -> !liesOn(node, known)).toList();
    // Only one margin leaves the range at a point, whatever the error of a mesh makes of its
    // middle.
    boolean sameEnds = branch.ends(Ending.RANGE).filter(end -> liesOn(end, known)).count() == 2;
    // Or it may only have gone further towards the same homoclinic orbit.
    return (sameEnds && strange.size() < 4)
        || known.stream().anyMatch(other -> retraces(branch, other))
        || (strange.size() < 7
            && strange.stream().allMatch(node -> Homoclinic.lingers(problem.discretisation, node)));
  }

  private boolean liesOn(Solution node, List<Branch> margins) {
    return new Proximity(problem, node.orbit()).onAny(margins);
  }

  /**
   * Whether a margin stops short, and shows nothing that a whole one does not. In a canard or along
   * a ridge its orbits depend on the mesh, but its realisations and metrics agree.
   */
  boolean isFailedPassage(Branch branch, List<Branch> others) {
    return !isWhole(branch)
        && others.stream()
            .filter(DuplicateMargins::isWhole)
            .anyMatch(whole -> branch.nodes().stream().allMatch(node -> passes(whole, node)));
  }

  /**
   * Whether a whole margin has the ends and the course of another. Where the metric is nearly flat,
   * the error of a mesh moves the worst realisation, so that two passages share few points.
   */
  private boolean retraces(Branch branch, Branch other) {
    return branch
                .ends(Ending.RANGE)
                .filter(end -> other.ends(Ending.RANGE).anyMatch(own -> isSame(end, own)))
                .count()
            == 2
        && branch.nodes().stream().allMatch(node -> passes(other, node));
  }

  private boolean isSame(Solution end, Solution other) {
    return Math.abs(end.at() - other.at()) < 1e-6 * problem.sweepScale()
        && end.margin().index() == other.margin().index()
        && end.scalar(Scalars.ETA) * other.scalar(Scalars.ETA) > 0
        && problem.discretisation.distance(end.orbit(), other.orbit()) < 1e-3;
  }

  private static boolean isWhole(Branch branch) {
    return branch.firstEnding().proper() && branch.lastEnding().proper();
  }

  private boolean passes(Branch whole, Solution node) {
    for (Step<Solution> step : whole.steps()) {
      double[] before = null;
      boolean near =
          Math.abs(step.from().at() - node.at()) < (step.length() + 1e-2) * context.range().span();
      for (int k = 0; k <= SAMPLES && near; k++) {
        double[] here = offset(step, (double) k / SAMPLES, node);
        if (before != null && Vectors.distanceToSegment(before, here) < 1) {
          return true;
        }
        before = here;
      }
    }
    return false;
  }

  /** From a node to a point of a step, in units of what counts as the same. */
  private double[] offset(Step<Solution> step, double fraction, Solution node) {
    double[] offset = Branch.theta(step, fraction);
    for (int j = ParameterSpace.FIRST_UNCERTAIN; j < offset.length; j++) {
      offset[j] = (offset[j] - node.theta()[j]) / (0.03 * radius);
    }
    offset[0] = (offset[0] - node.at()) / (1e-3 * context.range().span());
    offset[1] =
        (Branch.metric(step).at(fraction) - node.metric()) / (2e-4 * context.typicalMetric());
    return offset;
  }
}
