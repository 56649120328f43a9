package dev.skerry.search;

import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Margins;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Response;
import dev.skerry.response.ResponseProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.jspecify.annotations.Nullable;

/**
 * Realisations in which a branch of the reference system may lose its symmetry, or double its
 * period. Such a tongue of instability opens where a multiplier of the reference curve comes near
 * +1 or −1 and turns away again. The realisations that open it need not be those that govern the
 * margins, so they are looked for here.
 */
final class Tongues implements Search {
  private static final int MOST_PLACES = 6;
  private static final double DIFFERENCE = 1e-5;

  /** How near to ±1 a multiplier must come. */
  private static final double NEAR = 0.6;

  /**
   * A place where a multiplier comes nearest to ±1.
   *
   * @param place the one in the unit domain that brings it nearer fastest
   * @param closing the share of the gap that it closes, to first order, for each unit of radius
   */
  private record Throat(double[] place, double closing) {}

  private final List<Throat> throats = new ArrayList<>();
  private int branchesSearched;

  /** The places in the unit domain that go more than half of the way to opening a tongue. */
  @Override
  public List<Candidate.Visit> fromMargins(Known known, Margins margins) {
    Response response = known.reference().response();
    ResponseProblem problem =
        ResponseProblem.inSweep(known.context().workspace(), response.theta(), false);
    for (int side : known.context().doublings() ? List.of(1, -1) : List.of(1)) {
      response.branches().stream()
          .skip(branchesSearched)
          .forEach(branch -> search(problem, branch, side));
    }
    branchesSearched = response.branches().size();
    throats.sort(Comparator.comparingDouble(throat -> -throat.closing()));
    return Candidate.Visit.at(
        margins,
        Domain.firstApart(
            throats.stream()
                .filter(throat -> throat.closing() * margins.radius() > 0.5)
                .map(Throat::place)
                .toList(),
            MOST_PLACES));
  }

  private void search(ResponseProblem problem, Branch branch, int side) {
    List<Step<Solution>> steps = branch.steps();
    double[] gaps =
        branch.nodes().stream().mapToDouble(node -> node.multipliers().gapAt(side)).toArray();
    for (int i = 1; i < steps.size() && !problem.context.workers().cancelled(); i++) {
      if (gaps[i] > 0 && gaps[i] < NEAR * NEAR && gaps[i] <= gaps[i - 1] && gaps[i] < gaps[i + 1]) {
        Solution narrowest = narrowest(problem, steps.get(i - 1), steps.get(i), side);
        Throat throat = narrowest == null ? null : steepest(problem, narrowest, side);
        if (throat != null) {
          throats.add(throat);
        }
      }
    }
  }

  /** Only there does a shift of the tongue leave the gap unchanged. */
  private static @Nullable Solution narrowest(
      ResponseProblem problem, Step<Solution> before, Step<Solution> after, int side) {
    DoubleFunction<@Nullable Solution> at =
        x ->
            x < 0
                ? problem.locator.at(before, 1 + x / before.length())
                : problem.locator.at(after, x / after.length());
    UnivariateObjectiveFunction gap =
        new UnivariateObjectiveFunction(
            x ->
                Optional.ofNullable(at.apply(x))
                    .map(node -> node.multipliers().gapAt(side))
                    .orElse(1.0));
    return at.apply(
        new BrentOptimizer(1e-9, 1e-4)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new SearchInterval(-before.length(), after.length(), 0),
                gap)
            .getPoint());
  }

  private static @Nullable Throat steepest(ResponseProblem problem, Solution throat, int side) {
    Context context = problem.context;
    Discretisation discretisation = problem.discretisation;
    int axes = context.parameters().uncertainCount();
    Reduction reduction =
        new Reduction(
            IntStream.range(0, axes).map(j -> ParameterSpace.FIRST_UNCERTAIN + j).toArray());
    Reduction probe = new Reduction();
    discretisation.use(throat.basis());
    double[] z = Arrays.copyOf(throat.u(), throat.basis().size());
    if (!discretisation.linearise(z, throat.theta(), reduction)) {
      return null;
    }
    double gap = discretisation.multipliers().gapAt(side);
    double h = DIFFERENCE * context.typicalRadius();
    double[] descent = new double[axes];
    for (int j = 0; j < axes; j++) {
      int k = Reduction.FIRST_PARAMETER + j;
      double a = -reduction.defect()[k] / reduction.defect()[Reduction.KERNEL];
      double[] moved =
          Vectors.plus(
              Vectors.plus(z, h, reduction.direction(k)),
              h * a,
              reduction.direction(Reduction.KERNEL));
      double[] theta = throat.theta().clone();
      theta[ParameterSpace.FIRST_UNCERTAIN + j] = h;
      if (discretisation.linearise(moved, theta, probe)) {
        descent[j] = (gap - discretisation.multipliers().gapAt(side)) / h;
      }
    }
    double[] place = Domain.unit(context.parameters()).furthest(descent);
    return new Throat(
        place, IntStream.range(0, axes).mapToDouble(j -> descent[j] * place[j]).sum() / gap);
  }
}
