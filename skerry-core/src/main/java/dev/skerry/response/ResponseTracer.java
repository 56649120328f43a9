package dev.skerry.response;

import dev.skerry.continuation.Step;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.curve.WorkLimits;
import dev.skerry.domain.Interval;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.BranchSwitching.Junction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the branches of one realisation: from any start, and on through every branch point. */
public final class ResponseTracer {

  /** A detached branch is left out if a disturbance grows by this much a period all along it. */
  public static final double HOPELESS_GROWTH = 2;

  /** Searches do not go on from an orbit near which a disturbance grows by this much a period. */
  public static final double WILD_GROWTH = 100;

  /**
   * Branches that meet at branch points.
   *
   * @param attached whether it was born at a period doubling or a branch point of a branch outside
   *     it
   */
  private record Family(List<Branch> members, boolean attached) {
    boolean detached() {
      // A lone branch between branch points hangs on branches that were known already.
      return !attached
          && (members.size() > 1 || members.get(0).closed())
          && members.stream().allMatch(t -> inner(t.firstEnding()) && inner(t.lastEnding()));
    }

    private static boolean inner(Ending ending) {
      return ending == Ending.CLOSED || ending == Ending.BRANCH;
    }

    Stream<Solution> nodes() {
      return members.stream().flatMap(branch -> branch.nodes().stream());
    }
  }

  private final Context context;
  private final ResponseProblem problem;
  private final double[] theta;
  private final Walker walker;
  private final List<Branch> known = new ArrayList<>();
  private final List<Family> kept = new ArrayList<>();
  private final IdentityHashMap<Branch, Integer> generations = new IdentityHashMap<>();
  private final List<Solution> leftOut = new ArrayList<>();
  private final List<Solution> unfollowed = new ArrayList<>();
  private final List<Solution> unswitched = new ArrayList<>();
  private final List<Solution> cascades = new ArrayList<>();
  private final BranchSwitching switching;
  private final Bifurcations bifurcations;
  private final Detachment detachment;
  private int mirrored;

  public ResponseTracer(Workspace workspace, double[] theta, boolean watchesStability) {
    context = workspace.context();
    this.theta = theta;
    problem = ResponseProblem.inSweep(workspace, theta, watchesStability);
    switching = new BranchSwitching(problem);
    bifurcations = new Bifurcations(problem);
    detachment = new Detachment(context);
    walker =
        new Walker(problem, Limit.within(context.surroundings()), WorkLimits.BRANCH_STEPS)
            .endingAt(Ending.BRANCH, switching::pitchforkIn)
            .endingOn(known, Ending.BRANCH);
  }

  /** With longer steps, for orbits that only serve as a test. */
  ResponseTracer roughly() {
    walker.roughly();
    return this;
  }

  ResponseProblem problem() {
    return problem;
  }

  /** Follows the branches that the model's own starts lie on. */
  public void addStarts() {
    for (Orbit start : context.starts().of(problem.workspace, theta)) {
      add(solve(start, 12), true);
    }
    kept.forEach(family -> detachment.addMain(family.members()));
  }

  /**
   * Follows the branch near a guess, if it is new. Beyond a potential barrier lie countless
   * branches that no motion can stay near; those that are strongly unstable throughout are left
   * out.
   *
   * @return whether the response has grown
   */
  public boolean addFind(Orbit guess) {
    return add(solve(guess, 20), false);
  }

  /** Follows the branch near an orbit that is joined to the known response, however unstable. */
  public boolean addJoined(Orbit guess) {
    return add(solve(guess, 12), true);
  }

  /** Follows the images of the branches, and of those images, under the equations' symmetries. */
  public void addTwins() {
    Set<Branch> images = Collections.newSetFromMap(new IdentityHashMap<>());
    while (mirrored < kept.size()) {
      for (Branch branch : kept.get(mirrored++).members()) {
        if (!images.contains(branch)) {
          Twins.of(problem.discretisation, branch).forEach(twin -> addTwin(twin, images));
        }
      }
    }
  }

  /**
   * A known branch that is the image of another has the same images, if the symmetry is exact. Only
   * the reference system tries those too.
   */
  private void addTwin(Orbit guess, Set<Branch> images) {
    Solution twin = solve(guess, 10);
    if (twin != null && !problem.watchesStability()) {
      Proximity place = new Proximity(problem, twin.orbit());
      Optional<Branch> host =
          known.stream().filter(branch -> place.onAny(List.of(branch))).findFirst();
      if (host.isPresent()) {
        images.add(host.get());
        return;
      }
    }
    add(twin, false);
  }

