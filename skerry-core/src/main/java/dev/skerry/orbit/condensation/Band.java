package dev.skerry.orbit.condensation;

import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SchurComplement;
import dev.skerry.linear.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reuses the sparse factorisations at a few frequencies for all others between them. Immutable.
 *
 * <p>The interior is projected on the shapes that those factorisations gave, and a handful of
 * coordinates is left to condense. Every use is checked: the force that its shapes leave in the
 * whole interior is found exactly, from small matrices. The error of the condensed stiffness is of
 * the order of that force squared.
 */
final class Band {
  /** The largest force that a shape may leave, relative to its own, both in the energy norm. */
  private static final double LARGEST_RESIDUAL = 1e-6;

  private static final double NEW_SHAPE = 1e-7;
  private static final double NEW_RESIDUAL = 3e-8;
  private static final int SAMPLES_IN_A_ROW = 5;
  private static final int MOST_SHAPES = 150;

  private final Pencil pencil;

  /** The energy of each kept coordinate's constraint mode. */
  private final double[] energies;

  /** By side, matrix and row: the forces of the reduced coordinates outside their own span. */
  private final double[][][][] residuals;

  private Band(Pencil whole, EnergyBasis basis, List<double[]> modes, double[] largest) {
    int interior = basis.shapes.size();
    List<double[]> columns = new ArrayList<>(basis.shapes);
    columns.addAll(modes);
    energies = modes.stream().mapToDouble(mode -> Math.pow(basis.norm(mode), 2)).toArray();
    List<SparseMatrix> projected = new ArrayList<>();
    for (int k = 0; k < whole.count(); k++) {
      double[][] entries = EnergyBasis.project(columns, whole.matrix(k, false), columns);
      for (int i = 0; i < entries.length && whole.symmetric(); i++) {
        for (int j = 0; j < i; j++) {
          entries[i][j] = entries[j][i];
        }
      }
      projected.add(SparseMatrix.of(entries));
    }
    pencil = new Pencil(projected, interior);
    residuals = new double[whole.symmetric() ? 1 : 2][whole.count()][][];
    for (int side = 0; side < residuals.length; side++) {
      for (int k = 0; k < whole.count(); k++) {
        for (double[] column : columns) {
          double[] response =
              basis.deflection(EnergyBasis.times(whole.matrix(k, side > 0), column));
          double size =
              basis.norm(column) > 0 ? basis.norm(column) / largest[k] : basis.norm(response);
          basis.add(response, NEW_RESIDUAL * size);
        }
      }
    }
    List<double[]> outside = basis.shapes.subList(interior, basis.shapes.size());
    for (int side = 0; side < residuals.length; side++) {
      for (int k = 0; k < whole.count(); k++) {
        residuals[side][k] = EnergyBasis.project(outside, whole.matrix(k, side > 0), columns);
      }
    }
  }

  /** The band of these frequencies ν; null if it would be no faster than the whole structure. */
  static @Nullable Band between(double low, double high, Frequencies frequencies) {
    Pencil whole = frequencies.pencil;
    EnergyBasis basis =
        EnergyBasis.of(frequencies.symmetricSum(frequencies.energy(high), 0), whole.interior());
    if (basis == null) {
      return null;
    }
    List<double[]> modes = new ArrayList<>();
    for (int j = whole.interior(); j < whole.size(); j++) {
      modes.add(basis.constraintMode(j));
    }
    SchurComplement exact = new SchurComplement(whole);
    double[] largest = new double[whole.count()];
    for (int sample = 0, idle = 0;
        idle < SAMPLES_IN_A_ROW && sample < frequencies.samples();
        sample++) {
      // The ends first, then the golden-ratio sequence, which leaves no wide gap.
      double share = sample < 2 ? sample : sample * 0.6180339887 % 1;
      ComplexVector c = frequencies.coefficients(sample, low + share * (high - low));
      for (int k = 0; k < largest.length; k++) {
        largest[k] = Math.max(largest[k], Math.hypot(c.re[k], c.im[k]));
      }
      idle = exact.factor(c) && !learn(basis, modes, exact, whole.symmetric()) ? idle + 1 : 0;
      double size = basis.shapes.size();
      if (size > MOST_SHAPES || size * size * (size / 6 + 2 * whole.kept()) > whole.work()) {
        return null;
      }
    }
    return new Band(whole, basis, modes, largest);
  }

  /** Adds what the basis lacks of the exact shapes; false if that is nothing. */
  private static boolean learn(
      EnergyBasis basis, List<double[]> modes, SchurComplement exact, boolean symmetric) {
    boolean grown = false;
    for (int j = 0; j < (symmetric ? 1 : 2) * modes.size(); j++) {
      ComplexVector shape = exact.shape(j % modes.size(), j >= modes.size());
      double least = NEW_SHAPE * Math.hypot(basis.norm(shape.re), basis.norm(shape.im));
      double[] dynamic = shape.re.clone();
      double[] mode = modes.get(j % modes.size());
      for (int i = 0; i < dynamic.length; i++) {
        dynamic[i] -= mode[i];
      }
      grown |= basis.add(dynamic, least);
      grown |= basis.add(shape.im.clone(), least);
    }
    return grown;
  }

  /** The projected matrices, with the same kept coordinates as the whole structure. */
  Pencil pencil() {
    return pencil;
  }

  /** Whether the shapes that were found for these coefficients solve the whole structure. */
  boolean holds(SchurComplement reduced, ComplexVector c) {
    for (int side = 0; side < residuals.length; side++) {
      for (int j = 0; j < energies.length; j++) {
        ComplexVector shape = reduced.shape(j, side > 0);
        double energy = energies[j] + shape.squaredNorm(pencil.interior());
        if (!(squaredResidual(residuals[side], c, shape)
            <= LARGEST_RESIDUAL * LARGEST_RESIDUAL * energy)) {
          return false;
        }
      }
    }
    return true;
  }

  private static double squaredResidual(double[][][] forces, ComplexVector c, ComplexVector shape) {
    double squared = 0;
    for (int row = 0; row < forces[0].length; row++) {
      double re = 0;
      double im = 0;
      for (int k = 0; k < forces.length; k++) {
        double[] entries = forces[k][row];
        double forceRe = 0;
        double forceIm = 0;
        for (int i = 0; i < entries.length; i++) {
          forceRe += entries[i] * shape.re[i];
          forceIm += entries[i] * shape.im[i];
        }
        re += c.re[k] * forceRe - c.im[k] * forceIm;
        im += c.re[k] * forceIm + c.im[k] * forceRe;
      }
      squared += re * re + im * im;
    }
    return squared;
  }
}
