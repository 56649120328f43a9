package dev.skerry.backbone;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Locator;
import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Interval;
import dev.skerry.envelope.Envelope;
import dev.skerry.response.Context;
import dev.skerry.response.Landmarks;
import dev.skerry.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The backbone of one mode, with the bands of its frequency. */
public final class Backbones {
  private static final int HALVINGS = 6;

  /**
   * What is asked of every backbone.
   *
   * @param upTo the value of the metric at which it ends
   * @param at the values at which it is solved exactly
   * @param radii rising
   */
  public record Request(double upTo, List<Double> at, List<Double> radii, double tolerance) {}

  /**
   * A point of a backbone, with a band of its frequency for each radius; NaN where none is known.
   */
  public record Sample(
      double metric, double frequency, double dampingRatio, List<Envelope.Reach> bands) {}

  /**
   * What was found; nothing if the backbone could not be started.
   *
   * @param diverges the value of the metric at which the period grows without bound, if it does
   */
  public record Found(
      List<List<Sample>> branches,
      List<Sample> probes,
      OptionalDouble diverges,
      List<Unresolved> unresolved) {}

  private final FreeModel model;
  private final ModeTracer tracer;
  private final Context context;
  private final List<Unresolved> unresolved = new ArrayList<>();

  private Backbones(FreeModel model, ModeTracer tracer) {
    this.model = model;
    this.tracer = tracer;
    context = tracer.context;
  }

  /** Follows the backbone that starts at a linear mode, and its margins. */
  public static Found of(FreeModel model, LinearMode mode, Request request, Workers workers) {
    return ModeTracer.of(model, mode, request, workers)
        .map(tracer -> new Backbones(model, tracer).find(request))
        .orElse(
            new Found(
                List.of(),
                List.of(),
                OptionalDouble.empty(),
                List.of(new Unresolved(Unresolved.Kind.NO_ORBIT, 0, null))));
  }

  private Found find(Request request) {
    tracer.trace();
    Solution furthest = tracer.furthest();
    boolean diverges = !tracer.ends(Ending.GOAL) && tracer.ends(Ending.HOMOCLINIC);
    tracer.branches.forEach(
        branch ->
            unresolved.addAll(
                Unresolved.endsOf(Unresolved.Kind.BRANCH_STOPS, 0, branch, context.range())));
    if (unresolved.isEmpty() && !diverges && !tracer.ends(Ending.GOAL)) {
      unresolved.add(new Unresolved(Unresolved.Kind.BRANCH_STOPS, 0, furthest));
    }
    Landmarks landmarks = new Landmarks(tracer.problem);
    List<Solution> probes =
        request.at().stream().flatMap(at -> landmarks.at(tracer.branches, at).stream()).toList();
    unresolved.addAll(landmarks.unresolved(0));
    List<Bands> bands =
        request.radii().isEmpty()
            ? List.of()
            : bands(request.radii(), endOfBands(request, probes, diverges));
    bands.forEach(level -> unresolved.addAll(level.unresolved()));
    return new Found(
        tracer.branches.stream()
            .filter(branch -> !branch.steps().isEmpty())
            .map(branch -> curve(branch, bands))
            .toList(),
        probes.stream().map(node -> probe(node, bands, request.radii())).toList(),
        diverges ? OptionalDouble.of(furthest.at()) : OptionalDouble.empty(),
        unresolved);
  }

  /** Beside a separatrix a frequency depends on the parameters without bound. */
  private double endOfBands(Request request, List<Solution> probes, boolean diverges) {
    double start = tracer.branches.get(0).first().at();
    double furthest = tracer.furthest().at();
    if (!diverges) {
      return tracer.ends(Ending.GOAL) ? request.upTo() : furthest;
    }
    double share =
        probes.stream()
            .mapToDouble(probe -> (probe.at() - start) / (furthest - start))
            .reduce(0.8, Math::max);
    return start + share * (furthest - start);
  }

  private List<Bands> bands(List<Double> radii, double end) {
    double start = tracer.branches.get(0).first().at();
    Context within = context.withRange(new Interval(Math.min(start, end), Math.max(start, end)));
    Landmarks landmarks = new Landmarks(tracer.problem);
    List<Branch> parts =
        tracer.branches.stream()
            .flatMap(branch -> landmarks.clip(branch, within.range()).stream())
            .toList();
    return model.hasJoints()
        ? context.workers().map(radii, radius -> new ClimbedBands(within, parts, radius))
        : MarginBands.of(within, parts, radii);
  }

  private Sample probe(Solution node, List<Bands> bands, List<Double> radii) {
    List<Envelope.Reach> solved = bands.stream().map(level -> level.solved(node)).toList();
    IntStream.range(0, radii.size())
        .filter(i -> Double.isNaN(solved.get(i).low()))
        .forEach(
            i ->
                unresolved.add(
                    new Unresolved(Unresolved.Kind.VALUE_NOT_SOLVED, radii.get(i), node)));
    return sample(node.at(), node.metric(), AtAmplitude.supply(node.basis(), node.u()), solved);
  }

  private List<Sample> curve(Branch branch, List<Bands> bands) {
    List<Sample> samples = new ArrayList<>();
    for (Step<Solution> step :
        branch.steps().stream()
            .flatMap(whole -> halved(whole, model.hasJoints() ? HALVINGS : 0))
            .toList()) {
      Cubic supply = step.cubic(step.from().basis().size() - 1);
      int parts = Branch.divisions(step, context.range(), context.typicalMetric() / 10);
      for (int k = samples.isEmpty() ? 0 : 1; k <= parts; k++) {
        double x = (double) k / parts;
        double at = Branch.sweep(step).at(x);
        double within = Math.max(context.range().from(), Math.min(context.range().to(), at));
        double frequency = Branch.metric(step).at(x);
        samples.add(
            sample(
                at,
                frequency,
                -supply.at(x),
                bands.stream().map(level -> level.interpolated(within, frequency)).toList()));
      }
    }
    return samples;
  }

  /** The damping has a corner where a joint starts to slip, which a cubic overshoots. */
  private Stream<Step<Solution>> halved(Step<Solution> step, int times) {
    Locator<Solution> locator = tracer.problem.locator;
    Solution middle = times == 0 ? null : locator.at(step, 0.5);
    int supply = step.from().basis().size() - 1;
    if (middle == null
        || Math.abs(middle.u()[supply] - step.cubic(supply).at(0.5)) < 1e-4 * middle.metric()) {
      return Stream.of(step);
    }
    return Stream.of(locator.between(step.from(), middle), locator.between(middle, step.to()))
        .flatMap(half -> halved(half, times - 1));
  }

  private Sample sample(double at, double frequency, double supply, List<Envelope.Reach> bands) {
    double ratio = model.dampingRatio(supply, frequency);
    return new Sample(
        at, frequency, Math.abs(ratio) < 1e-3 * context.tolerance() ? 0 : ratio, bands);
  }
}
