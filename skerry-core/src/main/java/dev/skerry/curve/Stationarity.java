package dev.skerry.curve;

import org.jspecify.annotations.Nullable;

/**
 * What a solution of the margin problem knows beyond its orbit.
 *
 * @param index in how many directions the metric can still get worse; 0 at a true extremum
 * @param sweepGradient the Lagrangian's slope in the swept parameter, zero at a critical point
 * @param shape the determinant of its Hessian in the orbit and the swept parameter
 * @param rival the hump that comes nearest to overtaking those that are held, if any
 * @param lead how far that hump is above them, relative to the metric
 * @param signalSize the largest magnitude of the signal
 */
public record Stationarity(
    ActiveSet face,
    int index,
    double sweepGradient,
    double shape,
    Metric.@Nullable Hump rival,
    double lead,
    double signalSize) {}
