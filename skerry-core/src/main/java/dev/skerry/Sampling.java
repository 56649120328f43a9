package dev.skerry;

import dev.skerry.domain.Domain;
import dev.skerry.model.ParameterSpace;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which realisations a verification follows. Sample i depends only on the seed, i and the total, so
 * a verification can be split into parts that run anywhere.
 *
 * @param grid whether they lie on a regular grid instead of being random
 * @param total the size of the whole verification
 * @param first the first sample of this part
 * @param count the size of this part
 */
public record Sampling(boolean grid, long seed, int total, int first, int count) {
  /** Monte Carlo: half of the samples on the boundary of the domain, half inside. */
  public static Sampling random(int samples, long seed) {
    return new Sampling(false, seed, samples, 0, samples);
  }

  /** An evenly spread set that needs no seed. */
  public static Sampling grid(int samples) {
    return new Sampling(true, 0, samples, 0, samples);
  }

  /** A part of this verification. */
  public Sampling part(int firstSample, int samples) {
    return new Sampling(grid, seed, total, firstSample, samples);
  }

  /** The places of the samples in the unit domain. */
  List<double[]> places(ParameterSpace parameters) {
    Domain unit = Domain.unit(parameters);
    return IntStream.range(first, first + count)
        .mapToObj(i -> grid ? unit.grid(i, total) : unit.random(seed, i))
        .toList();
  }
}
