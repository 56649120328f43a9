package dev.skerry;

import org.jspecify.annotations.Nullable;

/**
 * How far a bifurcation of the reference curve can move within the domain.
 *
 * @param at where it is in the reference system; null for a Hopf point that only other realisations
 *     have
 * @param from the realisation that has it at the least value of the swept parameter
 * @param to the realisation that has it at the greatest
 * @param canVanish whether some realisation in the domain does not have it
 * @param solved false if it was lost on the way to an end, so that it may move further
 * @param copies how many bifurcations have this range: more than one by a symmetry of the model
 */
public record BifurcationRange(
    Bifurcation.Kind kind,
    @Nullable Double at,
    Point from,
    Point to,
    boolean canVanish,
    boolean solved,
    int copies) {
  /** The solved range of one bifurcation. */
  public BifurcationRange(
      Bifurcation.Kind kind, @Nullable Double at, Point from, Point to, boolean canVanish) {
    this(kind, at, from, to, canVanish, true, 1);
  }
}
