package dev.skerry.response;

import dev.skerry.continuation.Corrector;
import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Orbit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the branches of one realisation: from any start, and on through every branch point. */
public final class ResponseTracer {
  private static final int MOST_STEPS = 6000;
  private static final int MOST_BRANCHES = 60;
  private static final double FIRST_STEP_ASIDE = 0.02;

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
  private final List<Solution> outcasts = new ArrayList<>();
  private int ignored;
  private int mirrored;

  public ResponseTracer(Workspace workspace, double[] theta, boolean watchesStability) {
    context = workspace.context();
    this.theta = theta;
    problem = ResponseProblem.inSweep(workspace, theta, watchesStability);
    walker =
        new Walker(problem, Limit.within(context.surroundings()), MOST_STEPS)
            .endingAt(Ending.BRANCH, this::pitchforkIn)
            .endingOn(known);
  }

  ResponseProblem problem() {
    return problem;
  }

  /** How many families of branches were found and left out, as {@link #addFind} describes. */
  public int ignored() {
    return ignored;
  }

  /** The least unstable orbit of each family that was followed and left out. */
  public List<Solution> outcasts() {
    return outcasts;
  }

  /** Follows the branches that the model's own starts lie on. */
  public void addStarts() {
    for (Orbit start : context.starts().of(problem.workspace, theta)) {
      add(start, 12, true);
    }
  }

  /**
   * Follows the branch near a guess, if it is new. Beyond a potential barrier lie countless
   * branches that no motion can stay near; those that are strongly unstable throughout are left
   * out.
   *
   * @return whether the response has grown
   */
  public boolean addFind(Orbit guess) {
    return add(guess, 20, false);
  }

  /** Follows the branch near an orbit that is joined to the known response, however unstable. */
  public boolean addJoined(Orbit guess) {
    return add(guess, 12, true);
  }

  /** Tries guesses of many sizes and shapes, spread over the range. */
  public void searchSpread(int count, long seed) {
    List<Solution> nodes = response().nodesWithin(context.range());
    if (nodes.isEmpty()) {
      return;
    }
    SplittableRandom random = new SplittableRandom(seed);
    Solution widest = Collections.max(nodes, Comparator.comparingDouble(Solution::oscillation));
    for (int i = 0; i < count; i++) {
      Solution model = i % 4 == 0 ? widest : nodes.get(random.nextInt(nodes.size()));
      double[] there = model.theta().clone();
      if (i % 2 == 1) {
        double share = (i - 1 + 2 * random.nextDouble()) / Math.max(count, i + 1);
        there[ParameterSpace.SWEEP] = context.range().from() + share * context.range().span();
      }
      addFind(
          problem.discretisation.spreadStart(new Orbit(model.basis(), model.u(), there), random));
    }
  }

  /**
   * Follows the images of the branches under the symmetries of the equations. An isola that breaks
   * a symmetry has a twin, which a random search is no likelier to find for that.
   */
  public void addTwins() {
    while (mirrored < kept.size()) {
      for (Branch branch : kept.get(mirrored++).members()) {
        List<Solution> models = new ArrayList<>(Twins.typical(branch));
        if (problem.watchesStability()) {
          // Other realisations start from the branches that this finds in the reference system.
          models.addAll(Twins.mostLopsided(problem.discretisation, branch));
        }
        for (Solution node : models) {
          problem.discretisation.twins(node.orbit()).forEach(twin -> add(twin, 10, false));
        }
      }
    }
  }

  private boolean add(Orbit guess, int mostIterations, boolean always) {
    Solution rough = known.size() < MOST_BRANCHES ? problem.solveNear(guess, mostIterations) : null;
    if (rough == null
        || rough.oscillation() > Walker.UNBOUNDED
        || isSpurious(rough)
        || problem.discretisation.distanceFromShorter(rough.orbit()) < 3 * Walker.JUST_DOUBLED
        || (!always && isExploding(rough))
        || isKnown(rough)) {
      return false;
    }
    if (!always && rough.growth() > WILD_GROWTH) {
      ignored++;
      return false;
    }
    Solution start = problem.corrector.settle(rough);
    if (start == null || isKnown(start) || !context.surroundings().holds(start.at())) {
      return false;
    }
    Family family = grow(start);
    Solution calmest =
        family.nodes().min(Comparator.comparingDouble(Solution::growth)).orElseThrow();
    if (always || calmest.growth() < HOPELESS_GROWTH) {
      kept.add(family);
      return true;
    }
    outcasts.add(calmest);
    ignored++;
    return false;
  }

