package dev.skerry.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a study asks beyond its response curve.
 *
 * @param radii rising; empty if nothing is uncertain
 * @param criticalUpTo how far out critical points are listed
 * @param checkSamples the size of the self-check at each radius
 */
public record Request(
    List<Double> probes,
    List<Double> radii,
    double criticalUpTo,
    @Nullable Double limit,
    int checkSamples,
    long checkSeed) {

  /** The radius within which nothing may be overlooked. */
  double reach() {
    return Math.max(criticalUpTo, radii.isEmpty() ? 0 : radii.get(radii.size() - 1));
  }
}