  private @Nullable Solution solve(Orbit guess, int mostIterations) {
    return known.size() < WorkLimits.BRANCHES && !context.workers().cancelled()
        ? problem.solveNear(guess, mostIterations)
        : null;
  }

  private boolean add(@Nullable Solution rough, boolean always) {
    if (rough == null
        || rough.oscillation() > Walker.UNBOUNDED
        || (isSpurious(rough) && !(always && isFaintCycle(rough)))
        || problem.discretisation.distanceFromShorter(rough.orbit()) < 3 * Walker.JUST_DOUBLED
        || (!always && isExploding(rough))
        || isKnown(rough)) {
      return false;
    }
    if (!always && rough.growth() > WILD_GROWTH) {
      leftOut.add(rough);
      return false;
    }
    problem.enter(rough);
    problem.discretisation.load(rough.u(), rough.theta());
    // Equations on a basis that is far too coarse have solutions that are no orbits.
    boolean real =
        always || (problem.discretisation.error() < 1e-3 && rough.growth() < HOPELESS_GROWTH);
    Solution start = problem.corrector.settle(rough);
    if (start == null && real) {
      unfollowed.add(rough);
    }
    if (start == null || isKnown(start) || !context.surroundings().holds(start.at())) {
      return false;
    }
    int failures = unswitched.size();
    Family family = grow(start);
    Solution calmest =
        family.nodes().min(Comparator.comparingDouble(Solution::growth)).orElseThrow();
    if (always || calmest.growth() < HOPELESS_GROWTH) {
      kept.add(family);
      return true;
    }
    leftOut.add(calmest);
    unswitched.subList(failures, unswitched.size()).clear();
    return false;
  }

  /**
   * Solutions of the equations that are no responses: equilibria and what is too near them, shorter
   * orbits travelled several times, and the neutral cycles about a centre.
   */
  private boolean isSpurious(Solution node) {
    if (!problem.discretisation.selfExcited()) {
      boolean besideRest = node.oscillation() > 1e-7 && node.oscillation() < 1.5 * Walker.RESTING;
      // Where a linear model loses stability, its mode of any size is an orbit.
      boolean neutral =
          Math.abs(node.sweepSlope()) < 1e-3 * problem.sweepScale()
              && context.starts().canRest()
              && problem.discretisation.states().isLinear();
      return neutral
          || (besideRest && context.starts().canRest())
          || problem.discretisation.retraces(node.orbit());
    }
    return node.oscillation() < 1.5 * Walker.RESTING
        || problem.discretisation.retraces(node.orbit())
        || (Math.abs(node.sweepSlope()) < 1e-8 * problem.sweepScale()
            && Math.abs(Bifurcations.foldTest(node)) < 1e-7);
  }

  /** Beside large relaxation cycles, those from a Hopf point can be as small as rest. */
  private boolean isFaintCycle(Solution node) {
    return problem.discretisation.selfExcited()
        && node.oscillation() > Walker.FAINT
        && node.oscillation() < 1.5 * Walker.RESTING;
  }

  /**
   * In a canard or near a homoclinic orbit, much that is no cycle solves the equations to within
   * the tolerance. A branch that passes there is found at some other point.
   */
  private boolean isExploding(Solution node) {
    return problem.discretisation.selfExcited()
        && Math.abs(node.sweepSlope()) < 1e-4 * problem.sweepScale();
  }

  private boolean isKnown(Solution node) {
    return new Proximity(problem, node.orbit()).onAny(known);
  }

  private Family grow(Solution start) {
    List<Branch> members = new ArrayList<>();
    int others = known.size();
    members.add(walker.followBothWays(start));
    known.add(members.get(0));
    boolean attached = false;
    for (int i = 0; i < members.size() && !context.workers().cancelled(); i++) {
      int generation =
          generations.getOrDefault(
              members.get(i), Integer.numberOfTrailingZeros(start.basis().laps()));
      for (Junction doubling :
          context.doublings() ? switching.doublingsOn(members.get(i)) : List.<Junction>of()) {
        if (generation < WorkLimits.DOUBLINGS) {
          leave(doubling, generation + 1, members);
        } else {
          cascades.add(doubling.point());
        }
      }
      for (Junction junction : switching.junctionsOn(members.get(i))) {
        if (problem.discretisation.retraces(junction.point().orbit())) {
          attached |= i == 0;
        } else {
          attached |=
              new Proximity(problem, junction.point().orbit()).onAny(known.subList(0, others));
          leave(junction, generation, members);
        }
      }
    }
    return new Family(members, attached);
  }