  /**
   * Solutions of the equations that are no responses: equilibria and what is too near them, shorter
   * orbits travelled several times, and the neutral cycles about a centre.
   */
  private boolean isSpurious(Solution node) {
    if (!problem.discretisation.selfExcited()) {
      boolean besideRest = node.oscillation() > 1e-7 && node.oscillation() < 1.5 * Walker.RESTING;
      return (besideRest && context.starts().canRest())
          || problem.discretisation.retraces(node.orbit());
    }
    return node.oscillation() < 1.5 * Walker.RESTING
        || problem.discretisation.retraces(node.orbit())
        || (Math.abs(node.sweepSlope()) < 1e-8 * problem.sweepScale()
            && Math.abs(Bifurcations.foldTest(node)) < 1e-7);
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
    for (int i = 0; i < members.size(); i++) {
      addDoublings(members.get(i), members);
      for (Solution branchPoint : branchPointsOf(members.get(i))) {
        if (problem.discretisation.retraces(branchPoint.orbit())) {
          attached |= i == 0;
          continue;
        }
        attached |= new Proximity(problem, branchPoint.orbit()).onAny(known.subList(0, others));
        double[] across = problem.across(branchPoint);
        if (across == null) {
          continue;
        }
        for (double[] axis : List.of(across, branchPoint.tangent())) {
          for (int side = 1; side >= -1 && known.size() < MOST_BRANCHES; side -= 2) {
            Branch branch = leave(branchPoint, Vectors.times(side, axis));
            if (branch != null) {
              members.add(branch);
              known.add(branch);
            }
          }
        }
      }
    }
    return new Family(members, attached);
  }

  private void addDoublings(Branch parent, List<Branch> members) {
    int generation = generations.getOrDefault(parent, 0) + 1;
    if (!context.doublings() || generation > Doublings.MOST_GENERATIONS) {
      return;
    }
    for (Solution root : Doublings.rootsOn(problem, parent)) {
      Branch branch = known.size() < MOST_BRANCHES ? leave(root, root.tangent()) : null;
      if (branch != null) {
        generations.put(branch, generation);
        members.add(branch);
        known.add(branch);
      }
    }
  }

  private List<Solution> branchPointsOf(Branch branch) {
    List<Solution> points = new ArrayList<>();
    for (Step<Solution> step : branch.steps()) {
      if (step.branchPoint() != null) {
        points.add(Bifurcations.branchPoint(problem, step.branchPoint()));
      }
    }
    if (branch.firstEnding() == Ending.BRANCH) {
      points.add(branch.first());
    }
    if (branch.lastEnding() == Ending.BRANCH) {
      points.add(branch.last());
    }
    return points;
  }

  /** The branch that leaves a branch point in about this direction, if it is new. */
  private @Nullable Branch leave(Solution branchPoint, double[] direction) {
    Solution first = null;
    for (double h = FIRST_STEP_ASIDE; first == null && h > 1e-3; h /= 3) {
      problem.enter(branchPoint);
      double[] guess = Vectors.plus(branchPoint.u(), h, direction);
      first = problem.corrector.correct(guess, direction, 10 * h, Corrector.TIGHT);
    }
    if (first == null
        || isSpurious(first)
        || isKnown(first)
        || !context.surroundings().holds(first.at())) {
      return null;
    }
    if (runsIntoKnown(first)) {
      return null;
    }
    // The tangent at the branch point is that of the parabola through the first point.
    problem.enter(first);
    double[] chord = Vectors.plus(first.u(), -1, branchPoint.u());
    double length = Vectors.norm(chord, problem.corrector.weights(first.u()));
    double[] tangent = Vectors.plus(Vectors.times(2 / length, chord), -1, first.tangent());
    double slope = 2 * (first.metric() - branchPoint.metric()) / length - first.metricSlope();
    Solution root = branchPoint.heading(tangent, first.orientation(), slope);
    List<Step<Solution>> steps = new ArrayList<>();
    steps.add(problem.locator.between(root, first));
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
            .endingAt(Ending.BRANCH, this::pitchforkIn)
            .follow(first);
    return ahead.lastEnding() == Ending.TOO_LONG && isKnown(ahead.last());
  }

  /**
   * A branch that turns back at a branch point is the side branch of a pitchfork. It ends there,
   * since its other half may be only a shift in time of the first.
   */
  private @Nullable Solution pitchforkIn(Step<Solution> step) {
    Step<Solution> bracket = step.branchPoint();
    if (bracket == null) {
      return null;
    }
    Cubic sweep = Branch.sweep(bracket);
    double start = sweep.slope(0);
    double end = sweep.slope(1);
    return Math.abs(start + end) < 3 * Math.abs(start - end)
        ? Bifurcations.branchPoint(problem, bracket)
        : null;
  }

  /** What has been found so far. */
  public Response response() {
    List<Branch> branches = new ArrayList<>();
    List<Branch> isolas = new ArrayList<>();
    for (Family family : kept) {
      branches.addAll(family.members());
      if (family.detached() && family.nodes().anyMatch(node -> context.range().holds(node.at()))) {
        List<Branch> members = family.members();
        isolas.add(members.stream().filter(Branch::closed).findFirst().orElse(members.get(0)));
      }
    }
    return new Response(theta, branches, isolas, known.size() >= MOST_BRANCHES);
  }
}
