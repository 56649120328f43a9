package dev.skerry.orbit.condensation;

import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SchurComplement;
import dev.skerry.model.BalanceModel;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The linear part at one harmonic, condensed on the kept coordinates: S = Σ cₖ Gₖ, where Gₖ is also
 * ∂S/∂cₖ. The factorisation is kept until the frequency or a coefficient changes.
 */
public final class DynamicStiffness {
  private static final int MOST_WORKSPACES = 16;

  /** S, row-major. */
  public final ComplexVector matrix;

  /** The entries of S if no terms cancelled: the scale by which S counts as small. */
  public final double[] magnitude;

  private final Pencil pencil;
  private final Bands bands;
  private final int kept;
  private final int firstLoad;
  private final ComplexVector wanted;
  private final ComplexVector factored;
  private final Map<Pencil, SchurComplement> workspaces = new HashMap<>(4);
  private ComplexVector[] slopes = new ComplexVector[0];
  private @Nullable SchurComplement condensed;

  public DynamicStiffness(Bands bands, int loads) {
    this.bands = bands;
    pencil = bands.pencil();
    kept = pencil.kept();
    firstLoad = kept - loads;
    matrix = new ComplexVector(kept * kept);
    magnitude = new double[kept * kept];
    wanted = new ComplexVector(pencil.count());
    factored = new ComplexVector(pencil.count());
  }

  /** Moves to these coefficients cₖₒ; false if the interior is singular there. */
  public boolean update(double[] terms, int harmonic) {
    Harmonics.combine(terms, harmonic, wanted);
    if (condensed != null && wanted.matches(factored)) {
      return true;
    }
    if ((condensed == null || pencil.interior() > 0) && !condense(terms, harmonic)) {
      return false;
    }
    factored.set(wanted);
    matrix.clear();
    Arrays.fill(magnitude, 0);
    for (int k = 0; k < slopes.length; k++) {
      matrix.add(wanted.re[k], wanted.im[k], slopes[k]);
      double size = 0;
      for (int order = 0; order < BalanceModel.TERMS; order++) {
        size += Math.abs(terms[k * BalanceModel.TERMS + order]) * Harmonics.gain(harmonic, order);
      }
      for (int e = 0; e < magnitude.length; e++) {
        magnitude[e] += size * (Math.abs(slopes[k].re[e]) + Math.abs(slopes[k].im[e]));
      }
    }
    return true;
  }

  private boolean condense(double[] terms, int harmonic) {
    Band band = bands.around(terms, harmonic);
    SchurComplement found = band == null ? null : factor(band.pencil());
    if (band == null || found == null || !band.holds(found, wanted)) {
      found = factor(pencil);
    }
    condensed = found;
    if (found == null) {
      return false;
    }
    slopes = found.slopes();
    // A load's own equation says that it equals its history.
    for (int k = 0; k < slopes.length; k++) {
      for (int e = firstLoad * kept; e < kept * kept; e++) {
        slopes[k].re[e] = k == slopes.length - 1 && e / kept == e % kept ? 1 : 0;
        slopes[k].im[e] = 0;
      }
    }
    return true;
  }

  private @Nullable SchurComplement factor(Pencil matrices) {
    if (workspaces.size() > MOST_WORKSPACES && !workspaces.containsKey(matrices)) {
      workspaces.clear();
    }
    SchurComplement workspace = workspaces.computeIfAbsent(matrices, SchurComplement::new);
    return workspace.factor(wanted) ? workspace : null;
  }

  /** Gₖ, row-major. */
  public ComplexVector slope(int k) {
    return slopes[k];
  }

  /** See {@link SchurComplement#bending}; y is zero at the loads afterwards. */
  public void bending(ComplexVector y, ComplexVector x, ComplexVector into) {
    Arrays.fill(y.re, firstLoad, kept, 0);
    Arrays.fill(y.im, firstLoad, kept, 0);
    Objects.requireNonNull(condensed).bending(y, x, into);
  }
}