  /** Follows the new branches that leave a junction. */
  private void leave(Junction junction, int generation, List<Branch> members) {
    int converged = 0;
    for (double[] way : junction.ways()) {
      Solution first = switching.stepAside(junction.point(), way);
      converged += first == null ? 0 : 1;
      Branch branch =
          first != null && known.size() < WorkLimits.BRANCHES
              ? onwards(junction.point(), first)
              : null;
      if (branch != null) {
        generations.put(branch, generation);
        members.add(branch);
        known.add(branch);
      }
    }
    // Two of the four ways from a simple branch point only lead along the branch that is known.
    if (converged <= (junction.ways().size() == 4 ? 2 : 0)) {
      unswitched.add(junction.point());
    }
  }

  private boolean endsAt(Branch branch, Solution point) {
    return Stream.of(branch.first(), branch.last())
        .anyMatch(
            end ->
                Math.abs(end.at() - point.at()) < 1e-3 * problem.sweepScale()
                    && problem.discretisation.distance(end.orbit(), point.orbit()) < 0.05);
  }

  /** The branch from a branch point through a first point beside it, if it is new. */
  private @Nullable Branch onwards(Solution branchPoint, Solution first) {
    if (isSpurious(first)
        || isKnown(first)
        || !context.surroundings().holds(first.at())
        || runsIntoKnown(first)) {
      return null;
    }
    List<Step<Solution>> steps = new ArrayList<>(List.of(switching.firstStep(branchPoint, first)));
    Solution settled = problem.corrector.settle(first);
    Branch onwards = walker.follow(settled == null ? first : settled);
    if (onwards.steps().isEmpty() && onwards.lastEnding() == Ending.BRANCH) {
      return null;
    }
    steps.addAll(onwards.steps());
    Ending ending = onwards.closed() ? Ending.BRANCH : onwards.lastEnding();
    return new Branch(steps, first, Ending.BRANCH, ending);
  }

  /** Close to a branch point, the error of a mesh can disguise a known branch as a new one. */
  private boolean runsIntoKnown(Solution first) {
    Branch ahead =
        new Walker(problem, Limit.within(context.surroundings()), 3)
            .endingAt(Ending.BRANCH, switching::pitchforkIn)
            .follow(first);
    return ahead.lastEnding() == Ending.TOO_LONG && isKnown(ahead.last());
  }

  /** What has been found so far. */
  public Response response() {
    return response(branch -> branch, Family::detached);
  }

  /**
   * The same with a node at each bifurcation, where stability can change. Detached branches that
   * run out of the range count as isolas here.
   */
  Response marked() {
    return response(
        bifurcations::mark,
        family ->
            family.detached()
                || (!family.attached() && detachment.holdsFor(family.members().get(0))));
  }

  /** The bifurcations of the branches that have been marked. */
  List<BifurcationPoint> events() {
    return bifurcations.events();
  }

  private Response response(UnaryOperator<Branch> marking, Predicate<Family> isIsola) {
    Interval range = context.range();
    List<Branch> branches = new ArrayList<>();
    List<Branch> isolas = new ArrayList<>();
    List<Unresolved> unresolved = new ArrayList<>();
    for (Family family : kept) {
      List<Branch> members = family.members().stream().map(marking).toList();
      branches.addAll(members);
      if (members.stream()
              .flatMap(branch -> branch.nodes().stream())
              .anyMatch(node -> range.holds(node.at()))
          && isIsola.test(family)) {
        isolas.add(members.stream().filter(Branch::closed).findFirst().orElse(members.get(0)));
      }
    }
    branches.forEach(
        branch ->
            unresolved.addAll(Unresolved.endsOf(Unresolved.Kind.BRANCH_STOPS, 0, branch, range)));
    unresolved.addAll(Unresolved.loneExplosions(Unresolved.Kind.BRANCH_STOPS, 0, branches, range));
    Stream.concat(
            unfollowed.stream().filter(node -> !isKnown(node)),
            unswitched.stream()
                .filter(node -> branches.stream().noneMatch(branch -> endsAt(branch, node))))
        .filter(node -> range.holds(node.at()))
        .forEach(
            node -> unresolved.add(new Unresolved(Unresolved.Kind.BRANCH_NOT_FOLLOWED, 0, node)));
    if (known.size() >= WorkLimits.BRANCHES) {
      unresolved.add(new Unresolved(Unresolved.Kind.TOO_MANY_BRANCHES, 0, null));
    }
    return new Response(
        theta, branches, isolas, List.copyOf(leftOut), List.copyOf(cascades), unresolved);
  }
}
