package dev.skerry;

import dev.skerry.analysis.Findings;
import dev.skerry.continuation.Step;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Wording;
import dev.skerry.orbit.Equilibria;
import dev.skerry.orbit.StateSpace;
import dev.skerry.orbit.TimeIntegration;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import dev.skerry.response.Workspace;
import dev.skerry.search.Rotations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a result must say of where its orbits lie, and of motions that its curves cannot hold. Such
 * a motion is a note, but a gap where a limit would otherwise seem to hold.
 */
final class StateRemarks {
  private static final int TRIALS = 60;

  private final OdeModel model;
  private final Findings findings;
  private final Context context;
  private final Result result;
  private final List<String> notes;
  private final List<Gap> gaps;

  private StateRemarks(OdeModel model, Findings findings, Result result) {

    this.model = model;
    this.findings = findings;
    this.result = result;
    context = findings.context();
    notes = new ArrayList<>(result.notes());
    gaps = new ArrayList<>(result.gaps());
  }

  /** The result with them. The model is the one whose states the findings hold. */
  static Result added(OdeModel model, Findings findings, Result result) {
    StateRemarks remarks = new StateRemarks(model, findings, result);
    remarks.boundReached();
    remarks.rotation();
    remarks.linearInstability();
    remarks.otherEquilibrium();
    remarks.negativeStates();
    return new Result(
        result.study(),
        result.reference(),
        result.levels(),
        result.critical(),
        result.admissible(),
        remarks.gaps,
        remarks.notes);
  }

  private void beyondCurves(String code, Solution where, String reason, String advice) {
    if ((result.study().limit() != null && !result.limitExceeded())
        || result.reference().peak() == null) {
      if (result.reference().peak() == null) {
        // They would say that the system only rests.
        notes.clear();
      }
      gaps.add(
          new Gap(
              "the highest response",
              null,
              new Points(context, false).of(where),
              reason,
              advice,
              code));
    } else {
      notes.add("At " + place(where.at()) + " " + reason + ". " + advice);
    }
  }

  private Stream<Branch> curves() {
    return Stream.concat(
        findings.reference().branches().stream(),
        findings.levels().stream().flatMap(level -> level.margins().stream()));
  }

  private void boundReached() {
    curves()
        .flatMap(
            curve ->
                Stream.concat(
                    Stream.of(curve.first()).filter(end -> curve.firstEnding() == Ending.BOUND),
                    Stream.of(curve.last()).filter(end -> curve.lastEnding() == Ending.BOUND)))
        .filter(end -> end.growth() < ResponseTracer.WILD_GROWTH)
        .findFirst()
        .ifPresent(
            end ->
                beyondCurves(
                    "bound-reached",
                    end,
                    "the response reaches a bound of [states], and what lies beyond is left out",
                    "Widen the bound if the model holds there."));
  }

  private void rotation() {
    Rotations.unbounded(model, context)
        .ifPresent(
            rotation ->
                beyondCurves(
                    "unbounded",
                    rotation,
                    "there is a stable rotation, on which the metric grows without bound",
                    "For rotations among the orbits, take a metric that repeats with each turn, such as a speed or a sine."));
  }

  /** The intervals between the points at which the one orbit of a linear model loses stability. */
  private void linearInstability() {
    if (model.selfExcited() || !model.isLinear()) {
      return;
    }
    List<Step<Solution>> steps =
        findings.reference().branches().stream()
            .flatMap(branch -> branch.steps().stream())
            .filter(step -> step.from().growth() + step.to().growth() > 2 + 1e-6)
            .sorted(Comparator.comparingDouble(step -> step.from().at() + step.to().at()))
            .toList();
    List<double[]> spans = new ArrayList<>();
    for (Step<Solution> step : steps) {
      double from = Math.min(step.from().at(), step.to().at());
      if (spans.isEmpty()
          || from > spans.get(spans.size() - 1)[1] + 1e-6 * context.range().span()) {
        spans.add(new double[] {from, from});
      }
      spans.get(spans.size() - 1)[1] = Math.max(step.from().at(), step.to().at());
    }
    if (!spans.isEmpty()) {
      String intervals = spans.stream().map(this::interval).collect(Collectors.joining(" and "));
      Solution fastest =
          steps.stream()
              .map(Step::to)
              .max(Comparator.comparingDouble(Solution::growth))
              .orElseThrow();
      beyondCurves(
          "unbounded",
          fastest,
          "any disturbance grows without bound: the equations are linear, and unstable for "
              + intervals,
          "Only nonlinear terms would limit it.");
    }
  }

  private String interval(double[] span) {
    String own = place(span[0]) + " to " + Wording.number(span[1], 6);
    if (result.levels().isEmpty()) {
      return own;
    }
    Level widest = result.levels().get(result.levels().size() - 1);
    double[] reach = span.clone();
    for (BifurcationRange range : widest.bifurcations()) {
      Double at = range.at();
      if (at != null && at >= span[0] && at <= span[1]) {
        reach[0] = Math.min(reach[0], range.from().at());
        reach[1] = Math.max(reach[1], range.to().at());
      }
    }
    return own
        + " (up to "
        + Wording.number(reach[0], 6)
        + " to "
        + Wording.number(reach[1], 6)
        + " within radius "
        + Wording.number(widest.radius(), 4)
        + ")";
  }

