package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Solution;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.Workspace;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Derivatives of solved extremes in θ. The extreme is stationary in all that is free to move, so
 * one linearisation gives them all.
 */
public final class Sensitivities {
  /** A point is no smooth peak if a large move along the curve changes its height this much. */
  private static final double NOT_STATIONARY = 1e-2;

  private final Workspace workspace;
  private final double[] centre;

  /** For a model that is the study's own, with further entries in θ. */
  public Sensitivities(Context study, Discretisation extended) {
    centre = new double[extended.parameters().size()];
    workspace = new Workspace(study, extended);
  }

  /** Whether an orbit of the study has finite derivatives in a model. */
  public static boolean isRegular(Discretisation model, Orbit orbit) {
    Orbit padded = Region.padded(orbit, new double[model.parameters().size()]);
    Reduction reduction = new Reduction(IntStream.range(0, padded.theta().length).toArray());
    model.use(orbit.basis());
    return model.linearise(padded.z(), padded.theta(), reduction)
        && Arrays.stream(reduction.defect()).allMatch(Double::isFinite);
  }

  /** The gradient of a peak's height; none if it is a corner, or the birth of a cycle. */
  public Optional<double[]> ofPeak(Solution peak) {
    Linearised point = at(peak);
    if (point == null || (workspace.discretisation().selfExcited() && peak.oscillation() == 0)) {
      return Optional.empty();
    }
    boolean held = Peak.isAtEnd(workspace.context().range(), peak.orbit());
    double[] metric =
        peak.stationarity() == null ? point.metricGradient() : point.metricGradient(peak);
    double[] gradient = point.lagrangianGradient(metric, held);
    double slope =
        Math.hypot(
            gradient[Linearised.A] * point.scales[Linearised.A],
            held ? 0 : gradient[Linearised.SWEEP] * point.scales[Linearised.SWEEP]);
    return slope <= NOT_STATIONARY * workspace.context().typicalMetric()
        ? Optional.of(point.inTheta(gradient))
        : Optional.empty();
  }

  /** The gradient of a critical radius, as the realisation is shifted by a change of θ. */
  public Optional<double[]> ofRadius(Solution critical) {
    return Optional.ofNullable(at(critical))
        .map(point -> point.inTheta(point.reduction.defect()))
        .map(
            normal ->
                Vectors.times(-critical.radius() / Vectors.dot(critical.theta(), normal), normal));
  }

  private @Nullable Linearised at(Solution node) {
    return Linearised.inAllParameters(workspace, Region.padded(node.orbit(), centre));
  }

  /** From a gradient at θ, the derivative in the logarithm of each of the study's tolerances. */
  public static double[] inTolerances(ParameterSpace study, double[] theta, double[] gradient) {
    double[] epsilon = study.epsilon(theta);
    double[] slopes = new double[epsilon.length];
    for (int j = 0; j < slopes.length; j++) {
      double[] alone = new double[slopes.length];
      alone[j] = epsilon[j];
      slopes[j] = Vectors.dot(study.theta(0, alone), gradient);
    }
    return slopes;
  }
}
