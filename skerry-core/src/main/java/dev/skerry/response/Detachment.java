package dev.skerry.response;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a detached branch that runs out of the range from a piece of a main branch, which may leave
 * the range and come back. It follows the branch far beyond the range, to see what it joins.
 */
public final class Detachment {
  private static final int MOST_STEPS = 150;

  private final Context context;
  private final List<Solution> onMain = new ArrayList<>();
  private final IdentityHashMap<Branch, Boolean> verdicts = new IdentityHashMap<>();

  Detachment(Context context) {
    this.context = context;
  }

  /** Takes note of branches that grow out of the model's own starts. */
  void addMain(List<Branch> branches) {
    for (Branch branch : branches) {
      onMain.add(branch.seed());
      verdicts.put(branch, false);
    }
  }

  /**
   * True for only one piece of a detached branch. Simulations start cycles anywhere, so none is.
   */
  boolean holdsFor(Branch branch) {
    return !context.starts().discretisation().selfExcited()
        && branch.firstEnding() == Ending.RANGE
        && branch.lastEnding() == Ending.RANGE
        && verdicts.computeIfAbsent(branch, this::joinsNothing);
  }

  private boolean joinsNothing(Branch branch) {
    ResponseProblem problem = farProblem(context, branch.seed().theta());
    List<Branch> whole = new ArrayList<>(List.of(branch));
    for (Solution end : List.of(branch.first(), branch.last())) {
      Stream.ofNullable(beyond(context, problem, end, List.of())).forEach(whole::add);
    }
    boolean apart =
        !onMain.isEmpty()
            && whole.size() == 3
            && whole.stream()
                .noneMatch(part -> part.lastEnding() == Ending.REST || !part.lastEnding().proper())
            && whole.stream()
                .skip(1)
                .flatMap(part -> part.steps().stream())
                .noneMatch(step -> step.branchPoint() != null)
            && onMain.stream().noneMatch(node -> new Proximity(problem, node.orbit()).onAny(whole));
    if (apart) {
      onMain.add(branch.seed());
    }
    return apart;
  }

  /** The response problem, at a loose tolerance, for far beyond the range. */
  public static ResponseProblem farProblem(Context context, double[] theta) {
    return ResponseProblem.inSweep(
        context.rough().withRange(context.range().farAround()).workspace(), theta, false);
  }

  /** The curve that goes on from where a branch was left; null if it cannot be started. */
  public static @Nullable Branch beyond(
      Context context, ResponseProblem far, Solution exit, List<Limit> others) {
    Solution start = far.solveNearby(exit.orbit());
    if (start == null) {
      return null;
    }
    List<Limit> limits = new ArrayList<>(Limit.around(context.range().farAround()));
    limits.addAll(others);
    return new Walker(far, limits, MOST_STEPS)
        .roughly()
        .endingAt(Ending.FAR, step -> step.to().outgrows(start) ? step.to() : null)
        .follow(
            start.sweepSlope() * (exit.at() - context.range().from()) > 0
                ? start
                : start.reversed());
  }
}