  private void otherEquilibrium() {
    List<Findings.Level> levels = findings.levels();
    Findings.Level widest = levels.isEmpty() ? null : levels.get(levels.size() - 1);
    Solution headline = widest == null ? findings.reference().peak() : widest.peak();
    double[] other = headline == null ? null : foreignRest(headline);
    if (headline == null || other == null) {
      return;
    }
    List<Branch> home =
        (widest == null ? findings.reference().branches() : widest.margins())
            .stream()
                .filter(
                    curve ->
                        Stream.of(curve.first(), curve.last(), curve.highest())
                            .anyMatch(node -> foreignRest(node) == null))
                .toList();
    Workspace workspace = context.workspace();
    Solution peak =
        new Landmarks(
                widest == null
                    ? ResponseProblem.inSweep(workspace, headline.theta(), false)
                    : new MarginProblem(workspace, Question.PROPAGATION))
            .peak(home);
    if (peak != null && headline.metric() - peak.metric() > 1e-4 * Math.abs(headline.metric())) {
      double[] first = homeRest(new Equilibria(model).all(headline.theta()));
      double[] sizes = model.sizes();
      // Of states that differ alike, the first; rounding must not choose.
      int telling =
          Collections.max(
              IntStream.range(0, first.length).boxed().toList(),
              Comparator.comparingDouble(
                  j -> Math.rint(1e6 * Math.abs(first[j] - other[j]) / sizes[j])));
      String name = model.stateNames().get(telling) + " = ";
      notes.add(
          "The highest orbit lies about another equilibrium ("
              + name
              + Wording.number(other[telling], 4)
              + ") than the one at the start ("
              + name
              + Wording.number(first[telling], 4)
              + "), about which the peak is "
              + Wording.number(peak.metric(), 6)
              + " at "
              + place(peak.at())
              + ". Bounds in [states] can keep to that one.");
    }
  }

  /**
   * The equilibrium about which an orbit lies; null if that is the start's, or it encloses that.
   */
  private double @Nullable [] foreignRest(Solution node) {
    StateSpace space = context.workspace().discretisation().states();
    Equilibria equilibria = new Equilibria(model);
    List<double[]> rests = equilibria.all(node.theta());
    double[] home = homeRest(rests);
    List<double[]> samples = List.of(space.samples(node.orbit(), 24 * model.repeats()));
    double[] mean =
        samples.stream()
            .reduce(
                new double[home.length], (sum, x) -> Vectors.plus(sum, 1.0 / samples.size(), x));
    double[] nearest =
        Collections.min(rests, Comparator.comparingDouble(rest -> equilibria.distance(rest, mean)));
    boolean encloses =
        IntStream.range(0, home.length)
            .allMatch(
                j ->
                    samples.stream().anyMatch(x -> x[j] <= home[j])
                        && samples.stream().anyMatch(x -> x[j] >= home[j]));
    return Arrays.equals(nearest, home) || encloses || space.rotates(node.orbit()) ? null : nearest;
  }

  /** A forced response grows out of a stable one, but a cycle surrounds an unstable one. */
  private double[] homeRest(List<double[]> rests) {
    Equilibria equilibria = new Equilibria(model);
    return model.selfExcited()
        ? Collections.min(
            rests,
            Comparator.comparingDouble(rest -> equilibria.distance(rest, model.region().start())))
        : rests.get(0);
  }

  private void negativeStates() {
    if (!model.region().bounds().isEmpty() || !model.angles().isEmpty() || !staysPositive()) {
      return;
    }
    StateSpace space = context.workspace().discretisation().states();
    double[] sizes = model.sizes();
    Stream.of(
            findings.reference().branches().stream().map(Branch::seed),
            findings.reference().events().stream()
                .map(BifurcationPoint::point)
                .filter(point -> context.range().holds(point.at())))
        .flatMap(points -> points)
        .map(point -> space.samples(point.orbit(), 1)[0])
        .flatMap(
            state ->
                IntStream.range(0, state.length)
                    .filter(j -> state[j] < -1e-6 * sizes[j])
                    .mapToObj(model.stateNames()::get))
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    "Some of the result has "
                        + name
                        + " below zero, where no motion from positive states can go. If that has no meaning, add "
                        + name
                        + " = { min = 0 } to [states]."));
  }

  /** Whether no state falls below zero while the others are positive, as with concentrations. */
  private boolean staysPositive() {
    SplittableRandom random = new SplittableRandom(1);
    double[] theta = new double[model.parameters().size()];
    theta[ParameterSpace.SWEEP] = context.range().at(0.47);
    TimeIntegration flow = new TimeIntegration(model, theta);
    double[] sizes = model.sizes();
    return IntStream.range(0, TRIALS + sizes.length)
        .allMatch(
            trial -> {
              double[] state =
                  Arrays.stream(sizes)
                      .map(size -> size * Math.pow(10, random.nextDouble(-3, 2)))
                      .toArray();
              state[trial % state.length] = 0;
              return !(flow.rate(
                          model.selfExcited() ? 0 : random.nextDouble() * model.period(theta),
                          state)[trial % state.length]
                  < 0);
            });
  }

  private String place(double at) {
    return result.study().sweep() + " = " + Wording.number(at, 6);
  }
}
