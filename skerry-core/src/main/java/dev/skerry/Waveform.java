package dev.skerry;

import java.util.List;
import java.util.Map;

/**
 * An orbit over one period.
 *
 * @param phases the times of the samples as fractions of the period, rising from 0 to below 1; they
 *     crowd where the orbit moves fast
 * @param signal {@link Description#signal} at those times
 * @param rate its time derivative
 * @param start the state at time zero
 * @param multipliers the Floquet multipliers, largest first
 * @param winding the turns that each angle gains in a period; empty unless the orbit is a rotation
 */
public record Waveform(
    List<Double> phases,
    List<Double> signal,
    List<Double> rate,
    Map<String, Double> start,
    List<Multiplier> multipliers,
    Map<String, Integer> winding) {
  /** An orbit that does not rotate. */
  public Waveform(
      List<Double> phases,
      List<Double> signal,
      List<Double> rate,
      Map<String, Double> start,
      List<Multiplier> multipliers) {
    this(phases, signal, rate, start, multipliers, Map.of());
  }

  /** A Floquet multiplier. */
  public record Multiplier(double real, double imaginary) {}
}
